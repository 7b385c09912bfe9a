import type { Field, ObjectShape, Schema } from '../schema/schema';
import {
  arrayOf,
  objectOf,
  primitive,
  withEntry,
  type Entry,
  type GivenValue,
  type ObjectValue,
  type Value,
} from '../values/value';
import { dateAt, DAY, instancesOf } from '../schema/kinds/built-ins';
import { memoizedPair } from '../platform/memoize';
import { multiple, simplestNumber } from '../schema/kinds/numbers';
import { fieldNamed, requiredFields, tupleItems, type Shape, type Space } from '../schema/space';
import { samplesOf, textRule } from '../schema/kinds/text-rule';
import { deviationOf } from '../schema/fit/deviation';
import { cannotGenerate } from '../schema/unbuildable';
import { buildValue } from '../values/build';
import { namesRealHost } from '../values/hosts';
import { withChild } from '../values/tree';
import { uniqueItems } from '../values/key';
import { numbers, PROPERTY_LIMITS, templatePart } from './arbitraries/scalars';
import { letterAt } from './plausible/vocabulary';

const MAX_SHRINKS = 200;

/** The schemas that the simplest value of a shape is made from. */
function neededBy(shape: Schema): Schema[] {
  switch (shape.kind) {
    case 'object':
      return requiredFields(shape).map((field) => field.schema);
    case 'array':
      return Array.from({ length: shape.minItems ?? 0 }, () => shape.item);
    case 'tuple':
      return tupleItems(shape, shape.required + (shape.last?.length ?? 0)) ?? [];
    case 'function':
      return [shape.returns];
    case 'promise':
      return [shape.value];
    case 'call':
      return shape.args;
    default:
      return [];
  }
}

/** Whether dropping keys can turn an object of one member of a union into one of the other. */
function canDropTo(from: Shape, to: Shape): boolean {
  if (from.kind !== 'object' || to.kind !== 'object') return false;
  const isShared = ({ name, schema }: Field): boolean => {
    const own = requiredFields(from).find((field) => field.name === name)?.schema;
    return own?.kind === 'literal' && schema.kind === 'literal'
      ? own.value === schema.value
      : own?.kind === schema.kind;
  };
  return requiredFields(to).length < requiredFields(from).length && requiredFields(to).every(isShared);
}

/** The members as written, except that fewer keys are simpler than an earlier place. */
const simplestFirst = memoizedPair((space: Space, schema: Schema): Shape[] => {
  const members = space.members(schema);
  const objects = members.filter((member) => member.kind === 'object');
  const ordered = new Set<Shape>();
  const add = (member: Shape): void => {
    if (ordered.has(member)) return;
    for (const other of objects) if (canDropTo(member, other)) add(other);
    ordered.add(member);
  };
  members.forEach(add);
  return [...ordered];
});

/** A union's members, from the simplest. Shrinking jumps only to earlier ones, so that it never circles. */
export const rankedMembers = memoizedPair((space: Space, schema: Schema): Shape[] => {
  const members = simplestFirst(space, schema);
  const bottomless = members.filter((member) => isBottomless(space, member));
  const finite = members.filter((member) => !bottomless.includes(member));
  return [...finite, ...bottomless.sort((a, b) => space.height(a) - space.height(b))];
});

/** Whether always taking the first member of each union, starting from this shape, would never end. */
const isBottomless = memoizedPair((space: Space, start: Shape): boolean => {
  const finished = new Set<Shape>();
  const loops = (shape: Shape | undefined, above: Shape[]): boolean => {
    if (!shape || finished.has(shape)) return false;
    if (above.includes(shape)) return true;
    if (neededBy(shape).some((part) => loops(simplestFirst(space, part)[0], [...above, shape]))) return true;
    finished.add(shape);
    return false;
  };
  return loops(start, []);
});

/** The simplest function with such a result returns nothing, though the simplest value of that type is `""`. */
export function returnsAnything(returns: Schema): boolean {
  return returns.kind === 'open' && returns.allows === 'anything';
}

/** The simplest value of a type that can be built. */
export const simplestValue: (space: Space, schema: Schema) => Value = memoizedPair((space: Space, schema: Schema) =>
  simplestOf(space, rankedMembers(space, schema)[0] as Shape),
);

function simplestOf(space: Space, shape: Shape): Value {
  // A render prop that drops the ref it is given is the caller's bug, however well it is typed.
  if (shape.kind === 'function' && shape.forwards) return { kind: 'forward', ...shape.forwards };
  if (shape.kind === 'function' && !space.canBuild(shape.returns)) return { kind: 'echo', index: shape.echo ?? 0 };
  const parts = neededBy(shape).map((part) => simplestValue(space, part));
  switch (shape.kind) {
    case 'literal':
      return primitive(shape.value);
    case 'undefined':
      return primitive(undefined);
    case 'boolean':
      return primitive(false);
    case 'string':
    case 'template':
      return primitive(textRule(shape).samples[0]);
    case 'number':
      return primitive(simplestNumber(shape));
    case 'bigint':
      return primitive(BigInt(shape.digits ?? 0));
    case 'symbol':
      return { kind: 'symbol', description: '' };
    case 'array':
      return arrayOf(
        shape.uniqueItems && parts.length > 1
          ? enough(firstValues(space, shape.item, parts.length), parts.length, '@uniqueItems')
          : parts,
      );
    case 'tuple':
      return arrayOf(parts);
    case 'object': {
      const required = requiredFields(shape).map((field, index): Entry => [field.name, parts[index] as Value]);
      return objectOf([...required, ...furtherEntries(space, shape, (shape.minProperties ?? 0) - required.length)]);
    }
    case 'function':
      return {
        kind: 'function',
        returns: returnsAnything(shape.returns) ? primitive(undefined) : (parts[0] as Value),
      };
    case 'built-in':
      return instancesOf(shape.of)[0] as Value;
    case 'map':
    case 'set':
      return { kind: 'instance', of: shape.kind === 'map' ? 'Map' : 'Set', args: [arrayOf([])] };
    case 'promise':
      return { kind: 'instance', of: 'Promise', args: parts };
    case 'call':
      return { kind: 'instance', of: shape.of, args: parts, maker: shape.maker };
    case 'element':
      return { kind: 'element', tag: 'div', children: [] };
    case 'component':
      return { kind: 'component' };
    case 'dom-element':
      return { kind: 'instance', of: 'DOMElement', args: [primitive(shape.tag)] };
    case 'constant':
      return shape.value;
    case 'checked':
      return shape.accepted[0] as Value;
    case 'supplied':
      return fullyShrunk(shape.supply([0]));
    case 'union':
    case 'never':
    case 'unbuildable':
      throw new Error(`fuzz-prop tried to build a value of kind ${shape.kind}. This is a bug in fuzz-prop.`);
  }
}

/** Shrinking jumps to the simplest value, so one that could shrink further would lead it in a circle. */
function fullyShrunk(given: GivenValue): GivenValue {
  const [simpler] = (given.timesShrunk ?? 0) < MAX_SHRINKS ? (given.shrinks?.() ?? []) : [];
  return simpler ? fullyShrunk(simpler) : given;
}

function enough<Item>(items: Item[], count: number, tag: string): Item[] {
  if (items.length >= count) return items.slice(0, count);
  throw cannotGenerate(
    `Cannot meet ${tag}: it needs ${count} different values, and ${items.length} were found. Loosen the tag, or give the values with the props or types option.`,
  );
}

/** What an object needs beyond its required fields to have `count` more keys. */
function furtherEntries(space: Space, shape: ObjectShape, count: number): Entry[] {
  if (count <= 0) return [];
  const named = shape.fields.filter((field) => field.optional);
  const indexed = (shape.indexes ?? []).flatMap(({ key, value }) =>
    firstValues(space, key, count + shape.fields.length).map((it) => ({ name: String(buildValue(it)), schema: value })),
  );
  const fields = [...named, ...indexed.filter(({ name }) => !fieldNamed(shape, name))];
  return enough(
    fields.filter(({ schema }) => space.canBuild(schema)),
    count,
    '@minProperties',
  ).map(({ name, schema }) => [name, simplestValue(space, schema)]);
}

/** Up to `count` different values of a type, simple ones first. */
function firstValues(space: Space, schema: Schema, count: number, depth = 0): Value[] {
  const steps = Array.from({ length: count }, (_, step) => step);
  const othersOf = (shape: Shape, simplest: Value): Value[] => {
    switch (shape.kind) {
      case 'boolean':
        return [primitive(true)];
      case 'number': {
        const next = steps.map((step) =>
          multiple(step + Number(buildValue(simplest)) / (shape.multipleOf ?? 1), shape.multipleOf ?? 1),
        );
        return [...next, ...samplesOf(numbers(shape, PROPERTY_LIMITS).wide, count * 20)].map(primitive);
      }
      case 'bigint':
        return steps.map((step) => primitive(BigInt(step)));
      case 'string':
      case 'template': {
        const texts = [...steps.map(letterAt), ...samplesOf(templatePart(shape, PROPERTY_LIMITS), count * 20)];
        return texts.filter((text) => !namesRealHost(text)).map(primitive);
      }
      case 'built-in':
        return shape.of === 'Date' ? steps.map((step) => dateAt(step * DAY)) : instancesOf(shape.of);
      case 'supplied':
        return steps.map((step) => shape.supply([step + 1]));
      case 'array':
        return firstValues(space, shape.item, count, depth + 1).map((item) => arrayOf([item]));
      case 'tuple':
        return firstValues(space, shape.items[0] ?? { kind: 'never' }, count, depth + 1).map((item) =>
          withChild(simplest, 0, item),
        );
      case 'object':
        return shape.fields
          .slice(0, 8)
          .flatMap((field) =>
            firstValues(space, field.schema, count, depth + 1).map((it) =>
              withEntry(simplest as ObjectValue, field.name, it),
            ),
          );
      default:
        return [];
    }
  };
  const values = (depth > 2 ? [] : rankedMembers(space, schema)).flatMap((member) => {
    const simplest = simplestValue(space, member);
    return [simplest, ...othersOf(member, simplest).filter((it) => deviationOf(space, member, it) === 0)];
  });
  return uniqueItems(values).slice(0, count);
}
