import { execFileSync } from 'node:child_process';
import path from 'node:path';
import { pathToFileURL } from 'node:url';

const judge = pathToFileURL(path.resolve(__dirname, '../../benchmarks/guards/judge.mjs')).href;

/** The results of one of the benchmark's functions, which are in an ES module. */
function call(name: string, calls: unknown[][]): any[] {
  const code = `import { ${name} as f } from '${judge}'; console.log(JSON.stringify(${JSON.stringify(calls)}.map((args) => f(...args))));`;
  return JSON.parse(execFileSync(process.execPath, ['--input-type=module', '-e', code], { encoding: 'utf8' }));
}

test('a mutant is found only by a new crash in the code that its guard protected', () => {
  const mutant = { file: 'a.tsx', lines: [4, 6] };
  const crash = (line: number, more = {}) => {
    const finding = {
      location: { file: 'a.tsx', line },
      error: { name: 'TypeError', stack: '' },
      input: 'ordinary',
      severity: 'error',
      ...more,
    };
    return [{ file: 'a.tsx', status: 'failed', findings: [finding] }];
  };
  const outcomes = call('outcomeOf', [
    [mutant, crash(5), []],
    [mutant, crash(5, { latent: 'why', severity: 'warning' }), []],
    [mutant, crash(5, { input: 'invalid', severity: 'warning' }), []],
    [mutant, crash(7), []],
    [mutant, crash(5), crash(5)],
    [mutant, crash(5), crash(5, { input: 'invalid' })],
  ]);
  expect(outcomes.map(({ outcome }) => outcome)).toEqual([
    'failure',
    'latent',
    'warning',
    'missed',
    'missed',
    'failure',
  ]);
});

test('mutants share a scan only if neither renders the other', () => {
  const [page, card, icon, other] = ['page', 'card', 'icon', 'other'].map((file) => ({ file }));
  expect(
    call('roundsOf', [
      [[page, icon, other, other], { page: ['card'], card: ['icon'] }],
      [[card, other], {}],
    ]),
  ).toEqual([
    [
      [page, other],
      [icon, other],
    ],
    [[card, other]],
  ]);
});

test('misses are counted by the rule that excused them', () => {
  const rare = { outcome: 'warning', rule: 'rare-data' };
  const judged = [{ outcome: 'failure', rule: 'edge' }, { outcome: 'shallow' }, rare, rare];
  expect(call('missesByRule', [[judged]])[0]).toEqual([
    ['rare-data', 2],
    ['no finding (shallow)', 1],
  ]);
});
