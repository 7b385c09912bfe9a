import { mapBranches } from '../typescript/branches';
import type { Field, Model, Schema } from '../../schema/schema';
import { layersOf } from './inspect/layers';

function schemaLike(value: unknown): Schema | undefined {
  if (Array.isArray(value)) return { kind: 'array', item: { kind: 'open', allows: 'non-nullish', guess: true } };
  return typeof value === 'boolean' ? { kind: 'boolean' } : undefined;
}

/** A list or a flag in `defaultProps` is a prop, even if the `propTypes` forget it. */
export function withUndeclaredDefaults(model: Model, component: unknown): Model {
  if (model.source !== 'prop-types') return model;
  const defaults = Object.entries(layersOf(component, true).at(-1)?.defaults ?? {});
  const root = mapBranches(model, (fields) => [
    ...fields,
    ...defaults.flatMap(([name, value]): Field[] => {
      const schema = fields.some((field) => field.name === name) ? undefined : schemaLike(value);
      return schema ? [{ name, schema, optional: true }] : [];
    }),
  ]);
  return { ...model, root };
}
