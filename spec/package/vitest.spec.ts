import fs from 'node:fs';
import path from 'node:path';
import { projectWith, repository, startNode } from '../cli/project';
import { LIST, TSCONFIG } from '../cli/runners';

const TESTS = `import { createRequire } from 'node:module';
import { beforeAll, describe, expect, it } from 'vitest';
import { checkComponent, fuzzProp } from 'fuzz-prop/vitest';
import { useEffect } from 'react';
import { List } from './List';

const Hello = ({ name }: { name: string }) => <p>{name}</p>;
const Odd = ({ id, onPick }: { id: bigint; onPick: () => void }) => <p>{String(1n / id)}</p>;
function Focus({ target }: { target?: HTMLElement }) {
  useEffect(() => target!.focus());
  return null;
}

fuzzProp(Hello);
fuzzProp(List);
fuzzProp(Odd);
fuzzProp('effects', Focus);
fuzzProp.skip('skipped', List);
fuzzProp.failing('still crashes', List);
fuzzProp.failing('was fixed', Hello);
fuzzProp('wrong option', Hello, { numRuns: 101 });
fuzzProp.each([Hello])('%s in a table');
fuzzProp.todo('later');
fuzzProp.concurrent('beside others', Hello);
describe('in a suite', () => void fuzzProp('nested', Hello));
describe('in a hook', () => {
  beforeAll(() => void expect(() => fuzzProp(List)).toThrow('<List items={[]} />'));
  it('has run', () => void expect(List).toBeDefined());
});
it('runs inside a test', () => void expect(() => fuzzProp(List)).toThrow('<List items={[]} />'));
it("takes the runner's seed", async () => void expect((await checkComponent(Hello)).seed).toBe(1841));
it('loads no Jest', () => {
  expect(Object.keys(createRequire(import.meta.url).cache).filter((file) => /[\\\\/]@?jest/.test(file))).toEqual([]);
});
`;

describe.each(['jsdom', 'happy-dom'])('fuzz-prop/vitest in %s', (environment) => {
  let output: string;
  let statuses: Record<string, string>;
  beforeAll(async () => {
    const folder = projectWith(['vitest', environment], {
      'tsconfig.json': TSCONFIG,
      'List.tsx': LIST,
      'a.test.tsx': TESTS,
    });
    const flags = [
      `--environment=${environment}`,
      '--sequence.seed=1841',
      '--expect.requireAssertions',
      '--reporter=default',
      '--reporter=json',
      '--outputFile=out.json',
    ];
    const { stdout, stderr } = await startNode(
      folder,
      [path.join(repository, 'node_modules/vitest/vitest.mjs'), 'run', ...flags],
      { NO_COLOR: '1', CI: 'true' },
    ).ended;
    output = stdout + stderr;
    const [{ assertionResults }] = JSON.parse(fs.readFileSync(path.join(folder, 'out.json'), 'utf8')).testResults;
    statuses = Object.fromEntries(assertionResults.map(({ title, status }) => [title, status]));
  }, 120_000);

  it('behaves as the Jest entry does', () => {
    expect(statuses).toEqual({
      'Hello does not crash': 'passed',
      'List does not crash': 'failed',
      'Odd does not crash': 'failed',
      effects: 'failed',
      skipped: 'skipped',
      'still crashes': 'passed',
      'was fixed': 'failed',
      'wrong option': 'failed',
      'Hello in a table': 'passed',
      later: 'todo',
      'beside others': 'passed',
      nested: 'passed',
      'has run': 'passed',
      'runs inside a test': 'passed',
      "takes the runner's seed": 'passed',
      'loads no Jest': 'passed',
    });
  });

  it('prints the report, the line at fault and the replay, and no dump of the result', () => {
    expect(output).toContain('1) <List items={[]} />');
    expect(output).toContain('on mount, at List (List.tsx:2:');
    expect(output).toContain('2|   return <p>{items[0].name}</p>;');
    expect(output).toContain('npx vitest run a.test.tsx --sequence.seed=1841');
    expect(output).not.toMatch(/Serialized Error|Unhandled/);
  });
});
