import { innerSchemas, mapSchema } from '../../../schema/map-schema';
import type { Model, Schema } from '../../../schema/schema';

export type Linked = Pick<Model, 'root' | 'definitions'>;

/** Cheaper to repeat than to refer to. It cannot be part of a cycle. */
function isSmall(schema: Schema): boolean {
  const parts = innerSchemas(schema);
  return parts.length <= 4 && parts.every((part) => part.kind !== 'reference' && isSmall(part));
}

/** Whether it says more than its members do. */
function isAnnotated({ name, guess, provenance }: Schema): boolean {
  return Boolean(name ?? guess ?? provenance);
}

/** Drops what can hold no value, and what is there twice. */
function tidy(schema: Schema): Schema {
  if (schema.kind === 'object') {
    return { ...schema, fields: schema.fields.filter((field) => !field.optional || field.schema.kind !== 'never') };
  }
  if (schema.kind !== 'union') return schema;
  const flat = schema.members.flatMap((member) =>
    member.kind === 'union' && !isAnnotated(member) ? member.members : member,
  );
  const distinct = new Map(flat.map((member, index) => [isSmall(member) ? JSON.stringify(member) : index, member]));
  const members = [...distinct.values()].filter(({ kind }) => kind !== 'never');
  const [only = { kind: 'never' }] = members;
  if (members.length > 1 || schema.guess || schema.provenance) return { ...schema, members };
  if (schema.name && (only.name || only.kind === 'reference')) return { ...schema, members };
  return schema.name ? { ...only, name: schema.name } : only;
}

/** Puts each described type where it is referred to, unless it is shared. Those become the definitions. */
export function link(root: Schema, described: ReadonlyMap<string, Schema>): Linked {
  const target = (id: string): [id: string, schema: Schema] => {
    const schema = described.get(id) as Schema;
    return schema.kind === 'reference' ? target(schema.id) : [id, schema];
  };
  const uses = new Map<string, number>();
  const pending = [root];
  for (const next of pending) {
    if (next.kind !== 'reference') {
      for (const part of innerSchemas(next)) pending.push(part);
      continue;
    }
    const [id, schema] = target(next.id);
    if (!uses.has(id)) pending.push(schema);
    uses.set(id, (uses.get(id) ?? 0) + 1);
  }

  const shared = new Map<string, string>();
  const resolve = (part: Schema): Schema => {
    if (part.kind !== 'reference') return tidy(mapSchema(part, resolve));
    const [id, schema] = target(part.id);
    if (uses.get(id) === 1 || isSmall(schema)) return resolve(schema);
    if (!shared.has(id)) shared.set(id, `${schema.name ?? ''}#${shared.size + 1}`);
    return { kind: 'reference', id: shared.get(id) as string };
  };
  const linked: Linked = { root: resolve(root), definitions: {} };
  for (const [id, key] of shared) linked.definitions[key] = resolve(described.get(id) as Schema);
  return linked;
}
