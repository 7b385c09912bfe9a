import { types } from 'node:util';
import { builtFrom } from './build';
import { arrayOf, isPlainObject, primitive, type Primitive, type Props, type Value } from './value';

const MAX_DEPTH = 50;

/** Describes plain data node by node. Anything else, such as a function or a class instance, is kept as it is. */
export function describeValue(value: unknown): Value {
  return describe(value, []);
}

function describe(value: unknown, ancestors: object[]): Value {
  const given: Value = { kind: 'given', make: () => value };
  if (typeof value === 'symbol') return given;
  if (value === null || (typeof value !== 'object' && typeof value !== 'function'))
    return primitive(value as Primitive);
  const known = builtFrom.get(value);
  if (known) return known;
  if (value === ancestors.findLast(isPlainObject)) return { kind: 'cycle' };
  if (ancestors.includes(value) || ancestors.length > MAX_DEPTH) return { ...given, source: 'undefined /* cycle */' };

  const inner = (child: unknown): Value => describe(child, [...ancestors, value]);
  if (Array.isArray(value)) return arrayOf(Array.from(value, inner));
  if (types.isDate(value)) return { kind: 'instance', of: 'Date', args: [primitive(value.getTime())] };
  if (types.isMap(value) && value.constructor.name === 'Map')
    return { kind: 'instance', of: 'Map', args: [inner([...value])] };
  if (types.isSet(value) && value.constructor.name === 'Set')
    return { kind: 'instance', of: 'Set', args: [inner([...value])] };
  if (!isPlainData(value)) return given;
  const entries = Object.entries(value).map(([key, child]) => [key, inner(child)] as const);
  return Object.getPrototypeOf(value) ? { kind: 'object', entries } : { kind: 'object', entries, nullPrototype: true };
}

/** An object that a copy can stand in for. */
function isPlainData(value: object): value is Props {
  if (!isPlainObject(value) || '$$typeof' in value || Object.getOwnPropertySymbols(value).length > 0) return false;
  return Object.values(Object.getOwnPropertyDescriptors(value)).every((it) => it.enumerable && 'value' in it);
}
