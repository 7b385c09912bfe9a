import fc from 'fast-check';
import { makerOf } from '../../lib/values/call';

const LIST_MAKER = makerOf('Array.of($0)', [], []);

const leaves = fc.constantFrom<any>(
  { kind: 'string' },
  { kind: 'string', minLength: 2, maxLength: 5 },
  { kind: 'string', format: 'uri' },
  { kind: 'number' },
  { kind: 'number', minimum: 1, maximum: 9, integer: true },
  { kind: 'boolean' },
  { kind: 'bigint' },
  { kind: 'literal', value: 'x' },
  { kind: 'literal', value: null },
  { kind: 'built-in', of: 'Date' },
  { kind: 'node' },
  { kind: 'open', allows: 'anything' },
  { kind: 'open', allows: 'object' },
  { kind: 'reference', id: 'Tree' },
);

const objectsOf = (schema: fc.Arbitrary<any>) =>
  fc
    .uniqueArray(
      fc.record({ name: fc.constantFrom('a', 'min', 'max', 'url', 'items', 'a-b'), schema, optional: fc.boolean() }),
      { selector: (field) => field.name, minLength: 1, maxLength: 4 },
    )
    .map((fields) => ({ kind: 'object', fields: fields.map((it) => ({ ...it, optional: it.optional || undefined })) }));

const { schema } = fc.letrec<any>((tie) => ({
  schema: fc.oneof(
    { maxDepth: 3 },
    { arbitrary: leaves, weight: 6 },
    tie('schema').map((item) => ({ kind: 'array', item })),
    tie('schema').map((item) => ({ kind: 'set', item })),
    tie('schema').map((returns) => ({ kind: 'function', returns })),
    tie('schema').map((value) => ({ kind: 'object', fields: [], indexes: [{ key: { kind: 'string' }, value }] })),
    fc.tuple(tie('schema'), tie('schema')).map((members) => ({ kind: 'union', members })),
    fc.tuple(tie('schema'), tie('schema')).map((items) => ({ kind: 'tuple', items, required: 1 })),
    tie('schema').map((part) => ({ kind: 'call', of: 'Array.of($0)', args: [part], maker: LIST_MAKER })),
    objectsOf(tie('schema')),
  ),
}));

const Tree = {
  kind: 'object',
  fields: [
    {
      name: 'next',
      schema: {
        kind: 'union',
        members: [
          { kind: 'reference', id: 'Tree' },
          { kind: 'literal', value: null },
        ],
      },
    },
    { name: 'children', schema: { kind: 'array', item: { kind: 'reference', id: 'Tree' } } },
  ],
};

/** Models of props, of every kind of type. */
export const models = objectsOf(schema).map((root): any => ({
  source: 'typescript',
  root,
  definitions: { Tree },
  notes: [],
}));
