// A component with dozens of props has more edges than runs. The edges that break most are tried on many props at once.
import type { Field, ObjectShape } from '../../schema/schema';
import { chance, type Random } from '../../values/random';
import { arrayOf, objectOf, primitive, withEntry, type ObjectValue, type Value } from '../../values/value';
import { dateAt } from '../../schema/kinds/built-ins';
import { deviationOf, inputOf, type Input } from '../../schema/fit/deviation';
import { memoizedPair } from '../../platform/memoize';
import { presentSchema, type Space } from '../../schema/space';
import { isCosmetic } from '../plausible/vocabulary';

type Valid = Exclude<Input, 'invalid'>;

const EDGES: Record<Valid, Value[]> = {
  ordinary: [dateAt(NaN), ...[null, undefined, 0, '', 1.5, -1].map(primitive), arrayOf([]), primitive(NaN)],
  extreme: [
    { ...objectOf([['a', primitive('a')]]), nullPrototype: true },
    ...[1e21, 'a'.repeat(3000), 1e-200, Infinity].map(primitive),
  ],
};

/** With fewer fields, single changes reach them all. The extreme runs are too few for that. */
const MIN_FIELDS: Record<Valid, number> = { ordinary: 4, extreme: 1 };

/** The rest keep their values, so that one prop's crash does not always hide the others'. */
const SHARE = 0.6;

export interface SharedEdge {
  edge: Value;
  fields: Field[];
}

export const sharedEdgesOf = memoizedPair((space: Space, shape: ObjectShape): Record<Valid, SharedEdge[]> => {
  const own = shape.fields.filter(
    ({ name, schema, inherited }) => !inherited && !isCosmetic(name) && !space.isGuess(schema),
  );
  // What takes anything is mostly just shown, but a dictionary is looked into.
  const takes = (field: Field, edge: Value, input: Valid): boolean =>
    !space.some(field.schema, ({ kind }) => kind === 'node' || (kind === 'open' && edge.kind !== 'object')) &&
    inputOf(deviationOf(space, presentSchema(field), edge)) === input;
  const edgesFor = (input: Valid): SharedEdge[] =>
    EDGES[input]
      .map((edge) => ({ edge, fields: own.filter((field) => takes(field, edge, input)) }))
      .filter(({ fields }) => fields.length >= MIN_FIELDS[input]);
  return { ordinary: edgesFor('ordinary'), extreme: edgesFor('extreme') };
});

export function withSharedEdge(random: Random, props: ObjectValue, { edge, fields }: SharedEdge): ObjectValue {
  return fields.reduce(
    (so, { name }) => (fields.length < 3 || chance(random, SHARE) ? withEntry(so, name, edge) : so),
    props,
  );
}
