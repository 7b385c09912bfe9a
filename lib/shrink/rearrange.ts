// Changes to several parts at once, for when no part can be made simpler alone.
import type { Site } from '../schema/fit/sites';
import { approaching } from '../schema/kinds/numbers';
import { childrenOf, replaceAt } from '../values/tree';
import { arrayOf, primitive, type PrimitiveValue, type Value } from '../values/value';
import { shiftsOf } from './together';

/** `sites` are those of the first root. */
type Pass = (roots: Value[], sites: Site[]) => Iterable<Value[]>;

const MAX_MOVES = 4;
const MAX_NEIGHBOURS = 12;

const shiftCounts: Pass = function* (roots) {
  for (const shift of shiftsOf(roots)) yield roots.map(shift);
};

/** An optional prop may only be the way that a bad value came in, and a required one can hold that value as well. */
const moveToRequired: Pass = function* ([root, update], sites) {
  if (!root || update) return;
  const leaves = sites.filter(({ value }) => value.kind === 'primitive' && typeof value.value !== 'boolean');
  const propOf = (site: Site): Site => (site.parent?.parent ? propOf(site.parent) : site);
  const typeOf = ({ value }: Site): string => typeof (value as PrimitiveValue).value;
  const sources = leaves.filter((leaf) => propOf(leaf).field?.optional && (leaf.value as PrimitiveValue).value);
  for (const from of sources.slice(0, MAX_MOVES)) {
    const targets = leaves.filter((to) => !propOf(to).field?.optional && typeOf(to) === typeOf(from));
    for (const to of targets.slice(0, MAX_MOVES)) {
      yield [replaceAt(replaceAt(root, to.path, from.value), propOf(from).path, undefined)];
    }
  }
};

/** A pass that puts other items in the place of two that follow each other in a list. */
function onNeighbours(change: (first: Value, second: Value) => Iterable<Value[]>): Pass {
  return function* (roots, sites) {
    for (const { value, path } of sites) {
      const items = value.kind === 'array' ? value.items : [];
      for (const [at, second] of items.slice(1, MAX_NEIGHBOURS).entries()) {
        for (const changed of change(items[at] as Value, second)) {
          yield roots.with(0, replaceAt(roots[0] as Value, path, arrayOf(items.toSpliced(at, 2, ...changed))));
        }
      }
    }
  };
}

const joinLists = onNeighbours((first, second) =>
  first.kind === 'array' && second.kind === 'array' ? [[arrayOf([first, second].flatMap(childrenOf))]] : [],
);

const swapItems = onNeighbours((first, second) => [[second, first]]);

/** Where only a total matters, a number can shrink as far as the next of its type can grow. */
const redistribute: Pass = function* (roots, sites) {
  const numberAt = ({ value }: Site): number =>
    value.kind === 'primitive' && Number.isInteger(value.value) ? Number(value.value) : 0;
  const numbers = sites.filter((site) => numberAt(site) !== 0).slice(0, MAX_NEIGHBOURS);
  for (const [at, from] of numbers.entries()) {
    const to = numbers.slice(at + 1).find(({ schema }) => schema === from.schema);
    if (!to) continue;
    for (const size of approaching(Math.abs(numberAt(from)))) {
      const left = size * Math.sign(numberAt(from)) || 0;
      const lowered = replaceAt(roots[0] as Value, from.path, primitive(left));
      yield roots.with(0, replaceAt(lowered, to.path, primitive(numberAt(to) + numberAt(from) - left)));
    }
  }
};

export const LAST_PASSES: readonly Pass[] = [shiftCounts, moveToRequired, joinLists, redistribute, swapItems];
