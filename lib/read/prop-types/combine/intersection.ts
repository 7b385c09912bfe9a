import type { Field, NumberShape, ObjectShape, Schema, SchemaOf } from '../../../schema/schema';
import { buildValue } from '../../../values/build';
import { primitive } from '../../../values/value';
import { examplesOf } from '../learn/examples';
import type { ValidatorReader } from '../reader';
import {
  BOOLEAN,
  checked,
  coreOf,
  type Definitions,
  ELEMENT_TYPE,
  FUNCTION_COMPONENT,
  isNullishSchema,
  membersOf,
  NEVER,
  NODE,
  NULL,
  NODE_DEFINITION,
  TAGS,
  UNDEFINED,
  unionOf,
} from '../shapes';
import { surelyFits } from '../validate/surely-fits';
import { Trial } from '../validate/trial';

/** Below this, the declared type stands alone, and `Model.rejects` is the only check. */
const MAX_DEPTH = 5;
const DECLARED_NODE = [...membersOf(NODE, NODE_DEFINITION), BOOLEAN, NULL, UNDEFINED];
const OBJECT_KINDS = new Set([
  'built-in',
  'map',
  'set',
  'promise',
  'element',
  'component',
  'dom-element',
  'unbuildable',
  'constant',
]);

/** Works out the values that both a declared type and a validator allow. What is unchanged keeps its identity. */
export class Intersection {
  constructor(
    readonly definitions: Definitions,
    readonly closed: ValidatorReader['closed'],
    private readonly tests: ValidatorReader['tests'],
  ) {}

  intersect(declared: Schema, validated: Schema, depth = 0): Schema {
    if (depth > MAX_DEPTH || declared === validated) return declared;
    const members = membersOf(declared, this.definitions);
    const met = members.map((member) => this.intersectMember(member, validated, depth));
    if (met.every((member, index) => member === members[index])) return declared;
    const schema = unionOf(met);
    return declared.name && schema !== NEVER ? { ...schema, name: declared.name } : schema;
  }

  /** `undefined` where the validators forbid it. A required field with no value left has the schema `never`. */
  intersectField(field: Field, other: Field, depth: number): Field | undefined {
    const present = other.optional && !other.exact ? unionOf([other.schema, UNDEFINED]) : other.schema;
    const schema = this.intersect(field.schema, field.schema.kind === 'open' ? other.schema : present, depth + 1);
    const { optional, exact, inherited: _inherited, ...rest } = field;
    if (!other.optional) return { ...rest, schema };
    if (optional && schema === NEVER) return undefined;
    const isExact = optional && (exact || other.exact);
    if (schema === field.schema && Boolean(isExact) === Boolean(exact)) return field;
    return { ...field, schema, ...(isExact && { exact: true }) };
  }

  private intersectMember(member: Schema, validated: Schema, depth: number): Schema {
    if (validated.kind === 'reference') {
      if (validated === NODE && member.kind === 'node') return NODE;
      return this.intersectMember(member, this.definitions[validated.id] ?? NEVER, depth);
    }
    if (validated.kind === 'open') return validated.allows !== 'anything' && isNullishSchema(member) ? NEVER : member;
    if (member.kind === 'open') return this.openPart(member, validated);
    if (validated.kind !== 'union') return this.intersectSingle(member, validated, depth);
    if (validated.members === (ELEMENT_TYPE as SchemaOf<'union'>).members) return asElementType(member);

    const met = validated.members.map((other) => this.intersectMember(member, other, depth));
    if (met.includes(member)) return member;
    const schema = unionOf(met);
    const test = this.tests.get(validated);
    if (!test || isNullishSchema(member) || (schema !== NEVER && !validated.guess)) return schema;
    // The type settles what the validator alone left open, or what no value was found for.
    const known = examplesOf(schema, this.definitions).filter((value) => surelyFits(member, value, this.definitions));
    const narrowed = new Trial((value) => (test(value) ? undefined : '')).narrow(member, [
      ...known,
      ...examplesOf(member, this.definitions),
    ]);
    return narrowed === member && schema.kind === 'checked' ? schema : narrowed;
  }

  private openPart({ allows }: SchemaOf<'open'>, validated: Schema): Schema {
    if (allows === 'anything') return validated;
    const isPrimitive = (member: Schema) =>
      ['string', 'number', 'boolean', 'bigint', 'symbol', 'literal'].includes(coreOf(member).kind);
    return unionOf(
      membersOf(validated, this.definitions).filter(
        (it) => !isNullishSchema(it) && (allows !== 'object' || !isPrimitive(it)),
      ),
    );
  }

  private intersectSingle(member: Schema, other: Schema, depth: number): Schema {
    if (member.kind === 'node') return unionOf(DECLARED_NODE.map((part) => this.intersectSingle(part, other, depth)));
    if (member.kind === 'checked') return this.underCheck(member, other, this.intersect(member.inner, other, depth));
    if (member.kind === 'literal') return surelyFits(other, primitive(member.value), this.definitions) ? member : NEVER;
    const isConstructed = other.kind === 'checked' && other.inner.kind === 'call';
    if (other.kind === 'checked' && !isConstructed)
      return this.underCheck(other, member, this.intersect(member, other.inner, depth));
    if (other.kind === 'literal') {
      const isOfTemplate = member.kind === 'template' && typeof other.value === 'string';
      return isOfTemplate || surelyFits(member, primitive(other.value), this.definitions) ? other : NEVER;
    }
    if (isConstructed || other.kind === 'constant' || other.kind === 'unbuildable') {
      const isInstance = ['object', 'unbuildable', 'function', 'element', 'component', 'symbol'].includes(member.kind);
      return isInstance ? { ...other, ...(member.name && { name: member.name }) } : NEVER;
    }
    if (other.kind === 'object' && OBJECT_KINDS.has(member.kind)) return member;

    switch (member.kind) {
      case 'template':
        return other.kind === 'string' ? member : NEVER;
      case 'string':
        if (other.kind !== 'string') return NEVER;
        return other.pattern && !member.pattern ? { ...other, ...member } : member;
      case 'number':
        return other.kind === 'number' ? intersectNumbers(member, other) : NEVER;
      case 'array':
      case 'tuple':
        return other.kind === 'array' || other.kind === 'tuple' ? this.intersectLists(member, other, depth + 1) : NEVER;
      case 'object':
        if (other.kind === 'object') return this.intersectObjects(member, other, depth);
        return OBJECT_KINDS.has(other.kind) && member.fields.every(({ optional }) => optional) ? other : NEVER;
      case 'component':
        return other.kind === 'function' ? FUNCTION_COMPONENT : other.kind === 'component' ? member : NEVER;
      case 'built-in':
        return other.kind === 'built-in' && other.of === member.of ? member : NEVER;
      case 'unbuildable':
        return member;
      default:
        return member.kind === other.kind ? member : NEVER;
    }
  }

  /** `inner`, which is what `check` shares with `type`, under the same check. */
  private underCheck(check: SchemaOf<'checked'>, type: Schema, inner: Schema): Schema {
    if (inner === NEVER) return NEVER;
    const kept = check.accepted.filter((value) => surelyFits(type, value, this.definitions));
    const further = examplesOf(inner, this.definitions).filter((value) => check.accepts(buildValue(value)));
    return checked(inner, check.accepts, [...kept, ...further], check.rejected);
  }

  private intersectLists(list: SchemaOf<'array' | 'tuple'>, other: SchemaOf<'array' | 'tuple'>, depth: number): Schema {
    if (list.kind === 'array' && other.kind === 'array') {
      const item = this.intersect(list.item, other.item, depth);
      if (item === list.item && !other.minItems && other.maxItems === undefined) return list;
      const minItems = Math.max(list.minItems ?? 0, other.minItems ?? 0);
      const maxItems = Math.min(list.maxItems ?? Infinity, other.maxItems ?? Infinity);
      return minItems > maxItems ? NEVER : { ...list, item, minItems, ...(maxItems < Infinity && { maxItems }) };
    }
    const tuple = list.kind === 'tuple' ? list : (other as SchemaOf<'tuple'>);
    const itemAt = (of: typeof list, index: number) => (of.kind === 'array' ? of.item : (of.items[index] ?? NEVER));
    const items = tuple.items.map((_, index) => this.intersect(itemAt(list, index), itemAt(other, index), depth));
    return items.slice(0, tuple.required).includes(NEVER) ? NEVER : { ...tuple, items };
  }

  intersectObjects(object: ObjectShape, other: ObjectShape, depth: number): Schema {
    const otherValue = other.indexes?.[0]?.value;
    const isClosed = this.closed.has(other);
    if (other.fields.length === 0 && !isClosed && (!otherValue || otherValue.kind === 'open')) return object;

    const rules = new Map(other.fields.map((field) => [field.name, field]));
    const fields = object.fields.flatMap((field) => {
      const { name } = field;
      const schema = otherValue ?? (isClosed ? NEVER : undefined);
      const rule = rules.get(name) ?? (schema && { name, schema, optional: true as const });
      rules.delete(name);
      return (rule ? this.intersectField(field, rule, depth) : field) ?? [];
    });
    const ownValue = object.indexes?.[0]?.value;
    for (const rule of rules.values()) {
      if (ownValue) fields.push({ ...rule, schema: this.intersect(ownValue, rule.schema, depth + 1) });
      else if (!rule.optional) fields.push(rule);
    }
    if (fields.some(({ schema, optional }) => schema === NEVER && !optional)) return NEVER;
    const indexes = isClosed
      ? undefined
      : object.indexes?.map(({ key, value }) => ({
          key,
          value: otherValue ? this.intersect(value, otherValue, depth + 1) : value,
        }));
    const met: ObjectShape = { ...object, fields, indexes };
    if (isClosed) this.closed.add(met);
    return met;
  }
}

function asElementType(member: Schema): Schema {
  if (member.kind === 'string') return unionOf(TAGS);
  const isTag = member.kind === 'literal' && typeof member.value === 'string';
  return isTag || member.kind === 'component' || member.kind === 'function' ? member : NEVER;
}

function intersectNumbers(own: NumberShape, other: NumberShape): Schema {
  if (other.minimum === undefined && other.maximum === undefined && !other.integer) return own;
  const minimum = Math.max(own.minimum ?? -Infinity, other.minimum ?? -Infinity);
  const maximum = Math.min(own.maximum ?? Infinity, other.maximum ?? Infinity);
  if (minimum > maximum) return NEVER;
  return { ...other, ...own, ...(minimum > -Infinity && { minimum }), ...(maximum < Infinity && { maximum }) };
}
