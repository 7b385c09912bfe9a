import type { Model, ObjectShape, Schema } from '../schema/schema';
import { ANYTHING, fieldNamed, Space, STRING } from '../schema/space';
import { describeValue } from '../values/describe';
import { escapeInvisible } from '../values/print/escape';
import { seededRandom } from '../values/random';
import { entryOf, isPlainObject, type Props, type Value, withEntry } from '../values/value';
import { isArbitrary, withProps } from './supply';

const UNKNOWN: Schema = { ...ANYTHING, guess: true };
const MAX_LISTED = 20;

/** A plain object leads further in. Anything else is what the field gets. */
const leadsOn = (value: unknown): value is Props => isPlainObject(value) && !isArbitrary(value) && !value.$$typeof;

const unionOf = (members: Schema[]): Schema =>
  members.length === 1 ? (members[0] as Schema) : { kind: 'union', members };

/** For the values that a validated type falls back on. */
function filled(value: Value, fields: Props): Value {
  if (value.kind === 'array') return { ...value, items: value.items.map((item) => filled(item, fields)) };
  if (value.kind !== 'object') return value;
  return Object.entries(fields).reduce((whole, [name, given]) => {
    const held = entryOf(whole, name);
    if (leadsOn(given)) return held ? withEntry(whole, name, filled(held, given)) : whole;
    const drawn = isArbitrary(given) ? given.generate(seededRandom(0), undefined).value : given;
    return withEntry(whole, name, describeValue(drawn));
  }, value);
}

/** The model with the `fields` option in place. What lies on the way to a field may still be absent, `null` or empty. */
export function withFields(model: Model, given: Props = {}): Model {
  if (Object.keys(given).length === 0) return model;
  const space = new Space(model);

  /** The objects that a value of this type can be, or hold as items. */
  function objectsIn(schema: Schema, seen = new Set<Schema>()): ObjectShape[] {
    if (seen.has(schema) || schema.kind === 'node') return [];
    seen.add(schema);
    return space.alternatives(schema).flatMap((it) => {
      if (it.kind === 'object') return [it];
      return it.kind === 'array' || it.kind === 'checked'
        ? objectsIn(it.kind === 'array' ? it.item : it.inner, seen)
        : [];
    });
  }

  function assertKnown(schema: Schema, fields: Props, path: string[]): void {
    const objects = objectsIn(schema);
    for (const [name, value] of Object.entries(fields)) {
      const held = objects.flatMap((it) => fieldNamed(it, name)?.schema ?? it.indexes?.[0]?.value ?? []);
      if (held.length > 0 && leadsOn(value)) assertKnown(unionOf(held), value, [...path, name]);
      if (held.length > 0) continue;
      const names = [...new Set(objects.flatMap((it) => it.fields.map((field) => field.name)))];
      const owner = path.join('.') || 'the component';
      const remedy = name.includes('.')
        ? 'Write a path as nested objects: { user: { zip: … } }.'
        : names.length > 0
          ? `It has: ${names.slice(0, MAX_LISTED).join(', ')}${names.length > MAX_LISTED ? ', …' : '.'}`
          : 'It is no plain object that we generate, so give all of it, in props or with fc.constant.';
      throw new TypeError(
        `fields: ${owner} has no ${path.length > 0 ? 'field' : 'prop'} ${escapeInvisible(JSON.stringify(name))}. ${remedy}`,
      );
    }
  }

  function replaced(schema: Schema, fields: Props, around: Schema[] = []): Schema {
    if (around.includes(schema) || objectsIn(schema).length === 0) return schema;
    if (schema.kind === 'open')
      return replaced({ kind: 'object', fields: [], indexes: [{ key: STRING, value: UNKNOWN }], guess: true }, fields);
    const inner = (it: Schema): Schema => replaced(it, fields, [...around, schema]);
    const entries = Object.entries(fields);
    const members = space.alternatives(schema).map((it): Schema => {
      if (it.kind === 'array') return { ...it, starts: undefined, item: inner(it.item) };
      if (it.kind === 'checked') {
        const accepted = it.accepted.map((value) => filled(value, fields));
        return { ...it, starts: undefined, inner: inner(it.inner), accepted };
      }
      if (it.kind !== 'object') return it;
      const [index] = it.indexes ?? [];
      const added = entries.flatMap(([name]) => (index && !fieldNamed(it, name) ? { name, schema: index.value } : []));
      const all = [...it.fields, ...added].map((field) => {
        const below = Object.hasOwn(fields, field.name) && fields[field.name];
        return leadsOn(below) ? { ...field, schema: replaced(field.schema, below) } : field;
      });
      return { ...it, starts: undefined, fields: all };
    });
    const objects = members.filter(({ kind }) => kind === 'object');
    if (objects.length === 0) return unionOf(members);
    const values = Object.fromEntries(entries.filter(([, value]) => !leadsOn(value)));
    const { root } = withProps({ ...model, root: unionOf(objects) }, values);
    return unionOf(members.flatMap((it) => (it === objects[0] ? root : objects.includes(it) ? [] : it)));
  }

  assertKnown(model.root, given, []);
  return { ...model, root: replaced(model.root, given) };
}
