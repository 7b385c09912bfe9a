// The types that nobody stated: where they are, and what two of them add up to.
import { innerSchemas } from '../../schema/map-schema';
import type { Field, Schema, SchemaOf } from '../../schema/schema';
import { type Shape, type Space, STRING } from '../../schema/space';

export const ANY: Schema = { kind: 'open', allows: 'anything', guess: true };

/** A value of which nothing is known but that it is there. It is spelt as `Usage` spells it. */
export const UNKNOWN: Schema = { kind: 'union', members: [STRING, { kind: 'number' }], guess: true };

export function followed(space: Space, schema: Schema): Schema {
  const next = schema.kind === 'reference' && space.model.definitions[schema.id];
  return next ? followed(space, next) : schema;
}

/** Whether it has a part that is typed `any` or was learnt from use. */
export const holdsGuess = (space: Space, root: Schema): boolean => holds(space, root, ({ guess }) => !!guess);

/** The type of a dictionary's values, where that is stated and any text may be a key. */
export function entriesOf(space: Space, schema: Schema): Schema | undefined {
  const [index, other] = (schema.kind === 'object' && !schema.guess && schema.indexes) || [];
  return index?.key.kind === 'string' && !other && !holdsGuess(space, index.value) ? index.value : undefined;
}

/** An instance of the project's class, and the data that its constructor takes first. */
export interface Wrapper {
  whole: SchemaOf<'checked'>;
  call: SchemaOf<'call'>;
  parameters: SchemaOf<'tuple'>;
  data: Schema;
}

export function wrapperOf(space: Space, schema: Schema): Wrapper | undefined {
  const whole = followed(space, schema);
  if (whole.kind !== 'checked' || whole.inner.kind !== 'call') return undefined;
  const [parameters, other] = whole.inner.args.flatMap((it) => space.members(it));
  const data = parameters?.kind === 'tuple' && !other ? parameters.items[0] : undefined;
  if (parameters?.kind !== 'tuple' || !data || !space.some(data, ({ kind }) => kind === 'object')) return undefined;
  return { whole, call: whole.inner, parameters, data };
}

/** As `holdsGuess`, but also in the data that a class wraps. */
export const reachesGuess = (space: Space, root: Schema): boolean => holds(space, root, ({ guess }) => !!guess, true);

/** Whether a probe can learn anything of it: what a guess holds, or which keys of a dictionary the code looks up. */
export const isLearnable = (space: Space, root: Schema): boolean =>
  holds(space, root, (it) => !!it.guess || !!entriesOf(space, it), true);

function holds(space: Space, root: Schema, test: (schema: Schema) => boolean, unwraps = false): boolean {
  const all = new Set([root]);
  for (const schema of all) {
    if (schema.standIn) continue;
    if (test(schema)) return true;
    if (schema.kind === 'reference') all.add(followed(space, schema));
    else if (unwraps && schema.kind === 'checked') all.add(wrapperOf(space, schema)?.data ?? schema);
    else if (['object', 'array', 'union', 'tuple'].includes(schema.kind))
      innerSchemas({ ...schema, provenance: undefined }).forEach((it) => all.add(it));
  }
  return false;
}

/** The object, list or instance that stands for a type in this pass. The members of a union take turns. */
export function containerIn(space: Space, schema: Schema, pass: number): Shape | undefined {
  if (followed(space, schema).kind === 'open') return undefined;
  const all = space
    .members(schema)
    .filter((it) => ['object', 'array', 'tuple'].includes(it.kind) || wrapperOf(space, it));
  return all[pass % all.length];
}

/** The type of the keys that it does not name, if that is open to learning. */
export function restOf(space: Space, shape: SchemaOf<'object'>): Schema | undefined {
  return shape.indexes?.find(({ value }) => holdsGuess(space, value))?.value ?? (shape.guess && UNKNOWN);
}

/** What a tuple of a fixed length holds. */
export function positionsOf(schema: Schema): Schema[] | undefined {
  return schema.kind === 'tuple' && !schema.rest ? schema.items.slice(0, schema.required) : undefined;
}

export function literalsOf(schema: Schema): (Schema & { kind: 'literal' })[] {
  return schema.kind === 'union' ? schema.members.filter((it) => it.kind === 'literal') : [];
}

/** From the weakest sign to the surest. */
const RANKS = [
  'unknown',
  'boolean',
  'record',
  'string',
  'literals',
  'number',
  'function',
  'built-in',
  'object',
  'array',
];

export function signOf(schema: Schema): string {
  if (schema.kind === 'object' && schema.fields.length === 0 && !schema.indexes) return 'record';
  return literalsOf(schema).length > 0 ? 'literals' : RANKS.includes(schema.kind) ? schema.kind : 'unknown';
}

/** What `Usage` says of a prop, as it applies to data. */
export function asData(schema: Schema): Schema {
  if (schema.kind === 'node' || schema.kind === 'component') return { kind: 'string', guess: true };
  if (schema.kind === 'array') return { ...schema, item: asData(schema.item) };
  if (schema.kind !== 'object') return schema;
  const own = schema.fields.filter(({ name }) => !(name in Object.prototype));
  const fields = own.map(({ name, schema: inner, optional }): Field => ({ name, schema: asData(inner), optional }));
  return { ...schema, fields };
}

/** `known` with what the guess adds to it. What is stated stays as it is. */
export function withGuess(space: Space, known: Schema, guess: Schema): Schema {
  const schema = followed(space, known);
  const unlessSame = (next: Schema): Schema => (JSON.stringify(next) === JSON.stringify(schema) ? known : next);
  if (schema.kind === 'array' && guess.kind === 'array')
    return unlessSame({ ...schema, item: withGuess(space, schema.item, guess.item) });
  if (schema.kind === 'object' && guess.kind === 'object' && !(schema.guess && signOf(schema) === 'record')) {
    const fields = schema.fields.map((field): Field => {
      const other = guess.fields.find(({ name }) => name === field.name);
      if (!other) return field;
      const optional = field.optional ?? (schema.guess && other.optional);
      return { ...field, schema: withGuess(space, field.schema, other.schema), optional };
    });
    const rest = restOf(space, schema);
    const isNew = ({ name }: Field): boolean => fields.every((it) => it.name !== name);
    return unlessSame({
      ...schema,
      fields: [...fields, ...(rest && space.isGuess(rest) ? guess.fields.filter(isNew) : [])],
    });
  }
  if (!schema.guess) return known;
  const more = literalsOf(guess).filter(({ value }) => literalsOf(schema).every((it) => it.value !== value));
  if (schema.kind === 'union' && signOf(schema) === 'literals' && more.length > 0)
    return { ...schema, members: [...literalsOf(schema), ...more, STRING] };
  return RANKS.indexOf(signOf(guess)) > RANKS.indexOf(signOf(schema)) ? guess : known;
}
