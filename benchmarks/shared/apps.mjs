// For the benchmarks that scan installed applications.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { repository } from '../../scripts/scratch-project.mjs';
import { quit } from './flags.mjs';

/** Takes the folders that stand before the flags off the command line. */
export function readApps(usage) {
  const firstFlag = process.argv.findIndex((word) => word.startsWith('--'));
  const apps = process.argv
    .splice(2, firstFlag < 0 ? Infinity : firstFlag - 2)
    .map((app) => path.resolve(process.env.INIT_CWD ?? '', app));
  if (apps.length === 0) quit(`Usage: ${usage}`);
  for (const app of apps) {
    if (!fs.existsSync(path.join(app, 'node_modules')))
      quit(`${app} has no node_modules. Install the application first.`);
  }
  return apps;
}

/** The results of one scan. With `keepAs`, its report and its output stay there, as .json and .txt. */
export function scanFiles(app, args, keepAs) {
  const report = `${keepAs || path.join(os.tmpdir(), `fuzz-prop-bench-${process.pid}`)}.json`;
  fs.mkdirSync(path.dirname(report), { recursive: true });
  fs.rmSync(report, { force: true });
  const command = [path.join(repository, 'dist/cli.js'), ...args, '--json', report];
  const { stdout, stderr } = spawnSync(process.execPath, command, { cwd: app, encoding: 'utf8', maxBuffer: 2 ** 28 });
  if (!fs.existsSync(report)) throw new Error(`The scan of ${path.basename(app)} gave no report:\n${stderr}`);
  const { results } = JSON.parse(fs.readFileSync(report, 'utf8'));
  if (keepAs) fs.writeFileSync(`${keepAs}.txt`, stdout + stderr);
  else fs.rmSync(report);
  return results;
}
