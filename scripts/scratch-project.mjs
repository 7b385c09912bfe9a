// Fresh projects that install fuzz-prop from its tarball, for specs and benchmarks. They live outside the repository,
// so nothing resolves to our own node_modules.
import { execFileSync } from 'node:child_process';
import { cpSync, existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { fileURLToPath } from 'node:url';

export const repository = fileURLToPath(new URL('..', import.meta.url));

const npm = (args, cwd) => execFileSync('npm', args, { cwd, encoding: 'utf8', stdio: ['ignore', 'pipe', 'pipe'] });

/** Builds and packs the package into `folder`, and returns the tarball's path. */
export function pack(folder) {
  mkdirSync(folder, { recursive: true });
  const name = npm(['pack', '--silent', '--pack-destination', folder], repository).trim().split('\n').at(-1);
  return path.join(folder, name);
}

export function writeFiles(folder, files) {
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(path.dirname(path.join(folder, name)), { recursive: true });
    writeFileSync(path.join(folder, name), text);
  }
}

/**
 * Returns the folder of a project with these dependencies and fuzz-prop. An earlier install of the same dependencies
 * is kept, and only gets the current dist/, so build first.
 */
export function scratchProject(name, dependencies, npmFlags = []) {
  const folder = path.join(tmpdir(), 'fuzz-prop-scratch', name.replaceAll(/[^\w.-]/g, '_'));
  const stamp = path.join(folder, 'node_modules', '.installed');
  const ours = JSON.parse(readFileSync(path.join(repository, 'package.json'), 'utf8'));
  const wanted = JSON.stringify([dependencies, ours.dependencies, ours.optionalDependencies, ours.exports]);
  if (existsSync(stamp) && readFileSync(stamp, 'utf8') === wanted) {
    cpSync(path.join(repository, 'dist'), path.join(folder, 'node_modules/fuzz-prop/dist'), { recursive: true });
    return folder;
  }
  writeFiles(folder, { 'package.json': JSON.stringify({ name: 'scratch', private: true, dependencies }) });
  npm(['install', '--ignore-scripts', '--prefer-offline', ...npmFlags, pack(folder)], folder);
  writeFileSync(stamp, wanted);
  return folder;
}
