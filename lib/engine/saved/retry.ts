import { inputOf, INPUTS } from '../../schema/fit/deviation';
import type { Task } from '../../platform/task';
import { changesTo, unlistedMembers } from '../../examine/bounds';
import { Experiment } from '../../examine/experiment';
import { FailureLog } from '../../examine/failure-log';
import type { Counterexample } from '../../examine/counterexample';
import { hasFailed, type Evaluator, type Failed, type WatchedSample } from '../../search/evaluator';
import { type Sample, sampleDeviation } from '../../search/sample';
import { fromStored, readSaved, writeSaved, type SavedFailure, type SavedKey } from './format';
import { type KnownInput, withChanges } from './known';

/** By the id of an entry, an input beyond its bounds. */
export type Beyond = Record<string, Sample>;

/** Luck must not fail a build that a baseline keeps green. */
const CONFIRMATIONS = 2;

/**
 * The saved inputs, and those `known` from elsewhere, that still fit the types and the options, and still fail. `spread`
 * has, by their identity, the failures that are met beyond the bounds of a known one.
 */
export function* retrySaved(
  evaluator: Evaluator,
  savedKey: SavedKey | undefined,
  known: readonly KnownInput[] = [],
): Task<{ cases: Counterexample[]; hadAny: boolean; spread: Map<string, Beyond> }> {
  const { space, settings } = evaluator;
  const saved = savedKey ? readSaved(space, savedKey) : [];
  const failureLog = new FailureLog(evaluator);
  const cases = new Set<Counterexample>();
  const spread = new Map<string, Beyond>();
  function* retry({ sample, deviation }: SavedFailure): Task<Failed | undefined> {
    const now = sampleDeviation(space, sample);
    const stillFits = INPUTS.indexOf(inputOf(now)) <= INPUTS.indexOf(inputOf(deviation)) && now < Infinity;
    const isWanted = (settings.updates || !sample.update) && (settings.events || !sample.steps);
    const recalled: WatchedSample = { ...sample, isRecalled: true };
    const run = stillFits && isWanted && evaluator.admits(sample, now) ? yield* evaluator.repeat(recalled) : undefined;
    return hasFailed(run) && !run.isAllowed ? run : undefined;
  }
  function* record(run: Failed | undefined, id?: string): Task<void> {
    if (!run) return;
    if (id && spread.get(run.identity)?.[id]) return;
    for (let left = id ? CONFIRMATIONS : 0; left > 0; left--)
      if ((yield* evaluator.repeat(run.sample)).identity !== run.identity) return;
    const found = yield* failureLog.record(run);
    cases.add(found);
    if (id) spread.set(found.minimal.identity, { [id]: run.sample, ...spread.get(found.minimal.identity) });
  }
  for (const failure of saved) yield* record(yield* retry(failure));
  for (const { id, input, renders = [], members = {}, props } of known) {
    const run = yield* retry(fromStored(space, input));
    yield* record(run);
    const near = renders.map((changes) => fromStored(space, withChanges(input, changes)));
    for (const [prop, sample] of props && near[0] ? changesTo(evaluator, near[0].sample) : [])
      if (!props?.includes(prop)) near.push({ sample, deviation: input.strain });
    for (const failure of near) yield* record(yield* retry(failure), id);
    for (const sample of run ? unlistedMembers(new Experiment(evaluator, run), members) : []) {
      const other = yield* retry({ sample, deviation: input.strain });
      if (other?.identity === run?.identity) yield* record(other, id);
    }
  }
  yield* failureLog.finish();
  return { cases: [...cases].map((found) => ({ ...found, isSaved: true })), hadAny: saved.length > 0, spread };
}

export function save(savedKey: SavedKey, cases: Counterexample[]): void {
  const repeatable = cases.filter(({ unshrunk, evidence }) => unshrunk !== 'flaky' && !evidence.example);
  writeSaved(
    savedKey,
    repeatable.map(({ minimal }) => minimal),
  );
}
