import { types } from 'node:util';
import { builtFrom } from '../values/build';

/** All the text that these values hold, at any depth, with what `NaN` and an invalid date print as. */
export function stringsIn(value: unknown, seen = new Set<unknown>()): string[] {
  if (typeof value === 'string') return [value];
  if (Number.isNaN(value)) return ['NaN', 'Invalid Date'];
  if (Object(value) !== value || seen.has(value)) return [];
  seen.add(value);
  if (types.isDate(value)) return stringsIn(value.getTime());
  const object = value as Record<string, unknown>;
  // A function or promise of ours holds what it will give.
  const description = builtFrom.get(object);
  if (description) return stringsIn(description, seen);
  if ('$$typeof' in object) return stringsIn(object.props, seen);
  if ('nodeType' in object) return [];
  const parts = types.isMap(value) || types.isSet(value) ? [...value] : Object.values(object);
  return parts.flatMap((part: unknown) => stringsIn(part, seen));
}
