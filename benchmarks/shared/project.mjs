// Projects outside the repository, with a benchmark's packages and the current build of fuzz-prop. Unlike
// `scratchProject`, they link to our own dependencies, so that thirty of them do not hold thirty compilers.
import { execFileSync } from 'node:child_process';
import { cpSync, existsSync, mkdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { repository, writeFiles } from '../../scripts/scratch-project.mjs';

export const workFolder = path.join(tmpdir(), 'fuzz-prop-bench');

const manifest = JSON.parse(readFileSync(path.join(repository, 'package.json'), 'utf8'));

/** Our own development versions of these packages, as dependencies. */
export function versionsOf(...names) {
  return Object.fromEntries(names.map((name) => [name, manifest.devDependencies[name]]));
}

export const REACT_19 = versionsOf('react', 'react-dom', '@types/react', '@types/react-dom');

export const TSCONFIG = JSON.stringify({
  compilerOptions: {
    target: 'es2022',
    lib: ['es2023', 'dom', 'dom.iterable'],
    module: 'preserve',
    moduleResolution: 'bundler',
    jsx: 'react-jsx',
    strict: true,
    allowJs: true,
    skipLibCheck: true,
    noEmit: true,
  },
  include: ['src'],
});

export function buildPackage() {
  execFileSync(process.execPath, [path.join(repository, 'scripts/build.mjs')], { stdio: 'inherit' });
}

/** Returns the folder of a project with these dependencies. An earlier install of the same ones is kept. */
export function install(name, dependencies) {
  const folder = path.join(workFolder, name.replaceAll(/[^\w.-]/g, '_'));
  const stamp = path.join(folder, 'node_modules', '.installed');
  const wanted = JSON.stringify(dependencies);
  if (existsSync(stamp) && readFileSync(stamp, 'utf8') === wanted) return folder;
  console.error(`Installing ${name} in ${folder}`);
  rmSync(path.join(folder, 'node_modules/fuzz-prop'), { recursive: true, force: true });
  writeFiles(folder, {
    'package.json': JSON.stringify({ name: 'benchmark', private: true, dependencies }),
    'tsconfig.json': TSCONFIG,
  });
  const flags = ['--ignore-scripts', '--prefer-offline', '--legacy-peer-deps', '--no-audit', '--no-fund'];
  execFileSync('npm', ['install', ...flags], { cwd: folder, stdio: ['ignore', 'ignore', 'pipe'] });
  writeFileSync(stamp, wanted);
  return folder;
}

/** Puts the current dist/ where an install would, so that it finds the project's React and not ours. */
export function addFuzzProp(folder) {
  const home = path.join(folder, 'node_modules/fuzz-prop');
  rmSync(home, { recursive: true, force: true });
  for (const name of ['dist', 'package.json']) {
    cpSync(path.join(repository, name), path.join(home, name), { recursive: true });
  }
  for (const name of [
    ...Object.keys(manifest.dependencies),
    `@typescript/typescript-${process.platform}-${process.arch}`,
  ]) {
    const link = path.join(home, 'node_modules', name);
    mkdirSync(path.dirname(link), { recursive: true });
    symlinkSync(path.join(repository, 'node_modules', name), link, 'junction');
  }
}
