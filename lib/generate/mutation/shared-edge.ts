// A component with dozens of props has more edges than runs. The edges that break most are tried on many props at once.
import type { Field, ObjectShape } from '../../schema/schema';
import { chance, type Random } from '../../values/random';
import { arrayOf, primitive, withEntry, type ObjectValue, type Value } from '../../values/value';
import { dateAt } from '../../schema/kinds/built-ins';
import { deviationOf } from '../../schema/fit/deviation';
import { memoizedPair } from '../../values/memoize';
import { presentSchema, type Space } from '../../schema/space';
import { isCosmetic } from '../plausible/vocabulary';

const EDGES: Value[] = [dateAt(NaN), ...[null, undefined, 0, '', 1.5, -1].map(primitive), arrayOf([]), primitive(NaN)];

/** With fewer fields, single changes reach them all. */
const MIN_FIELDS = 4;

/** The rest keep their values, so that one prop's crash does not always hide the others'. */
const SHARE = 0.6;

export interface SharedEdge {
  edge: Value;
  fields: Field[];
}

export const sharedEdgesOf = memoizedPair((space: Space, shape: ObjectShape): SharedEdge[] => {
  const own = shape.fields.filter(
    ({ name, schema, inherited }) => !inherited && !isCosmetic(name) && !space.isGuess(schema),
  );
  const takes = (edge: Value, field: Field): boolean =>
    !space.some(field.schema, ({ kind }) => kind === 'node' || kind === 'open') &&
    deviationOf(space, presentSchema(field), edge) === 0;
  return EDGES.map((edge) => ({ edge, fields: own.filter((field) => takes(edge, field)) })).filter(
    ({ fields }) => fields.length >= MIN_FIELDS,
  );
});

export function withSharedEdge(random: Random, props: ObjectValue, { edge, fields }: SharedEdge): ObjectValue {
  return fields.reduce((so, { name }) => (chance(random, SHARE) ? withEntry(so, name, edge) : so), props);
}
