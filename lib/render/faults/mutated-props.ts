import { types } from 'node:util';
import type { Props } from '../../values/value';
import type { Failure } from '../contract';

/** Refs are there to be written to, and what elements and instances of classes do inside is their own affair. */
function contentsOf(value: object): [key: unknown, value: unknown][] | undefined {
  if (types.isDate(value)) return [['time', value.getTime()]];
  if (types.isMap(value) || types.isSet(value)) return [...value.entries()];
  const prototype: unknown = Object.getPrototypeOf(value);
  const isPlain = prototype === null || Object.getPrototypeOf(prototype) === null;
  if (Array.isArray(value)) return [...Object.entries(value), ['length', value.length]];
  return isPlain && !('$$typeof' in value) && !('current' in value) ? Object.entries(value) : undefined;
}

/** Notes what the props hold now, and returns what looks for a change. Freezing them would alter what the component does. */
export function watchMutations(props: Props): () => Failure | undefined {
  const before = new Map<object, { prop: string; path: string; contents: unknown[] }>();
  const visit = (value: unknown, prop: string, path: string): void => {
    const contents = typeof value === 'object' && value !== null && !before.has(value) && contentsOf(value);
    if (!contents) return;
    before.set(value, { prop, path, contents: contents.flat() });
    for (const [key, item] of contents) {
      const name = typeof key === 'object' ? '…' : String(key);
      visit(item, prop, Array.isArray(value) ? `${path}[${name}]` : `${path}.${name}`);
    }
  };
  for (const [prop, value] of Object.entries(props)) if (prop !== 'ref') visit(value, prop, prop);

  return () => {
    for (const [value, { prop, path, contents }] of before) {
      const after = contentsOf(value)?.flat() ?? contents;
      if (after.length === contents.length && after.every((part, index) => Object.is(part, contents[index]))) continue;
      const error = new Error(`The component changed its prop ${path}, which belongs to its parent.`);
      return { phase: 'check', error, identity: `mutated-props: ${prop}` };
    }
    return undefined;
  };
}
