import { readConfigureGlobal } from 'fast-check';
import { test } from 'vitest';
import { currentHost, prefetch, state } from '../api/shared';
import { createFuzzProp, type FuzzProp } from './fuzz-prop';

/** Our own `timeLimit` ends the search. */
const NO_TIMEOUT = 0;

/** The file, suite or test at hand. It has a result from the moment that it starts to run. */
function currentTask(): { result?: unknown } | undefined {
  return (globalThis as { __vitest_worker__?: { current?: { result?: unknown } } }).__vitest_worker__?.current;
}

const testFile = currentHost()?.testFile;
if (testFile) prefetch(testFile);
state.readImportedFastCheck = readConfigureGlobal;

/**
 * Registers one test that renders a component with up to 100 prop sets, and fails on a crash with ordinary props.
 *
 * @example fuzzProp(PriceList);
 * @example fuzzProp('in euros', PriceList, { props: { currency: 'EUR' } });
 */
export const fuzzProp: FuzzProp = createFuzzProp({
  isRunning: () => currentTask()?.result !== undefined,

  todo: (title) => test.todo(title),

  register({ title, modifier, isConcurrent, run }) {
    if (currentHost()?.name !== 'vitest') {
      throw new Error("fuzzProp registers a Vitest test. Outside Vitest, use checkComponent from 'fuzz-prop/core'.");
    }
    const plain = isConcurrent ? test.concurrent : test;
    (modifier ? plain[modifier] : plain)(title, ({ expect }) => run(expect), NO_TIMEOUT);
  },
});
