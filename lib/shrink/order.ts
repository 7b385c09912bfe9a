// What "simpler" means. No chain of ever simpler values is endless, so shrinking ends whichever steps are taken.
import { rankedMembers, simplestValue } from '../generate/simplest';
import { assess } from '../schema/fit/assess';
import { deviationOf, memberFor } from '../schema/fit/deviation';
import { childSites } from '../schema/fit/sites';
import { instancesOf, timeOf } from '../schema/kinds/built-ins';
import { compareNumbers } from '../schema/kinds/numbers';
import { compareStrings } from '../schema/kinds/strings';
import type { Schema } from '../schema/schema';
import type { Shape, Space } from '../schema/space';
import { sameValue } from '../values/key';
import { memoizedPair } from '../platform/memoize';
import { childrenOf, descendantsOf } from '../values/tree';
import type { Primitive, Value } from '../values/value';
import { compareTimes } from './scalars';

/** The simplest member of a union that holds the value, or else the one that it comes nearest to. */
export function holderOf(space: Space, schema: Schema, value: Value): Shape | undefined {
  return (
    rankedMembers(space, schema).find((it) => deviationOf(space, it, value) === 0) ?? memberFor(space, schema, value)
  );
}

const knownWeights = memoizedPair((_space: Space, _value: Value) => new Map<Schema, number>());

/** The simplest value of a member weighs 1, and any other 2 and its parts. Each earlier member adds 2. */
function weightOf(space: Space, schema: Schema, value: Value): number {
  const weights = knownWeights(space, value);
  let weight = weights.get(schema);
  if (weight !== undefined) return weight;
  const members = rankedMembers(space, schema);
  const member = holderOf(space, schema, value);
  const rank = member ? members.indexOf(member) : -1;
  weight = 2 * (rank < 0 ? members.length : rank) + 1;
  if (!member || rank < 0 || !sameValue(value, simplestValue(space, member))) {
    const sites = childSites(space, { path: [], schema, value });
    const parts = sites.reduce((sum, site) => sum + weightOf(space, site.schema, site.value), 0);
    if (member?.kind === 'built-in' && value.kind === 'instance' && sites.length === 0) {
      const isListed = member.of === 'Date' || instancesOf(member.of).some((it) => sameValue(it, value));
      weight += isListed ? 1 : 2;
    } else weight += 1 + (sites.length > 0 ? parts : descendantsOf(value).length);
  }
  weights.set(schema, weight);
  return weight;
}

function compareLists<Item>(a: readonly Item[], b: readonly Item[], compare: (a: Item, b: Item) => number): number {
  return a.reduce((order, item, at) => order || compare(item, b[at] as Item), a.length - b.length);
}

function comparePrimitives(a: Primitive, b: Primitive): number {
  if (typeof a !== typeof b) return compareStrings(typeof a, typeof b);
  return typeof a === 'string' ? compareStrings(a, String(b)) : compareNumbers(Number(a), Number(b));
}

function labelsOf(value: Value): string[] {
  if (value.kind === 'object') return [value.nullPrototype ? 'bare' : '', ...value.entries.map(([key]) => key)];
  return value.kind === 'element' && value.tag !== 'div' ? [value.tag] : [];
}

/** Between values of one weight, the first part that differs decides. */
function compareParts(a: Value, b: Value): number {
  if (a === b) return 0;
  if (a.kind !== b.kind) return compareStrings(a.kind, b.kind);
  if (a.kind === 'primitive' && b.kind === 'primitive') return comparePrimitives(a.value, b.value);
  if (a.kind === 'given' && b.kind === 'given') return (b.timesShrunk ?? 0) - (a.timesShrunk ?? 0);
  const [time, otherTime] = [timeOf(a), timeOf(b)];
  if (time !== undefined && otherTime !== undefined) return compareTimes(time, otherTime);
  return (
    compareLists(labelsOf(a), labelsOf(b), compareStrings) || compareLists(childrenOf(a), childrenOf(b), compareParts)
  );
}

/** Whether these values stray less from their type than the others, or else weigh less, or else have simpler parts. */
export function areSimpler(space: Space, roots: readonly Value[], others: readonly Value[]): boolean {
  const measures = [
    (root: Value) => assess(space, root) ?? Number.MAX_SAFE_INTEGER,
    (root: Value) => weightOf(space, space.model.root, root),
  ];
  for (const measure of measures) {
    const difference = roots.reduce((sum, root, at) => sum + measure(root) - measure(others[at] as Value), 0);
    if (difference !== 0) return difference < 0;
  }
  return compareLists(roots, others, compareParts) < 0;
}
