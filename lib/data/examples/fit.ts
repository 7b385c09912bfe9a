import { fieldPlace, itemPlace, type Place, ROOT } from '../../generate/plausible/place';
import { PlausibleValues } from '../../generate/plausible/plausible';
import { dateAt } from '../../schema/kinds/built-ins';
import { deviationOf, schemaAtKey } from '../../schema/fit/deviation';
import type { ObjectShape, Schema, SchemaOf } from '../../schema/schema';
import { fieldNamed, requiredFields, type Shape, Space } from '../../schema/space';
import { describeValue } from '../../values/describe';
import { distinct, sameValue } from '../../values/key';
import { seededRandom } from '../../values/random';
import { childrenOf, descendantsOf } from '../../values/tree';
import {
  arrayOf,
  type Entry,
  entryOf,
  isPlainObject,
  objectOf,
  type ObjectValue,
  type Value,
} from '../../values/value';
import type { Source } from '../source';

/** Every run renders them, and every crash is shrunk from them. */
const MAX_ITEMS = 5;

/** A fixture may be spelt as on the wire: `time_created` for `timeCreated`. */
export const plainKey = (key: string): string => key.replaceAll(/[^a-z\d]/gi, '').toLowerCase();

/** Only what is plain can be printed and saved. */
const isPlain = (value: Value): boolean => descendantsOf(value).every(({ kind }) => kind !== 'given');

/** How well an object suits one member of a union, by the fields that it has, lacks and contradicts. */
function likeness(space: Space, shape: ObjectShape, value: ObjectValue): number {
  const scores = value.entries.map(([key, inner]): number => {
    const schema = schemaAtKey(shape, key);
    if (!schema) return 0;
    return inner.kind !== 'primitive' || deviationOf(space, schema, inner) === 0 ? 1 : -1;
  });
  const lacking = requiredFields(shape).filter(({ name }) => !entryOf(value, name));
  return scores.reduce((sum, score) => sum + score, -lacking.length / 2);
}

/** What an instance of the project's class was made from: its fields, or the one of them that its constructor keeps. */
function dataBehind({ maker }: SchemaOf<'call'>, value: Value): Value | undefined {
  if (value.kind === 'instance') return childrenOf(value).flatMap(childrenOf)[0];
  const fields = value.kind === 'given' ? { ...(value.make() as object) } : {};
  const isKept = (data: unknown): boolean => {
    try {
      const instance = maker.make([data]) as object;
      // The type may name only a base class, which is no stand-in for the application's own.
      if (value.kind === 'given' && instance.constructor !== Object(value.make()).constructor) return false;
      const remade = { ...instance };
      return Object.values(remade).includes(data) || sameValue(describeValue(remade), describeValue(data));
    } catch {
      return false;
    }
  };
  const bySize = Object.values(fields)
    .filter(isPlainObject)
    .sort((a, b) => Object.keys(b).length - Object.keys(a).length);
  const data = value.kind === 'given' ? [fields, ...bySize].filter(isKept) : [];
  // A constructor that keeps its argument would keep the fields too.
  return data.length > 0 ? describeValue(data[1] ?? data[0]) : undefined;
}

function fieldsOf({ fields }: ObjectShape, instance: unknown): ObjectValue {
  return objectOf(
    fields.flatMap(({ name }): Entry[] => {
      try {
        return name in Object(instance) ? [[name, describeValue(Object(instance)[name])]] : [];
      } catch {
        // A getter may need the sample that has ended.
        return [];
      }
    }),
  );
}

/** Makes ordinary values of a type from examples, which may hold more or less than the type says. */
export class Fitter {
  /** It met an instance that it could not make again. */
  hasLostInstance = false;
  private readonly plausibles: PlausibleValues;

  constructor(private readonly space: Space) {
    this.plausibles = new PlausibleValues(space, seededRandom(0), { fill: 0, flags: 0 });
  }

  /** Without what the type does not declare, and with plausible values for what it requires. Nothing if it is of another type. */
  fit(schema: Schema, value: Value, place: Place = ROOT): Value | undefined {
    const { space } = this;
    const members = space.members(schema).flatMap((it) => (it.kind === 'checked' ? space.members(it.inner) : it));
    const fitted = this.nearest(members, value, place);
    return fitted && isPlain(fitted) && deviationOf(space, schema, fitted) === 0 ? fitted : undefined;
  }

  private nearest(members: Shape[], value: Value, place: Place): Value | undefined {
    if (value.kind === 'array') {
      const list = members.find((it) => it.kind === 'array');
      if (!list) return value;
      const items = value.items.slice(0, Math.max(MAX_ITEMS, list.minItems ?? 0));
      const fitted = items.flatMap((item, index) => this.fit(list.item, item, itemPlace(place, index)) ?? []);
      return fitted.length > 0 || items.length === 0 ? arrayOf(fitted) : undefined;
    }
    if (value.kind === 'object') {
      const score = (shape: ObjectShape): number => likeness(this.space, shape, value);
      const [shape] = members.filter((it) => it.kind === 'object').sort((a, b) => score(b) - score(a));
      return shape && this.object(shape, value, place);
    }
    const made = members.find((it) => it.kind === 'call' && /^new .*\(\.\.\.\$0\)$/.test(it.of));
    if (made?.kind === 'call') return this.instance(made, value, place);
    // A class without methods is read as the plain object that it looks like.
    const plain = members.find((it) => it.kind === 'object');
    if (value.kind === 'given' && plain) return this.object(plain, fieldsOf(plain, value.make()), place);
    // JSON holds a date as text.
    const time = value.kind === 'primitive' && typeof value.value === 'string' ? Date.parse(value.value) : NaN;
    const isDate = members.some((it) => it.kind === 'built-in' && it.of === 'Date');
    return isDate && !Number.isNaN(time) && !members.some(({ kind }) => kind === 'string') ? dateAt(time) : value;
  }

  private instance(shape: SchemaOf<'call'>, value: Value, place: Place): Value | undefined {
    const [parameters] = shape.args.flatMap((it) => this.space.members(it));
    const first = parameters?.kind === 'tuple' ? parameters.items[0] : undefined;
    const data = first && dataBehind(shape, value);
    const fitted = data && this.fit(first, data, place);
    this.hasLostInstance ||= value.kind === 'given' && !data;
    if (!fitted || parameters?.kind !== 'tuple') return undefined;
    const rest = parameters.items.slice(1, parameters.required).map((it) => this.plausibles.value(it, place));
    return { kind: 'instance', of: shape.of, maker: shape.maker, args: [arrayOf([fitted, ...rest])] };
  }

  private object(shape: ObjectShape, value: ObjectValue, place: Place): Value | undefined {
    const kept = value.entries.flatMap(([key, inner]): Entry[] => {
      const respelt = shape.fields.find((it) => plainKey(it.name) === plainKey(key) && !entryOf(value, it.name));
      const name = schemaAtKey(shape, key) ? key : (respelt?.name ?? key);
      const schema = schemaAtKey(shape, name);
      const fitted = schema && this.fit(schema, inner, fieldPlace(place, fieldNamed(shape, name) ?? { name }));
      return fitted ? [[name, fitted]] : [];
    });
    if (kept.length === 0 && value.entries.length > 0 && shape.fields.length > 0) return undefined;
    const lacking = requiredFields(shape).filter(({ name }) => !kept.some(([key]) => key === name));
    const made = lacking.map((it): Entry => [it.name, this.plausibles.value(it.schema, fieldPlace(place, it))]);
    const rank = ([key]: Entry): number => shape.fields.findIndex(({ name }) => name === key);
    return objectOf([...kept, ...made].sort((a, b) => rank(a) - rank(b)));
  }
}

/** The same type, starting from those of the values that can be made to fit it. */
export function withStarts(model: Source['model'], values: readonly Value[] | undefined): Source['model'] {
  if (!values) return model;
  const fitter = new Fitter(new Space({ source: 'typescript', notes: [], ...model }));
  const starts = [...distinct(values.flatMap((it) => fitter.fit(model.root, it) ?? []))];
  return { ...model, root: { ...model.root, starts: starts.length > 0 ? starts : undefined } };
}
