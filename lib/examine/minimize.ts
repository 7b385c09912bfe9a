import { LARGEST_ORDINARY } from '../schema/kinds/numbers';
import { inputOf } from '../schema/fit/deviation';
import { searchTime } from '../platform/clock';
import { shrinksOf } from '../shrink/shrink';
import { removals, simplerStrings } from '../schema/kinds/strings';
import type { Step } from '../render/contract';
import type { Task } from '../platform/task';
import { messageOf } from '../values/print/thrown';
import { keyOf, sameValue } from '../values/key';
import { rewrite } from '../values/tree';
import type { ObjectValue } from '../values/value';
import { mendedSamples } from './mended';
import { hasChange, withEarlyChange, withoutChange } from '../search/changes';
import type { Failed, Evaluator } from '../search/evaluator';
import { mapValues, sampleDeviation, sampleKey, sampleOf, wholesOf, type Sample } from '../search/sample';

/** Where a number is a count of work, only this much of it can be done quickly. */
const LARGEST_COUNT = 1000;

export interface Minimized {
  /** Each smaller input that failed alike, from the original to the smallest. */
  history: Failed[];
  isComplete: boolean;
}

/** Renders what the shrinker offers, and shorter scenarios, until each of them loses the failure. */
export function* minimize(evaluator: Evaluator, original: Failed, mayGoOn: () => boolean): Task<Minimized> {
  const { space } = evaluator;
  const history = [original];
  const visited = new Set([sampleKey(original.sample)]);
  const isCounted = original.failure.phase === 'hang' || /length/i.test(messageOf(original.failure.error));
  const ceiling = isCounted ? LARGEST_COUNT : LARGEST_ORDINARY;
  let current = original;

  function* unvisited(samples: Iterable<Sample>): Generator<Sample> {
    for (const sample of samples) if (!visited.has(sampleKey(sample))) yield sample;
  }
  function* improves(candidates: Iterable<Sample>): Task<boolean> {
    const smaller = yield* evaluator.firstLike(current, unvisited(candidates), mayGoOn);
    if (!smaller || visited.has(sampleKey(smaller.sample))) return false;
    visited.add(sampleKey(smaller.sample));
    history.push((current = smaller));
    return true;
  }
  const cursors = new Map<string, number>();
  const propsKey = (sample: Sample): string => wholesOf(sample).map(keyOf).join('\n');
  function* simplerProps({ sample }: Failed): Generator<Sample> {
    const start = cursors.get(propsKey(sample));
    cursors.clear();
    for (const { roots, cursor } of shrinksOf(space, wholesOf(sample), start, ceiling)) {
      if (roots.some(({ kind }) => kind !== 'object')) continue;
      const simpler = { ...sample, ...sampleOf(...(roots as [ObjectValue, ObjectValue?])) };
      cursors.set(propsKey(simpler), cursor);
      yield simpler;
    }
  }

  do {
    while (yield* improves(shorterScenarios(current.sample)));
    while (yield* improves(simplerProps(current)));
  } while (yield* improves(shorterScenarios(current.sample)));
  yield* improves([withBareComponents(current.sample)]);
  return { history, isComplete: mayGoOn() };
}

/** One step of shrinking that leaves no wrong value, and fails alike. */
export function* milderThan(evaluator: Evaluator, original: Failed): Task<Failed | undefined> {
  const { space, deadline } = evaluator;
  const { sample } = original;
  const isValid = (it: Sample): boolean => inputOf(sampleDeviation(space, it)) !== 'invalid';
  function* candidates(): Generator<Sample> {
    yield* [...shorterScenarios(sample)].filter(isValid);
    const mended = new Map(mendedSamples(space, sample).map((it) => [sampleKey(it), it]));
    yield* [...mended.values()].filter(isValid);
    // Only a validator's objection takes a search to overcome.
    if ([...mended.values()].some(isValid)) return;
    for (const { roots } of shrinksOf(space, wholesOf(sample), undefined, LARGEST_ORDINARY)) {
      if (roots.some(({ kind }) => kind !== 'object')) continue;
      const simpler = { ...sample, ...sampleOf(...(roots as [ObjectValue, ObjectValue?])) };
      if (isValid(simpler)) yield simpler;
    }
  }
  return yield* evaluator.firstLike(original, candidates(), () => searchTime() < deadline);
}

function withBareComponents(sample: Sample): Sample {
  return mapValues(sample, (set) => rewrite(set, (it) => (it.kind === 'component' ? { ...it, isBare: true } : it)));
}

function* shorterScenarios({ props, update, data, steps = [] }: Sample): Generator<Sample> {
  const withSteps = (kept: Step[]): Step[] | undefined => (kept.length > 0 ? kept : undefined);
  const whole = { props, update, data, steps: withSteps(steps) };
  if (hasChange(whole)) yield* [withoutChange(whole), withEarlyChange(whole)];
  if (update) {
    yield* [props, update].map((only) => ({ props: only, data, steps: withSteps(steps) }));
    // If any second render will do, it need not change anything.
    if (!sameValue(props, update))
      yield* [props, update].map((it) => ({ props: it, update: it, data, steps: withSteps(steps) }));
  }
  for (const kept of removals(steps)) yield { props, update, data, steps: withSteps(kept) };
  for (const [index, step] of steps.entries()) {
    for (const simpler of simplerSteps(step)) yield { props, update, data, steps: steps.with(index, simpler) };
  }
}

function* simplerSteps(step: Step): Generator<Step> {
  // An event on the first of a list lets the rest of the list go.
  for (const { 0: position, index } of step.target.matchAll(/(?<=:nth-[\w-]+\()\d+/g)) {
    for (const earlier of new Set([1, Number(position) - 1])) {
      const target = step.target.slice(0, index) + earlier + step.target.slice(index + position.length);
      if (earlier >= 1 && earlier < Number(position)) yield { ...step, target };
    }
  }
  if (step.value === undefined || step.event.startsWith('key')) return;
  for (const value of simplerStrings(step.value)) yield { ...step, value };
}
