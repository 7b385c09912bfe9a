import type { Field, Model, Schema } from './schema';
import { filled } from '../values/call';
import { primitive } from '../values/value';
import { sourceOf } from '../values/print/source';
import { escapeInvisible } from '../values/print/escape';

const MAX_PARTS = 12;

function listed<Part>(parts: Part[], text: (part: Part) => string, separator: string): string {
  const rest = parts.length > MAX_PARTS ? [`… ${parts.length - MAX_PARTS} more`] : [];
  return [...parts.slice(0, MAX_PARTS).map(text), ...rest].join(separator);
}

const TAGS = /^(?:(?:min|max|exclusive)\w+|multipleOf|integer|pattern|format|uniqueItems)$/;

function constraintsOf(shape: Schema): string {
  const set = Object.entries(shape).filter(([tag, value]) => TAGS.test(tag) && value !== undefined);
  return set.map(([tag, value]) => escapeInvisible(` @${tag}${value === true ? '' : ` ${value}`}`)).join('');
}

export function fieldText(field: Field, model: Model, depth: number): string {
  const name = /^[A-Za-z_$][\w$]*$/.test(field.name) ? field.name : sourceOf(primitive(field.name));
  return `${name}${field.optional ? '?' : ''}: ${typeText(field.schema, model, depth)}`;
}

/** A type much as TypeScript would write it. Objects are spelt out `depth` levels down, and named below that. */
export function typeText(schema: Schema, model: Model, depth: number): string {
  const inner = (part: Schema): string => typeText(part, model, depth);
  const tight = (part: Schema): string => inner(part).replace(/^(?!\{.*\}$).*( \| | => | @).*$/, '($&)');
  switch (schema.kind) {
    case 'literal':
      return schema.source ?? sourceOf(primitive(schema.value));
    case 'string':
    case 'number':
      return (schema.brand ?? schema.kind) + constraintsOf(schema);
    case 'bigint':
      return schema.digits ? `${schema.digits}n` : 'bigint';
    case 'template': {
      const parts = schema.parts.map((part) => (typeof part === 'string' ? part : `\${${inner(part)}}`));
      return escapeInvisible(`\`${parts.join('')}\``);
    }
    case 'array':
      return `${tight(schema.item)}[]${constraintsOf(schema)}`;
    case 'tuple': {
      const items = schema.items.map((item, index) => (index < schema.required ? inner(item) : `${tight(item)}?`));
      const rest = schema.rest ? [`...${tight(schema.rest)}[]`] : [];
      return `[${[...items, ...rest, ...(schema.last ?? []).map(inner)].join(', ')}]`;
    }
    case 'object': {
      if (depth <= 0 || (schema.name && schema.fields.length > MAX_PARTS)) return schema.name ?? '{ … }';
      const indexes = (schema.indexes ?? []).map(
        ({ key, value }) => `[key: ${inner(key)}]: ${typeText(value, model, depth - 1)}`,
      );
      const fields = listed(schema.fields, (field) => fieldText(field, model, depth - 1), '; ');
      return `{ ${[fields, ...indexes].filter(Boolean).join('; ')} }`.replace('{  }', '{}') + constraintsOf(schema);
    }
    case 'union':
      return listed(schema.members, (it) => (it.kind === 'function' ? tight(it) : inner(it)), ' | ') || 'never';
    case 'function':
      return `(…) => ${schema.returns.kind === 'undefined' ? 'void' : inner(schema.returns)}`;
    case 'built-in':
      return schema.of;
    case 'map':
      return `Map<${inner(schema.key)}, ${inner(schema.value)}>`;
    case 'set':
      return `Set<${inner(schema.item)}>`;
    case 'promise':
      return `Promise<${inner(schema.value)}>`;
    case 'node':
      return 'ReactNode';
    case 'element':
      return 'ReactElement';
    case 'component':
      return 'ComponentType';
    case 'dom-element':
      return schema.name ?? 'HTMLElement';
    case 'open':
      return { anything: schema.guess ? 'any' : 'unknown', object: 'object', 'non-nullish': '{}' }[schema.allows];
    case 'reference': {
      const target = model.definitions[schema.id] ?? { kind: 'never' };
      if (depth <= 0 || schema.name === 'ReactNode') return schema.name ?? target.name ?? '…';
      return typeText(target, model, target.kind === 'object' ? depth : depth - 1);
    }
    case 'unbuildable':
      return `${schema.name ?? 'unknown'} (cannot be generated)`;
    case 'constant':
      return sourceOf(schema.value);
    case 'checked':
      return `${tight(schema.inner)} (validated)`;
    case 'call':
      return schema.name ?? filled(schema.of, () => '…');
    case 'supplied':
      return '(from your options)';
    case 'undefined':
    case 'never':
    case 'boolean':
    case 'symbol':
      return schema.kind;
  }
}
