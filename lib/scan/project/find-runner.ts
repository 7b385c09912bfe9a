import { existsSync, readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { INTEGRATIONS } from '../../integrations';
import { foldersAbove } from '../../platform/paths';
import type { RunnerName } from '../../report/json';
import { findExecutable } from '../../read/typescript/compiler/executable';
import { PLUG_AND_PLAY } from '../../read/typescript/compiler/install-error';
import { readEnvFiles } from './env-files';
import { envFilesIn, testCommand, variablesIn } from './test-script';
import { dependsOn, installCommand, installedPackage, manifestIn } from './manifest';
import { UsageError } from '../usage-error';

/** One installation and config of a test runner. A monorepo may have one for each package. */
export interface Runner {
  name: RunnerName;
  version: string;
  packageFolder: string;
  /** The folder that it starts in. */
  root: string;
  /** Absent where the runner finds its own config, or has none. */
  config?: string;
  /** Jest's ES module mode needs a flag that projects keep in their test script. */
  vmModules: boolean;
  /** What the test script sets, itself or from the env files that it names. */
  variables: Record<string, string>;
}

export interface RunnerChoice {
  cwd: string;
  runner?: RunnerName;
  /** An absolute path. */
  config?: string;
}

export const RUNNER_TITLES: Record<RunnerName, string> = { jest: 'Jest', vitest: 'Vitest' };
const OLDEST_MAJOR: Record<RunnerName, number> = { jest: 29, vitest: 2 };

const OLDEST_REACT = 18;

const versionOf = (folder: string | undefined): string => (folder && manifestIn(folder)?.version) ?? '0';

function isUsable(name: RunnerName, folder: string): boolean {
  return Number.parseInt(versionOf(installedPackage(name, folder)), 10) >= OLDEST_MAJOR[name];
}

export function refuseUnusableInstall(cwd: string): void {
  if (
    foldersAbove(cwd).some((folder) => existsSync(path.join(folder, '.pnp.cjs'))) &&
    !installedPackage('react', cwd)
  ) {
    throw new UsageError(PLUG_AND_PLAY);
  }
  try {
    findExecutable();
  } catch (error) {
    throw new UsageError((error as Error).message);
  }
}

/** A framework's own Jest that cannot be updated, and has no config that another could read. */
function refuseBuiltInJest(root: string): void {
  const reason = INTEGRATIONS.find(({ name, jestRefusal }) => jestRefusal && dependsOn(name, root))?.jestRefusal;
  if (!reason) return;
  throw new UsageError(
    `${reason}, and fuzz-prop needs Jest ${OLDEST_MAJOR.jest} or Vitest. Add Vitest beside it, which needs no config and leaves your tests as they are. Run: ${installCommand('vitest jsdom', root)}`,
  );
}

function configInScript(name: RunnerName, folder: string): string | undefined {
  const written = testCommand(name, folder)?.match(/\s(?:--config|-c)[\s=]+["']?([^\s"']+)/)?.[1];
  const file = written && path.resolve(folder, written);
  return file && existsSync(file) ? file : undefined;
}

export function hasConfig(name: RunnerName, folder: string): boolean {
  const files = readdirSync(folder);
  if (name === 'jest') {
    return files.some((file) => /^jest\.config\.(?:[cm]?[jt]s|json)$/.test(file)) || Boolean(manifestIn(folder)?.jest);
  }
  return files.some(
    (file) =>
      /^vitest\.(?:config|workspace)\.(?:[cm]?[jt]s|json)$/.test(file) ||
      (/^vite\.config\.[cm]?[jt]s$/.test(file) && /\btest\s*:/.test(readFileSync(path.join(folder, file), 'utf8'))),
  );
}

function runnerAt(name: RunnerName, root: string, config = configInScript(name, root)): Runner {
  const packageFolder = installedPackage(name, root);
  if (name === 'jest' && !isUsable(name, root)) refuseBuiltInJest(root);
  if (!packageFolder) {
    throw new UsageError(`${RUNNER_TITLES[name]} is not installed in ${root}. Run: ${installCommand(name, root)}`);
  }
  const version = versionOf(packageFolder);
  if (!isUsable(name, root)) {
    throw new UsageError(
      `${RUNNER_TITLES[name]} ${version} is too old: version ${OLDEST_MAJOR[name]} or later is needed. Run: ${installCommand(`${name}@latest`, root)}`,
    );
  }
  const react = versionOf(installedPackage('react', root));
  if (/^1\d\./.test(react) && Number.parseInt(react, 10) < OLDEST_REACT) {
    throw new UsageError(`React ${react} is too old: version ${OLDEST_REACT} or later is needed.`);
  }
  const command = testCommand(name, root) ?? '';
  const vmModules = name === 'jest' && command.includes('--experimental-vm-modules');
  const fromFiles = Object.entries(readEnvFiles(root, envFilesIn(command))).filter(([key]) => !(key in process.env));
  const variables = { ...Object.fromEntries(fromFiles), ...variablesIn(command, process.env) };
  return { name, version, packageFolder, root, config, vmModules, variables };
}

/** The runner for the files of a folder: the nearest that has a config, else the one that its package installs. */
export function findRunner(folder: string, choice: RunnerChoice): Runner {
  const above = foldersAbove(choice.config ? choice.cwd : folder);
  const packages = above.filter((candidate) => manifestIn(candidate));
  const home = packages[0] ?? choice.cwd;
  const namedByConfig = (['vitest', 'jest'] as const).find((name) =>
    path.basename(choice.config ?? '').includes(name === 'jest' ? name : 'vite'),
  );
  const wanted = choice.runner ?? namedByConfig;
  const namesAt = (place: string): RunnerName[] =>
    wanted ? [wanted] : testCommand('jest', place) ? ['jest', 'vitest'] : ['vitest', 'jest'];

  for (const place of choice.config ? [] : above.slice(0, above.indexOf(packages.at(-1) ?? folder) + 1)) {
    const name = namesAt(place).find(
      (candidate) => (configInScript(candidate, place) || hasConfig(candidate, place)) && isUsable(candidate, place),
    );
    if (name) return runnerAt(name, place);
  }
  const name =
    wanted ??
    namesAt(home).find((candidate) => dependsOn(candidate, home) && isUsable(candidate, home)) ??
    namesAt(home).find((candidate) => dependsOn(candidate, home)) ??
    namesAt(home).find((candidate) => installedPackage(candidate, home) || hasConfig(candidate, home));
  if (name) return runnerAt(name, home, choice.config);
  refuseBuiltInJest(home);
  throw new UsageError(
    `fuzz-prop runs on the project's Jest or Vitest, and ${home} has neither. Run: ${installCommand('vitest jsdom', home)}`,
  );
}
