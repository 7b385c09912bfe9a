import { dateAt, timeOf } from '../schema/kinds/built-ins';
import { sameValue } from '../values/key';
import { childrenOf, descendantsOf, rewrite } from '../values/tree';
import { arrayOf, entryOf, primitive, type Value } from '../values/value';

type Change = <Root extends Value>(root: Root) => Root;

/** Makes the change from `before` to `after` in `other` too, wherever `other` was like `before`. */
export function mirror(before: Value, after: Value, other: Value): Value {
  if (sameValue(before, after)) return other;
  if (sameValue(before, other)) return after;
  if (before.kind === 'object' && after.kind === 'object' && other.kind === 'object') {
    const entries = other.entries.flatMap(([key, child]) => {
      const [was, is] = [entryOf(before, key), entryOf(after, key)];
      return was && !is ? [] : [[key, was && is ? mirror(was, is, child) : child] as const];
    });
    return { ...other, entries };
  }
  if (before.kind !== 'array' || after.kind !== 'array' || other.kind !== 'array') return other;
  if (before.items.length !== after.items.length) {
    const removed = before.items.filter((item) => !after.items.includes(item));
    return arrayOf(other.items.filter((item) => !removed.some((gone) => sameValue(gone, item))));
  }
  const at = before.items.findIndex((item, index) => item !== after.items[index]);
  const [was, is] = [before.items[at], after.items[at]];
  if (!was || !is) return other;
  return arrayOf(
    other.items.map((item, index) => (index === at || sameValue(item, was) ? mirror(was, is, item) : item)),
  );
}

/** Replaces every copy of a value, and every key that spells it, so that an id keeps matching its item. */
export function replacingAll(from: Value, to: Value): Change {
  const [oldKey, newKey] = [from, to].map((it) => (it.kind === 'primitive' ? it.value : undefined));
  return (root) =>
    rewrite(root, (node) => {
      if (sameValue(node, from)) return to;
      if (node === root || node.kind !== 'object' || typeof newKey !== 'string' || entryOf(node, newKey)) return node;
      return { ...node, entries: node.entries.map(([key, child]) => [key === oldKey ? newKey : key, child]) };
    });
}

function magnitudeOf(value: Value): number {
  return timeOf(value) ?? (value.kind === 'primitive' && Number.isInteger(value.value) ? Number(value.value) : NaN);
}

/**
 * Moves the numbers or dates near one by as much as it moves. Two that must stay close would otherwise take turns, a tiny
 * step each. Nothing if it has no such neighbour.
 */
export function movingNeighbours(nodes: Value[], from: Value, to: Value): Change | undefined {
  const [start, end] = [magnitudeOf(from), magnitudeOf(to)];
  if (!(start > 10 || start < 0) || Number.isNaN(end) || from.kind !== to.kind) return undefined;
  const isNear = (node: Value): boolean =>
    node.kind === from.kind && Math.abs(magnitudeOf(node) - start) <= 2 + Math.abs(start) / 10;
  if (!nodes.some((node) => isNear(node) && magnitudeOf(node) !== start)) return undefined;
  const describe = from.kind === 'primitive' ? primitive : dateAt;
  return (root) => rewrite(root, (node) => (isNear(node) ? describe(magnitudeOf(node) + end - start) : node));
}

/** Changes that keep lengths, indexes and differences in step, where no part could shrink alone. */
export function* shiftsOf(roots: Value[]): Generator<Change> {
  const nodes = roots.flatMap(descendantsOf);
  const isCount = (node: Value): node is Value & { value: number } =>
    node.kind === 'primitive' && Number.isInteger(node.value) && Number(node.value) > 0;
  const counts = [...new Set(nodes.filter(isCount).map((node) => node.value))].filter((it) => it <= 1000);
  const lengths = new Set(nodes.filter((it) => it.kind === 'array').map((list) => childrenOf(list).length));
  const lowered = (node: Value, least: number, by: number): Value =>
    isCount(node) && node.value >= least && node.value <= 1000 ? primitive(Math.max(0, node.value - by)) : node;

  for (const length of [...lengths].filter((it) => it > 0).slice(0, 4)) {
    for (const by of new Set([length, length - 1, 1])) {
      for (const fromFront of by > 0 ? [false, true] : []) {
        const cut = (node: Value): Value =>
          node.kind === 'array' && node.items.length >= length
            ? arrayOf(fromFront ? node.items.slice(by) : node.items.slice(0, node.items.length - by))
            : node;
        yield (root) => rewrite(root, cut);
        if (counts.length > 0) yield (root) => rewrite(root, (node) => lowered(cut(node), length - 1, by));
      }
    }
  }
  if (counts.length < 2) return;
  for (const by of new Set([Math.min(...counts), 1])) yield (root) => rewrite(root, (node) => lowered(node, 1, by));
}
