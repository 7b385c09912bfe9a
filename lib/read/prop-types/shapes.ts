import type { Model, Schema } from '../../schema/schema';
import { distinct } from '../../values/key';
import type { Value } from '../../values/value';

export type Definitions = Model['definitions'];

export const STRING: Schema = { kind: 'string' };
export const NUMBER: Schema = { kind: 'number' };
export const BOOLEAN: Schema = { kind: 'boolean' };
export const NULL: Schema = { kind: 'literal', value: null };
export const UNDEFINED: Schema = { kind: 'undefined' };
export const ANY_DATE: Schema = { kind: 'built-in', of: 'Date', name: 'Date' };
export const NEVER: Schema = { kind: 'never' };

/** The schemas of validators that say what a value is, but not what it holds. */
export const ANYTHING: Schema = { kind: 'open', allows: 'anything', guess: true };
export const SOMETHING: Schema = { kind: 'open', allows: 'non-nullish', guess: true };
export const ANY_ARRAY: Schema = { kind: 'array', item: ANYTHING };
export const ANY_FUNCTION: Schema = { kind: 'function', returns: ANYTHING };
export const ANY_OBJECT: Schema = { ...recordOf(ANYTHING), guess: true };

/** A component for validators that know components only as functions. */
export const FUNCTION_COMPONENT: Schema = { kind: 'function', returns: NULL };
/** Any string passes as an element type, but React throws on one that is no tag. */
export const TAGS: Schema[] = ['div', 'span'].map((value) => ({ kind: 'literal', value }));
export const ELEMENT_TYPE: Schema = { kind: 'union', name: 'ElementType', members: [...TAGS, { kind: 'component' }] };

const NODE_ID = 'PropTypes.node';
/** Unlike TypeScript's `ReactNode`, it does not allow `true`. */
export const NODE: Schema = { kind: 'reference', id: NODE_ID, name: 'ReactNode' };
export const NODE_DEFINITION: Definitions = {
  [NODE_ID]: unionOf([
    STRING,
    { kind: 'element' },
    NUMBER,
    { kind: 'literal', value: false },
    { kind: 'array', item: unionOf([NODE, NULL, UNDEFINED]) },
  ]),
};

export function recordOf(value: Schema, key: Schema = STRING): Schema {
  return { kind: 'object', fields: [], indexes: [{ key, value }] };
}

export function unionOf(schemas: Schema[]): Schema {
  const members = [...new Set(schemas)].filter(({ kind }) => kind !== 'never');
  return members.length > 1 ? { kind: 'union', members } : (members[0] ?? NEVER);
}

/** The alternatives of a type, through unions and references. */
export function membersOf(schema: Schema, definitions: Definitions, seen = new Set<Schema>()): Schema[] {
  if (seen.has(schema) || schema.kind === 'never') return [];
  seen.add(schema);
  if (schema.kind === 'union') return schema.members.flatMap((member) => membersOf(member, definitions, seen));
  const target = schema.kind === 'reference' && definitions[schema.id];
  return target ? membersOf(target, definitions, seen) : [schema];
}

export function isNullishSchema(schema: Schema): boolean {
  return schema.kind === 'undefined' || (schema.kind === 'literal' && schema.value === null);
}

/** The schema without the check around it. */
export function coreOf(schema: Schema): Schema {
  return schema.kind === 'checked' ? coreOf(schema.inner) : schema;
}

/** The type that has this value alone. */
export function only(value: Value): Schema {
  if (value.kind !== 'primitive') return { kind: 'constant', value };
  const held = value.value;
  if (held === undefined) return UNDEFINED;
  if (typeof held === 'bigint') return { kind: 'bigint', digits: String(held) };
  return { kind: 'literal', value: held };
}

export function guessed(schema: Schema): Schema {
  if (schema.kind === 'union') return { ...schema, members: schema.members.map(guessed), guess: true };
  return schema.kind === 'never' ? schema : { ...schema, guess: true };
}

const MAX_KEPT = 32;

/** The values of `inner` that pass a test, given some that do and some that do not. */
export function checked(inner: Schema, accepts: (value: unknown) => boolean, yes: Value[], no: Value[]): Schema {
  if (yes.length === 0) return NEVER;
  const [accepted = [], rejected = []] = [yes, no].map((values) => [...distinct(values)].slice(0, MAX_KEPT));
  return { kind: 'checked', inner, accepts, accepted, rejected, ...(inner.guess && { guess: true }) };
}
