// What every generated value must meet, over random types.
import fc from 'fast-check';
import { isValidElement } from 'react';
import { arbitraryFor } from '../../lib/api/arbitrary';
import { Space } from '../../lib/schema/space';
import { buildValue } from '../../lib/values/build';
import { keyOf } from '../../lib/values/key';
import { seededRandom } from '../../lib/values/random';
import { models } from './schemas';

/** A second opinion on built values, which shares no code with the generator's own judge. */
function conforms(model: any, schema: any, value: any): boolean {
  const holds = (inner: any, part: any) => conforms(model, inner, part);
  switch (schema.kind) {
    case 'string':
      if (typeof value !== 'string' || (schema.format && !URL.canParse(value))) return false;
      return value.length >= (schema.minLength ?? 0) && value.length <= (schema.maxLength ?? Infinity);
    case 'number':
      return schema.integer ? Number.isInteger(value) && value >= 1 && value <= 9 : typeof value === 'number';
    case 'literal':
      return value === schema.value;
    case 'built-in':
      return value instanceof Date;
    case 'node':
      if (Array.isArray(value)) return value.every((item) => holds(schema, item));
      return Object(value) !== value || isValidElement(value);
    case 'open':
      return schema.allows === 'anything' || Object(value) === value;
    case 'reference':
      return holds(model.definitions[schema.id], value);
    case 'array':
      return Array.isArray(value) && value.every((item) => holds(schema.item, item));
    case 'call':
      return Array.isArray(value) && value.length === 1 && holds(schema.args[0], value[0]);
    case 'set':
      return value instanceof Set && [...value].every((item) => holds(schema.item, item));
    case 'function':
      return typeof value === 'function' && holds(schema.returns, value());
    case 'union':
      return schema.members.some((member: any) => holds(member, value));
    case 'tuple':
      return (
        [1, 2].includes(value?.length) && Array.isArray(value) && value.every((it, at) => holds(schema.items[at], it))
      );
    case 'object':
      if (typeof value !== 'object' || value === null || Array.isArray(value)) return false;
      if (schema.indexes) return Object.values(value).every((item) => holds(schema.indexes[0].value, item));
      return schema.fields.every((field: any) =>
        field.optional && value[field.name] === undefined
          ? true
          : field.name in value && holds(field.schema, value[field.name]),
      );
    default:
      return typeof value === schema.kind;
  }
}

const inputs = fc.constantFrom('ordinary', 'extreme' as const);
const draw = (model: any, input: any, seed: number) =>
  arbitraryFor(new Space(model), input).generate(seededRandom(seed), undefined);
const assert = (property: any, numRuns: number) => fc.assert(property, { seed: 1, numRuns, endOnFailure: true });

it('gives the same value for the same seed', () => {
  assert(
    fc.property(models, inputs, fc.integer(), (model, input, seed) => {
      expect(keyOf(draw(model, input, seed).value)).toBe(keyOf(draw(model, input, seed).value));
    }),
    100,
  );
});

it('gives values, and shrinks of them, that conform', () => {
  assert(
    fc.property(models, inputs, fc.integer(), (model, input, seed) => {
      const drawn = draw(model, input, seed);
      const shrinks = [...arbitraryFor(new Space(model), input).shrink(drawn.value, drawn.context).take(40)];
      return [drawn, ...shrinks].every(({ value }) => conforms(model, model.root, buildValue(value)));
    }),
    300,
  );
});

it('makes mistakes that do not conform', () => {
  const withText = models.map((model) => ({
    ...model,
    root: { ...model.root, fields: [...model.root.fields, { name: 'text', schema: { kind: 'string' } }] },
  }));
  assert(
    fc.property(
      withText,
      fc.integer(),
      (model, seed) => !conforms(model, model.root, buildValue(draw(model, 'invalid', seed).value)),
    ),
    200,
  );
});
