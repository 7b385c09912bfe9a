// Runs fuzz-prop and the baselines on one component, each in a process of its own.
import path from 'node:path';
import { buildSync } from 'esbuild';
import { repository } from '../../scripts/scratch-project.mjs';
import { runIsolated } from './isolate.mjs';

export const BASELINES = { plain: 'One plain sample', defaults: "fast-check's defaults" };

/** Adds what the baselines need of lib/ to a project's copy of fuzz-prop. The package does not export it. */
export function addInternals(folder) {
  const contents = `export { readProps } from './read/read-props';
export { openStage } from './render/stage';
export { now } from './render/clock';
export { runAsync } from './render/task';
export { buildProps } from './values/build';`;
  buildSync({
    stdin: { contents, resolveDir: path.join(repository, 'lib') },
    outfile: path.join(folder, 'node_modules/fuzz-prop/dist/internals.js'),
    bundle: true,
    platform: 'node',
    packages: 'external',
    logLevel: 'error',
  });
}

/** Returns the results of each method, one for each seed. */
export async function runMethods(script, folder, unit, seeds, withBaselines) {
  const results = {};
  for (const method of ['search', ...(withBaselines ? Object.keys(BASELINES) : [])]) {
    results[method] = await runIsolated(
      script,
      folder,
      seeds.map((seed) => ({ ...unit, method, seed })),
    );
  }
  return results;
}

export function countOf(results, field) {
  return results.filter((result) => result[field]).length;
}

/** A death counts as a miss, so say why, in case the benchmark is at fault and not the component. */
export function printDeaths(results) {
  const lines = results
    .filter(({ died }) => died)
    .map(({ id, method, died }) => `${id} (${method ?? 'search'}) died: ${died}`);
  for (const line of new Set(lines)) console.log(line);
}
