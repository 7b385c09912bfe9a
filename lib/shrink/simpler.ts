import type { ObjectShape } from '../schema/schema';
import { distinct, sameValue } from '../values/key';
import { childrenOf, descendantsOf } from '../values/tree';
import { arrayOf, entryOf, primitive, withEntry } from '../values/value';
import type { ObjectValue, Value } from '../values/value';
import { dateAt, instancesOf, timeOf } from '../schema/kinds/built-ins';
import { fits, schemaAtKey, deviationOf } from '../schema/fit/deviation';
import { holderOf } from './order';
import { simplerPrimitives, simplerTimes } from './scalars';
import { rankedMembers, returnsAnything, simplestValue } from '../generate/simplest';
import { containerShape, type Site } from '../schema/fit/sites';
import { fieldNamed, requiredFields, type Shape, type Space } from '../schema/space';
import { removals, simplerStrings } from '../schema/kinds/strings';

/**
 * What could stand in a site's place, simplest first. Only the site itself changes: its children are sites of their
 * own. The caller keeps those that make the whole value simpler.
 */
export function* simplerAt(space: Space, site: Site, ceiling: number): Generator<Value> {
  for (const candidate of distinct(candidates(space, site, ceiling))) {
    if (!sameValue(candidate, site.value)) yield candidate;
  }
}

function* candidates(space: Space, { schema, value, parent }: Site, ceiling: number): Generator<Value> {
  if (parent?.value.kind === 'function' && returnsAnything(schema)) {
    if (value.kind === 'primitive' && value.value === undefined) return;
    yield primitive(undefined);
  }
  const members = rankedMembers(space, schema);
  const member = holderOf(space, schema, value);
  const simpler = member && members.includes(member) ? members.slice(0, members.indexOf(member)) : members;
  for (const other of simpler) yield simplestValue(space, other);
  for (const other of simpler) yield* nextSimplest(other).filter((it) => fits(space, other, it));
  if (value.kind === 'object' && member?.kind === 'object' && simpler.length > 0) {
    // What this member requires, another may not.
    const leaner = requiredFields(member).map(({ name }) => withEntry(value, name, undefined));
    yield* leaner.filter((object) => simpler.some((other) => fits(space, other, object)));
  }

  if (value.kind === 'given') return yield* value.shrinks?.() ?? [];
  if (member?.kind === 'constant') return;
  if (member?.kind === 'checked') {
    const at = member.accepted.findIndex((accepted) => sameValue(accepted, value));
    yield* member.accepted.slice(0, at < 0 ? 1 : Math.min(at, 1));
    if (at === 0) return;
  } else if (member && space.canBuild(member)) {
    const simplest = simplestValue(space, member);
    yield simplest;
    if (sameValue(simplest, value)) return;
  }
  if (value.kind === 'primitive') return yield* simplerPrimitives(value.value, member, ceiling).map(primitive);

  const shape = containerShape(space, schema, value);
  for (const inner of descendantsOf(value).slice(0, 200)) {
    const isAlike = inner.kind === value.kind && childrenOf(inner).length + Number(inner.kind === 'object') > 0;
    if (inner.kind !== 'cycle' && (isAlike || members.length > 1) && fits(space, schema, inner)) yield inner;
  }
  if (value.kind === 'array') for (const items of removals(value.items, shortestCut(value.items))) yield arrayOf(items);
  if (value.kind === 'object' && shape?.kind === 'object') yield* simplerObjects(space, shape, value);
  if (value.kind === 'element') {
    for (const children of removals(value.children)) yield { ...value, children };
    yield { ...value, tag: 'div' };
  }
  const time = timeOf(value);
  if (time !== undefined) yield* simplerTimes(time).map(dateAt);
  else if (shape?.kind === 'built-in') yield* instancesOf(shape.of);
}

/** Removing each item of a long list in turn costs many renders, and the runs of items have mostly done it. */
function shortestCut(items: readonly Value[]): number {
  return items.length > 64 ? items.length / 16 : 1;
}

function nextSimplest(shape: Shape): Value[] {
  return shape.kind === 'string' ? [primitive('a')] : shape.kind === 'boolean' ? [primitive(true)] : [];
}

function* simplerObjects(space: Space, shape: ObjectShape, object: ObjectValue): Generator<Value> {
  const isDeviating = ([key, child]: ObjectValue['entries'][number]): boolean =>
    deviationOf(space, schemaAtKey(shape, key) ?? { kind: 'never' }, child) > 0;
  const deviating = object.entries.filter(isDeviating);
  const missing = requiredFields(shape).filter((field) => !entryOf(object, field.name));
  if (space.canBuild(shape) && deviating.length + missing.length > 0) {
    // Most often the one odd value is the whole cause.
    const odd = deviating.reduce((so, [key, it]) => withEntry(so, key, it), simplestValue(space, shape) as ObjectValue);
    yield missing.reduce((so, { name }) => withEntry(so, name, undefined), odd);
  }
  for (const { name, schema } of missing) {
    if (space.canBuild(schema)) yield withEntry(object, name, simplestValue(space, schema));
  }
  if (object.nullPrototype) yield { kind: 'object', entries: object.entries };
  const loose = object.entries.filter((entry) => {
    const field = fieldNamed(shape, entry[0]);
    return !field || field.optional || !fits(space, field.schema, entry[1]);
  });
  for (const kept of removals(loose)) {
    yield { ...object, entries: object.entries.filter((entry) => !loose.includes(entry) || kept.includes(entry)) };
  }
  for (const [at, [key, child]] of object.entries.entries()) {
    if (fieldNamed(shape, key)) continue;
    for (const simpler of [...simplerStrings(key)].slice(0, 2)) {
      const isAllowed = schemaAtKey(shape, simpler) || !schemaAtKey(shape, key);
      if (isAllowed && !entryOf(object, simpler))
        yield { ...object, entries: object.entries.with(at, [simpler, child]) };
    }
  }
}
