import { mapSchema } from '../schema/map-schema';
import type { Field, Model, Schema } from '../schema/schema';
import { Space } from '../schema/space';
import type { Note } from '../values/note';

const STAND_IN: Schema = { kind: 'open', allows: 'anything', guess: true, standIn: true };

/** No component is refused over a part of a required prop: a guess stands in for each part that cannot be built. */
export function withStandIns(model: Model): Model {
  const space = new Space(model);
  const required = (schema: Schema): Field[] =>
    schema.kind === 'object' ? schema.fields.filter((it) => !it.optional) : [];
  const isHollow = (schema: Schema): boolean =>
    !space.canBuild(schema) || space.members(schema).some((it) => it.kind === 'array' && !space.canBuild(it.item));
  const props = space
    .alternatives(model.root)
    .flatMap(required)
    .filter(({ schema }) => isHollow(schema));
  if (props.length === 0) return model;

  const definitions = { ...model.definitions };
  const done = new Set<string>();
  const notes = new Map<string, Note>();
  const filled = (schema: Schema, prop: string): Schema => {
    if (schema.kind === 'reference' && !done.has(schema.id)) {
      done.add(schema.id);
      definitions[schema.id] = filled(space.resolve(schema), prop);
    }
    const [lookalike] = schema.provenance?.kind === 'lookalike' ? schema.provenance.args : [];
    if (lookalike) {
      const message = `A plain object stands in for ${schema.name ?? 'a class'} in prop "${prop}". Pass real ones in the types or props option.`;
      notes.set(prop, notes.get(prop) ?? { code: 'stand-in', prop, message });
      return filled({ ...lookalike, name: schema.name }, prop);
    }
    const needed = (part: Schema): Schema => {
      const [obstacle, ...others] = space.alternatives(part);
      // One with a remedy of its own is no fault of this part.
      if (
        obstacle?.kind !== 'unbuildable' ||
        obstacle.remedy ||
        obstacle.provenance ||
        others.some(({ kind }) => kind !== 'unbuildable')
      )
        return isHollow(part) ? filled(part, prop) : part;
      const remedy = obstacle.name ? `types: { ${obstacle.name}: … }` : 'it in the props option';
      const message = `A guess stands in for a part of prop "${prop}": ${obstacle.reason}. Pass ${remedy} for real values.`;
      notes.set(prop, notes.get(prop) ?? { code: 'stand-in', prop, message });
      return STAND_IN;
    };
    if (schema.kind !== 'object')
      return mapSchema(schema, schema.kind === 'union' || schema.kind === 'array' ? (it) => filled(it, prop) : needed);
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
