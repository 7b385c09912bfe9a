import { formatFinding, formatResult, formatWarnings } from '../../lib/report/text';

const finding = (fields: object): any => ({
  props: { items: [] },
  jsx: '<List items={[]} />',
  regression: 'fuzzProp(List, { examples: [{ items: [] }] })',
  input: 'ordinary',
  severity: 'error',
  rule: 'edge',
  phase: 'mount',
  error: new TypeError('empty'),
  location: { name: 'List', file: '/app/src/List.tsx', line: 3, column: 9 },
  ...fields,
});
const result = (findings: object[]): any => ({
  component: 'List',
  status: 'failed',
  source: 'typescript',
  seed: 4,
  numRuns: 100,
  findings,
  notes: [],
});

it('prints the report', () => {
  const second = finding({ props: { items: [], tone: '' }, jsx: '<List items={[]} tone="" />', dependsOn: ['tone'] });
  expect(formatResult(result([finding({}), second]), { replay: 'npx jest a --seed=4', cwd: '/app' })).toBe(
    `List crashed in 2 ways on ordinary props (100 runs, types from TypeScript).

1) <List items={[]} />
   TypeError: empty
   on mount, at List (src/List.tsx:3:9)

2) <List items={[]} tone="" />
   TypeError: empty
   on mount, at List (src/List.tsx:3:9)
   Depends on: tone. The other props can be anything.

Replay:  npx jest a --seed=4
Keep it: fuzzProp(List, { examples: [{ items: [] }] })`,
  );
});

it('gives the seed where there is no runner', () => {
  expect(formatResult(result([finding({})]), { cwd: '/app' })).toContain('Replay:  pass { seed: 4 }');
});

it('prints an update and events as steps', () => {
  const steps = [{ event: 'keydown', target: 'input', value: 'Enter' }];
  const lines = formatFinding(finding({ updateJsx: '<List items={[1]} />', steps, phase: 'event' }), '/app');
  expect(lines.slice(0, 3)).toEqual([
    'before: <List items={[]} />',
    'after:  <List items={[1]} />',
    'then keydown of "Enter" on input',
  ]);
});

it.each([
  [undefined, 'Threw undefined'],
  ['oops', 'Threw "oops"'],
  [{ code: 1 }, 'Threw { code: 1 }'],
  [new (class ParseError extends Error {})('bad'), 'ParseError: bad'],
  [new Error('\x1b[2Jgone\rback'), 'Error: gone\\u000dback'],
])('prints anything that was thrown, as text (%#)', (error, line) => {
  expect(formatFinding(finding({ error }), '/app')[1]).toBe(line);
});

it('prints all warnings as one line', () => {
  const warnings = [finding({ input: 'extreme' }), finding({ input: 'invalid' })];
  expect(formatWarnings(result(warnings))).toBe(
    "fuzz-prop warning: List crashed in 2 ways on extreme and invalid props, such as <List items={[]} />. Pass { extreme: 'fail', invalid: 'fail' } to see them all.",
  );
});

it('does not promise that an option would fail an untyped component', () => {
  const line = formatWarnings(result([finding({ rule: 'guess' })]));
  expect(line).toMatch(/on guessed props.*Declare their types/);
});

it('suggests only an option that would show a warning', () => {
  const refusal = finding({ rule: 'refusal', reason: 'it is meant', evidence: { refusal: { by: 'project' } } });
  const rare = finding({ rule: 'rare-data', evidence: { rare: 'date' } });
  expect(formatWarnings(result([refusal]))).toMatch(/it is meant \[refusal\]\. checkComponent lists them\.$/);
  expect(formatWarnings(result([refusal, rare]))).toMatch(/Pass \{ extreme: 'fail' \} to see 1 of them\.$/);
});
