import type * as FastCheckJest from '@fast-check/jest';
import { currentHost, prefetch } from '../api/shared';
import { createFuzzProp, type FuzzProp } from './fuzz-prop';

/** The longest delay that a timer takes. Our own `timeLimit` ends the search. */
const NO_TIMEOUT = 2 ** 31 - 1;

const testFile = currentHost()?.testFile;
if (testFile) prefetch(testFile);

function loadBinding(): typeof FastCheckJest {
  const host = currentHost()?.name;
  if (host === 'vitest') throw new Error("Under Vitest, import fuzzProp from 'fuzz-prop/vitest'.");
  if (!host) throw new Error("fuzzProp registers a Jest test. Outside Jest, use checkComponent from 'fuzz-prop/core'.");
  return require('@fast-check/jest') as typeof FastCheckJest;
}

/**
 * Registers one test that renders a component with up to 100 prop sets, and fails on a crash with ordinary props.
 *
 * @example fuzzProp(PriceList);
 * @example fuzzProp('in euros', PriceList, { props: { currency: 'EUR' } });
 */
export const fuzzProp: FuzzProp = createFuzzProp({
  isRunning: () => currentHost()?.hasStarted === true,

  todo: (title) => loadBinding().test.todo(title),

  register({ title, modifier, isConcurrent, seed, run }) {
    const { test, fc } = loadBinding();
    let outcome: { error?: unknown; failed?: true } | undefined;
    // The whole search is the property's one run, so that no setting of the user's fast-check can cut it short.
    const parameters = {
      seed,
      numRuns: 1,
      examples: [],
      path: '',
      endOnFailure: true,
      timeout: undefined,
      reporter: undefined,
      skipAllAfterTimeLimit: undefined,
      interruptAfterTimeLimit: NO_TIMEOUT,
      asyncReporter: async () => {
        const ended = outcome;
        outcome = undefined;
        if (!ended) throw new Error('fast-check ended the test before the search had run.');
        if (ended.failed) throw ended.error;
      },
    };
    const property = async (): Promise<void> => {
      outcome = await run().then(
        () => ({}),
        (error: unknown) => ({ error, failed: true }),
      );
    };
    const plain = isConcurrent ? test.concurrent : test;
    (modifier ? plain[modifier] : plain).prop([fc.constant(undefined)], parameters)(title, property, NO_TIMEOUT);
  },
});
