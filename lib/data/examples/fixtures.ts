import { mapSchema } from '../../schema/map-schema';
import type { Model, Schema } from '../../schema/schema';
import { requiredFields, Space } from '../../schema/space';
import { describeValue } from '../../values/describe';
import type { WrittenExamples } from '../../values/recorded';
import { Fitter, plainKey } from './fit';

/** The same type, in which each part that has fixtures starts from them. */
export function withFixtures(model: Model, fixtures: WrittenExamples['fixtures']): Model {
  if (fixtures.length === 0) return model;
  const space = new Space(model);
  const fitter = new Fitter(space);
  const started = (schema: Schema): Schema => {
    if (schema.kind !== 'object' || !schema.name || !space.canBuild(schema)) return mapSchema(schema, started);
    const required = requiredFields(schema).map(({ name }) => plainKey(name));
    const starts = fixtures.flatMap(([type, value]) => {
      if (type !== schema.name) return [];
      // Another type may have the same name.
      const held = Object.keys(Object(value)).filter((key) => required.includes(plainKey(key)));
      return (held.length * 2 >= required.length && fitter.fit(schema, describeValue(value))) || [];
    });
    return { ...mapSchema(schema, started), ...(starts.length > 0 && { starts }) };
  };
  const definitions = Object.entries(model.definitions).map(([id, schema]) => [id, started(schema)]);
  return { ...model, root: started(model.root), definitions: Object.fromEntries(definitions) };
}
