import { projectWith, scan } from '../cli/project';
import { application, GUARDS } from './guarded-app';

/** Raise it when more are found. A rule that lowers it has bought silence. */
const FLOOR = 20;

let run: Awaited<ReturnType<typeof scan>>;
const resultsIn = (start: string) => run.report.results.filter(({ file }) => file.startsWith(start));

beforeAll(async () => {
  const folder = projectWith(['jest', 'jest-environment-jsdom', '@tanstack/react-query', 'zustand'], {
    'tsconfig.json': { compilerOptions: { strict: true, jsx: 'react-jsx', moduleResolution: 'bundler' } },
    ...application('src/guarded', true),
    ...application('src/bare', false),
  });
  run = await scan(folder, ['src', '--seed', '1', '--runs', '40', '--no-open', '--workers', '1']);
}, 300_000);

/** `found`, or the rule that excused the crash, or `unseen`. */
function outcomeOf(guard: string): string {
  const results = resultsIn(`src/bare/${guard}.tsx`);
  if (results.some(({ status }) => status === 'failed')) return 'found';
  return results.flatMap(({ findings }) => findings).find(({ input }) => input !== 'invalid')?.rule ?? 'unseen';
}

test('nothing fails while the guards are in', () => {
  const results = resultsIn('src/guarded/');
  expect(new Set(results.map(({ file }) => file)).size).toBe(GUARDS.length);
  expect(results.filter(({ status }) => status !== 'passed').map(({ component }) => component)).toEqual([]);
});

test(`at least ${FLOOR} of ${GUARDS.length} guards fail the scan when they are taken out`, () => {
  const misses = GUARDS.map((guard) => `${outcomeOf(guard)}: ${guard}`).filter((it) => !it.startsWith('found'));
  expect(GUARDS.length - misses.length >= FLOOR ? [] : misses.sort()).toEqual([]);
});

test('each crash that a rule excuses is in the summary, with that rule', () => {
  for (const guard of GUARDS.filter((it) => !['found', 'unseen'].includes(outcomeOf(it)))) {
    expect(run.stdout).toContain(`src/bare/${guard}.tsx:`);
    expect(run.stdout).toContain(`[${outcomeOf(guard)}]`);
  }
});
