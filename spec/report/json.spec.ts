import { toJsonError, toJsonResult } from '../../lib/report/json';

it('turns any props into source text that JSON can hold', () => {
  const cycle: Record<string, unknown> = {};
  cycle.self = cycle;
  const finding = { props: { big: 1n, nothing: undefined, nan: NaN, cycle, call: () => 1 }, error: new Error('x') };
  const subject = { file: 'A.tsx', export: 'A', runner: 'jest' } as const;
  const result = toJsonResult({ findings: [finding], notes: [] } as never, subject, {
    root: '/app',
    readSource: () => undefined,
  });
  expect(JSON.parse(JSON.stringify(result)).findings[0].props).toEqual({
    big: '1n',
    nothing: 'undefined',
    nan: 'NaN',
    cycle: expect.stringContaining('self'),
    call: expect.any(String),
  });
});

it("takes the project's folder out of an error", () => {
  const error = { name: 'TypeError', message: 'in /app/src/A.tsx', stack: 'at A (file:///app/src/A.tsx:1:2)' };
  expect(toJsonError(error, '/app')).toEqual({
    name: 'TypeError',
    message: 'in src/A.tsx',
    stack: 'at A (src/A.tsx:1:2)',
  });
});

it.each([
  ['oops', 'oops'],
  [null, 'null'],
  [{ status: 404 }, '{ status: 404 }'],
])('describes %j, which was thrown and is no error', (thrown, message) => {
  expect(toJsonError(thrown, '/app')).toEqual({ name: 'Thrown value', message, stack: '' });
});
