import type { Field, Model, ObjectShape, Schema, SchemaOf } from './schema';
import { NO_HINTS, type Hints } from './source-literals';
import { memoized } from '../platform/memoize';
import { simplestNumber } from './kinds/numbers';
import { textRule } from './kinds/text-rule';

/** A schema with references followed, and React's and TypeScript's catch-all types spelt out as unions. */
export type Shape = Exclude<Schema, { kind: 'reference' | 'node' | 'open' }>;

export const STRING: Schema = { kind: 'string' };
export const NUMBER: Schema = { kind: 'number' };
export const NODE: Schema = { kind: 'node' };
export const ANYTHING: Schema = { kind: 'open', allows: 'anything' };
const UNDEFINED: Schema = { kind: 'undefined' };
const NULL: Schema = { kind: 'literal', value: null };
const BOOLEAN: Schema = { kind: 'boolean' };

const NODE_MEMBERS: Schema[] = [
  STRING,
  { kind: 'element', isContent: true },
  NUMBER,
  BOOLEAN,
  NULL,
  UNDEFINED,
  { kind: 'array', item: NODE },
];
const OBJECTS: Schema[] = [
  { kind: 'object', fields: [], indexes: [{ key: STRING, value: ANYTHING }] },
  { kind: 'array', item: ANYTHING },
  { kind: 'built-in', of: 'Date' },
  { kind: 'function', returns: UNDEFINED },
];
const OPEN_MEMBERS = {
  object: OBJECTS,
  'non-nullish': [STRING, NUMBER, BOOLEAN, ...OBJECTS],
  anything: [STRING, NUMBER, BOOLEAN, NULL, UNDEFINED, ...OBJECTS],
};

const fieldsByName = memoized((shape: ObjectShape) => new Map(shape.fields.map((field) => [field.name, field])));

export function fieldNamed(shape: ObjectShape, name: string): Field | undefined {
  return fieldsByName(shape).get(name);
}

export const requiredFields = memoized((shape: ObjectShape): Field[] =>
  shape.fields.filter((field) => !field.optional),
);

/** What a field may hold when it is present. */
export const presentSchema = memoized((field: Field): Schema =>
  field.optional && !field.exact && field.schema.kind !== 'supplied'
    ? { kind: 'union', members: [field.schema, UNDEFINED] }
    : field.schema,
);

/** The schemas of a tuple's items when it has this length, or nothing if it cannot. */
export function tupleItems(shape: SchemaOf<'tuple'>, length: number): Schema[] | undefined {
  const { items, required, rest, last = [] } = shape;
  const leading = length - last.length;
  if (leading < required || (leading > items.length && !rest)) return undefined;
  return [...Array.from({ length: leading }, (_, index) => items[index] ?? (rest as Schema)), ...last];
}

/** A model, with what is worked out about its types, and what its component's source suggests. */
export class Space {
  private readonly definitionHeights = new Map<string, number>();

  constructor(
    readonly model: Model,
    readonly hints: Hints = NO_HINTS,
  ) {
    for (let changed = true; changed;) {
      changed = false;
      for (const [id, schema] of Object.entries(model.definitions)) {
        const height = this.measure(schema);
        if (height >= (this.definitionHeights.get(id) ?? Infinity)) continue;
        this.definitionHeights.set(id, height);
        changed = true;
      }
    }
  }

  resolve(schema: Schema): Shape {
    if (schema.kind === 'reference') return this.resolve(this.model.definitions[schema.id] ?? { kind: 'never' });
    return schema.kind === 'node' || schema.kind === 'open' ? spellOut(schema) : schema;
  }

  /** The depth of the shallowest value. It is infinite if no value can be built. */
  readonly height: (schema: Schema) => number = memoized((schema) => this.measure(schema));

  canBuild(schema: Schema): boolean {
    return this.height(schema) < Infinity;
  }

  /** The alternatives that can be built, with nested unions flattened. A type that is no union is its only member. */
  readonly members: (schema: Schema) => Shape[] = memoized((schema) =>
    this.alternatives(schema).filter((member) => this.canBuild(member)),
  );

  /** The same, with those that cannot be built. */
  readonly alternatives: (schema: Schema) => Shape[] = memoized((schema) => {
    const found = new Set<Shape>();
    const visit = (next: Schema): void => {
      const shape = this.resolve(next);
      if (found.has(shape)) return;
      found.add(shape);
      if (shape.kind === 'union') shape.members.forEach(visit);
    };
    visit(schema);
    return [...found].filter((shape) => shape.kind !== 'union');
  });

  /** Whether this type, or one of its alternatives, passes the test before it is spelt out. */
  some(schema: Schema, test: (schema: Schema) => boolean, depth = 0): boolean {
    if (test(schema)) return true;
    const next =
      schema.kind === 'union' ? schema.members : schema.kind === 'reference' ? [this.model.definitions[schema.id]] : [];
    return depth < 4 && next.some((member) => member && this.some(member, test, depth + 1));
  }

  readonly isGuess: (schema: Schema) => boolean = memoized((schema) => this.some(schema, (it) => it.guess === true));

  private measure(schema: Schema): number {
    const above = (parts: Schema[]): number => 1 + parts.reduce((most, part) => Math.max(most, this.measure(part)), 0);
    switch (schema.kind) {
      case 'never':
      case 'unbuildable':
        return Infinity;
      case 'reference':
        return this.definitionHeights.get(schema.id) ?? Infinity;
      case 'union':
        return schema.members.reduce((least, member) => Math.min(least, this.measure(member)), Infinity);
      case 'object':
        return above(requiredFields(schema).map((field) => field.schema));
      case 'array':
        return above(schema.minItems ? [schema.item] : []);
      case 'tuple':
        return above([...schema.items.slice(0, schema.required), ...(schema.last ?? [])]);
      case 'function':
        return schema.echo === undefined ? above([schema.returns]) : Math.min(above([schema.returns]), 99);
      case 'promise':
        return above([schema.value]);
      case 'call':
        return above(schema.args);
      case 'string':
      case 'template':
        return textRule(schema).samples.length > 0 ? 0 : Infinity;
      case 'number':
        return simplestNumber(schema) === undefined ? Infinity : 0;
      case 'dom-element':
        return typeof document === 'undefined' ? Infinity : 0;
      case 'built-in':
        return schema.of in globalThis ? 0 : Infinity;
      default:
        return 0;
    }
  }
}

const spellOut = memoized((schema: SchemaOf<'node' | 'open'>): Shape => ({
  kind: 'union',
  members: schema.kind === 'node' ? NODE_MEMBERS : OPEN_MEMBERS[schema.allows],
}));

/** A component, and the prop sets that it may be given. */
export interface Subject {
  name: string;
  space: Space;
}
