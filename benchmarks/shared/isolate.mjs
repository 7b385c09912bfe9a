// Runs work in child processes, because the components under test may hang, exhaust memory or throw from a timer.
import { spawn } from 'node:child_process';
import { writeSync } from 'node:fs';
import path from 'node:path';
import { createInterface } from 'node:readline';
import { fileURLToPath } from 'node:url';

/** Four times the default `timeLimit`. */
const SILENCE_LIMIT_MS = 120_000;
const RESULTS_FD = 3;

/** Inside the project's copy of fuzz-prop, so that a fresh copy starts with no cache. */
export const cacheFolderOf = (project) => path.join(project, 'node_modules/fuzz-prop/.cache');

function runChild(script, cwd, job, onResult) {
  const child = spawn(process.execPath, ['--max-old-space-size=2048', fileURLToPath(script), JSON.stringify(job)], {
    cwd,
    env: { ...process.env, NODE_ENV: 'test', FUZZ_PROP_CACHE_DIR: cacheFolderOf(cwd) },
    stdio: ['ignore', 'ignore', 'pipe', 'pipe'],
  });
  let errors = '';
  child.stderr.on('data', (text) => (errors = (errors + text).slice(-20_000)));
  const watchdog = setTimeout(() => {
    errors = `Error: no result in ${SILENCE_LIMIT_MS} ms`;
    child.kill('SIGKILL');
  }, SILENCE_LIMIT_MS);
  createInterface({ input: child.stdio[RESULTS_FD] }).on('line', (line) => {
    watchdog.refresh();
    onResult(JSON.parse(line));
  });
  return new Promise((resolve) => {
    child.on('close', (code, signal) => {
      clearTimeout(watchdog);
      const cause = errors.match(/^(?:\w*Error\b|FATAL ERROR).{0,400}(?:\n\s+at .*){0,3}/gm)?.at(-1);
      resolve(`${signal ?? `exit code ${code}`}, ${cause ?? errors.slice(-400)}`);
    });
  });
}

/**
 * Gives each unit of work to `script`, which calls `serve`, and returns each unit merged with its result. A unit that
 * ends its process gets `died`, and the rest go on in a new one.
 */
export async function runIsolated(script, cwd, units) {
  const results = [];
  const record = (result) => results.push({ ...units[results.length], ...result });
  while (results.length < units.length) {
    const died = await runChild(script, cwd, units.slice(results.length), record);
    if (results.length < units.length) record({ died });
  }
  return results;
}

/** The child's side of `runIsolated`. */
export async function serve(work) {
  for (const unit of JSON.parse(process.argv[2])) {
    const line = Buffer.from(`${JSON.stringify(await work(unit))}\n`);
    for (let written = 0; written < line.length;) written += writeSync(RESULTS_FD, line, written);
  }
  process.exit(0);
}

/** Like `items.map(work)`, with at most `jobs` under way at once. */
export async function mapInParallel(items, jobs, work) {
  const results = [];
  const queue = items.entries();
  async function drain() {
    for (const [index, item] of queue) results[index] = await work(item);
  }
  await Promise.all(Array.from({ length: jobs }, drain));
  return results;
}
