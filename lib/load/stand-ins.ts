import { mapSchema } from '../schema/map-schema';
import type { Field, Model, Schema, SchemaOf } from '../schema/schema';
import { Space } from '../schema/space';
import type { Note } from '../values/note';
import { standIn } from '../values/stand-in';
import { callOf } from './library-type';

const STAND_IN: Schema = { kind: 'open', allows: 'anything', guess: true, standIn: true };
export const OBLIGING: Schema = {
  ...callOf('standIn()', [], [{ name: 'standIn', export: 'standIn', from: 'fuzz-prop/core', value: standIn }]),
  guess: true,
};

const isOpaque = ({ provenance }: Schema): boolean => provenance?.kind === 'lookalike' && provenance.args.length === 0;

/**
 * No component is refused over a part of a required prop: a guess stands in for each part that cannot be built. A test
 * asks for a package's object that is a whole prop, unless its examples may hold one. The scan has nobody to ask.
 */
export function withStandIns(model: Model, forWholeProps: boolean): Model {
  const space = new Space(model);
  const required = (schema: Schema): Field[] =>
    schema.kind === 'object' ? schema.fields.filter((it) => !it.optional) : [];
  const isHollow = (schema: Schema): boolean =>
    !space.canBuild(schema) || space.members(schema).some((it) => it.kind === 'array' && !space.canBuild(it.item));
  const props = space
    .alternatives(model.root)
    .flatMap(required)
    .filter(({ schema }) => isHollow(schema) && (forWholeProps || !space.alternatives(schema).every(isOpaque)));
  if (props.length === 0) return model;

  const definitions = { ...model.definitions };
  const done = new Set<string>();
  const notes = new Map<string, Note>();
  const note = (what: string, { name, reason }: SchemaOf<'unbuildable'>, prop: string): void => {
    const remedy = name ? `types: { ${name}: … }` : 'it in the props option';
    const message = `${what} within prop "${prop}": ${reason}. Pass ${remedy} for real values.`;
    if (!notes.has(prop)) notes.set(prop, { code: 'stand-in', prop, message });
  };
  const filled = (schema: Schema, prop: string, outer: Schema[] = []): Schema => {
    const above = [...outer, schema];
    if (schema.kind === 'reference' && !done.has(schema.id)) {
      done.add(schema.id);
      definitions[schema.id] = filled(space.resolve(schema), prop, above);
    }
    if (schema.kind === 'unbuildable' && schema.provenance?.kind === 'lookalike') {
      const [lookalike] = schema.provenance.args;
      note(lookalike ? 'A plain object stands in' : 'An object that has every method stands in', schema, prop);
      return filled({ ...(lookalike ?? OBLIGING), name: schema.name }, prop, above);
    }
    const needed = (part: Schema): Schema => {
      const [obstacle, ...others] = space.alternatives(part);
      // As with a `parent` that every node has.
      if (obstacle && [obstacle, ...others].every((it) => above.includes(it))) return STAND_IN;
      // One with a remedy of its own is no fault of this part.
      if (
        obstacle?.kind !== 'unbuildable' ||
        obstacle.remedy ||
        obstacle.provenance ||
        others.some(({ kind }) => kind !== 'unbuildable')
      )
        return isHollow(part) ? filled(part, prop, above) : part;
      note('A guess stands in', obstacle, prop);
      return STAND_IN;
    };
    if (schema.kind !== 'object')
      return mapSchema(
        schema,
        schema.kind === 'union' || schema.kind === 'array' ? (it) => filled(it, prop, above) : needed,
      );
    return { ...schema, fields: schema.fields.map((it) => (it.optional ? it : { ...it, schema: needed(it.schema) })) };
  };
  const branch = (schema: Schema): Schema => {
    const shape = space.resolve(schema);
    if (shape.kind !== 'object') return shape.kind === 'union' ? mapSchema(shape, branch) : schema;
    return {
      ...shape,
      fields: shape.fields.map((it) => (props.includes(it) ? { ...it, schema: filled(it.schema, it.name) } : it)),
    };
  };
  return { ...model, root: branch(model.root), definitions, notes: [...model.notes, ...notes.values()] };
}
