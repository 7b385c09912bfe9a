import type { Schema } from '../../../schema/schema';
import { buildValue } from '../../../values/build';
import { entryOf, type Primitive, type Value } from '../../../values/value';
import { patternFrom } from '../inspect/mentions';
import { type Definitions, membersOf } from '../shapes';

/** Whether a value that a validator accepts is also of a declared type. In doubt, it is not. */
export function surelyFits(schema: Schema, value: Value, definitions: Definitions): boolean {
  const fits = (part: Schema | undefined, child: Value) => part !== undefined && surelyFits(part, child, definitions);
  return membersOf(schema, definitions).some((member) => {
    if (member.kind === 'checked') return fits(member.inner, value) && member.accepts(buildValue(value));
    if (value.kind === 'primitive') return primitiveFits(member, value.value);
    switch (member.kind) {
      case 'open':
        return true;
      case 'array':
        return (
          value.kind === 'array' &&
          isWithin(value.items.length, member.minItems, member.maxItems) &&
          value.items.every((item) => fits(member.item, item))
        );
      case 'tuple':
        return (
          value.kind === 'array' &&
          !member.last &&
          value.items.length >= member.required &&
          value.items.every((item, index) => fits(member.items[index] ?? member.rest, item))
        );
      case 'object': {
        const other = member.indexes?.find(({ key }) => key.kind === 'string')?.value;
        const typeOf = (key: string) => member.fields.find(({ name }) => name === key)?.schema ?? other;
        return (
          value.kind === 'object' &&
          member.fields.every(({ name, optional }) => optional || entryOf(value, name)) &&
          value.entries.every(([key, child]) => fits(typeOf(key), child))
        );
      }
      case 'built-in':
        return value.kind === 'instance' && value.of === member.of;
      case 'node':
      case 'element':
        return value.kind === 'element';
      default:
        return false;
    }
  });
}

function isWithin(size: number, least = -Infinity, most = Infinity): boolean {
  return !(size < least || size > most);
}

function primitiveFits(schema: Schema, value: Primitive): boolean {
  switch (schema.kind) {
    case 'literal':
      return Object.is(schema.value, value);
    case 'undefined':
    case 'boolean':
      return typeof value === schema.kind;
    case 'bigint':
      return typeof value === 'bigint' && (schema.digits ?? String(value)) === String(value);
    case 'string':
      return (
        typeof value === 'string' &&
        !schema.format &&
        isWithin(value.length, schema.minLength, schema.maxLength) &&
        patternFrom(schema.pattern ?? '', schema.patternFlags).some((pattern) => pattern.test(value))
      );
    case 'number': {
      if (typeof value !== 'number' || (schema.integer && !Number.isInteger(value))) return false;
      const isFree = schema.minimum === undefined && schema.maximum === undefined;
      return Number.isNaN(value) ? isFree : isWithin(value, schema.minimum, schema.maximum);
    }
    case 'node':
      return typeof value !== 'bigint';
    case 'open':
      return schema.allows === 'anything' || (schema.allows === 'non-nullish' && value != null);
    default:
      return false;
  }
}
