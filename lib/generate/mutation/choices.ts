import type { Field, ObjectShape, Schema, SchemaOf } from '../../schema/schema';
import { below, pick, type Random } from '../../values/random';
import { childrenOf, mapChildren, withChild } from '../../values/tree';
import { arrayOf, entryOf, primitive, withEntry } from '../../values/value';
import type { ObjectValue, Primitive, PrimitiveValue, Value } from '../../values/value';
import { instancesOf, timeOf } from '../../schema/kinds/built-ins';
import { BIGINTS, numberEdges, stringEdges, type Edge } from './edges';
import { namesRealHost } from '../../values/hosts';
import { childSchemas, inputOf, memberFor, schemaAtKey, deviationOf } from '../../schema/fit/deviation';
import { lazy, memoized } from '../../platform/memoize';
import type { Compiler } from '../arbitraries/compile';
import { fieldPlace, itemPlace, type Place } from '../plausible/place';
import { simplestValue } from '../simplest';
import { sizeOf } from '../size';
import { fieldNamed, tupleItems, type Shape, type Space } from '../../schema/space';
import { keysFor, PlausibleValues } from '../plausible/plausible';
import { textRule } from '../../schema/kinds/text-rule';
import { isCosmetic } from '../plausible/vocabulary';

/** One way to change a value. A choice that goes deeper stands for all the choices below it. */
export interface Choice {
  weight: number;
  /** About how many different changes it stands for. */
  size: number;
  /** Whether it gives an extreme value, where that is known without going deeper. */
  extreme?: boolean;
  /** The root's field that it changes. */
  prop?: string;
  /** The nested field that it changes. */
  key?: string;
  /** It changes only optional fields of the root. */
  isOptional?: boolean;
  /** Without a result, the value is removed. */
  apply: (current: Value, editor: Editor) => Value | undefined;
}

/** What a choice may use while it is applied. */
export interface Editor {
  random: Random;
  plausibles: PlausibleValues;
  choose: (choices: Choice[], current: Value) => Value | undefined;
}

const MAX_DEPTH = 10;
const LONG_LIST = 50;
const ODD_KEYS = ['', 'a.b', '0', 'length', 'constructor', '__proto__', 'hasOwnProperty'];

function leaf(weight: number, apply: Choice['apply'], extreme = false): Choice {
  return { weight, size: 1, extreme, apply };
}

/** The tree of all changes to the values of a model. It unfolds only where it is walked. */
export class ChoiceTree {
  constructor(
    private readonly space: Space,
    private readonly compiler: Compiler,
  ) {}

  /** The changes to a value of any of the type's members. */
  forType(schema: Schema, place: Place): Choice[] {
    const members = this.space.members(schema);
    if (members.length === 1) return this.forShape(members[0] as Shape, place);
    return members.map((member) => {
      const inner = lazy(() => this.forShape(member, place));
      const isNullish = member.kind === 'undefined' || (member.kind === 'literal' && member.value === null);
      const isNode = schema.kind === 'node' && member.kind !== 'boolean';
      const size = Math.min(sizeOf(this.space, member), isNode ? 3 : Infinity);
      return {
        weight: isNullish ? 9 : 5 * Math.sqrt(size),
        size,
        ...(size === 1 ? { extreme: false } : {}),
        apply: (current, { plausibles, choose }) => {
          const stays = memberFor(this.space, schema, current) === member;
          return choose(inner(), stays ? current : plausibles.value(member, place));
        },
      };
    });
  }

  /** The changes to a value that is of this shape already. */
  forShape(shape: Shape, place: Place): Choice[] {
    const fresh = leaf(2, (_, { plausibles }) => plausibles.value(shape, place));
    if (place.depth > MAX_DEPTH) return [fresh];
    const exactly = (weight: number, values: Value[]): Choice[] =>
      values.flatMap((value) => {
        const input = inputOf(deviationOf(this.space, shape, value));
        return input === 'invalid' ? [] : leaf(weight, () => value, input === 'extreme');
      });
    const simplest = (weight: number): Choice[] => exactly(weight, [simplestValue(this.space, shape)]);
    const drawn = (weight: number): Choice => ({
      weight,
      size: 8,
      extreme: false,
      apply: (_, { random }) => this.compiler.draw(shape, place, random),
    });
    switch (shape.kind) {
      case 'boolean':
        return exactly(5, [primitive(true), primitive(false)]);
      case 'number':
        return [
          fresh,
          drawn(shape.maximum === undefined ? 2 : 5),
          ...this.edges(shape, numberEdges(shape, place, this.space.hints)),
        ];
      case 'bigint':
        return [fresh, drawn(2), ...this.edges(shape, BIGINTS)];
      case 'string':
      case 'template':
        return [fresh, drawn(2), ...this.edges(shape, stringEdges(textRule(shape).samples, place, this.space.hints))];
      case 'built-in':
        return [drawn(3), ...instancesOf(shape.of).flatMap((it) => exactly(Number.isNaN(timeOf(it)) ? 12 : 2, [it]))];
      case 'array':
        return [...simplest(14), drawn(3), ...this.forList(shape, place), ...this.inside(shape, place)];
      case 'tuple':
        return [fresh, ...simplest(2), ...this.forTuple(shape, place), ...this.inside(shape, place)];
      case 'object':
        return this.forObject(shape, place);
      case 'element':
        return [fresh, ...exactly(2, ELEMENTS), ...this.inside(shape, place)];
      case 'function':
        return shape.forwards ? [fresh] : [fresh, ...simplest(2), ...this.inside(shape, place)];
      case 'map':
      case 'set':
      case 'promise':
      case 'call':
        return [fresh, ...simplest(2), ...this.inside(shape, place)];
      case 'checked':
        return [...exactly(4, shape.accepted), ...this.throughValidator(shape, place)];
      default:
        return [fresh];
    }
  }

  private edges<Type extends Primitive>(shape: Shape, edges: Edge<Type>[]): Choice[] {
    return edges.flatMap(([weight, edge]) => {
      if (typeof edge !== 'function') {
        const input = inputOf(deviationOf(this.space, shape, primitive(edge)));
        return input === 'invalid' ? [] : leaf(weight, () => primitive(edge), input === 'extreme');
      }
      const apply: Choice['apply'] = (current, { random }) => {
        const drawn = edge(random, (current as PrimitiveValue).value as Type);
        return typeof drawn === 'string' && namesRealHost(drawn) ? current : primitive(drawn);
      };
      return { weight, size: 4, extreme: false, apply };
    });
  }

  private throughValidator({ inner }: SchemaOf<'checked'>, place: Place): Choice[] {
    if (!this.space.canBuild(inner)) return [];
    const choices = lazy(() => this.forType(inner, place));
    const apply: Choice['apply'] = (current, { plausibles, choose }) =>
      choose(choices(), this.validOr(inner, current) ?? plausibles.value(inner, place));
    return [{ weight: 20, size: sizeOf(this.space, inner), apply }];
  }

  /** A value that the choices for this type can start from. The user's own objects cannot be taken apart. */
  private validOr(schema: Schema, value: Value | undefined): Value | undefined {
    if (!value || value.kind === 'given' || value.kind === 'cycle') return undefined;
    return inputOf(deviationOf(this.space, schema, value)) === 'invalid' ? undefined : value;
  }

  private forList({ item, maxItems = Infinity }: SchemaOf<'array'>, place: Place): Choice[] {
    if (!this.space.canBuild(item)) return [];
    const ofLength = (weight: number, length: number): Choice =>
      leaf(weight, (_, { plausibles }) => plausibles.list(item, place, Math.min(length, maxItems)));
    const reshaped = (weight: number, change: (items: readonly Value[]) => Value[]): Choice =>
      leaf(weight, (current) => arrayOf(change(childrenOf(current))));
    const lengths = this.space.hints.near(place.name).filter((it) => typeof it === 'number' && it > 1 && it <= 200);
    return [
      ofLength(6, 1),
      ofLength(place.depth > 2 ? 0.5 : 2, LONG_LIST),
      ...lengths.flatMap((length) => [ofLength(3, Number(length)), ofLength(3, Math.floor(Number(length)) + 1)]),
      reshaped(3, (items) => [...items, ...items.slice(0, 1)]),
      reshaped(1.5, (items) => items.toReversed()),
      reshaped(2, (items) => items.slice(1)),
    ];
  }

  private forTuple(shape: SchemaOf<'tuple'>, place: Place): Choice[] {
    const shortest = shape.required + (shape.last?.length ?? 0);
    const resized = [1, 2, 4].flatMap((extra) => {
      const items = tupleItems(shape, shortest + extra);
      if (!items?.every((item) => this.space.canBuild(item))) return [];
      return leaf(2, (_, { plausibles }) =>
        arrayOf(items.map((item, at) => plausibles.value(item, itemPlace(place, at)))),
      );
    });
    return [...resized, leaf(3, (current) => arrayOf(childrenOf(current).toReversed()))];
  }

  /** Changes one child of a container, or now and then gives all its children the same change. */
  private inside(shape: Shape, place: Place): Choice[] {
    const size = sizeOf(this.space, shape);
    const choicesFor = memoized((schema: Schema) => this.forType(schema, itemPlace(place, undefined)));
    const apply: Choice['apply'] = (current, { random, plausibles, choose }) => {
      const start = childrenOf(current).length > 0 ? current : plausibles.value(shape, place);
      const schemas = childSchemas(shape, start) ?? [];
      const at = below(random, schemas.length || 1);
      const schema = schemas[at];
      if (!schema || !this.space.canBuild(schema)) return start;
      const child = this.validOr(schema, childrenOf(start)[at]) ?? plausibles.value(schema, itemPlace(place, at));
      const changed = choose(choicesFor(schema), child);
      const toAll = shape.kind === 'array' && below(random, 5) === 0;
      return toAll ? mapChildren(start, () => changed) : withChild(start, at, changed);
    };
    return [{ weight: 5 + size, size, apply }];
  }

  private forObject(shape: ObjectShape, place: Place): Choice[] {
    const fields = shape.fields.filter((field) => this.space.canBuild(field.schema) && !isFixed(field));
    const isUsed = (field: Field): boolean =>
      !field.inherited || !field.optional || this.space.hints.mentions(field.name);
    const own = fields.filter(isUsed).map((field) => this.forField(field, place));
    const rest = fields.filter((field) => !isUsed(field));
    const inherited = lazy(() => rest.map((field) => this.forField(field, place)));
    const total = own.reduce((sum, choice) => sum + choice.weight, 0);
    const choices = [...own, ...(place.depth > 0 || own.length === 0 ? this.forIndexes(shape, place) : [])];
    if (rest.length > 0) {
      const apply: Choice['apply'] = (current, { choose }) => choose(inherited(), current);
      choices.push({ weight: 1 + total / 15, size: rest.length, isOptional: place.depth === 0, apply });
    }
    if (place.depth === 0) return choices;
    const full = { fill: 1, flags: 0.5 };
    return [
      ...choices,
      leaf(2 + total / 20, (_, { random }) => new PlausibleValues(this.space, random, full).value(shape, place)),
      leaf(3 + total / 15, () => simplestValue(this.space, shape)),
      // Only dictionaries come without a prototype in real data.
      ...(shape.indexes?.length ? [leaf(10, (it) => ({ ...(it as ObjectValue), nullPrototype: true }), true)] : []),
    ];
  }

  private forField(field: Field, parent: Place): Choice {
    const size = sizeOf(this.space, field.schema) + Number(field.optional ?? false);
    const parts = lazy(() => {
      const place = fieldPlace(parent, field);
      const present = this.forType(field.schema, place);
      const share = present.reduce((sum, choice) => sum + choice.weight, 0) / size;
      const absent = leaf(share * (parent.depth === 0 ? 0.7 : 2.5), () => undefined);
      const unset = field.exact ? [] : [leaf(share * 1.5, () => primitive(undefined))];
      return { place, choices: field.optional ? [...present, absent, ...unset] : present };
    });
    const interest = (this.space.hints.mentions(field.name) ? 1.5 : 1) * (isCosmetic(field.name) ? 0.25 : 1);
    return {
      weight: interest * size ** 0.8 * (field.optional ? 2 : 4),
      size,
      ...(parent.depth === 0 ? { prop: field.name, isOptional: field.optional } : { key: field.name }),
      apply: (current, { plausibles, choose }) => {
        const { place, choices } = parts();
        const object = current as ObjectValue;
        const start = this.validOr(field.schema, entryOf(object, field.name)) ?? plausibles.value(field.schema, place);
        return withEntry(object, field.name, choose(choices, start));
      },
    };
  }

  private forIndexes(shape: ObjectShape, place: Place): Choice[] {
    return (shape.indexes ?? []).flatMap(({ key, value }) => {
      const isFree = (name: string): boolean => !fieldNamed(shape, name) && schemaAtKey(shape, name) === value;
      const keys = keysFor(this.space, key).filter(isFree);
      if (keys.length === 0 || !this.space.canBuild(value)) return [];
      const inner = { ...itemPlace(place, undefined), words: '' };
      const choices = lazy(() => this.forType(value, inner));
      const added = (name: string): Choice['apply'] => {
        return (current, { plausibles }) => withEntry(current as ObjectValue, name, plausibles.value(value, inner));
      };
      const varied: Choice['apply'] = (current, { random, plausibles, choose }) =>
        withEntry(current as ObjectValue, pick(random, keys), choose(choices(), plausibles.value(value, inner)));
      const looped: Choice['apply'] = (current) => withEntry(current as ObjectValue, keys[0] ?? '', { kind: 'cycle' });
      const odd = place.depth === 0 ? [] : ODD_KEYS.filter(isFree);
      return [
        { weight: 15, size: sizeOf(this.space, value), apply: varied },
        ...odd.map((name) => leaf(1.5, added(name), name in Object.prototype)),
        ...(value.kind === 'open' && place.depth > 0 ? [leaf(6, looped, true)] : []),
      ];
    });
  }
}

const ELEMENTS: Value[] = [
  { kind: 'element', tag: 'div', children: [] },
  { kind: 'element', tag: '', children: [primitive('a')] },
  { kind: 'element', tag: 'span', children: [primitive('a'), { kind: 'element', tag: 'b', children: [] }] },
];

function isFixed({ schema }: Field): boolean {
  return schema.kind === 'supplied' && schema.fixed;
}
