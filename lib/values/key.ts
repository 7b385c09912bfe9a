import { describeValue } from './describe';
import { childrenOf } from './tree';
import { entryOf, type Primitive, type Value } from './value';

const keys = new WeakMap<Value, string>();
let givenCount = 0;

/** Equal for descriptions that build equal values. */
export function keyOf(value: Value): string {
  if (value.kind === 'primitive') return primitiveSource(value.value);
  let key = keys.get(value);
  if (key === undefined) keys.set(value, (key = computeKey(value)));
  return key;
}

/** A primitive as JavaScript source. */
export function primitiveSource(value: Primitive): string {
  if (typeof value === 'string') return JSON.stringify(value);
  if (typeof value === 'bigint') return `${value}n`;
  return Object.is(value, -0) ? '-0' : String(value);
}

function computeKey(value: Value): string {
  switch (value.kind) {
    case 'given':
      return `given#${givenCount++}`;
    case 'object': {
      const entries = value.entries.map((entry) => `${entry[0].length}:${entry[0]}${keyOf(entry[1])}`);
      return `${value.nullPrototype ? 'bare' : ''}{${entries.sort().join()}}`;
    }
    case 'array':
    case 'function':
    case 'element':
    case 'instance': {
      const label = value.kind === 'element' ? value.tag : value.kind === 'instance' ? value.of : '';
      return `${value.kind} ${label}(${childrenOf(value).map(keyOf).join()})`;
    }
    default:
      return JSON.stringify(value);
  }
}

export function sameValue(a: Value | undefined, b: Value | undefined): boolean {
  if (a === b) return true;
  if (!a || !b || a.kind !== b.kind) return false;
  if (a.kind === 'primitive' && b.kind === 'primitive') return Object.is(a.value, b.value);
  if (a.kind !== 'object' || b.kind !== 'object') return keyOf(a) === keyOf(b);
  // Two samples mostly share their parts, so this is far quicker than writing out both keys.
  if (a.entries.length !== b.entries.length || a.nullPrototype !== b.nullPrototype) return false;
  return a.entries.every((entry, index) => entry === b.entries[index] || sameValue(entry[1], entryOf(b, entry[0])));
}

/** The first of each group of equal values. */
export function* distinct<Item extends Value>(values: Iterable<Item>): Generator<Item> {
  const seen = new Set<string>();
  for (const value of values) {
    const key = keyOf(value);
    if (!seen.has(key)) yield value;
    seen.add(key);
  }
}

/** The first of each group with equal contents. As a `Set` would have it, 0 and -0 are one item. */
export function uniqueItems(items: readonly Value[]): Value[] {
  const seen = new Set<string>();
  return items.filter((item) => {
    const key = keyOf(item.kind === 'given' ? describeValue(item.make()) : item).replace(/^-0$/, '0');
    return !seen.has(key) && seen.add(key);
  });
}
