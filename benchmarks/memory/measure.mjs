// A child process: checks every component in turn, and prints the memory in use after each file.
import Module from 'node:module';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { installDom, installLoaders } from '../shared/environment.mjs';

const { files, control } = JSON.parse(process.argv[2]);
installDom();
installLoaders();

/** Outside `require`'s cache, as in a test runner. Else the components' own code and source maps would count as growth. */
function load(file) {
  const module = new Module(file);
  module.load(path.resolve(file));
  return module.exports;
}

/** With `--control`, a deliberate leak, which the benchmark must notice. */
const leaked = [];
const totals = { checked: 0, renders: 0, failed: 0 };
const readings = [];
for (const file of files) {
  for (const check of load(file).checks) {
    const result = await check();
    if (result.source !== 'typescript') throw new Error(`The types of ${result.component} were not read.`);
    totals.checked++;
    totals.renders += result.numRuns + result.shrinkRuns;
    totals.failed += Number(result.status !== 'passed');
    if (control) leaked.push(Array.from({ length: 20_000 }, Math.random));
  }
  await sleep(0);
  globalThis.gc();
  const { heapUsed, rss } = process.memoryUsage();
  readings.push({ ...totals, heap: heapUsed, rss });
}
console.log(JSON.stringify(readings));
