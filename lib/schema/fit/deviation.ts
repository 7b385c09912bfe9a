import { isValidElement } from 'react';
import type { ObjectShape, Schema, SchemaOf } from '../schema';
import { buildValue } from '../../values/build';
import { HookCall } from '../../values/hook-call';
import { keyOf, sameValue, uniqueItems } from '../../values/key';
import { childrenOf } from '../../values/tree';
import { entryOf, type Entry, type ObjectValue, type Primitive, type Value } from '../../values/value';
import { FURTHEST_ORDINARY_TIME, itemOfTypedArray, timeOf } from '../kinds/built-ins';
import { memoized, memoizedPair } from '../../platform/memoize';
import { fitsNumber, isExtremeNumber } from '../kinds/numbers';
import { fieldNamed, NODE, presentSchema, requiredFields, tupleItems, type Shape, type Space } from '../space';
import { isExtremeString } from '../kinds/strings';
import { textRule } from '../kinds/text-rule';

/**
 * How far a value strays from its type, summed over its parts: 0 is ordinary, and any number of extreme parts is still
 * less than one mistake. A wrong key counts less than a wrong type, so the union member of the right type is the nearest.
 */
export type Deviation = number;
const EXTREME: Deviation = 1;
const WRONG_KEY: Deviation = 1e6;
const WRONG_TYPE: Deviation = 1.5e6;

export type Input = 'ordinary' | 'extreme' | 'invalid';
export const INPUTS: readonly Input[] = ['ordinary', 'extreme', 'invalid'];

export function inputOf(deviation: Deviation): Input {
  return deviation >= WRONG_KEY ? 'invalid' : deviation > 0 ? 'extreme' : 'ordinary';
}

export const isOneMistake = (deviation: Deviation): boolean => deviation === WRONG_KEY || deviation === WRONG_TYPE;

/** The deviation that a rule outside the schema adds when it rejects a value. */
export const REJECTED: Deviation = WRONG_TYPE;

export function fits(space: Space, schema: Schema, value: Value): boolean {
  return deviationOf(space, schema, value) < WRONG_KEY;
}

const known = memoizedPair((_space: Space, _value: Value) => new Map<Schema, Deviation>());

export function deviationOf(space: Space, schema: Schema, value: Value): Deviation {
  if (value.kind === 'primitive' || timeOf(value) !== undefined) return judge(space, schema, value);
  const deviations = known(space, value);
  let deviation = deviations.get(schema);
  if (deviation === undefined) deviations.set(schema, (deviation = judge(space, schema, value)));
  return deviation;
}

/** How much further `after` strays than `before`. Of two objects, only the entries that differ are judged. */
export function addedDeviation(space: Space, shape: Shape, before: Value, after: Value): Deviation {
  if (shape.kind !== 'object' || before.kind !== 'object' || after.kind !== 'object') {
    return deviationOf(space, shape, after) - deviationOf(space, shape, before);
  }
  const deviationOfOwn = (object: ObjectValue, other: ObjectValue): Deviation =>
    object.entries
      .filter((entry, index) => entry !== other.entries[index] && !other.entries.includes(entry))
      .reduce((sum, entry) => sum + deviationOfEntry(space, shape, entry), judgeKeys(shape, object));
  return deviationOfOwn(after, before) - deviationOfOwn(before, after);
}

/** The alternative of `schema` that the value belongs to, or comes nearest to. Nothing if it is of another type. */
export function memberFor(space: Space, schema: Schema, value: Value): Shape | undefined {
  let nearest: Shape | undefined;
  let least = Infinity;
  for (const member of space.alternatives(schema)) {
    const deviation = deviationOf(space, member, value);
    if (deviation === 0) return member;
    if (deviation < least && (deviation < WRONG_KEY || childSchemas(member, value)))
      [nearest, least] = [member, deviation];
  }
  return nearest;
}

const listOf = memoized((item: Schema): Schema => ({ kind: 'array', item }));
const entriesOf = memoized((map: SchemaOf<'map'>): Schema =>
  listOf({ kind: 'tuple', items: [map.key, map.value], required: 2 }),
);
const NEVER: Schema = { kind: 'never' };

/** The schema of each of `childrenOf(value)`, if the value is a container of this shape's kind. */
export function childSchemas(shape: Shape, value: Value): Schema[] | undefined {
  switch (value.kind) {
    case 'array':
      if (shape.kind === 'array') return value.items.map(() => shape.item);
      return shape.kind === 'tuple' ? tupleItems(shape, value.items.length) : undefined;
    case 'object':
      return shape.kind === 'object' ? value.entries.map(([key]) => schemaAtKey(shape, key) ?? NEVER) : undefined;
    case 'function':
      return shape.kind === 'function' ? [shape.returns] : undefined;
    case 'element':
      return shape.kind === 'element' ? value.children.map(() => NODE) : undefined;
    case 'instance':
      if (shape.kind === 'call') return shape.of === value.of ? shape.args : undefined;
      if (shape.kind === 'built-in') {
        const item = shape.of === value.of ? itemOfTypedArray(shape.of) : undefined;
        return item && [listOf(item)];
      }
      if (shape.kind === 'map' && value.of === 'Map') return [entriesOf(shape)];
      if (shape.kind === 'set' && value.of === 'Set') return [listOf(shape.item)];
      return shape.kind === 'promise' && value.of === 'Promise' ? [shape.value] : undefined;
    default:
      return undefined;
  }
}

export function schemaAtKey(shape: ObjectShape, key: string): Schema | undefined {
  const field = fieldNamed(shape, key);
  return field ? presentSchema(field) : shape.indexes?.find((index) => fitsKey(index.key, key))?.value;
}

function fitsKey(schema: Schema, key: string): boolean {
  if (schema.kind === 'number') return String(Number(key)) === key && Number.isFinite(Number(key));
  if (schema.kind === 'union') return schema.members.some((member) => fitsKey(member, key));
  return schema.kind === 'string' || schema.kind === 'template' ? textRule(schema).fits(key) : schema.kind !== 'symbol';
}

function judge(space: Space, schema: Schema, value: Value): Deviation {
  if (value.kind === 'cycle') return space.some(schema, (it) => it.kind === 'open') ? EXTREME : WRONG_TYPE;
  if (value.kind === 'given' && !value.supplier && schema.kind === 'open') return 0;
  const shape = space.resolve(schema);
  if (shape.kind === 'union') {
    let least = Infinity;
    for (const member of shape.members) if (least > 0) least = Math.min(least, deviationOf(space, member, value));
    return least === Infinity ? WRONG_TYPE : least;
  }
  if (shape.kind === 'constant') return sameValue(shape.value, value) ? 0 : WRONG_TYPE;
  if (shape.kind === 'checked') return judgeChecked(space, shape, value);
  if (value.kind === 'primitive') return judgePrimitive(shape, value.value);
  if (value.kind === 'object' && shape.kind === 'object') {
    return value.entries.reduce((sum, entry) => sum + deviationOfEntry(space, shape, entry), judgeKeys(shape, value));
  }
  const schemas = childSchemas(shape, value);
  if (!schemas) return judgeLeaf(shape, value);
  // Who asks for one element means to hold it by its node or give it props, and a fragment has neither.
  const isHollow = value.kind === 'element' && value.tag === '' && shape.kind === 'element' && !shape.isContent;
  const own = isHollow ? EXTREME : judgeItems(shape, childrenOf(value));
  return childrenOf(value).reduce((sum, child, index) => sum + deviationOf(space, schemas[index] ?? NEVER, child), own);
}

function deviationOfEntry(space: Space, shape: ObjectShape, entry: Entry): Deviation {
  return deviationOf(space, schemaAtKey(shape, entry[0]) ?? NEVER, entry[1]);
}

const acceptedKeys = memoized((shape: SchemaOf<'checked'>) => new Set(shape.accepted.map(keyOf)));

function judgeChecked(space: Space, shape: SchemaOf<'checked'>, value: Value): Deviation {
  if (acceptedKeys(shape).has(keyOf(value))) return 0;
  const deviation = deviationOf(space, shape.inner, value);
  return deviation >= WRONG_KEY || shape.accepts(buildValue(value)) ? deviation : WRONG_TYPE;
}

function judgeKeys(shape: ObjectShape, value: ObjectValue): Deviation {
  const missing = requiredFields(shape).filter((field) => !entryOf(value, field.name)).length;
  const rare =
    value.nullPrototype ||
    (shape.indexes && value.entries.some(([key]) => !fieldNamed(shape, key) && isExtremeString(key)));
  const { length } = value.entries;
  const isMiscounted = length + missing < (shape.minProperties ?? 0) || length > (shape.maxProperties ?? Infinity);
  return (missing + Number(isMiscounted)) * WRONG_KEY + (rare ? EXTREME : 0);
}

function judgeItems(shape: Shape, items: readonly Value[]): Deviation {
  if (shape.kind !== 'array') return 0;
  const repeats = shape.uniqueItems && uniqueItems(items).length < items.length;
  return repeats || items.length < (shape.minItems ?? 0) || items.length > (shape.maxItems ?? Infinity) ? WRONG_KEY : 0;
}

function judgePrimitive(shape: Shape, value: Primitive): Deviation {
  switch (shape.kind) {
    case 'literal':
      return Object.is(value, shape.value) ? 0 : WRONG_TYPE;
    case 'undefined':
    case 'boolean':
      return typeof value === shape.kind ? 0 : WRONG_TYPE;
    case 'string':
    case 'template':
      if (typeof value !== 'string' || !textRule(shape).fits(value)) return WRONG_TYPE;
      return isExtremeString(value, shape.kind === 'string' ? shape : {}) && value !== textRule(shape).samples[0]
        ? EXTREME
        : 0;
    case 'number':
      if (typeof value !== 'number' || !fitsNumber(shape, value)) return WRONG_TYPE;
      return isExtremeNumber(shape, value) ? EXTREME : 0;
    case 'bigint':
      if (typeof value !== 'bigint' || (shape.digits && value !== BigInt(shape.digits))) return WRONG_TYPE;
      return !shape.digits && isExtremeNumber({ kind: 'number' }, Number(value)) ? EXTREME : 0;
    default:
      return WRONG_TYPE;
  }
}

function judgeLeaf(shape: Shape, value: Value): Deviation {
  if (value.kind === 'instance' && shape.kind === 'built-in' && value.of === shape.of) {
    return Math.abs(timeOf(value) ?? 0) > FURTHEST_ORDINARY_TIME ? EXTREME : 0;
  }
  return leafFits(shape, value) ? 0 : WRONG_TYPE;
}

function leafFits(shape: Shape, value: Value): boolean {
  switch (value.kind) {
    case 'symbol':
    case 'component':
      return shape.kind === value.kind;
    case 'echo':
      return shape.kind === 'function' && shape.echo === value.index;
    case 'forward':
      return (
        shape.kind === 'function' &&
        String([shape.forwards?.ref, shape.forwards?.attributes]) === String([value.ref, value.attributes])
      );
    case 'instance':
      return (
        shape.kind === 'dom-element' && value.of === 'DOMElement' && buildValue(value.args[0] as Value) === shape.tag
      );
    case 'given':
      return value.supplier ? value.supplier === shape : resembles(shape, value.make());
    default:
      return false;
  }
}

/** The inside of a user's own function or instance cannot be judged, so its outside has to do. */
function resembles(shape: Shape, value: unknown): boolean {
  if (value instanceof HookCall) return true;
  switch (shape.kind) {
    case 'call':
      return Object(value) === value;
    case 'function':
    case 'symbol':
      return typeof value === shape.kind;
    case 'element':
      return isValidElement(value);
    case 'component':
      return typeof value === 'function' || (typeof value === 'object' && '$$typeof' in Object(value));
    case 'object':
    case 'built-in':
    case 'map':
    case 'set':
    case 'promise':
    case 'dom-element':
      return typeof value === 'object' && !isValidElement(value);
    default:
      return shape.kind === 'unbuildable';
  }
}
