/** @jest-environment jsdom */
import { sourceOf } from '../../../lib/values/print/source';
import type { Model } from '../../../lib/schema/schema';
import { KINDS, PRELUDE } from './fixtures/kinds';
import { rejectedByTsc, valuesAndShrinks } from './judge';
import { notationOf } from './notation';
import { Project } from './project';

const project = new Project({ 'kinds.tsx': [...KINDS.map(([type]) => `arbitraryOf<${type}>();`), PRELUDE].join('\n') });
const kinds = KINDS.map(([type, schema, only], index) => ({
  type,
  schema,
  only,
  model: (): Model => project.readType('kinds.tsx', index + 1),
}));

it.each(kinds)('reads $type', ({ schema, model }) => {
  expect(notationOf(model())).toEqual(typeof schema === 'string' ? schema : expect.stringMatching(schema));
});

describe('tsc --strict', () => {
  const statementsOf = (
    { type, model }: (typeof kinds)[number],
    input: 'ordinary' | 'extreme' | 'invalid',
  ): string[] => [
    ...new Set(valuesAndShrinks(model(), input, 12).map((value) => `{ const sample: ${type} = ${sourceOf(value)}; }`)),
  ];
  let valid: string[][];
  let invalid: string[][];
  let rejected: Map<string, string>;
  beforeAll(() => {
    const buildable = kinds.filter(({ only }) => only !== 'read');
    valid = buildable.map((kind) => [...statementsOf(kind, 'ordinary'), ...statementsOf(kind, 'extreme')]);
    // A mistake needs a place to stand: a value that is a whole sample is swapped only inside an object.
    invalid = buildable
      .filter(({ only }) => !only)
      .map(({ type, model, ...kind }) => {
        const { root, ...rest } = model();
        const holder: Model = { ...rest, root: { kind: 'object', fields: [{ name: 'value', schema: root }] } };
        return statementsOf({ ...kind, type: `{ value: ${type} }`, model: () => holder }, 'invalid');
      });
    rejected = rejectedByTsc(project, PRELUDE, [...valid.flat(), ...invalid.flat()]);
  });

  it('accepts every ordinary and extreme value of every kind, and their shrinks', () => {
    expect(valid.filter((statements) => statements.length === 0)).toEqual([]);
    expect(valid.flat().flatMap((it) => (rejected.has(it) ? `${it} ${rejected.get(it)}` : []))).toEqual([]);
  });

  it('rejects every mistake of type, and their shrinks', () => {
    expect(invalid.filter((statements) => statements.length === 0)).toEqual([]);
    expect(invalid.flat().filter((statement) => !rejected.has(statement))).toEqual([]);
  });
});
