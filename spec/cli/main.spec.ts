import fs from 'node:fs';
import path from 'node:path';
import { HELP, parseArguments } from '../../lib/cli/arguments';
import { replayCommand, replayLines } from '../../lib/cli/replay';
import { runIn } from './in-process';
import { type Files, folderWith, repository } from './project';
import { finding, result } from './results';

const run = (line: string, files: Files = {}) => runIn(folderWith(files), line);

it('prints its help and its version', async () => {
  expect(await run('--help')).toMatchObject({ code: 0, out: HELP });
  expect(await run('-v')).toMatchObject({ code: 0, out: `${require('../../package.json').version}\n` });
});

it('has each flag of its help in the manual', () => {
  const manual = fs.readFileSync(path.join(repository, 'docs/cli.md'), 'utf8');
  expect(HELP.match(/--[a-z-]+/g)!.filter((flag) => !manual.includes(`\`${flag}`))).toEqual([]);
});

it('accepts every command in the manual', () => {
  const manual = ['cli', 'ci']
    .map((name) => fs.readFileSync(path.join(repository, `docs/${name}.md`), 'utf8'))
    .join('')
    .replaceAll(/\$\{\{.*?\}\}/g, '1');
  const commands = [...manual.matchAll(/npx fuzz-prop ([^`#\n]+)/g)].map(([, words]) => words.trim().split(/ +/));
  expect(commands.length).toBeGreaterThan(3);
  for (const words of commands) expect(parseArguments(words).paths).not.toEqual([]);
});

it.each([
  ['--runs 0', '--runs must be an integer from 1 to 100'],
  ['--runs 101', 'For a longer search, use --seeds.'],
  ['--runs 2.5', 'but is "2.5"'],
  ['--seeds 0', '--seeds must be an integer'],
  ['--seed --events', '--seed needs a value'],
  ['--invalid maybe', '--invalid must be one of fail, warn, off'],
  ['--events=no', '--events takes no value'],
  ['--shard 3/2', '--shard must be I/N'],
  ['--wraper x', 'Unknown option --wraper. Did you mean --wrapper?'],
  ['--numRuns 5', 'Did you mean --runs?'],
  ['--wrapper none.tsx', '--wrapper: there is no file none.tsx'],
  ['lib', 'There is no file or folder lib'],
  ['src/*.jsx', 'No file matches src/*.jsx'],
  ['src', 'No component found: src holds no source files but tests'],
  ['--json src/App.tsx', 'that names a source file'],
  ['--html src', 'that is a folder'],
  ['--json a --html a', 'name the same file'],
  ['--update-baseline', '--update-baseline needs the file'],
  ['--baseline none.json', 'There is no baseline none.json'],
  ['--baseline a --json a', 'name the same file'],
  ['--events --no-open', 'not both'],
  ['--only-open --events', 'Pass --events or --only-open, not both'],
  ['--merge', '--merge needs the JSON reports'],
  ['--merge a.json --runs 5', '--runs does not apply'],
])('refuses %s', async (line, message) => {
  expect(await run(line, { 'src/A.test.tsx': '' })).toMatchObject({
    code: 2,
    out: '',
    err: expect.stringContaining(message),
  });
});

it('prints a replay command that the shell reads back as it was given', () => {
  const args = parseArguments(['src/[id]', "it's", '--runs=5', '--events', '--json=out.json']);
  expect(replayCommand(args, -3)).toBe(String.raw`npx fuzz-prop 'src/[id]' 'it'\''s' --seed=-3 --runs=5 --events`);
});

it.each(['--only-open', '--no-open', '--allow-localhost', '--events --allow-localhost'])('replays with %s', (flags) => {
  expect(replayCommand(parseArguments(flags.split(' ')), 1)).toBe(`npx fuzz-prop --seed=1 ${flags}`);
});

it('names only the files that crashed where the whole command would be long', () => {
  const args = parseArguments(Array.from({ length: 30 }, (_, index) => `src/File${index}.tsx`));
  const results = [result('A'), result('B', { findings: [finding()] })];
  expect(replayLines(args, results)).toEqual(['Replay: npx fuzz-prop src/B.tsx --seed=1']);
});

it('takes --changed with a ref or without, and then prefers the base of a pull request', () => {
  expect(parseArguments(['src', '--changed', 'main'])).toMatchObject({ paths: ['src'], changed: 'main' });
  expect(parseArguments(['--changed=main', 'src'])).toMatchObject({ paths: ['src'], changed: 'main' });
  expect(parseArguments(['--changed', '--events']).changed).toBe('HEAD');
  expect(parseArguments(['--changed'], { GITHUB_BASE_REF: 'next' }).changed).toBe('origin/next');
});

describe('--merge', () => {
  const shard = (index: number, count: number, ...results: unknown[]) => ({
    version: 1,
    shard: { index, count },
    results,
  });
  const [passing, crashing] = [result('A'), result('B', { findings: [finding()] })];

  it('writes one sorted report, in both formats', async () => {
    const files = { 'parts/1.json': shard(1, 2, crashing), 'parts/2.json': shard(2, 2, passing) };
    const { code, out, folder } = await run('--merge parts/*.json --json new/all.json --html all.html', files);
    expect(JSON.parse(fs.readFileSync(path.join(folder, 'new/all.json'), 'utf8'))).toEqual({
      version: 1,
      results: [passing, crashing],
    });
    expect(fs.readFileSync(path.join(folder, 'all.html'), 'utf8')).toContain('No first item');
    expect(out).toContain('2 components: 1 passed, 1 crashed, 0 need set-up');
    expect(code).toBe(1);
  });

  it('exits with 0 if all passed, though a shard was empty', async () => {
    expect((await run('--merge 1.json 2.json', { '1.json': shard(1, 2, passing), '2.json': shard(2, 2) })).code).toBe(
      0,
    );
  });

  it.each([
    ['a missing shard', shard(3, 3), 'The report of shard 2/3 is missing'],
    ['another split', shard(2, 2), 'different splits'],
    ['a component twice', { version: 1, results: [passing, passing] }, 'hold A of src/A.tsx'],
    ['a later version', { version: 2, results: [] }, 'version must be 1'],
    [
      'a damaged result',
      { version: 1, results: [{ ...passing, findings: [{}] }] },
      'results[0].findings[0].jsx must be a string',
    ],
    ['a partial report', { ...shard(2, 3), partial: { components: 4 } }, 'stopped after 0 of 4 components'],
    ['half a file', '{"version"', 'Cannot read the report 2.json'],
  ])('refuses %s', async (name, second, message) => {
    const first = name === 'a component twice' ? shard(1, 1) : shard(1, 3, passing);
    const { code, err } = await run('--merge 1.json 2.json', { '1.json': first, '2.json': second });
    expect({ code, err }).toEqual({ code: 2, err: expect.stringContaining(message) });
  });
});
