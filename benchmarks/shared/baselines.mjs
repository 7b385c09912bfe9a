// Two simpler ways to choose props, on fuzz-prop's own schemas and stage, so that only the choice differs.
import path from 'node:path';
import fc from 'fast-check';
import { defaultArbitrary } from './default-arbitraries.mjs';
import { projectRequire } from './environment.mjs';
import { placeOf } from './findings.mjs';

const RUNS = 100;
const TIME_LIMIT_MS = 30_000;

/** The second render gets a sample of its own. */
function defaultTrials({ readProps, buildProps }, file, Subject, seed) {
  const props =
    defaultArbitrary(readProps(Subject, { kind: 'export', file, name: 'Subject' })) ??
    fc.constant({ kind: 'object', entries: [] });
  return fc.sample(fc.tuple(props, props), { seed, numRuns: RUNS }).map(([first, second]) => ({
    props: () => buildProps(first),
    update: () => buildProps(second),
  }));
}

/** Where `generateProps` refuses, for want of types, there is nothing to try. */
function plainTrials(plain) {
  try {
    plain();
    return [{ props: plain }];
  } catch {
    return [];
  }
}

/** Whether a baseline fails at one of `places`. It goes on after other failures, which `fc.assert` would not. */
export async function baselineHits(method, caller, seed, places) {
  const internals = projectRequire('./node_modules/fuzz-prop/dist/internals.js');
  const { Subject, options, plain } = projectRequire(caller);
  const inputs =
    method === 'plain' ? plainTrials(plain) : defaultTrials(internals, path.resolve(caller), Subject, seed);
  const stage = internals.openStage({
    component: Subject,
    wrapper: options.wrapper,
    failOn: [],
    renderTimeout: 1000,
    declares: () => true,
    synchronous: false,
  });
  const deadline = internals.now() + TIME_LIMIT_MS;
  const trials = inputs.map((input, index) => ({
    ...input,
    valid: true,
    explore: options.events ? seed * RUNS + index : undefined,
  }));
  try {
    while (trials.length > 0 && internals.now() < deadline) {
      const outcomes = await internals.runAsync(stage.run(trials, deadline));
      if (outcomes.some(({ failure }) => failure && places.includes(placeOf(failure)))) return true;
      trials.splice(0, outcomes.length);
    }
    return false;
  } finally {
    stage.close();
  }
}
