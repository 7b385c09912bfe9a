import { toStringMethod } from 'fast-check';
import { builtFrom } from '../build';
import type { Props, Value } from '../value';
import { sourceOf } from './source';

const isElement = ({ kind }: Value): boolean => kind === 'element';

/** Makes fast-check print our functions and elements as their source, and not as closures and React's own fields. */
export function labelled(built: unknown, value: Value): unknown {
  if (value.kind === 'primitive') return built;
  const isFunction = value.kind === 'function' || value.kind === 'echo' || value.kind === 'forward';
  const holdsElement =
    value.kind === 'array'
      ? value.items.some(isElement)
      : value.kind === 'object' && value.entries.some((entry) => isElement(entry[1]));
  // An element is frozen, so what holds it prints it.
  if (isFunction || holdsElement) {
    builtFrom.set(built as object, value);
    return Object.defineProperty(built, toStringMethod, { value: () => sourceOf(value) });
  }
  if (value.kind === 'array') value.items.forEach((item, at) => labelled((built as unknown[])[at], item));
  if (value.kind === 'object') for (const entry of value.entries) labelled((built as Props)[entry[0]], entry[1]);
  return built;
}
