import { spawnSync } from 'node:child_process';
import path from 'node:path';
import { seedOfName } from '../../lib/platform/ci';
import { runJest } from './run-jest';

const fixtures = path.join(__dirname, 'fixtures');
let tests: any;
let stderr: string;
beforeAll(() => {
  ({ tests, stderr } = runJest(
    fixtures,
    { testMatch: ['**/(calls|only).fixture.tsx'] },
    '--seed=42',
    '--maxWorkers=2',
  ));
}, 120_000);

it.each([
  ['Hello does not crash', 'passed', ''],
  ['Shout does not crash', 'passed', ''],
  ['List does not crash', 'failed', '1) <List items={[]} />'],
  ['List does not crash', 'failed', 'Replay:  npx jest calls.fixture.tsx --seed=42'],
  ['with its own seed', 'failed', 'Replay:  npx jest calls.fixture.tsx  # seed 5'],
  ['skipped', 'pending', ''],
  ['known to crash', 'passed', ''],
  ['fixed since', 'failed', 'Hello was expected to crash, but passed'],
  ['failing with a wrong option', 'failed', 'RangeError: numRuns must be an integer from 1 to 100'],
  ['wrong import', 'failed', 'fuzzProp needs a React component, but got undefined'],
  ['unknown option', 'failed', 'Did you mean "numRuns"?'],
  ['inside a test, crashing', 'failed', '1) <List items={[]} />'],
  ['inside a test, passing', 'passed', ''],
  ['Knob does not crash', 'passed', ''],
  ['Knob, one of several', 'passed', ''],
  ['List, one of several', 'failed', '1) <List items={[]} />'],
  ['with 0 items', 'failed', '<List items={[]} />'],
  ['with 1 items', 'passed', ''],
  ['later', 'todo', ''],
  ['beside others', 'failed', '1) <List items={[]} />'],
  ['beside others, and known', 'passed', ''],
  ['with a time-out', 'passed', ''],
  ['with a count for a time-out', 'failed', 'pass { numRuns: 50 }'],
  ['too many runs', 'failed', '{ seeds: 10 }'],
  ['counts as an assertion', 'passed', ''],
  ['focused', 'failed', '(100 runs, types from TypeScript)'],
  ['focused', 'failed', '# seed 77'],
  ['not focused', 'pending', ''],
])('%s: %s %s', (title, status, message) => {
  expect(tests[title]).toMatchObject({ status, message: expect.stringContaining(message) });
});

it('names the seed that was used in the title', () => {
  expect(tests['with its own seed'].title).toBe('with its own seed (with seed=5)');
});

it('prints one line for the warnings of a passing test, and nothing through the console', () => {
  expect(stderr.match(/^fuzz-prop .*/gm)!.sort()).toEqual([
    expect.stringContaining("note: fast-check's global numRuns is 0"),
    expect.stringContaining('warning: Shout crashed'),
  ]);
  expect(stderr).not.toContain('console.');
});

describe('on CI', () => {
  const seedsWith = (CI: string, ...flags: string[]) =>
    Object.values(runJest(fixtures, { testMatch: ['**/seed.fixture.tsx'], env: { CI } }, ...flags).tests).map(
      ({ title, message }: any) => [/seed=(-?\d+)/.exec(title)![1], /--seed=(-?\d+)/.exec(message)![1]],
    );

  it("takes each seed from the component's name, and replays with it", () => {
    expect(seedsWith('true')).toEqual(['Ladder', 'Shelf'].map((name) => Array(2).fill(`${seedOfName(name)}`)));
  });

  it("lets the runner's own seed win", () => {
    expect(new Set(seedsWith('true', '--seed', '-9').flat())).toEqual(new Set(['-9']));
  });

  it("takes Jest's random seed elsewhere", () => {
    expect(new Set(seedsWith('false').flat()).size).toBe(1);
  });
});

it('types the options from the component', () => {
  const tsc = path.join(__dirname, '../../node_modules/typescript/bin/tsc');
  const { stdout, status } = spawnSync(process.execPath, [tsc, '-p', fixtures], { encoding: 'utf8' });
  expect({ stdout, status }).toEqual({ stdout: '', status: 0 });
});
