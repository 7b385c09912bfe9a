// What is compared. Each row's `round` measures both sides once, one straight after the other.
import { spawnSync } from 'node:child_process';
import { rmSync } from 'node:fs';
import path from 'node:path';
import { cacheFolderOf, runIsolated } from '../shared/isolate.mjs';
import { JEST_FILES, USUAL_SIZES } from './project.mjs';

const clearCache = (folder) => rmSync(cacheFolderOf(folder), { recursive: true, force: true });

export async function measure(folder, unit) {
  const [result] = await runIsolated(new URL('measure.mjs', import.meta.url), folder, [unit]);
  if (result.died) throw new Error(result.died);
  return result;
}

function measureCold(folder, unit) {
  clearCache(folder);
  return measure(folder, unit);
}

/** The sides take turns to go first. */
function inTurns(sides) {
  return async (folder, round) => {
    const result = {};
    for (const side of round % 2 ? ['ours', 'theirs'] : ['theirs', 'ours'])
      result[side] = await sides[side](folder, round);
    return result;
  };
}

function runJest(folder, name, count, seed) {
  const files = Array.from({ length: count }, (_, index) => path.join('src/jest', String(index), name));
  // Jest runs in band once it knows that the files are quick, unless it has a memory limit for its workers.
  const workers = count === 1 ? ['--runInBand'] : ['--maxWorkers=2', '--workerIdleMemoryLimit=4GB'];
  const start = performance.now();
  const { stderr, status } = spawnSync(
    process.execPath,
    ['node_modules/jest/bin/jest.js', ...workers, `--seed=${seed}`, '--runTestsByPath', ...files],
    {
      cwd: folder,
      encoding: 'utf8',
      env: { ...process.env, FORCE_COLOR: '0', FUZZ_PROP_CACHE_DIR: cacheFolderOf(folder) },
    },
  );
  const ms = performance.now() - start;
  if (status !== 0 || !new RegExp(`Tests: +${count} passed`).test(stderr)) throw new Error(stderr.slice(0, 3000));
  return { ms };
}

function jestRow(count, cache) {
  return {
    id: `jest-${count}-${cache}`,
    ours: `A whole Jest run (jsdom, @swc/jest) of ${count === 1 ? 'one file' : `${count} files on two workers, each`} with fuzzProp(Invoice), our cache ${cache}. That includes its updates, and shrinking the crashes that wrong types cause`,
    theirs:
      "the same with test.prop and hand-written arbitraries: 100 mounts with react-dom alone, and no updates. Jest's own cache is warm on both sides",
    round: inTurns({
      ours(folder, round) {
        if (cache === 'cold') clearCache(folder);
        return runJest(folder, 'fuzzed.test.tsx', count, round);
      },
      theirs: (folder, round) => runJest(folder, 'by-hand.test.tsx', count, round),
    }),
  };
}

function readRow(id, component, declaration, prop) {
  return {
    id,
    ours: `Loading fuzz-prop and describeProps(${component}), in a new process with no cache`,
    theirs: "loading react-docgen-typescript and TypeScript 6, and parsing the component's file, in a new process",
    round: inTurns({
      ours: (folder) => measureCold(folder, { kind: 'read', file: `./src/${id}.tsx`, prop }),
      theirs: (folder) => measure(folder, { kind: 'docgen', file: declaration, prop }),
    }),
  };
}

function bareLoopRow(id, component) {
  return {
    id,
    ours: `100 passing runs of checkComponent on ${component}, with ordinary input only and its types already read`,
    theirs: 'the same mounts and updates in a bare loop, from elements built beforehand. Both have run once before',
    round: (folder, seed) => measure(folder, { kind: 'bareLoop', file: `./src/${id}.tsx`, seed }),
  };
}

function scaleRow(what, describe) {
  const usual = USUAL_SIZES[what];
  const at = (size) => (folder, seed) =>
    measureCold(folder, { kind: 'checks', file: `./src/${what}-${size}.tsx`, seed });
  return {
    id: `scale-${what}`,
    ours: `checkComponent in a new process with no cache, on ${describe(usual * 10)}`,
    theirs: `the same on ${describe(usual)}. Memory is the growth of the peak RSS of the test's process`,
    withMemory: true,
    round: inTurns({ ours: at(usual * 10), theirs: at(usual) }),
  };
}

export const rows = [
  ...[1, JEST_FILES].flatMap((count) => [jestRow(count, 'warm'), jestRow(count, 'cold')]),
  readRow('read-small', 'Invoice', './src/Invoice.tsx', 'customer'),
  readRow('read-button', "MUI's Button", './src/WrappedButton.tsx', 'disableElevation'),
  bareLoopRow('small-runs', 'Invoice'),
  bareLoopRow('button-runs', "MUI's Button"),
  scaleRow('components', (size) => `${size} components in one file`),
  scaleRow('props', (size) => `a component with ${size} props`),
  scaleRow('items', (size) => `Invoice with ${size} lines in every sample`),
];
