import type { Model, Schema } from './schema';

/** A copy with each type directly inside it changed. Keys, template parts and what a validator judges are left alone. */
export function mapSchema(schema: Schema, change: (inner: Schema) => Schema): Schema {
  const { provenance } = schema;
  const mapped = mapParts(schema, change);
  return provenance?.args ? { ...mapped, provenance: { ...provenance, args: provenance.args.map(change) } } : mapped;
}

function mapParts(schema: Schema, change: (inner: Schema) => Schema): Schema {
  switch (schema.kind) {
    case 'array':
    case 'set':
      return { ...schema, item: change(schema.item) };
    case 'tuple': {
      const { items, rest, last } = schema;
      return { ...schema, items: items.map(change), rest: rest && change(rest), last: last?.map(change) };
    }
    case 'object':
      return {
        ...schema,
        fields: schema.fields.map((field) => ({ ...field, schema: change(field.schema) })),
        indexes: schema.indexes?.map(({ key, value }) => ({ key, value: change(value) })),
      };
    case 'union':
      return { ...schema, members: schema.members.map(change) };
    case 'function':
      return { ...schema, returns: change(schema.returns) };
    case 'map':
      return { ...schema, key: change(schema.key), value: change(schema.value) };
    case 'promise':
      return { ...schema, value: change(schema.value) };
    case 'call':
      return { ...schema, args: schema.args.map(change) };
    default:
      return schema;
  }
}

/** The types directly inside a type. */
export function innerSchemas(schema: Schema): Schema[] {
  const found: Schema[] = [];
  mapSchema(schema, (inner) => (found.push(inner), inner));
  return found;
}

/** Whether any part of a model passes the test. */
export function holds({ root, definitions }: Model, test: (schema: Schema) => boolean): boolean {
  const within = (schema: Schema): boolean => test(schema) || innerSchemas(schema).some(within);
  return [root, ...Object.values(definitions)].some(within);
}
