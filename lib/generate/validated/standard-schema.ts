// Validators with the Standard Schema interface, which zod, Valibot and ArkType share.
import { INTEGRATIONS } from '../../integrations';
import { mapSchema } from '../../schema/map-schema';
import type { Field, Schema } from '../../schema/schema';
import type { Space } from '../../schema/space';
import { buildValue } from '../../values/build';
import type { Props } from '../../values/value';
import { checked } from './checked';
import { narrowed, type JsonSchema } from './json-schema';
import { mend, type Validator } from './mend';

interface Outcome {
  issues?: readonly { message: string; path?: readonly (PropertyKey | { key: PropertyKey })[] }[];
}

export interface StandardSchema {
  '~standard': {
    vendor: string;
    validate(value: unknown): Outcome | Promise<Outcome>;
    jsonSchema?: { output(options: object): JsonSchema };
  };
}

export function isStandardSchema(value: unknown): value is StandardSchema {
  return typeof (value as StandardSchema | null | undefined)?.['~standard']?.validate === 'function';
}

export function validatorOf({ '~standard': standard }: StandardSchema): Validator {
  return (value) => {
    try {
      const outcome = standard.validate(value);
      if (!('then' in outcome)) {
        return Array.from(outcome.issues ?? [], ({ path = [], message }) => ({
          path: Array.from(path, (step) => String(typeof step === 'object' ? step.key : step)),
          message,
        }));
      }
      outcome.then(undefined, () => {});
    } catch {
      // A refinement may throw on a value that an earlier rule has refused.
    }
    return [{ path: [], message: '' }];
  };
}

/** The type within the bounds and formats that the schema's library states, if it can. */
export function narrowedBy(space: Space, schema: Schema, { '~standard': standard }: StandardSchema): Schema {
  const libraryOptions = INTEGRATIONS.find(({ name }) => name === standard.vendor)?.jsonSchemaOptions;
  let json: JsonSchema | undefined;
  try {
    json = standard.jsonSchema?.output({ target: 'draft-2020-12', libraryOptions });
  } catch {
    // Its issues will have to do.
  }
  return json ? narrowed(space, schema, json) : schema;
}

/** The values of a type that pass. Nothing if none was found. */
export function passing(space: Space, inner: Schema, validator: Validator): Schema | undefined {
  const accepts = (value: unknown): boolean => validator(value).length === 0;
  return checked(space, inner, accepts, (value) => mend(space, inner, validator, value));
}

/** The same for a component's whole props, which have to stay an object. Each is judged beside valid others. */
export function passingProps(space: Space, props: Schema, validator: Validator): Schema | undefined {
  const members = space.members(props).flatMap((shape): Schema[] => {
    const whole = passing(space, shape, validator);
    if (shape.kind !== 'object' || whole?.kind !== 'checked' || !whole.accepted[0]) return [];
    const others = buildValue(whole.accepted[0]) as Props;
    const judged = (field: Field): Field => {
      const own: Validator = (value) =>
        validator({ ...others, [field.name]: value }).flatMap(({ path: [name, ...path], message }) =>
          name === field.name ? { path, message } : [],
        );
      return { ...field, schema: passing(space, field.schema, own) ?? field.schema };
    };
    return [{ ...shape, fields: shape.fields.map(judged) }];
  });
  return members.length > 1 ? { kind: 'union', members } : members[0];
}

/** For a schema that cannot be asked: what its type does not show it to allow is a guess. `null` and absence are shown. */
export function withGuessedEdges(space: Space, schema: Schema, above: Schema[] = []): Schema {
  const shape = schema.kind === 'reference' ? space.resolve(schema) : schema;
  if (above.includes(shape)) return schema;
  const inner = mapSchema(shape, (part) => withGuessedEdges(space, part, [...above, shape]));
  if (['string', 'number', 'bigint', 'built-in'].includes(inner.kind)) return { ...inner, guess: true };
  if (inner.kind !== 'array' || inner.minItems) return inner;
  return {
    kind: 'union',
    members: [
      { ...inner, minItems: 1 },
      { kind: 'tuple', items: [], required: 0, guess: true },
    ],
  };
}
