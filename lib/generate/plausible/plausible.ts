import type { Field, FunctionShape, NumberShape, ObjectShape, Schema, SchemaOf } from '../../schema/schema';
import { below, chance, pick, shuffled, type Random } from '../../values/random';
import { arrayOf, objectOf, primitive, type Entry, type ObjectValue, type Value } from '../../values/value';
import { dateAt, instancesOf } from '../../schema/kinds/built-ins';
import { childSchemas, deviationOf } from '../../schema/fit/deviation';
import { uniqueItems } from '../../values/key';
import { childrenOf } from '../../values/tree';
import { memoized } from '../../platform/memoize';
import { boundaryNumbers, fitsNumber } from '../../schema/kinds/numbers';
import { fieldPlace, itemPlace, type Place } from './place';
import { simplestValue } from '../simplest';
import { fieldNamed, tupleItems, type Shape, type Space } from '../../schema/space';
import { textRule } from '../../schema/kinds/text-rule';
import { isBlocker, isOpener, letterAt, plausibleNumbers, plausibleStrings, plausibleTime } from './vocabulary';

/** Past either limit, the rest of a value is as simple as its type allows. */
const MAX_DEPTH = 8;
const MAX_NODES = 120;

/** An object below the root gets about this many optional fields at most, however many it declares. */
const MAX_OPTIONAL_FIELDS = 8;

/** The rest set what no example does, such as an optional field. */
const CHANCE_OF_EXAMPLE = 0.75;

/** What the items of a list most often hold, where their type does not say. */
const ROW_KEYS = ['id', 'label', 'value'];

export interface Density {
  /** The chance that an optional field is set. */
  fill: number;
  /** The chance that a flag differs from its default. */
  flags: number;
  /** The chance that a prop is as empty as its type allows. */
  empty?: number;
}

export const USUAL_DENSITY: Density = { fill: 0.5, flags: 0.3 };

export const ownOptionalFields = memoized((shape: ObjectShape): Field[] =>
  shape.fields.filter((field) => field.optional && !field.inherited),
);
const uninheritedOrRequired = memoized((shape: ObjectShape): Field[] =>
  shape.fields.filter((field) => !field.optional || !field.inherited),
);

/** Makes the ordinary, plausible values that a component is written for. */
export class PlausibleValues {
  private nodesLeft = MAX_NODES;

  constructor(
    private readonly space: Space,
    private readonly random: Random,
    private readonly density: Density = USUAL_DENSITY,
  ) {}

  /** `schema` must be one that can be built. */
  value(schema: Schema, place: Place): Value {
    this.nodesLeft = MAX_NODES;
    return this.any(schema, place);
  }

  list(item: Schema, place: Place, length: number): Value {
    this.nodesLeft = MAX_NODES + length * 8;
    return this.items(item, place, length);
  }

  isFlag(field: Field): boolean {
    return this.space.members(field.schema).some((member) => member.kind === 'boolean');
  }

  private any(schema: Schema, place: Place): Value {
    const shape = this.member(schema, place);
    const starts = schema.starts ?? shape.starts;
    // The items of a list differ from each other.
    const start = starts && (place.index === undefined ? pick(this.random, starts) : starts[place.index]);
    // What was learnt of the type since may have ruled it out.
    if (start && chance(this.random, CHANCE_OF_EXAMPLE) && deviationOf(this.space, schema, start) === 0) return start;
    const isSpent = --this.nodesLeft < 0 || place.depth > MAX_DEPTH;
    return isSpent && this.space.height(shape) > 0 ? simplestValue(this.space, schema) : this.of(shape, place);
  }

  private member(schema: Schema, place: Place): Shape {
    const members = this.space.members(schema);
    const first = members[0] as Shape;
    if (members.length === 1) return first;
    const ofKind = (kind: Shape['kind']): Shape => members.find((member) => member.kind === kind) ?? first;
    if (schema.kind === 'open') return ofKind(kindSuggestedBy(place));
    if (schema.kind === 'node') return ofKind(chance(this.random, 0.5) ? 'string' : 'element');
    const solid = members.filter(
      (it) => !it.edge && it.kind !== 'undefined' && !(it.kind === 'literal' && it.value === null),
    );
    const [lead = first] = solid;
    const isEnumeration = lead.kind === 'literal' || lead.kind === 'constant' || lead.kind === 'object';
    return solid.length === 0 || (!isEnumeration && chance(this.random, 0.5)) ? lead : pick(this.random, solid);
  }

  private of(shape: Shape, place: Place): Value {
    const { space, random } = this;
    switch (shape.kind) {
      case 'boolean':
        return primitive(this.flag(place));
      case 'string':
      case 'template':
        return this.text(shape, place);
      case 'number':
        return this.number(shape, place);
      case 'bigint':
        return primitive(BigInt(shape.digits ?? 1 + (place.index ?? 0)));
      case 'array': {
        const list = this.items(shape.item, place, this.length(shape, place));
        const unique = shape.uniqueItems ? arrayOf(uniqueItems(childrenOf(list))) : list;
        return unique === list || deviationOf(space, shape, unique) === 0 ? unique : simplestValue(space, shape);
      }
      case 'tuple': {
        const length = shape.items.length + (shape.last?.length ?? 0) + Number(shape.rest !== undefined);
        const items = tupleItems(shape, length) ?? [];
        if (!items.every((item) => space.canBuild(item))) return simplestValue(space, shape);
        return arrayOf(items.map((item, index) => this.any(item, itemPlace(place, index))));
      }
      case 'object':
        return this.object(shape, place);
      case 'function':
        return this.callback(shape, place);
      case 'built-in': {
        const [simplest, typical = simplest] = instancesOf(shape.of);
        return shape.of === 'Date' ? dateAt(plausibleTime(place)) : (typical as Value);
      }
      case 'map':
      case 'set':
      case 'call':
      case 'promise': {
        const empty = simplestValue(space, shape) as Extract<Value, { kind: 'instance' }>;
        return { ...empty, args: (childSchemas(shape, empty) ?? []).map((inner) => this.any(inner, place)) };
      }
      case 'element':
        return { kind: 'element', tag: 'div', children: [primitive(letterAt(place.index ?? 0))] };
      case 'checked': {
        const drawn =
          space.canBuild(shape.inner) && (shape.mend || chance(random, 0.6)) && this.any(shape.inner, place);
        const candidate = drawn && shape.mend ? shape.mend(drawn) : drawn;
        return candidate && deviationOf(space, shape, candidate) === 0 ? candidate : pick(random, shape.accepted);
      }
      case 'supplied':
        return shape.supply([random.nextInt(0, 0x7fffffff)]);
      default:
        return simplestValue(space, shape);
    }
  }

  private text(shape: SchemaOf<'string' | 'template'>, place: Place): Value {
    const { fits, samples } = textRule(shape);
    for (const hint of this.hinted(place)) if (typeof hint === 'string' && fits(hint)) return primitive(hint);
    const plausible = plausibleStrings(place).filter(fits);
    const letter = letterAt(place.index ?? Number(chance(this.random, 0.25)));
    if (plausible.length > 0) return primitive(this.oneOf(plausible, place));
    return primitive(this.oneOf(fits(letter) ? [letter] : samples.slice(Number(samples.length > 1), 4), place));
  }

  private number(shape: NumberShape, place: Place): Value {
    const hint = this.hinted(place).find((it) => typeof it === 'number');
    const small = 1 + (place.index ?? below(this.random, 3));
    if (hint !== undefined && fitsNumber(shape, hint)) return primitive(this.oneOf([hint], place));
    const plausible = plausibleNumbers(place).filter((it) => fitsNumber(shape, it));
    const fitting = plausible.length > 0 ? plausible : fitsNumber(shape, small) ? [small] : boundaryNumbers(shape);
    return fitting.length > 0 ? primitive(this.oneOf(fitting, place)) : simplestValue(this.space, shape);
  }

  /** Now and then, the values that the source compares this one with: they are as good as members of its type. */
  private hinted({ name }: Place): (string | number)[] {
    const near = this.space.hints.near(name);
    if (near.length === 0 || !chance(this.random, this.density === USUAL_DENSITY ? 0.15 : 0.4)) return [];
    return shuffled(this.random, near).map((it) => (typeof it === 'number' ? it + pick(this.random, [0, 0, 1]) : it));
  }

  private oneOf<Item>(values: Item[], { index }: Place): Item {
    if (index !== undefined) return values[index % values.length] as Item;
    return chance(this.random, 0.5) ? (values[0] as Item) : pick(this.random, values);
  }

  private flag(place: Place): boolean {
    if (isOpener(place)) return chance(this.random, 0.85);
    return chance(this.random, this.density.flags * (isBlocker(place) ? 0.15 : 1)) !== (place.default === true);
  }

  private length({ minItems = 0, maxItems = Infinity }: SchemaOf<'array'>, place: Place): number {
    const hinted = this.hinted(place).find((it) => Number.isInteger(it) && Number(it) > 0 && Number(it) <= 12);
    const usual = Number(hinted ?? (place.depth > 2 ? 1 : 2) + below(this.random, 2));
    return Math.max(minItems, Math.min(maxItems, usual));
  }

  private items(item: Schema, place: Place, length: number): Value {
    if (!this.space.canBuild(item)) return arrayOf([]);
    const items: Value[] = [];
    for (let index = 0; index + 1 <= length; index++) items.push(this.any(item, itemPlace(place, index)));
    return arrayOf(items);
  }

  private object(shape: ObjectShape, place: Place): ObjectValue {
    const isRoot = place.depth === 0;
    const { fill, flags, empty = 0 } = this.density;
    const nested = Math.min(Math.max(fill, 0.5), MAX_OPTIONAL_FIELDS / ownOptionalFields(shape).length);
    const entries: Entry[] = [];
    for (const field of uninheritedOrRequired(shape)) {
      const odds = !isRoot ? nested : this.isFlag(field) ? Math.max(fill, flags) : fill;
      if (field.optional && !(chance(this.random, odds) && this.space.canBuild(field.schema))) continue;
      if (isRoot) this.nodesLeft = MAX_NODES;
      const isEmpty = isRoot && empty > 0 && !this.isFlag(field) && chance(this.random, empty);
      entries.push([field.name, isEmpty ? this.empty(field) : this.any(field.schema, fieldPlace(place, field))]);
    }
    const index = shape.fields.length === 0 || !isRoot ? shape.indexes?.[0] : undefined;
    if (index && this.space.canBuild(index.value)) {
      const isRow = index.value.kind === 'open' && index.key.kind === 'string' && place.index !== undefined;
      for (const [at, key] of (isRow ? ROW_KEYS : keysFor(this.space, index.key).slice(0, 2)).entries()) {
        const inner = { ...itemPlace(place, isRow ? place.index : at), words: '' };
        if (!fieldNamed(shape, key)) entries.push([key, this.any(index.value, inner)]);
      }
    }
    const object = objectOf(entries);
    // A key may fall under two index signatures, and then has to suit the first.
    const mayNotFit = index || shape.minProperties || shape.maxProperties !== undefined;
    return mayNotFit && deviationOf(this.space, shape, object) > 0
      ? (simplestValue(this.space, shape) as ObjectValue)
      : object;
  }

  /** What a prop holds before its data has loaded: nothing, or an empty list. */
  private empty(field: Field): Value {
    const members = this.space.members(field.schema);
    const vacant = members.filter((it) => it.kind === 'array' || (it.kind === 'literal' && it.value === null));
    const lists = vacant.filter((it) => it.kind === 'array');
    const among = vacant.length === 0 ? members : lists.length > 0 && chance(this.random, 0.5) ? lists : vacant;
    return simplestValue(this.space, pick(this.random, among));
  }

  private callback(shape: FunctionShape, place: Place): Value {
    if (shape.forwards) return simplestValue(this.space, shape);
    const canReturn = this.space.canBuild(shape.returns);
    if (shape.echo !== undefined && (!canReturn || chance(this.random, 0.7)))
      return { kind: 'echo', index: shape.echo };
    const isHandler = shape.returns.kind === 'open' && /^(on|handle|set) /.test(place.words);
    if (isHandler) return simplestValue(this.space, shape);
    return { kind: 'function', returns: this.any(shape.returns, { ...itemPlace(place, place.index), words: '' }) };
  }
}

/** Plain keys that an index signature allows. */
export function keysFor(space: Space, key: Schema): string[] {
  const keys = space.members(key).flatMap((member) => {
    if (member.kind === 'number') return ['1', '2', '0'];
    if (member.kind !== 'string' && member.kind !== 'template') return [];
    const { fits, samples } = textRule(member);
    return ['a', 'b', 'c', ...samples].filter(fits);
  });
  return [...new Set(keys)];
}

function kindSuggestedBy({ words, index }: Place): Shape['kind'] {
  if (index !== undefined) return 'string';
  if (/^(on|handle|render|get|set) /.test(words)) return 'function';
  if (/^(is|has|show|can) /.test(words)) return 'boolean';
  if (/(^| )(style|config|settings|props|theme|sx|classes|params)$/.test(words)) return 'object';
  return /(^| )(data|list|[a-z]+[^su]s)$/.test(words) ? 'array' : 'string';
}
