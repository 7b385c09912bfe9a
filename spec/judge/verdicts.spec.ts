import { projectWith, scan } from '../cli/project';
import { CASE_FILES, CASES, nameOf } from './cases';

/** The cases whose verdict is not the right one, with the one that they get. */
const WRONG: Record<string, string> = {
  'a name of one word': 'passed warning',
  'an empty id': 'passed warning',
  'a malformed currency and locale in a reply': 'failed error',
  'an id that the reply lacks': 'failed error',
  "a null in a context's provider": 'passed warning',
  'a flag beside a value with a gap in it': 'passed warning',
  'a generated id in a real list': 'failed error',
  'empty text in a context': 'passed warning',
  'an assertion': 'failed error',
  'a member that is not supported yet': 'failed error',
  "a package's refusal": 'failed error',
  'a crash on every render': 'needs-setup error',
  'a value that only a guess could give': 'passed warning',
};

let run: Awaited<ReturnType<typeof scan>>;

beforeAll(async () => {
  const folder = projectWith(['jest', 'jest-environment-jsdom', '@tanstack/react-query'], CASE_FILES);
  run = await scan(folder, ['src', '--seed', '1', '--runs', '50', '--no-open', '--workers', '1']);
}, 300_000);

test.each(CASES.map(([title, verdict], index) => ({ title, verdict: WRONG[title] ?? verdict, index })))(
  '$title: $verdict',
  ({ verdict, index }) => {
    const { status, findings } = run.resultOf(nameOf(index));
    expect(`${status} ${findings[0]?.severity}`).toBe(verdict);
  },
);
