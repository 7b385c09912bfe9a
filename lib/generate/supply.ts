import { Value as Drawn, type Arbitrary } from 'fast-check';
import { isKnownAs } from '../integrations';
import { mapSchema } from '../schema/map-schema';
import type { Field, Model, ObjectShape, Schema, SchemaOf } from '../schema/schema';
import { buildValue } from '../values/build';
import { describeValue } from '../values/describe';
import { seededRandom } from '../values/random';
import { mapChildren } from '../values/tree';
import type { GivenValue, Props, Value } from '../values/value';
import { fits } from '../schema/fit/deviation';
import { rootSite, childSites, type Site } from '../schema/fit/sites';
import { isStandardSchema } from './validated/standard-schema';
import { ANYTHING, fieldNamed, presentSchema, Space } from '../schema/space';

type Supplied = SchemaOf<'supplied'>;

const MAX_SHRINKS = 200;
const MAX_REMEMBERED = 10_000;
const DRAWS_PER_BRANCH = 50;

/** By shape, not by class: the user may have another copy of fast-check. */
export function isArbitrary(value: unknown): value is Arbitrary<unknown> {
  const methods = ['generate', 'shrink', 'canShrinkWithoutContext'];
  return methods.every((name) => typeof (value as Props | null | undefined)?.[name] === 'function');
}

function fixed(value: unknown): Supplied {
  const shape: Supplied = { kind: 'supplied', fixed: true, supply: () => given };
  const given: GivenValue = { kind: 'given', make: () => value, supplier: shape, recipe: [0] };
  return shape;
}

function drawnFrom(arbitrary: Arbitrary<unknown>, suits: (value: unknown) => boolean = () => true): Supplied {
  const known = new Map<string, GivenValue>();
  const describe = (drawn: Drawn<unknown>, recipe: number[] | undefined, timesShrunk = 0): GivenValue => {
    const description = describeValue(drawn.value);
    const given: GivenValue = (recipe && known.get(String(recipe))) ?? {
      kind: 'given',
      make: () => buildValue(description),
      supplier: shape,
      recipe,
      timesShrunk,
      *shrinks() {
        let index = 0;
        for (const simpler of arbitrary.shrink(drawn.value_, drawn.context)) {
          if (suits(simpler.value)) yield describe(simpler, recipe && [...recipe, index], timesShrunk + 1);
          if (++index === MAX_SHRINKS) return;
        }
      },
    };
    if (known.size >= MAX_REMEMBERED) known.clear();
    if (recipe) known.set(String(recipe), given);
    return given;
  };
  const draw = (seed: number): GivenValue => {
    const random = seededRandom(seed);
    const next = (): Drawn<unknown> => arbitrary.generate(random, seed % 2 === 0 ? 2 : undefined);
    let drawn = next();
    for (let left = DRAWS_PER_BRANCH * 20; left > 0 && !suits(drawn.value); left--) drawn = next();
    return describe(drawn, [seed]);
  };
  const shrunk = (given: GivenValue, index: number): GivenValue =>
    [...(given.shrinks?.() ?? [])].find((simpler) => simpler.recipe?.at(-1) === index) ?? given;
  const shape: Supplied = {
    kind: 'supplied',
    fixed: false,
    supply: ([seed = 0, ...steps]) => steps.reduce(shrunk, known.get(String(seed)) ?? draw(seed)),
    adopt: (value) =>
      arbitrary.canShrinkWithoutContext(value) ? describe(new Drawn(value, undefined), undefined) : undefined,
  };
  return shape;
}

function namesOf(schema: Schema): (string | undefined)[] {
  if (schema.kind === 'built-in') return [schema.name, schema.of];
  if (schema.kind === 'string' || schema.kind === 'number') return [schema.name, schema.brand ?? schema.kind];
  const isPlain = schema.kind === 'boolean' || (schema.kind === 'bigint' && !schema.digits) || schema.kind === 'symbol';
  return [schema.name, isPlain ? schema.kind : undefined];
}

function following(declared: Schema, name: string, schema: unknown): Schema {
  const provenance = { kind: 'option', name, schema } as const;
  const isInferred = declared.provenance?.kind === 'inferred';
  return { kind: 'union', members: [isInferred ? { ...declared, provenance: undefined } : declared], provenance };
}

/** The model with each type that the `types` option names drawn from its arbitrary, or held to its schema. */
export function withTypes(model: Model, types: Record<string, unknown>): Model {
  if (Object.keys(types).length === 0) return model;
  const suppliers = new Map(Object.entries(types).map(([name, it]) => [name, isArbitrary(it) && drawnFrom(it)]));
  const replace = (schema: Schema): Schema => {
    const name = namesOf(schema).find((it) => it !== undefined && suppliers.has(it));
    if (name === undefined) return mapSchema(schema, replace);
    return suppliers.get(name) || following(mapSchema(schema, replace), `types.${name}`, types[name]);
  };
  const definitions = Object.entries(model.definitions).map(([id, schema]) => [id, replace(schema)]);
  return { ...model, root: replace(model.root), definitions: Object.fromEntries(definitions) };
}

/** Holds props to the schemas in the `props` option, and returns the rest of it. A prop that takes a schema gets it as it is. */
export function withPropSchemas(model: Model, props: Props): [Model, Props] {
  const schemas = Object.keys(props).filter((name) => isStandardSchema(props[name]));
  if (schemas.length === 0) return [model, props];
  const space = new Space(model);
  const branches = space.alternatives(model.root).filter((shape) => shape.kind === 'object');
  const isSchemaType = (it: Schema): boolean =>
    (it.kind === 'object' && fieldNamed(it, '~standard') !== undefined) ||
    (it.kind === 'unbuildable' &&
      (/^(?:Any)?(?:Type|Schema)$/.test(it.name ?? '') || isKnownAs('schemaType', it.name ?? ''))) ||
    (it.provenance?.kind === 'library' && isKnownAs('schemaType', it.provenance.type));
  const takesSchema = (name: string): boolean =>
    branches.some((branch) => {
      const { schema = ANYTHING } = fieldNamed(branch, name) ?? {};
      return space.some(schema, isSchemaType) || (schema.kind === 'open' && /schema|validat/i.test(name));
    });
  const held = schemas.filter((name) => !takesSchema(name));
  const undeclared = held.filter((name) => !branches.some((branch) => fieldNamed(branch, name)));
  const hold = (field: Field): Field => {
    const declared = field.schema.kind === 'reference' ? space.resolve(field.schema) : field.schema;
    const schema = following(declared, `props.${field.name}`, props[field.name]);
    return held.includes(field.name) ? { ...field, schema, optional: undefined, inherited: undefined } : field;
  };
  const members = branches.map((branch): Schema => ({
    ...branch,
    fields: [...branch.fields, ...undeclared.map((name) => ({ name, schema: ANYTHING }))].map(hold),
  }));
  const rest = Object.fromEntries(Object.entries(props).filter(([name]) => !held.includes(name)));
  return [{ ...model, root: members.length === 1 ? (members[0] as Schema) : { kind: 'union', members } }, rest];
}

/** Forgets the types of props that the user gives, so that nothing is loaded for them. In a union they still pick the branch. */
export function withoutTypesOf(model: Model, props: Props): Model {
  const { root } = model;
  if (root.kind !== 'object' || root.provenance) return model;
  const fields = root.fields.map((field) =>
    Object.hasOwn(props, field.name) ? { ...field, schema: ANYTHING } : field,
  );
  return { ...model, root: { ...root, fields } };
}

/** The model with the `props` option in place. Of a union, it keeps the branches that those props allow. */
export function withProps(model: Model, props: Props): Model {
  const entries = Object.entries(props);
  if (entries.length === 0) return model;
  const space = new Space(model);
  const branches = space.alternatives(model.root).filter((shape) => shape.kind === 'object');
  const isDeclared = (name: string): boolean => branches.some((branch) => fieldNamed(branch, name));
  const suits = (branch: ObjectShape, name: string, value: unknown): boolean => {
    const field = fieldNamed(branch, name);
    return field ? fits(space, presentSchema(field), describeValue(value)) : value === undefined || !isDeclared(name);
  };
  const examplesOf = (value: unknown): unknown[] => {
    if (!isArbitrary(value)) return [value];
    const random = seededRandom(0);
    return Array.from({ length: DRAWS_PER_BRANCH }, () => value.generate(random, undefined).value);
  };
  const suitable = branches.filter(
    (branch) =>
      branches.length > 1 && entries.every(([name, it]) => examplesOf(it).some((one) => suits(branch, name, one))),
  );
  const members = (suitable.length > 0 ? suitable : branches).map((branch): Schema => {
    const supplied = entries.map(([name, value]): Field => {
      const test = suitable.length > 0 ? (drawn: unknown) => suits(branch, name, drawn) : undefined;
      return { name, schema: isArbitrary(value) ? drawnFrom(value, test) : fixed(value) };
    });
    const declared = branch.fields.map((field) => supplied.find(({ name }) => name === field.name) ?? field);
    return { ...branch, fields: [...new Set([...declared, ...supplied])] };
  });
  const { rejects, dependencies = {} } = model;
  // The user's own value stands, unless another prop can be changed to suit it.
  const isOurs = (name: string): boolean => !Object.hasOwn(props, name) || Object.hasOwn(dependencies, name);
  return {
    ...model,
    root: members.length === 1 ? (members[0] as Schema) : { kind: 'union', members },
    rejects: rejects && ((set) => rejects(set).filter(isOurs)),
  };
}

/** Marks the parts of a value from outside, such as an example, that stand where the user supplies the values. */
export function adopt<Root extends Value>(space: Space, root: Root): Root {
  const visit = (site: Site): Value => {
    const { value, schema } = site;
    const supplier = space.members(schema).find((member) => member.kind === 'supplied');
    if (supplier && !fits(space, schema, value))
      return supplier.adopt?.(buildValue(value)) ?? { kind: 'given', make: () => buildValue(value), supplier };
    const sites = childSites(space, site);
    return mapChildren(value, (child, index) => (sites[index] ? visit(sites[index]) : child));
  };
  return visit(rootSite(space, root)) as Root;
}
