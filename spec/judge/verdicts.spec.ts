import { projectWith, scan } from '../cli/project';
import { CASE_FILES, CASES, nameOf } from './cases';

let run: Awaited<ReturnType<typeof scan>>;

beforeAll(async () => {
  const folder = projectWith(['prop-types', 'jest', 'jest-environment-jsdom', '@tanstack/react-query'], CASE_FILES);
  run = await scan(folder, ['src', '--seed', '1', '--runs', '50', '--no-open', '--workers', '1']);
}, 300_000);

test.each(CASES.map(([title, verdict, rule], index) => ({ title, verdict, rule, index })))(
  '$title: $verdict by $rule',
  ({ verdict, rule, index }) => {
    const { status, findings } = run.resultOf(nameOf(index));
    expect([`${status} ${findings[0]?.severity}`, findings[0]?.rule]).toEqual([verdict, rule]);
  },
);
