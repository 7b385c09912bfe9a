import type { Field, Model, Schema } from '../../../lib/schema/schema';

/** A model in a notation like TypeScript's. A guess starts with `~`, and inherited props are left out. */
export function notationOf({ root, definitions }: Pick<Model, 'root' | 'definitions'>): string {
  const open: string[] = [];
  const field = ({ name, optional, schema, default: fallback }: Field): string =>
    `${name}${optional ? '?' : ''}: ${show(schema)}${fallback === undefined ? '' : ` = ${JSON.stringify(fallback)}`}`;
  const grouped = (schema: Schema): string => show(schema).replace(/^[^{]* \| .*$/, '($&)');
  const details = (rest: object): string =>
    Object.entries(rest)
      .map(([key, value]) => ` @${key} ${value}`)
      .join('');

  function show({ name, guess, ...schema }: Schema): string {
    if (guess) return schema.kind === 'open' ? 'any' : `~${show(schema)}`;
    switch (schema.kind) {
      case 'literal':
        return schema.source ?? JSON.stringify(schema.value);
      case 'union':
        return schema.members.map(show).join(' | ');
      case 'array': {
        const { kind: _kind, item, ...rest } = schema;
        return `${grouped(item)}[]${details(rest)}`;
      }
      case 'tuple': {
        const items = schema.items.map((item, index) => show(item) + (index < schema.required ? '' : '?'));
        return `[${[...items, ...(schema.rest ? [`...${show(schema.rest)}`] : []), ...(schema.last ?? []).map(show)].join(', ')}]`;
      }
      case 'object': {
        const indexes = (schema.indexes ?? []).map(({ key, value }) => `[${show(key)}]: ${show(value)}`);
        return `{${[...schema.fields.filter((it) => !it.inherited).map(field), ...indexes].join('; ')}}`;
      }
      case 'template':
        return `\`${schema.parts.map((part) => (typeof part === 'string' ? part : `\${${show(part)}}`)).join('')}\``;
      case 'function':
        return `() => ${grouped(schema.returns)}${schema.echo === undefined ? '' : ` @echo ${schema.echo}`}`;
      case 'map':
        return `Map<${show(schema.key)}, ${show(schema.value)}>`;
      case 'set':
        return `Set<${show(schema.item)}>`;
      case 'promise':
        return `Promise<${show(schema.value)}>`;
      case 'built-in':
        return schema.of;
      case 'open':
        return schema.allows;
      case 'unbuildable':
        return `unbuildable(${schema.reason})`;
      case 'reference': {
        const target = definitions[schema.id] as Schema;
        if (open.includes(schema.id)) return target.name ?? name ?? 'itself';
        open.push(schema.id);
        const text = show(target);
        open.pop();
        return text;
      }
      default: {
        const { kind, ...rest } = schema;
        return kind + details(rest);
      }
    }
  }
  return show(root);
}

/** The fields of a model whose root is one object. */
export function fieldsOf({ root }: Model): Record<string, Field> {
  if (root.kind !== 'object') throw new Error(`The root is a ${root.kind}.`);
  return Object.fromEntries(root.fields.map((field) => [field.name, field]));
}
