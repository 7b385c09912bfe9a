// A sample's data: its type, and how a scenario writes it.
import { withStandIns } from '../load/stand-ins';
import { mapBranches } from '../read/typescript/branches';
import { mapSchema } from '../schema/map-schema';
import type { Field, Model, Schema } from '../schema/schema';
import { Space } from '../schema/space';
import { keyOfSource } from '../schema/whole';
import { describeValue } from '../values/describe';
import { type Entry, entryOf, isNullish, type ObjectValue, type Props, type Value } from '../values/value';
import { FAILURE } from './replies';
import type { Reply, Source } from './source';

export type Sources = ReadonlyMap<string, Source>;

function renamed(schema: Schema, prefix: string): Schema {
  if (schema.kind === 'checked') return { ...schema, inner: renamed(schema.inner, prefix) };
  return schema.kind === 'reference'
    ? { ...schema, id: prefix + schema.id }
    : mapSchema(schema, (it) => renamed(it, prefix));
}

function fieldOf({ label, kind, usual, isAwaited }: Source, schema: Schema): Field {
  const name = keyOfSource(label);
  if (kind !== 'reply')
    return usual === undefined && kind !== 'loaded' ? { name, schema, optional: true, exact: true } : { name, schema };
  // As `Reply` has it. Success comes first, and plausible values are never null or undefined.
  const success: Schema = { kind: 'object', fields: [{ name: 'value', schema }] };
  if (isAwaited) return { name, schema: success };
  return {
    name,
    schema: { kind: 'union', members: [success, { kind: 'undefined' }, { kind: 'literal', value: null }] },
  };
}

/** The same type with stand-ins for the parts that cannot be built, as a prop has them. Nothing if it still has no value. */
export function buildable({ root: schema, definitions }: Source['model']): Source['model'] | undefined {
  const holder: Schema = { kind: 'object', fields: [{ name: 'value', schema }] };
  const model = withStandIns({ source: 'typescript', root: holder, definitions, notes: [] }, true);
  const root = model.root.kind === 'object' ? model.root.fields[0]?.schema : undefined;
  return root && new Space(model).canBuild(root) ? { root, definitions: model.definitions } : undefined;
}

/** The model of a component's props, with a field for each source. */
export function withSources(model: Model, sources: Iterable<Source>): Model {
  const definitions = { ...model.definitions };
  const prefixes = new Map<object, string>();
  const fields = [...sources].map((source) => {
    const own = source.model.definitions;
    const prefix = prefixes.get(own) ?? `data${prefixes.size}:`;
    if (!prefixes.has(own))
      for (const [id, schema] of Object.entries(own)) definitions[prefix + id] = renamed(schema, prefix);
    prefixes.set(own, prefix);
    return fieldOf(source, renamed(source.model.root, prefix));
  });
  return { ...model, definitions, root: mapBranches(model, (props) => [...props, ...fields]) };
}

/** A scenario's `data` as a sample holds it. There, a reply is its value, an `Error` for a failure, and absent while pending. */
export function sampleDataFor(sources: Sources, data: Props = {}): Props {
  const entries = [...sources.values()].flatMap(({ label, kind, usual }) => {
    const given = Object.hasOwn(data, label) ? data[label] : usual;
    const isFailure = Object.prototype.toString.call(given) === '[object Error]';
    const reply: Reply = isFailure ? null : Object.hasOwn(data, label) ? { value: given } : undefined;
    return kind === 'reply' || given !== undefined ? [[label, kind === 'reply' ? reply : given]] : [];
  });
  return Object.fromEntries(entries);
}

/** The reverse: a sample's data by label, as a scenario gives it. */
export function dataIn(sources: Sources, data: ObjectValue): Entry[] {
  return data.entries.flatMap(([label, value]): Entry[] => {
    const source = sources.get(label);
    if (source?.kind !== 'reply') return source ? [[label, value]] : [];
    if (isNullish(value)) return value.kind === 'primitive' && value.value === null ? [[label, FAILED]] : [];
    return [[label, (value.kind === 'object' && entryOf(value, 'value')) || describeValue(undefined)]];
  });
}

export const FAILED: Value = { kind: 'instance', of: 'Error', args: [{ kind: 'primitive', value: FAILURE }] };
