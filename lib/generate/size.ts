import type { Schema } from '../schema/schema';
import { memoizedPair } from '../platform/memoize';
import type { Space } from '../schema/space';

/** So that one vast prop, such as a theme, does not take the runs of all the others. */
const MAX_SIZE = 40;

/** About how many values of a type are worth trying. */
export const sizeOf = memoizedPair((space: Space, schema: Schema): number => measure(space, schema, 2));

function measure(space: Space, schema: Schema, depth: number): number {
  if (schema.kind === 'node') return 5;
  const sum = (parts: Schema[]): number =>
    depth === 0 ? 4 : parts.slice(0, 8).reduce((total, part) => total + measure(space, part, depth - 1), 0);
  let size = 0;
  for (const shape of space.members(schema)) {
    if (shape.kind === 'checked' && shape.mend) size += measure(space, shape.inner, depth);
    else if (shape.kind === 'call') size += 2 + sum(shape.args);
    else if (shape.kind === 'string' || shape.kind === 'number' || shape.kind === 'checked') size += 10;
    else if (shape.kind === 'built-in' || shape.kind === 'bigint' || shape.kind === 'template') size += 6;
    else if (shape.kind === 'boolean' || shape.kind === 'element') size += 2;
    else if (shape.kind === 'supplied') size += shape.fixed ? 1 : 10;
    else if (shape.kind === 'array' || shape.kind === 'set') size += 6 + sum([shape.item]);
    else if (shape.kind === 'map' || shape.kind === 'promise') size += 3 + sum([shape.value]);
    else if (shape.kind === 'tuple') size += 2 + sum(shape.items);
    else if (shape.kind === 'function') size += Math.ceil(sum([shape.returns]) / 4) || 1;
    else if (shape.kind !== 'object') size += 1;
    else {
      const own = shape.fields.slice(0, 40).filter((field) => !field.inherited);
      size += (shape.indexes ? 8 : 2) + sum(own.map((field) => field.schema));
    }
    if (size >= MAX_SIZE) return MAX_SIZE;
  }
  return Math.max(1, size);
}
