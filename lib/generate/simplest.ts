import type { Field, Schema } from '../schema/schema';
import { arrayOf, objectOf, primitive, type Value } from '../values/value';
import { instancesOf } from '../schema/kinds/built-ins';
import { memoizedPair } from '../values/memoize';
import { simplestNumber } from '../schema/kinds/numbers';
import { requiredFields, tupleItems, type Shape, type Space } from '../schema/space';
import { textRule } from '../schema/kinds/text-rule';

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
    case 'tuple':
      return arrayOf(parts);
    case 'object':
      return objectOf(requiredFields(shape).map((field, index) => [field.name, parts[index] as Value]));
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
      return shape.supply([0]);
    case 'union':
    case 'never':
    case 'unbuildable':
      throw new Error(`fuzz-prop tried to build a value of kind ${shape.kind}. This is a bug in fuzz-prop.`);
  }
}
