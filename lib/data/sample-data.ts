// A sample's data: its type, and how a scenario writes it.
import { withStandIns } from '../load/stand-ins';
import { mapBranches } from '../read/typescript/branches';
import { mapSchema } from '../schema/map-schema';
import type { Field, Model, Schema } from '../schema/schema';
import { Space } from '../schema/space';
import { changedSource, changeOf, feedbackOf, keyOfSource } from '../schema/whole';
import { describeValue } from '../values/describe';
import type { Feedback } from '../values/feedback';
import { distinct, sameValue } from '../values/key';
import { sourceOf } from '../values/print/source';
import {
  type Entry,
  entryOf,
  isNullish,
  objectOf,
  type ObjectValue,
  primitive,
  type Props,
  type Value,
} from '../values/value';
import { FAILURE } from './replies';
import { type Failed, oneOf, type Reply, type Source } from './source';

export type Sources = ReadonlyMap<string, Source>;

export function renamed(schema: Schema, prefix: string): Schema {
  if (schema.kind === 'checked') return { ...schema, inner: renamed(schema.inner, prefix) };
  return schema.kind === 'reference'
    ? { ...schema, id: prefix + schema.id }
    : mapSchema(schema, (it) => renamed(it, prefix));
}

/** A 401 is left out, since it leads to another page or to a new token. */
const FAILURES: Failed[] = [{ status: 500 }, { status: 404 }, { status: 0 }];

function fieldOf({ label, kind, usual, isAwaited }: Source, schema: Schema, ways: Failed[]): Field {
  const name = keyOfSource(label);
  if (kind !== 'reply')
    return usual === undefined && kind !== 'loaded' ? { name, schema, optional: true, exact: true } : { name, schema };
  // As `Reply` has it. Success comes first, and plausible values are never null or undefined.
  const success: Schema = { kind: 'object', fields: [{ name: 'value', schema }] };
  if (isAwaited) return { name, schema: success };
  const failures = [...distinct(ways.map((it) => describeValue(it)))];
  const edges = failures.map((value): Schema => ({ kind: 'constant', value, edge: true }));
  return {
    name,
    schema: { kind: 'union', members: [success, { kind: 'undefined' }, { kind: 'literal', value: null }, ...edges] },
  };
}

/** The same type with stand-ins for the parts that cannot be built, as a prop has them. Nothing if it still has no value. */
export function buildable({ root: schema, definitions }: Source['model']): Source['model'] | undefined {
  const holder: Schema = { kind: 'object', fields: [{ name: 'value', schema }] };
  const model = withStandIns({ source: 'typescript', root: holder, definitions, notes: [] }, true);
  const root = model.root.kind === 'object' ? model.root.fields[0]?.schema : undefined;
  return root && new Space(model).canBuild(root) ? { root, definitions: model.definitions } : undefined;
}

/** The model of a component's props, with a field for each source. A reply can also fail as it does in one of `scenarios`. */
export function withSources(
  model: Model,
  sources: Iterable<Source>,
  { scenarios = [], dataExtras }: { scenarios?: readonly { data?: Props }[]; dataExtras?: boolean } = {},
): Model {
  const definitions = { ...model.definitions };
  const prefixes = new Map<object, string>();
  const fields = [...sources].map((source) => {
    const own = source.model.definitions;
    const prefix = prefixes.get(own) ?? `data${prefixes.size}:`;
    if (!prefixes.has(own))
      for (const [id, schema] of Object.entries(own)) definitions[prefix + id] = renamed(schema, prefix);
    prefixes.set(own, prefix);
    const given = scenarios.flatMap(({ data }) => failureIn(data?.[source.label]) ?? []);
    return fieldOf(source, renamed(source.model.root, prefix), [
      ...(dataExtras && source.hasStatus ? FAILURES : []),
      ...given,
    ]);
  });
  return { ...model, definitions, root: mapBranches(model, (props) => [...props, ...fields]) };
}

/** The same model, in which each of these sources may also take a new value, and callbacks return in these ways. A second reply is a success. */
export function withChanges(model: Model, sources: Source[], feedback: Feedback[]): Model {
  const links = feedback.flatMap((it) => Object.entries(it));
  const callbacks = [...new Set(links.map(([callback]) => callback))].map((callback): Field => {
    const texts = new Set(links.filter(([name]) => name === callback).map(([, text]) => text));
    return { name: keyOfSource(feedbackOf(callback)), schema: oneOf(...texts), optional: true, exact: true };
  });

  const changeTo = ({ name, schema }: Field): Field[] => {
    const source = sources.find(({ label }) => keyOfSource(label) === name);
    const next = source?.kind === 'reply' && schema.kind === 'union' ? schema.members[0] : schema;
    return source && next
      ? [{ name: keyOfSource(changeOf(source.label)), schema: next, optional: true, exact: true }]
      : [];
  };
  return { ...model, root: mapBranches(model, (fields) => [...fields, ...fields.flatMap(changeTo), ...callbacks]) };
}

const isError = (value: unknown): value is Error => Object.prototype.toString.call(value) === '[object Error]';

/** A scenario says how a request failed in the `cause` of its error. */
function failureIn(given: unknown): Failed | undefined {
  const cause = Object(isError(given) && given.cause) as Partial<Failed>;
  if (typeof cause.status !== 'number') return undefined;
  return { status: cause.status, ...('body' in cause && { body: cause.body }) };
}

/** Of a reply as a sample holds it. */
export function isFailure(reply: Value): boolean {
  return reply.kind === 'object' ? !!entryOf(reply, 'status') : reply.kind === 'primitive' && reply.value === null;
}

/** A scenario's `data` as a sample holds it. There, a reply is its value, an `Error` for a failure, and absent while pending. */
export function sampleDataFor(sources: Sources, data: Props = {}): Props {
  const entries = [...sources.values()].flatMap(({ label, kind, usual }) => {
    const given = Object.hasOwn(data, label) ? data[label] : usual;
    const reply: Reply = isError(given)
      ? (failureIn(given) ?? null)
      : Object.hasOwn(data, label)
        ? { value: given }
        : undefined;
    return kind === 'reply' || given !== undefined ? [[label, kind === 'reply' ? reply : given]] : [];
  });
  return Object.fromEntries(entries);
}

/** A scenario's `data`, `dataUpdate` and `feedback` as a sample holds them. */
export function changesFor(
  sources: Sources,
  { data, dataUpdate = {}, feedback = {} }: { data?: Props; dataUpdate?: Props; feedback?: Feedback },
): Props {
  const changes = Object.entries(dataUpdate).flatMap(([label, value]) => {
    const kind = sources.get(label)?.kind;
    if (kind === 'reply' && !isError(value)) return [[changeOf(label), { value }]];
    if (kind === 'state') return [[changeOf(label), value]];
    if (!kind) return [];
    throw new TypeError(
      `A scenario's dataUpdate cannot give ${label} this value. Only a store or a context takes a new one, and a query's second reply is a success. Give it in data instead.`,
    );
  });
  const links = Object.entries(feedback).map(([callback, text]) => [feedbackOf(callback), text]);
  return { ...sampleDataFor(sources, data), ...Object.fromEntries([...changes, ...links]) };
}

/** The reverse: a sample's data by label, as a scenario gives it. */
export function dataIn(sources: Sources, data: ObjectValue): Entry[] {
  return data.entries.flatMap(([label, value]): Entry[] => {
    const source = sources.get(changedSource(label));
    if (source?.kind !== 'reply') return source ? [[label, value]] : [];
    if (isFailure(value)) return [[label, errorFor(value)]];
    if (isNullish(value)) return [];
    return [[label, (value.kind === 'object' && entryOf(value, 'value')) || describeValue(undefined)]];
  });
}

function errorFor(reply: Value): Value {
  const options = isNullish(reply) ? [] : [objectOf([['cause', reply]])];
  return { kind: 'instance', of: 'Error', args: [primitive(FAILURE), ...options] };
}

/** What became of a reply that failed, as a report says it. */
export function wordsFor(failure: Value): string {
  const [status, body] = ['status', 'body'].map((key) => failure.kind === 'object' && entryOf(failure, key));
  if (!status) return 'fails';
  if (sameValue(status, primitive(0))) return 'gets no response';
  return `fails with ${sourceOf(status)}${body ? ` and ${sourceOf(body)}` : ''}`;
}
