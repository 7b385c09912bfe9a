import { fits } from '../schema/fit/deviation';
import type { Schema } from '../schema/schema';
import { distinct } from '../values/key';
import { objectOf, primitive, type Entry, type Value } from '../values/value';
import { simplestValue } from './simplest';
import { presentSchema, type Shape, type Space } from '../schema/space';

const MAX_DEPTH = 4;

/** Every value of a type, if there are no more than `limit`. */
export function allValues(space: Space, schema: Schema, limit: number, depth = 0): Value[] | undefined {
  const values: Value[] = [];
  for (const member of space.members(schema)) {
    const found = depth < MAX_DEPTH ? allOf(space, member, limit, depth) : undefined;
    if (!found || values.push(...found) > limit) return undefined;
  }
  return [...distinct(values)];
}

function allOf(space: Space, shape: Shape, limit: number, depth: number): Value[] | undefined {
  switch (shape.kind) {
    case 'literal':
    case 'undefined':
    case 'constant':
      return [simplestValue(space, shape)];
    case 'boolean':
      return [primitive(false), primitive(true)];
    case 'supplied':
      return shape.fixed ? [simplestValue(space, shape)] : undefined;
    case 'function':
      return shape.returns.kind === 'undefined' ? [simplestValue(space, shape)] : undefined;
    case 'object': {
      let objects: Entry[][] | undefined = shape.indexes?.length ? undefined : [[]];
      for (const field of shape.fields) {
        const values = allValues(space, presentSchema(field), limit, depth + 1);
        if (!objects || !values || objects.length * (values.length + Number(!!field.optional)) > limit)
          return undefined;
        objects = objects.flatMap((entries) => [
          ...(field.optional ? [entries] : []),
          ...values.map((value) => [...entries, [field.name, value] as const]),
        ]);
      }
      return objects?.map(objectOf).filter((object) => fits(space, shape, object));
    }
    default:
      return undefined;
  }
}
