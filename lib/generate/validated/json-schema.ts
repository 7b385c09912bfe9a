// Narrows a type by what a validator's JSON Schema says. What it leaves out, the validator itself still judges.
import { FORMATS } from '../../schema/kinds/formats';
import type { Field, Schema } from '../../schema/schema';
import { ANYTHING, STRING, type Space } from '../../schema/space';

export interface JsonSchema {
  [keyword: string]: unknown;
  type?: string | string[];
  properties?: Record<string, JsonSchema>;
  required?: string[];
  items?: JsonSchema;
  prefixItems?: JsonSchema[];
  additionalProperties?: JsonSchema | boolean;
  anyOf?: JsonSchema[];
  oneOf?: JsonSchema[];
  enum?: unknown[];
}

const KEYWORDS: Partial<Record<Schema['kind'], string[]>> = {
  string: ['minLength', 'maxLength', 'pattern', 'format'],
  number: ['minimum', 'maximum', 'exclusiveMinimum', 'exclusiveMaximum', 'multipleOf'],
  array: ['minItems', 'maxItems'],
};

const TYPES: Record<string, Schema> = {
  string: STRING,
  number: { kind: 'number' },
  integer: { kind: 'number' },
  boolean: { kind: 'boolean' },
  null: { kind: 'literal', value: null },
  array: { kind: 'array', item: ANYTHING },
};

/** How often a recursive schema is followed into itself. */
const MAX_VISITS = 2;

export function narrowed(space: Space, start: Schema, document: JsonSchema): Schema {
  /** With references followed, and a member of its own for each `type`. */
  const alternativesOf = (json: JsonSchema | undefined, depth = 0): JsonSchema[] => {
    if (typeof json !== 'object' || depth > 8) return [];
    const target = typeof json.$ref === 'string' && pointedAt(document, json.$ref);
    const inner = target ? [target] : (json.anyOf ?? json.oneOf);
    if (inner) return inner.flatMap((member) => alternativesOf(member, depth + 1));
    return Array.isArray(json.type) ? json.type.map((type) => ({ ...json, type })) : [json];
  };

  const narrow = (schema: Schema, json: JsonSchema | undefined, above: JsonSchema[]): Schema => {
    const alternatives = alternativesOf(json);
    if (!json || alternatives.length === 0 || above.filter((it) => it === json).length >= MAX_VISITS) return schema;
    const within = [...above, json];
    if (schema.kind === 'open') {
      const members = alternatives.map((it) => apply(outlineOf(it), it, within));
      return members.length === 1 ? (members[0] as Schema) : { kind: 'union', members };
    }
    const shape = schema.kind === 'node' ? schema : space.resolve(schema);
    if (shape.kind === 'union') return { ...shape, members: shape.members.map((it) => narrow(it, json, above)) };
    const [match, ...rivals] = alternatives.filter((it) => describes(it, shape));
    return match && rivals.length === 0 ? apply(shape, match, within) : schema;
  };

  const apply = (shape: Schema, json: JsonSchema, above: JsonSchema[]): Schema => {
    const inner = (part: Schema, of: JsonSchema | boolean | undefined): Schema =>
      narrow(part, typeof of === 'object' ? of : undefined, above);
    const stated = (KEYWORDS[shape.kind] ?? []).filter((keyword) => isTelling(keyword, json[keyword]));
    const own = { ...shape, ...Object.fromEntries(stated.map((keyword) => [keyword, json[keyword]])) } as Schema;
    switch (own.kind) {
      case 'number':
        return json.type === 'integer' ? { ...own, integer: true } : own;
      case 'string':
        return [own, { ...own, pattern: undefined }].find((it) => space.canBuild(it)) ?? shape;
      case 'array':
        return { ...own, item: inner(own.item, json.items) };
      case 'tuple':
        return { ...own, items: own.items.map((item, index) => inner(item, json.prefixItems?.[index])) };
      case 'object':
        return {
          ...own,
          fields: own.fields.map((field) => ({ ...field, schema: inner(field.schema, json.properties?.[field.name]) })),
          indexes: own.indexes?.map(({ key, value }) => ({ key, value: inner(value, json.additionalProperties) })),
        };
      default:
        return own;
    }
  };
  return narrow(start, document, []);
}

function pointedAt(document: JsonSchema, reference: string): JsonSchema | undefined {
  const keys = reference.split('/').slice(1);
  return keys.reduce<JsonSchema | undefined>((json, key) => json?.[key] as JsonSchema | undefined, document);
}

/** Every integer is said to be a safe one, which would make the largest of them ordinary. */
function isTelling(keyword: string, value: unknown): boolean {
  if (keyword === 'format') return FORMATS.has(String(value));
  return keyword === 'pattern' ? typeof value === 'string' : Math.abs(Number(value)) < Number.MAX_SAFE_INTEGER;
}

function describes(json: JsonSchema, shape: Schema): boolean {
  if (shape.kind !== 'object')
    return String(json.type).replace('integer', 'number') === shape.kind.replace('tuple', 'array');
  const agrees = ({ name, schema }: Field): boolean => {
    const { const: constant } = json.properties?.[name] ?? {};
    return constant === undefined || schema.kind !== 'literal' || schema.value === constant;
  };
  return json.type === 'object' && shape.fields.every(agrees);
}

/** The top level of a type, for a value of which nothing else is known. */
function outlineOf(json: JsonSchema): Schema {
  const listed = 'const' in json ? [json.const] : json.enum;
  if (listed) return { kind: 'union', members: listed.map((value) => ({ kind: 'literal', value }) as Schema) };
  if (json.prefixItems)
    return { kind: 'tuple', items: json.prefixItems.map(() => ANYTHING), required: json.prefixItems.length };
  if (json.type !== 'object')
    return TYPES[String(json.type)] ?? { kind: 'union', members: [ANYTHING, { kind: 'bigint' }] };
  const fields = Object.keys(json.properties ?? {}).map((name): Field => ({
    name,
    schema: ANYTHING,
    ...(!json.required?.includes(name) && { optional: true, exact: true }),
  }));
  return { kind: 'object', fields, indexes: json.properties ? undefined : [{ key: STRING, value: ANYTHING }] };
}
