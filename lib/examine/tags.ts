import { simplestValue } from '../generate/simplest';
import { containerShape, type Site } from '../schema/fit/sites';
import { fieldNamed, type Space } from '../schema/space';
import { distinct, sameValue } from '../values/key';
import type { Value } from '../values/value';

const MAX_TAGS = 6;

/** A tag has one value in its own member of a union of objects. These are the values that it has in the others. */
export function otherTagsAt(space: Space, { parent, key = '', schema, value }: Site): Value[] {
  if (!parent || space.resolve(schema).kind !== 'literal') return [];
  const own = containerShape(space, parent.schema, parent.value);
  const tags = space
    .members(parent.schema)
    .flatMap((member) => (member.kind === 'object' && member !== own ? (fieldNamed(member, key) ?? []) : []))
    .flatMap((field) => (space.canBuild(field.schema) ? simplestValue(space, field.schema) : []));
  return [...distinct(tags)].filter((it) => !sameValue(it, value)).slice(0, MAX_TAGS);
}
