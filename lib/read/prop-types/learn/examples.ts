import { dateAt } from '../../../schema/kinds/built-ins';
import type { Field, Model, ObjectShape, Schema } from '../../../schema/schema';
import { arrayOf, type BuiltIn, type Entry, objectOf, primitive, type Value, withEntry } from '../../../values/value';
import { surelyFits } from '../validate/surely-fits';

export const ELEMENT: Value = { kind: 'element', tag: 'div', children: [] };
export const FUNCTION: Value = { kind: 'function', returns: primitive(undefined) };
export const SYMBOL: Value = { kind: 'symbol', description: 'a' };

const TIMES = [Date.UTC(2020, 0, 15, 12), 0, Date.UTC(2100, 0, 1), Date.UTC(1900, 0, 1)];
const MAX_EXAMPLES = 24;
const BUILT_IN_ARGUMENTS: Partial<Record<BuiltIn, Value[]>> = {
  RegExp: [primitive('a')],
  URL: [primitive('https://example.test/')],
  File: [arrayOf([]), primitive('a.txt')],
};

/**
 * A few values of a schema to show to a validator, simplest first. There is variety for `depth` levels, and only the
 * simplest below. There are none of a type that cannot be built or is still being read.
 */
export function examplesOf(
  schema: Schema,
  definitions: Model['definitions'],
  depth = 2,
  entered: string[] = [],
): Value[] {
  const inside = (part: Schema) => examplesOf(part, definitions, depth - 1, entered);
  return all().slice(0, depth > 0 ? MAX_EXAMPLES : 1);

  function all(): Value[] {
    switch (schema.kind) {
      case 'literal':
        return [primitive(schema.value)];
      case 'undefined':
        return [primitive(undefined)];
      case 'boolean':
        return [false, true].map(primitive);
      case 'string':
        return ['a', 'b', 'hello', ''].map(primitive).filter((value) => surelyFits(schema, value, definitions));
      case 'number':
        return [0, 1, 2, -1, 0.5, 10, schema.minimum ?? 0, schema.maximum ?? 0]
          .filter((value, index, values) => values.indexOf(value) === index)
          .map(primitive)
          .filter((value) => surelyFits(schema, value, definitions));
      case 'bigint':
        return [primitive(BigInt(schema.digits ?? 1))];
      case 'symbol':
        return [SYMBOL];
      case 'array': {
        const items = depth > 0 || schema.minItems ? inside(schema.item) : [];
        const shortest = schema.minItems ?? 0;
        if (items.length === 0) return shortest > 0 ? [] : [arrayOf([])];
        return [
          filled(items, shortest),
          ...items.map((item) => filled([item], shortest || 1)),
          filled(items, shortest + 2),
        ];
      }
      case 'tuple': {
        const items = [...schema.items.slice(0, schema.required), ...(schema.last ?? [])].map(
          (item) => inside(item)[0],
        );
        return items.every((item) => item !== undefined) ? [arrayOf(items)] : [];
      }
      case 'object':
        return objectExamples(schema, inside, depth > 0);
      case 'union':
        return interleaved(schema.members.map((member) => examplesOf(member, definitions, depth, entered)));
      case 'function':
        return [FUNCTION];
      case 'built-in':
        if (schema.of === 'Date') return TIMES.map(dateAt);
        return [{ kind: 'instance', of: schema.of, args: BUILT_IN_ARGUMENTS[schema.of] ?? [] }];
      case 'map':
      case 'set':
        return [{ kind: 'instance', of: schema.kind === 'map' ? 'Map' : 'Set', args: [arrayOf([])] }];
      case 'promise':
        return [{ kind: 'instance', of: 'Promise', args: [primitive(undefined)] }];
      case 'node':
        return [primitive('a'), primitive(1), ELEMENT, arrayOf([primitive('a'), primitive('b')])];
      case 'element':
        return [ELEMENT];
      case 'component':
        return [{ kind: 'component' }];
      case 'dom-element':
        return typeof document === 'undefined'
          ? []
          : [{ kind: 'instance', of: 'DOMElement', args: [primitive(schema.tag)] }];
      case 'open':
        return schema.allows === 'object'
          ? [objectOf([])]
          : [primitive('a'), primitive(1), primitive(true), objectOf([])];
      case 'reference': {
        const target = definitions[schema.id];
        return target && !entered.includes(schema.id)
          ? examplesOf(target, definitions, depth, [...entered, schema.id])
          : [];
      }
      case 'constant':
        return [schema.value];
      case 'checked':
        return schema.accepted;
      case 'call':
      case 'template':
      case 'never':
      case 'unbuildable':
      case 'supplied':
        return [];
    }
  }
}

/** An array of this length that goes round `items`. */
export function filled(items: Value[], length: number): Value {
  return arrayOf(Array.from({ length }, (_, index) => items[index % items.length] as Value));
}

/** The first of each list, then the second of each, and so on. */
export function interleaved<Item>(lists: Item[][]): Item[] {
  const longest = Math.max(0, ...lists.map((list) => list.length));
  return Array.from({ length: longest }, (_, index) => lists.flatMap((list) => list.slice(index, index + 1))).flat();
}

function objectExamples(shape: ObjectShape, inside: (part: Schema) => Value[], varied: boolean): Value[] {
  const wanted = (field: Field) => !field.optional || (varied && !field.inherited);
  const choices = shape.fields.filter(wanted).map((field) => ({ field, values: inside(field.schema) }));
  if (choices.some(({ field, values }) => !field.optional && values.length === 0)) return [];
  const entriesAt = (pick: (position: number) => number, list: typeof choices) =>
    list.flatMap(({ field, values }, position): Entry[] =>
      values.length > 0 ? [[field.name, values[pick(position) % values.length] as Value]] : [],
    );
  const required = choices.filter(({ field }) => !field.optional);
  const least = objectOf(entriesAt(() => 0, required));
  if (!varied) return [least];

  const full = [() => 0, () => 1, (position: number) => position].map((pick) => objectOf(entriesAt(pick, choices)));
  const changed = choices.map(({ field, values }) => values.map((value) => withEntry(least, field.name, value)));
  const keyed = (shape.indexes ?? []).map(({ key, value }) => {
    const names = inside(key).flatMap((name) => (name.kind === 'primitive' ? [String(name.value)] : []));
    return inside(value).flatMap((item, index) =>
      names.length > 0 ? [withEntry(least, names[index % names.length] as string, item)] : [],
    );
  });
  return [least, ...(choices.length > 0 ? full : []), ...interleaved([...changed, ...keyed])];
}
