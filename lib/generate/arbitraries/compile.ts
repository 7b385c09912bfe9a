import * as fc from 'fast-check';
import { childSchemas, deviationOf, schemaAtKey } from '../../schema/fit/deviation';
import { instancesOf, itemOfTypedArray } from '../../schema/kinds/built-ins';
import { LARGEST_ORDINARY, simplestNumber, SMALLEST_HUGE } from '../../schema/kinds/numbers';
import type { Field, ObjectShape, Schema, SchemaOf } from '../../schema/schema';
import { fieldNamed, tupleItems, type Shape, type Space } from '../../schema/space';
import { buildValue } from '../../values/build';
import { uniqueItems } from '../../values/key';
import { lazy, memoized, memoizedPair } from '../../platform/memoize';
import { below, chance, DrawnBy, pick, type Draw, type Random } from '../../values/random';
import { arrayOf, objectOf, primitive, type Entry, type Value } from '../../values/value';
import { fieldPlace, ROOT, type Place } from '../plausible/place';
import { PlausibleValues } from '../plausible/plausible';
import { simplestValue } from '../simplest';
import { leafOf, MIXES, WIDE, type LeafContext, type Swarm } from './leaves';
import { PROPERTY_LIMITS, type Limits } from './scalars';

/** A component may use any number as a count, and renders every item, so the search keeps both small. */
const SEARCH_LIMITS: Limits = { size: 'small', number: 250, items: 50, characters: 3000 };

/** How many containers one value may hold, and the levels of recursion at which half of its branches end. */
const BUDGETS: Record<fc.Size, [containers: number, levels: number]> = {
  xsmall: [50, 1],
  small: [200, 3],
  medium: [2000, 5],
  large: [20_000, 8],
  xlarge: [200_000, 12],
};
const MAX_RECURSION = 40;

/** The chances that an optional field is set. However many there are, about `MAX_OPTIONAL_FIELDS` are at most. */
const FILLS = [0.2, 0.5, 0.5, 0.9];
const MAX_OPTIONAL_FIELDS = 16;

const LONG_LIST = { length: 50, chance: 0.04 };
const URI: Schema = { kind: 'string', format: 'uri' };

const placeOf = memoized((field: Field): Place => fieldPlace(ROOT, field));
const nothingSeen = (): Swarm['seen'] => ({ number: [], string: [], bigint: [], time: [] });

/**
 * Compiles schemas to draws from fast-check's arbitraries, mixed with plausible, edge and related values. Every draw is an
 * ordinary value of its type. A part is compiled when it is first drawn, so recursive and vast types cost little.
 */
export class Compiler implements LeafContext {
  readonly limits: Limits;
  readonly swarm: Swarm = { mix: WIDE, seen: nothingSeen() };
  private fill = 0;
  private containersLeft = 0;
  /** How many of the containers that are being drawn lie inside one of their own type, and how many are lists. */
  private recursion = 0;
  private lists = 0;

  constructor(
    readonly space: Space,
    private readonly use: 'search' | 'property',
    readonly inheritedNames = false,
  ) {
    const size = fc.readConfigureGlobal().baseSize ?? 'small';
    this.limits = use === 'search' ? SEARCH_LIMITS : { ...PROPERTY_LIMITS, size };
  }

  /** One whole value. `schema` must be one that can be built. */
  draw(schema: Schema, place: Place, random: Random, bias?: number): Value {
    // The search has its own ways to plausible values and edges, so a single part is drawn from all of its type.
    this.swarm.mix = this.use === 'search' && place !== ROOT ? WIDE : pick(random, MIXES);
    this.swarm.seen = nothingSeen();
    this.fill = pick(random, FILLS);
    this.containersLeft = BUDGETS[this.limits.size][0];
    this.recursion = this.lists = 0;
    return this.compiled(place, schema)(random, bias);
  }

  readonly allows = (value: number, shape: Shape): boolean => {
    const isCostly = (it: number): boolean => Math.abs(it) > LARGEST_ORDINARY && Math.abs(it) < SMALLEST_HUGE;
    return this.use !== 'search' || shape.kind !== 'number' || !isCostly(value) || isCostly(simplestNumber(shape) ?? 0);
  };

  private readonly compiled: (place: Place, schema: Schema) => Draw<Value> = memoizedPair((place, schema) => {
    const members = this.space.members(schema);
    // Random values for a guess would only show that it was one.
    if (this.use === 'search' && this.space.isGuess(schema)) return this.plausible(schema, place);
    if (members.length > 1) return this.union(members, place);
    return members[0] === schema ? this.shape(schema, place) : this.compiled(place, members[0] as Shape);
  });

  private part(schema: Schema, place: Place): Draw<Value> {
    const compiled = lazy(() => this.compiled(place, schema));
    return (random, bias) => compiled()(random, bias);
  }

  private plausible(schema: Schema, place: Place): Draw<Value> {
    return (random) => new PlausibleValues(this.space, random).value(schema, place);
  }

  private shape(shape: Shape, place: Place): Draw<Value> {
    const { space } = this;
    switch (shape.kind) {
      case 'literal':
      case 'undefined':
      case 'constant':
        return () => simplestValue(space, shape);
      case 'boolean': {
        const flags = fc.boolean();
        return (random, bias) => primitive(flags.generate(random, bias).value);
      }
      case 'array':
        return this.container(shape, this.array(shape, place));
      case 'tuple':
        return this.container(shape, this.tuple(shape, place));
      case 'object':
        return this.container(shape, this.object(shape, place));
      case 'function':
        return shape.forwards || shape.echo !== undefined ? this.plausible(shape, place) : this.wrapper(shape, place);
      case 'map':
      case 'set':
      case 'promise':
      case 'call':
        return this.wrapper(shape, place);
      case 'built-in':
        return leafOf(this, shape, place) ?? this.instance(shape, place);
      case 'checked': {
        const fallback = this.plausible(shape, place);
        const inner = space.canBuild(shape.inner) ? this.part(shape.inner, place) : fallback;
        return (random, bias) => {
          const drawn = inner(random, bias);
          return this.ifOrdinary(shape, drawn) ?? shape.mend?.(drawn) ?? fallback(random, bias);
        };
      }
      default:
        return leafOf(this, shape, place) ?? this.plausible(shape, place);
    }
  }

  private ifOrdinary(shape: Shape, value: Value): Value | undefined {
    return deviationOf(this.space, shape, value) === 0 ? value : undefined;
  }

  /** The deeper a recursive type has gone, the likelier it is to end. */
  private endsHere(random: Random): boolean {
    return this.recursion > 0 && chance(random, this.recursion / (this.recursion + BUDGETS[this.limits.size][1]));
  }

  private container(shape: Shape, draw: Draw<Value>): Draw<Value> {
    let open = 0;
    return (random, bias) => {
      if (--this.containersLeft < 0 || this.recursion > MAX_RECURSION) return simplestValue(this.space, shape);
      const isRecursive = Number(open++ > 0);
      this.recursion += isRecursive;
      try {
        return draw(random, bias);
      } finally {
        this.recursion -= isRecursive;
        open--;
      }
    };
  }

  private union(members: Shape[], place: Place): Draw<Value> {
    const { space } = this;
    const arbitraries = members.map((member) => ({
      arbitrary: new DrawnBy(this.part(member, place)),
      weight:
        member.edge || member.kind === 'undefined' || (member.kind === 'literal' && member.value === null) ? 1 : 3,
    }));
    const least = Math.min(...members.map(space.height));
    const any = fc.oneof(...arbitraries);
    const shallow = fc.oneof(...arbitraries.filter((_, at) => space.height(members[at] as Shape) === least));
    return (random, bias) => (this.endsHere(random) ? shallow : any).generate(random, bias).value;
  }

  /** Lists of what `draw` makes, of fast-check's sizes, and now and then of any length that is allowed. */
  private list<Item>(draw: Draw<Item>, minLength: number, most: number | undefined): Draw<Item[]> {
    const { size, items } = this.limits;
    const item = new DrawnBy(draw);
    const maxLength = most === undefined ? undefined : Math.max(minLength, Math.min(most, items));
    const upTo = (length: number): fc.Arbitrary<Item[]> =>
      fc.array(item, { minLength, maxLength: Math.max(minLength, Math.min(length, maxLength ?? length)), size: 'max' });
    const usual = fc.array(item, { minLength, maxLength, size });
    const short = upTo(minLength + 3);
    const long = maxLength === undefined && size !== 'small' ? usual : upTo(maxLength ?? LONG_LIST.length);
    return (random, bias) => {
      if (minLength === 0 && this.endsHere(random)) return [];
      const isShort = this.recursion > 0 || this.lists > (this.use === 'search' ? 0 : 1);
      const isLong =
        this.lists === 0 && chance(random, this.use === 'search' ? 0.3 : LONG_LIST.chance * (most ? 3 : 1));
      this.lists++;
      const drawn = (isShort ? short : isLong ? long : usual).generate(random, bias).value;
      this.lists--;
      this.swarm.seen.number.push(drawn.length);
      return drawn;
    };
  }

  private array(shape: SchemaOf<'array'>, place: Place): Draw<Value> {
    const { item, minItems = 0, maxItems = Infinity } = shape;
    if (!this.space.canBuild(item)) return () => arrayOf([]);
    const one = this.part(item, place);
    const list = this.list(one, minItems, shape.maxItems);
    return (random, bias) => {
      const items = list(random, bias);
      if (shape.uniqueItems) {
        const more = Array.from({ length: minItems * 4 }, () => one(random, undefined));
        const unique = uniqueItems([...items, ...more]).slice(0, items.length);
        return unique.length >= minItems ? arrayOf(unique) : simplestValue(this.space, shape);
      }
      const repeats = this.swarm.mix !== WIDE && items.length > 0 && items.length < maxItems && chance(random, 0.15);
      return arrayOf(repeats ? items.toSpliced(below(random, items.length + 1), 0, pick(random, items)) : items);
    };
  }

  private tuple(shape: SchemaOf<'tuple'>, place: Place): Draw<Value> {
    const shortest = shape.required + (shape.last?.length ?? 0);
    const extras = this.list(() => 0, 0, shape.rest ? undefined : shape.items.length - shape.required);
    return (random, bias) => {
      const items = tupleItems(shape, shortest + extras(random, bias).length) ?? [];
      const built = items.every((item) => this.space.canBuild(item)) ? items : (tupleItems(shape, shortest) ?? []);
      return arrayOf(built.map((item) => this.compiled(place, item)(random, bias)));
    };
  }

  private object(shape: ObjectShape, place: Place): Draw<Value> {
    const fields = shape.fields
      .filter((field) => this.space.canBuild(field.schema))
      .map((field) => ({ field, draw: this.part(field.schema, placeOf(field)) }));
    const own = fields.filter(({ field }) => !field.optional || !field.inherited);
    const inherited = fields.filter(({ field }) => field.optional && field.inherited);
    const mostFill = MAX_OPTIONAL_FIELDS / own.filter(({ field }) => field.optional).length;
    // A component would hand unknown props to the DOM.
    const indexes = this.use === 'search' && place === ROOT ? [] : this.indexes(shape, place);
    const { minProperties, maxProperties } = shape;
    return (random, bias) => {
      const entries: Entry[] = [];
      for (const { field, draw } of own) {
        if (field.optional && (!chance(random, Math.min(this.fill, mostFill)) || this.endsHere(random))) continue;
        const isUnset = field.optional && !field.exact && field.schema.kind !== 'supplied' && chance(random, 0.08);
        entries.push([field.name, isUnset ? primitive(undefined) : draw(random, bias)]);
      }
      if (inherited.length > 0 && chance(random, 0.3) && !this.endsHere(random)) {
        const { field, draw } = pick(random, inherited);
        entries.push([field.name, draw(random, bias)]);
      }
      for (const index of indexes) entries.push(...index(random, bias));
      if (!minProperties && maxProperties === undefined) return objectOf(entries);
      return this.ifOrdinary(shape, objectOf(entries.slice(0, maxProperties))) ?? simplestValue(this.space, shape);
    };
  }

  /** For each index signature, entries under keys of its own. */
  private indexes(shape: ObjectShape, place: Place): Draw<Entry[]>[] {
    const { space } = this;
    const usable = (shape.indexes ?? []).filter(({ key, value }) => space.canBuild(key) && space.canBuild(value));
    return usable.map(({ key, value }) => {
      const [drawKey, drawValue] = [this.part(key, ROOT), this.part(value, place)];
      const least = Math.max(0, (shape.minProperties ?? 0) - shape.fields.length);
      const names = this.list((random, bias) => String(buildValue(drawKey(random, bias))), least, shape.maxProperties);
      // React takes these two out of a component's props.
      const isFree = (name: string): boolean =>
        !fieldNamed(shape, name) &&
        schemaAtKey(shape, name) === value &&
        !/^(key|ref)$/.test(name) &&
        !(name in Object.prototype);
      return (random, bias) => {
        const free = [...new Set(names(random, bias))].filter(isFree);
        this.lists++;
        const entries = free.map((name): Entry => [name, drawValue(random, bias)]);
        this.lists--;
        return entries;
      };
    });
  }

  /** A function, promise, map, set, typed array or call: its simplest value, around something else. */
  private wrapper(shape: Shape, place: Place): Draw<Value> {
    const simplest = simplestValue(this.space, shape);
    const parts = (childSchemas(shape, simplest) ?? []).map((part) => this.part(part, place));
    return this.container(shape, (random, bias) =>
      simplest.kind === 'instance'
        ? { ...simplest, args: parts.map((part) => part(random, bias)) }
        : { kind: 'function', returns: (parts[0] as Draw<Value>)(random, bias) },
    );
  }

  private instance(shape: SchemaOf<'built-in'>, place: Place): Draw<Value> {
    if (itemOfTypedArray(shape.of)) return this.wrapper(shape, place);
    const listed = instancesOf(shape.of);
    const address = shape.of === 'URL' ? this.part(URI, place) : undefined;
    return (random, bias) =>
      address && chance(random, 0.7)
        ? { kind: 'instance', of: 'URL', args: [address(random, bias)] }
        : pick(random, listed);
  }
}

export const searchCompiler: (space: Space) => Compiler = memoized((space) => new Compiler(space, 'search'));
