// After the search, runs that passed are made again, and one source takes a new value at their end or a callback returns as a prop.
import { changesFor, withChanges } from '../data/sample-data';
import type { Source } from '../data/source';
import { FailureLog } from '../examine/failure-log';
import { searchTime } from '../platform/clock';
import type { Task } from '../platform/task';
import { locationOf } from '../render/errors/frames';
import { inputOf } from '../schema/fit/deviation';
import { Space } from '../schema/space';
import { isChange, sourceAt } from '../schema/whole';
import {
  flagFlips,
  hasChange,
  isLive,
  otherChanges,
  withEarlyChange,
  withFeedback,
  withoutChange,
} from '../search/changes';
import { Evaluator, hasFailed } from '../search/evaluator';
import { exampleSamples } from '../search/examples';
import type { Sample } from '../search/sample';
import type { Random } from '../values/random';
import type { Case } from './cases';
import type { Round, SearchContext } from './rounds';

const MOST_FLIPS = 24;
const MOST_FEEDBACK = { ways: 2, runsOfEach: 4 };
const MOST_OTHERS = { inAll: 24, ofOneSource: 12 };

export interface Changed {
  /** Its space also has the new value of each source that can take one. */
  evaluator: Evaluator;
  cases: Case[];
}

/** `isNamed`: a saved failure or the baseline holds a change, which needs the evaluator. */
export function* searchChanges(
  { settings, stage, feed, project, deadline }: SearchContext,
  last: Round,
  random: Random,
  isNamed: boolean,
): Task<Changed | undefined> {
  const written = (settings.scenarios ?? []).filter(({ dataUpdate, feedback }) => dataUpdate ?? feedback);
  if (!feed || !stage.canUpdate || !(settings.dataUpdates || isNamed || written.length > 0)) return undefined;
  const sources = [...feed.sources.values()].filter(({ kind }) => kind === 'state' || kind === 'reply');
  const { model, hints } = last.evaluator.space;
  const mayCallBack = last.evaluator.space
    .members(model.root)
    .some((shape) => shape.kind === 'object' && shape.fields.filter(({ name }) => !sourceAt(name)).length > 1);
  const seen = ((settings.dataUpdates || isNamed) && mayCallBack && project?.own?.feedback) || [];
  const feedback = [...seen, ...written.flatMap((it) => (it.feedback ? [it.feedback] : []))];
  if (sources.length + feedback.length === 0) return undefined;
  feed.mayChange = true;
  const space = new Space(withChanges(model, sources, feedback), hints);
  const evaluator = new Evaluator(space, settings, stage, deadline);
  const failureLog = new FailureLog(evaluator);
  const cases = new Set<Case['found']>();

  const scenarios = written.map((it) => ({ ...it, data: changesFor(feed.sources, it) }));
  for (const sample of exampleSamples(space, { ...settings, examples: [], scenarios })) {
    if (!sample.data?.entries.some(([label]) => isLive(label))) continue;
    const run = yield* evaluator.repeat(sample);
    if (!hasFailed(run)) continue;
    const found = yield* failureLog.record(run);
    found.evidence.example = true;
    cases.add(found);
  }

  function* attempt(sample: Sample): Task<void> {
    if (!evaluator.admits(sample, 0)) return;
    const run = yield* evaluator.runOf(sample);
    if (!hasFailed(run)) return;
    // Data that it cannot mount with is the search's business, and may be at odds with the rest.
    for (const steady of [withoutChange(run.sample), ...(hasChange(sample) ? [withEarlyChange(run.sample)] : [])])
      if (hasFailed(yield* evaluator.runOf(steady))) return;
    cases.add(yield* failureLog.record(run));
  }

  const passed = last.runs
    .filter(({ deviation, rendered, failure }) => inputOf(deviation) === 'ordinary' && rendered && !failure)
    .sort((a, b) => (b.variety ?? 0) - (a.variety ?? 0))
    .map(({ sample }) => sample);
  if (settings.dataUpdates && passed[0]) {
    // The reply to a mutation is asked for once.
    const varied = sources.filter(({ kind, label }: Source) => kind === 'state' || feed.askedOnMount.has(label));
    const flips = flagFlips(space, passed[0], varied).slice(0, Math.min(MOST_FLIPS, settings.numRuns));
    // These are few and find most, so they are tried whatever the clock says.
    for (const sample of flips) yield* attempt(sample);
    for (const way of seen.slice(0, MOST_FEEDBACK.ways))
      for (const sample of withFeedback(passed, way).slice(0, Math.min(MOST_FEEDBACK.runsOfEach, settings.numRuns)))
        yield* attempt(
          settings.events && stage.canFireEvents ? { ...sample, explore: random.nextInt(0, 0x7fffffff) } : sample,
        );
    const count = Math.min(MOST_OTHERS.inAll, MOST_OTHERS.ofOneSource * varied.length, settings.numRuns / 3);
    for (const sample of otherChanges(space, passed, varied, random, count))
      if (searchTime() < deadline) yield* attempt(sample);
  }
  yield* failureLog.finish();
  return { evaluator, cases: withoutMirrors([...cases]).map((found) => ({ found, evaluator })) };
}

/** A change may fail in both directions, and in one of them inside React alone. The other names the line. */
function withoutMirrors(all: Case['found'][]): Case['found'][] {
  const changesIn = ({ minimal }: Case['found']): string =>
    (minimal.sample.data?.entries ?? []).flatMap(([label]) => (isChange(label) ? label : [])).join();
  const isPlaced = ({ minimal }: Case['found']): boolean => !!locationOf(minimal.failure.error);
  const placed = new Set(all.filter((it) => isPlaced(it) && !it.minimal.isAllowed).map(changesIn));
  return all.filter((it) => isPlaced(it) || it.evidence.example || !changesIn(it) || !placed.has(changesIn(it)));
}

/** A failure that needs no change is shown without one, unless it then needs a worse input. */
export function withChanged(searched: Case[], changed: Case[] = []): Case[] {
  const cases = new Map(searched.map((it) => [it.found.minimal.identity, it]));
  for (const it of changed) {
    const { identity, deviation } = it.found.minimal;
    const plain = cases.get(identity)?.found;
    const isWorse = plain && (plain.minimal.deviation > deviation || plain.evidence.guess) && !it.found.evidence.guess;
    if (!plain || isWorse) cases.set(identity, it);
  }
  return [...cases.values()];
}
