import type { Field, Schema } from '../../schema/schema';
import { entryOf, type Value } from '../../values/value';
import { ANY } from '../learn/guesses';

/** The narrowest type that holds all these values. A field that some of them lack is optional, and an empty list may hold anything. */
export function shapeOf(values: readonly Value[]): Schema {
  const members: Schema[] = [];
  const objects = values.filter((it) => it.kind === 'object');
  if (objects.length > 0) {
    const names = new Set(objects.flatMap(({ entries }) => entries.map(([name]) => name)));
    const fields = [...names].map((name): Field => {
      const held = objects.flatMap((it) => entryOf(it, name) ?? []);
      return { name, schema: shapeOf(held), ...(held.length < objects.length && { optional: true, exact: true }) };
    });
    members.push({ kind: 'object', fields });
  }
  const lists = values.filter((it) => it.kind === 'array');
  if (lists.length > 0) members.push({ kind: 'array', item: shapeOf(lists.flatMap(({ items }) => items)) });
  if (values.some((it) => it.kind === 'instance' && it.of === 'Date')) members.push({ kind: 'built-in', of: 'Date' });
  const primitives = values.flatMap((it) => (it.kind === 'primitive' ? [it.value] : []));
  for (const kind of ['string', 'number', 'boolean', 'undefined'] as const)
    if (primitives.some((it) => typeof it === kind)) members.push({ kind });
  if (primitives.includes(null)) members.push({ kind: 'literal', value: null });
  return members.length > 1 ? { kind: 'union', members } : (members[0] ?? ANY);
}
