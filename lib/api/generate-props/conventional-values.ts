import { isNullishSchema } from '../../read/prop-types/shapes';
import type { FunctionShape, ObjectShape, Schema } from '../../schema/schema';
import { buildValue } from '../../values/build';
import { arrayOf, type Entry, objectOf, primitive, type Value } from '../../values/value';
import { instancesOf } from '../../schema/kinds/built-ins';
import type { GeneratePropsOptions } from './options';
import { fits } from '../../schema/fit/deviation';
import { simplestValue } from '../../generate/simplest';
import { type Shape, type Space, tupleItems } from '../../schema/space';

export type Settings = Required<GeneratePropsOptions>;

const NOTHING = primitive(undefined);

/** The PropType whose generator stands in for each kind of type. */
const GENERATOR_NAMES: Partial<Record<Schema['kind'], string>> = {
  string: 'string',
  number: 'number',
  bigint: 'bigint',
  boolean: 'bool',
  symbol: 'symbol',
  function: 'func',
  node: 'node',
  element: 'element',
  open: 'any',
};

/** Gives types the values that react-generate-props gives the PropTypes nearest to them. */
export class Conventions {
  constructor(
    private readonly space: Space,
    private readonly settings: Settings,
  ) {}

  /** `schema` must be one that can be built. `above` holds the containers on the way here. */
  value(schema: Schema, name: string | undefined, above: Shape[] = []): Value {
    const { space } = this;
    const members = space.members(schema);
    const solid = members.filter((member) => !isNullishSchema(member));
    const shape = solid[0] ?? (members[0] as Shape);
    const isEnumeration = solid.length > 1 && solid.every(({ kind }) => kind === 'literal');
    const isWide = (kind: Schema['kind']) => space.some(schema, (it) => it.kind === kind) && shape.kind === 'string';
    const kind = isWide('node') ? 'node' : isWide('open') ? 'open' : shape.kind;
    const generator = this.settings.generators[isEnumeration ? 'oneOf' : (GENERATOR_NAMES[kind] ?? '')];
    if (generator) {
      const choices = isEnumeration ? solid.map((member) => buildValue(simplestValue(space, member))) : undefined;
      const made = generator(name as string, choices);
      return { kind: 'given', make: () => made };
    }
    if (above.includes(shape)) return simplestValue(space, schema);
    return this.ofShape(shape, name, [...above, shape]) ?? simplestValue(space, shape);
  }

  private ofShape(shape: Shape, name: string | undefined, above: Shape[]): Value | undefined {
    const { space } = this;
    const ifFits = (value: Value) => (fits(space, shape, value) ? value : undefined);
    const isEndless = (part: Schema) => !space.canBuild(part) || above.includes(space.members(part)[0] as Shape);
    switch (shape.kind) {
      case 'boolean':
        return primitive(true);
      case 'string':
        return ifFits(primitive(name ?? 'string'));
      case 'number':
        return ifFits(primitive(1));
      case 'bigint':
        return ifFits(primitive(1n));
      case 'symbol':
        return { kind: 'symbol', description: name ?? '' };
      case 'array': {
        if (isEndless(shape.item)) return undefined;
        const length = Math.min(Math.max(1, shape.minItems ?? 0), shape.maxItems ?? Infinity);
        return arrayOf(Array.from({ length }, () => this.value(shape.item, name, above)));
      }
      case 'tuple': {
        const items = tupleItems(shape, shape.required + (shape.last?.length ?? 0)) ?? [];
        return arrayOf(items.map((item) => this.value(item, name, above)));
      }
      case 'object':
        return this.object(shape, name, above, isEndless);
      case 'function':
        return this.callback(shape, name, above);
      case 'built-in':
        return instancesOf(shape.of)[1];
      case 'checked': {
        const usual = space.canBuild(shape.inner) ? this.value(shape.inner, name, above) : undefined;
        return usual && shape.accepts(buildValue(usual)) ? usual : shape.accepted.find((it) => buildValue(it));
      }
      default:
        return undefined;
    }
  }

  private object(
    shape: ObjectShape,
    name: string | undefined,
    above: Shape[],
    isEndless: (part: Schema) => boolean,
  ): Value {
    const { required, optional } = this.settings;
    const entries = shape.fields
      .filter((field) =>
        field.optional
          ? optional && !field.inherited && !isEndless(field.schema)
          : required || field.schema.kind === 'supplied',
      )
      .map((field): Entry => [field.name, this.value(field.schema, field.name, above)]);
    const index = shape.fields.length === 0 && name !== undefined ? shape.indexes?.[0] : undefined;
    if (!index || name === undefined || isEndless(index.value)) return objectOf(entries);
    const key = index.value.kind === 'open' ? name : 'key';
    const isAllowed = fits(this.space, index.key, primitive(key));
    return objectOf(isAllowed ? [[key, this.value(index.value, name, above)]] : []);
  }

  private callback(shape: FunctionShape, name: string | undefined, above: Shape[]): Value | undefined {
    if (shape.forwards) return { kind: 'forward', ...shape.forwards };
    if (!this.space.canBuild(shape.returns)) return undefined;
    const returns = fits(this.space, shape.returns, NOTHING) ? NOTHING : this.value(shape.returns, name, above);
    return { kind: 'function', returns };
  }
}
