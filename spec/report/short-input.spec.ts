import { shortJsx } from '../../lib/report/short-input';

it('keeps the rows of a long reply when the field that the crash misses is not there to be named', () => {
  const line = `{ kind: "${'a'.repeat(160)}", version: "", meta: {}, tags: [], items: [{ id: 0 }] }`;
  const at = { jsx: '', excerpt: { firstLine: 1, lines: ['row.spec.listeners'] }, location: { line: 1 } };
  expect(shortJsx(line, at as never)).toBe('{ items: [{ id: 0 }], … }');
});
