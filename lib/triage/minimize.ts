import { LARGEST_ORDINARY } from '../schema/kinds/numbers';
import { simplerAt } from '../shrink/simpler';
import { mirror, replacingAll, shiftsOf } from '../shrink/together';
import { rootSite, sitesOf, type Site } from '../schema/fit/sites';
import type { Space } from '../schema/space';
import { removals, simplerStrings } from '../schema/kinds/strings';
import type { Step } from '../render/contract';
import type { Task } from '../render/task';
import { messageOf } from '../values/print/thrown';
import { sameValue } from '../values/key';
import { descendantsOf, replaceAt } from '../values/tree';
import type { ObjectValue, PrimitiveValue } from '../values/value';
import type { Failed, Evaluator } from '../search/evaluator';
import { mapPropSets, propSetsOf, sampleKey, type Sample } from '../search/sample';

/** Where a number is a count of work, only this much of it can be done quickly. */
const LARGEST_COUNT = 1000;

const MAX_MOVES = 4;

type Side = 'props' | 'update';

export interface Minimized {
  /** Each smaller input that failed alike, from the original to the smallest. */
  history: Failed[];
  isComplete: boolean;
}

/** Shrinks until no part can be made simpler without losing the same failure. */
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
  const sitesIn = (side: Side): Site[] => {
    const root = current.sample[side];
    return root ? [rootSite(space, root), ...sitesOf(space, root)] : [];
  };

  for (let length = 0; length < history.length && mayGoOn();) {
    length = history.length;
    while (yield* improves(shorterScenarios(current.sample)));
    for (const side of ['props', 'update'] as const) {
      let sites = sitesIn(side);
      for (let index = 0; index < sites.length && mayGoOn();) {
        const site = sites[index] as Site;
        if (yield* improves(simplerSamples(space, current.sample, side, site, ceiling))) sites = sitesIn(side);
        else index++;
      }
    }
    if (length === history.length) yield* improves(shifted(current.sample));
    if (length === history.length) yield* improves(moved(current.sample, sitesIn('props')));
  }
  return { history, isComplete: mayGoOn() };
}

function* shorterScenarios({ props, update, steps = [] }: Sample): Generator<Sample> {
  const withSteps = (kept: Step[]): Step[] | undefined => (kept.length > 0 ? kept : undefined);
  if (update) {
    yield* [props, update].map((only) => ({ props: only, steps: withSteps(steps) }));
    // If any second render will do, it need not change anything.
    if (!sameValue(props, update))
      yield* [props, update].map((it) => ({ props: it, update: it, steps: withSteps(steps) }));
  }
  for (const kept of removals(steps)) yield { props, update, steps: withSteps(kept) };
  for (const [index, step] of steps.entries()) {
    for (const simpler of simplerSteps(step)) yield { props, update, steps: steps.with(index, simpler) };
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

function* simplerSamples(space: Space, sample: Sample, side: Side, site: Site, ceiling: number): Generator<Sample> {
  const before = sample[side] as ObjectValue;
  const otherSide = side === 'props' ? 'update' : 'props';
  const other = sample[otherSide];
  const isKey = site.value.kind === 'primitive' && typeof site.value.value === 'string' ? site.value.value : undefined;
  const copies = propSetsOf(sample)
    .flatMap(descendantsOf)
    .filter(
      (node) => sameValue(node, site.value) || (node.kind === 'object' && node.entries.some(([key]) => key === isKey)),
    );
  const isShared = copies.length > 1 && !(site.value.kind === 'primitive' && typeof site.value.value === 'boolean');
  for (const simpler of simplerAt(space, site, ceiling)) {
    const after = replaceAt(before, site.path, simpler);
    if (after.kind !== 'object') continue;
    if (other) yield { ...sample, [side]: after, [otherSide]: mirror(before, after, other) };
    yield { ...sample, [side]: after };
    if (isShared) yield mapPropSets(sample, replacingAll(site.value, simpler));
  }
}

function* shifted(sample: Sample): Generator<Sample> {
  for (const shift of shiftsOf(propSetsOf(sample))) yield mapPropSets(sample, shift);
}

/** An optional prop may only be the way that a bad value came in, and a required one can hold that value as well. */
function* moved(sample: Sample, sites: Site[]): Generator<Sample> {
  if (sample.update) return;
  const leaves = sites.filter(({ value }) => value.kind === 'primitive' && typeof value.value !== 'boolean');
  const propOf = (site: Site): Site => (site.parent?.parent ? propOf(site.parent) : site);
  const typeOf = ({ value }: Site): string => typeof (value as PrimitiveValue).value;
  const sources = leaves.filter((leaf) => propOf(leaf).field?.optional && (leaf.value as PrimitiveValue).value);
  for (const from of sources.slice(0, MAX_MOVES)) {
    const targets = leaves.filter((to) => !propOf(to).field?.optional && typeOf(to) === typeOf(from));
    for (const to of targets.slice(0, MAX_MOVES)) {
      const props = replaceAt(replaceAt(sample.props, to.path, from.value), propOf(from).path, undefined);
      yield { ...sample, props };
    }
  }
}
