import { inputOf, INPUTS } from '../../schema/fit/deviation';
import type { Task } from '../../platform/task';
import { FailureLog } from '../../examine/failure-log';
import type { Counterexample } from '../../examine/counterexample';
import { hasFailed, type Evaluator } from '../../search/evaluator';
import { sampleDeviation } from '../../search/sample';
import { fromStored, readSaved, writeSaved, type SavedKey, type StoredFailure } from './format';

/** The saved inputs, and those `known` from elsewhere, that still fit the types and the options, and still fail. */
export function* retrySaved(
  evaluator: Evaluator,
  savedKey: SavedKey | undefined,
  known: readonly StoredFailure[] = [],
): Task<{ cases: Counterexample[]; hadAny: boolean }> {
  const { space, settings } = evaluator;
  const saved = savedKey ? readSaved(space, savedKey) : [];
  const failureLog = new FailureLog(evaluator);
  const cases = new Set<Counterexample>();
  for (const { sample, deviation } of [...saved, ...known.map((stored) => fromStored(space, stored))]) {
    const now = sampleDeviation(space, sample);
    const stillFits = INPUTS.indexOf(inputOf(now)) <= INPUTS.indexOf(inputOf(deviation)) && now < Infinity;
    const isWanted = (settings.updates || !sample.update) && (settings.events || !sample.steps);
    const run = stillFits && isWanted && evaluator.admits(sample, now) ? yield* evaluator.repeat(sample) : undefined;
    if (hasFailed(run) && !run.isAllowed) cases.add(yield* failureLog.record(run));
  }
  yield* failureLog.finish();
  return { cases: [...cases].map((found) => ({ ...found, isSaved: true })), hadAny: saved.length > 0 };
}

export function save(savedKey: SavedKey, cases: Counterexample[]): void {
  const repeatable = cases.filter(({ unshrunk, evidence }) => unshrunk !== 'flaky' && !evidence.example);
  writeSaved(
    savedKey,
    repeatable.map(({ minimal }) => minimal),
  );
}
