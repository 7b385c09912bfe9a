import type { Field, Model, Schema } from '../../schema/schema';

/** The root of a component's model, with the fields of each of its branches changed, and no reference at its top. */
export function mapBranches(
  { root, definitions }: Pick<Model, 'root' | 'definitions'>,
  map: (fields: Field[]) => Field[],
): Schema {
  const schema = root.kind === 'reference' ? (definitions[root.id] ?? root) : root;
  if (schema.kind === 'object') return { ...schema, fields: map(schema.fields) };
  if (schema.kind !== 'union') return schema;
  return { ...schema, members: schema.members.map((member) => mapBranches({ root: member, definitions }, map)) };
}
