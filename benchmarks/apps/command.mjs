import { spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, readFileSync, rmSync } from 'node:fs';
import path from 'node:path';
import { repository } from '../../scripts/scratch-project.mjs';
import { quit } from '../shared/flags.mjs';
import { workFolder } from '../shared/project.mjs';

export const CLI = path.join(repository, 'dist/cli.js');

/** Folders come first. `--out=DIR`, `--paths=A,B` and the `own` flags are ours, and the rest go to the scan. */
export function readArguments(own = {}) {
  const words = process.argv.slice(2);
  const end = words.findIndex((word) => word.startsWith('-'));
  // npm runs a script in the repository, wherever it was called.
  const resolve = (file) => path.resolve(process.env.INIT_CWD ?? '.', file);
  const folders = words.slice(0, end < 0 ? undefined : end).map(resolve);
  const missing = folders.find((folder) => !existsSync(path.join(folder, 'package.json')));
  if (folders.length === 0 || missing)
    quit(missing ? `${missing} has no package.json.` : 'Name the folders of installed projects.');
  const values = { out: path.join(workFolder, 'apps'), paths: '.', ...own };
  const flags = words.slice(folders.length).filter((word) => {
    const [, name, value] = /^--(\w+)=(.*)/.exec(word) ?? [];
    if (name in values) values[name] = value;
    return !(name in values);
  });
  const out = resolve(values.out);
  mkdirSync(out, { recursive: true });
  const nameOf = (folder) =>
    folders.some((other) => other !== folder && path.basename(other) === path.basename(folder))
      ? folder.split(path.sep).slice(-3).join('-')
      : path.basename(folder);
  const apps = folders.map((folder) => ({ folder, name: nameOf(folder) }));
  return { ...values, apps, out, paths: values.paths.split(','), flags };
}

/** Runs a program to its end, and gives its time too. */
export function timed(program, args, options) {
  const start = performance.now();
  const run = spawnSync(program, args, { encoding: 'utf8', maxBuffer: 2 ** 30, ...options });
  return { ...run, seconds: (performance.now() - start) / 1000 };
}

/** `report` is absent if the scan could not start. A later `--seed` replaces ours. */
export function scanApp(folder, args, reportFile, env = {}, cli = CLI) {
  rmSync(reportFile, { force: true });
  const run = timed(process.execPath, [cli, '--seed=1', ...args, `--json=${reportFile}`], {
    cwd: folder,
    env: { ...process.env, ...env },
  });
  return { ...run, report: existsSync(reportFile) ? JSON.parse(readFileSync(reportFile, 'utf8')) : undefined };
}
