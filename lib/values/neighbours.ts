import { distinct } from './key';
import { childrenOf } from './tree';
import { entryOf, primitive, type Value, withEntry } from './value';

const MAX_DEPTH = 3;

/** What a rule may want another prop to be, given this one: the same, one of its keys or parts, or a number nearby. */
export function valuesSuggestedBy(value: Value): Value[] {
  return [...distinct(suggestions(value, 0))];
}

/** Copies of an object in which one dependent key has a value that its siblings suggest. */
export function relatedVersions(object: Value, dependencies: Iterable<[string, string[]]>): Value[] {
  if (object.kind !== 'object') return [];
  return [...dependencies].flatMap(([name, siblings]) =>
    siblings
      .flatMap((sibling) => entryOf(object, sibling) ?? [])
      .flatMap(valuesSuggestedBy)
      .map((value) => withEntry(object, name, value)),
  );
}

function suggestions(value: Value, depth: number): Value[] {
  if (value.kind === 'primitive') {
    if (typeof value.value !== 'number' || depth > 0) return value.value == null ? [] : [value];
    return [value, primitive(value.value + 1), primitive(value.value - 1)];
  }
  if (value.kind === 'instance' && value.of === 'Date') {
    const time = Number(value.args[0]?.kind === 'primitive' && value.args[0].value);
    return [time, time + 86_400_000, time - 86_400_000].map((it) => ({ ...value, args: [primitive(it)] }));
  }
  if (depth >= MAX_DEPTH || (value.kind !== 'array' && value.kind !== 'object')) return [];
  const keys =
    value.kind === 'object' ? value.entries.map(([key]) => key) : [0, value.items.length - 1, value.items.length];
  const parts = childrenOf(value)
    .slice(0, 8)
    .flatMap((child) => suggestions(child, depth + 1));
  return [...(depth === 0 ? keys.map(primitive) : []), ...parts, value];
}
