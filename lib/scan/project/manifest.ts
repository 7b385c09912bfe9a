import { existsSync, readFileSync, realpathSync } from 'node:fs';
import path from 'node:path';
import { INTEGRATIONS } from '../../integrations';
import type { Bundler } from '../../integrations/contract';
import { foldersAbove } from '../../platform/paths';
import { UsageError } from '../usage-error';

/** The parts of a package.json that say how a project is tested. */
export interface Manifest {
  name?: string;
  version?: string;
  type?: string;
  module?: string;
  exports?: unknown;
  scripts?: Record<string, string | undefined>;
  peerDependencies?: Record<string, string>;
  dependencies?: Record<string, string>;
  devDependencies?: Record<string, string>;
  jest?: unknown;
  babel?: unknown;
}

export function manifestIn(folder: string): Manifest | undefined {
  const file = path.join(folder, 'package.json');
  if (!existsSync(file)) return undefined;
  try {
    return JSON.parse(readFileSync(file, 'utf8').replace(/^\uFEFF/, '')) as Manifest;
  } catch (error) {
    throw new UsageError(`Cannot read ${file}: ${(error as Error).message}`);
  }
}

/** The folder of a package as the project sees it. Not `require.resolve`, which also looks in NODE_PATH. */
export function installedPackage(name: string, from: string): string | undefined {
  const folder = foldersAbove(from)
    .map((above) => path.join(above, 'node_modules', name))
    .find((candidate) => existsSync(path.join(candidate, 'package.json')));
  return folder && realpathSync.native(folder);
}

/** Whether the project asked for a package, which one that was only hoisted for another does not show. */
export function dependsOn(name: string, from: string): boolean {
  const declares = (folder: string): boolean => {
    const manifest = manifestIn(folder);
    return name in { ...manifest?.dependencies, ...manifest?.devDependencies };
  };
  return installedPackage(name, from) !== undefined && foldersAbove(from).some(declares);
}

/** That of the project's framework, if it has its own. */
export function bundlerOf(root: string): Bundler | undefined {
  return INTEGRATIONS.find(({ name, bundler }) => bundler && dependsOn(name, root))?.bundler;
}

export function dependenciesOf(root: string): [name: string, manifest: Manifest | undefined][] {
  return Object.keys(manifestIn(root)?.dependencies ?? {}).map((name) => {
    const folder = installedPackage(name, root);
    return [name, folder ? manifestIn(folder) : undefined];
  });
}

export function installCommand(packages: string, from: string): string {
  const commands = Object.entries({
    'package-lock.json': 'npm install --save-dev',
    'pnpm-lock.yaml': 'pnpm add --save-dev',
    'yarn.lock': 'yarn add --dev',
    'bun.lock': 'bun add --dev',
  });
  const [found] = foldersAbove(from).flatMap((folder) =>
    commands.filter(([lock]) => existsSync(path.join(folder, lock))),
  );
  return `${found?.[1] ?? 'npm install --save-dev'} ${packages}`;
}
