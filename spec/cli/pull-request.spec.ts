import fs from 'node:fs';
import path from 'node:path';
import fc from 'fast-check';
import { parseArguments } from '../../lib/cli/arguments';
import { replayLines } from '../../lib/cli/replay';
import { toStepSummary } from '../../lib/report/ci/step-summary';
import type { JsonReport } from '../../lib/report/json';
import { showProgress } from '../../lib/report/terminal/progress';
import { terminalOf } from '../../lib/report/terminal/terminal';
import { runIn } from './in-process';
import { folderWith } from './project';
import { blockedBy, finding, result } from './results';

const against = { commit: '0123456789abcdef0123456789abcdef01234567' };
const at = (name: string) => ({ jsx: `<${name} />`, location: { file: `src/${name}.tsx`, line: 2, column: 1 } });
const broken = result('List', {
  findings: [finding({ change: 'new', changedLines: [{ file: 'src/first.ts', line: 4 }] })],
});
const old = result('Stale', {
  findings: [
    finding({ ...at('Stale'), change: 'old', severity: 'warning' }),
    finding({ ...at('Rare'), change: 'old', severity: 'warning', latent: 'every caller passes items' }),
  ],
});
const worse = result('Price', { differences: [{ kind: 'garbage-text', jsx: '<Price />', message: 'NaN €' }] });

async function merged(reports: Partial<JsonReport>[], flags = '', summary = 'summary.md') {
  const files = reports.map((it, index) => [`part-${index}.json`, { version: 1, changed: 'main', against, ...it }]);
  const folder = folderWith({ '.git/HEAD': '', 'summary.md': 'Earlier', ...Object.fromEntries(files) });
  const line = `--merge part-*.json --json all.json --html all.html --sarif all.sarif ${flags}`.trim();
  const run = await runIn(folder, line, { GITHUB_ACTIONS: 'true', GITHUB_STEP_SUMMARY: summary });
  const read = (file: string) => fs.readFileSync(path.join(folder, file), 'utf8');
  const marks = run.out.match(/^::.*/gm) ?? [];
  const terminal = run.out.replaceAll(/^::.*/gm, '');
  const formats = () => [terminal, marks.join('\n'), ...['all.html', 'all.sarif', 'summary.md'].map(read)];
  return { ...run, read, marks, terminal, formats };
}

it('shows a new crash with its changed lines, and a difference, in every format', async () => {
  const { code, formats, marks, read } = await merged([{ results: [broken, old] }, { results: [worse] }]);
  expect(code).toBe(1);
  for (const text of formats()) {
    expect(text).toContain('rendered before the change');
    expect(text).toContain('src/first.ts:4');
    expect(text).toMatch(/Price now shows broken text[^]*NaN €/);
  }
  expect(marks.map((mark) => mark.split(',')[0])).toEqual([
    '::error file=src/List.tsx',
    '::warning file=src/Price.tsx',
  ]);
  expect(JSON.parse(read('all.json'))).toMatchObject({ against, results: [broken, worse, old] });
  expect(read('summary.md')).toMatch(/^Earlier\n\n### fuzz-prop failed\n/);
});

it('only counts old crashes', async () => {
  const { code, terminal, marks, read } = await merged([{ results: [old] }]);
  expect([code, marks, JSON.parse(read('all.sarif')).runs[0].results]).toEqual([0, [], []]);
  expect(terminal.trim().split('\n')).toEqual([
    'Compared with 0123456789ab. Already there, and failing nothing: 2 crashes.',
    '1 component: 0 passed, 1 known, 0 crashed, 0 need set-up',
  ]);
  expect(read('summary.md')).toContain('### fuzz-prop passed');
});

it.each([
  ['loaded', { aborted: { reason: 'import-failed', error: finding().error } } as const],
  ['rendered', {}],
])('fails a component that %s before, and counts one that the base could not run either', async (verb, fields) => {
  const fresh = result('Cart', { ...fields, status: 'failed', change: 'new' });
  const { code, formats, marks, terminal } = await merged([
    { results: [fresh, { ...blockedBy('Card', 'No theme'), change: 'old' }] },
  ]);
  expect([code, marks]).toEqual([1, [expect.stringContaining('Cart no longer runs')]]);
  for (const text of formats()) expect(text).toContain(`It ${verb} before the change.`);
  expect(terminal).toContain('failing nothing: 1 component that could not be fuzzed.');
  expect(terminal).toContain('1 known, 1 crashed, 0 need set-up');
});

it('marks an old crash that fails because a new caller sends it', async () => {
  const { code, marks } = await merged([{ results: [result('List', { findings: [finding({ change: 'old' })] })] }]);
  expect([code, marks]).toEqual([1, [expect.stringContaining('it crashed before the change too')]]);
});

it("says one shard's fallback in every format", async () => {
  const fallback = 'the dependencies changed';
  const { formats } = await merged([{ results: [old] }, { against: { ...against, fallback }, results: [worse] }]);
  for (const text of formats()) expect(text).toMatch(/usual rules decided.*the dependencies changed/);
});

it.each<[Partial<JsonReport>, string, string]>([
  [{ against: { commit: 'other' } }, '', 'different bases'],
  [{ against: undefined }, '', 'different bases'],
  [{ against: {} as never }, '', 'against.commit must be a string'],
  [{}, '--baseline known.json --update-baseline', 'without --against'],
])('refuses to merge %j %s', async (fields, flags, message) => {
  const { code, err } = await merged([{ results: [broken] }, { results: [old], ...fields }], flags);
  expect([code, err]).toEqual([2, expect.stringContaining(message)]);
});

it('refuses flags that contradict --against', () => {
  const parse = (line: string) => parseArguments(line.split(' '));
  expect(() => parse('--against --baseline b.json --update-baseline')).toThrow('--against or --update-baseline');
  expect(() => parse('--against main --changed next')).toThrow('Leave out --changed');
  expect(parse('--against main --changed main').changed).toBe('main');
  expect(parse('--against --changed next').changed).toBe('next');
});

it('replays against the same commit, unless nothing was compared', () => {
  const args = parseArguments(['src', '--against', 'main']);
  const command = 'Replay: npx fuzz-prop src/List.tsx --seed=1';
  expect(replayLines(args, [old, broken], against)).toEqual([`${command} --against=0123456789ab`]);
  expect(replayLines(args, [old], against)).toEqual([]);
  const usual = result('List', { findings: [finding()] });
  expect(replayLines(args, [usual], { ...against, fallback: 'no base' })).toEqual([command]);
});

it.each([true, false])('calls nothing a crash before it is compared (terminal: %s)', (isTTY) => {
  let text = '';
  const progress = showProgress(terminalOf({ isTTY, write: (it: string) => (text += it) } as never, {}), 2, true);
  progress.add(result('List', { findings: [finding()] }));
  progress.add(blockedBy('Card', 'No theme'));
  expect(text).toContain('to compare');
  expect(text).not.toMatch(/crashed|set-up|Error/);
});

describe("the step's summary", () => {
  const reportOf = (text: string, count = 1): JsonReport => ({
    version: 1,
    against: { commit: text, fallback: text },
    results: Array.from({ length: count }, () => [
      blockedBy(text, text),
      result(text, {
        differences: [{ kind: 'console-error', jsx: text, dataLines: Array(9).fill(text), message: text }],
        findings: [
          finding({
            jsx: text,
            dataLines: Array(9).fill(text),
            location: undefined,
            error: { name: text, message: text, stack: '' },
            change: 'new',
            changedLines: [{ file: text, line: 1 }],
          }),
        ],
      }),
    ]).flat(),
  });

  /** The lines that CommonMark reads as markup. */
  function outsideFences(markdown: string): string[] {
    let open = 0;
    return markdown.split(/\r\n?|\n/).filter((line) => {
      const wasOpen = open;
      if (!open) open = /^ {0,3}(`{3,})[^`]*$/.exec(line)?.[1]?.length ?? 0;
      else if ((/^ {0,3}(`+)[ \t]*$/.exec(line)?.[1]?.length ?? 0) >= open) open = 0;
      return !wasOpen && !open;
    });
  }

  it("has the same markup whatever the users' text is", () => {
    const marks = [
      '`',
      '```',
      '\n```\n',
      '\n````\n',
      '~~~',
      '|',
      '<b>',
      '</pre>',
      '[a](b)',
      '@me',
      '#1',
      '\n',
      '\r',
      ' ',
    ];
    const texts = fc.string({ unit: fc.oneof(fc.constantFrom(...marks), fc.string({ unit: 'binary', maxLength: 2 })) });
    const markupOf = (text: string) => outsideFences(`${toStepSummary(reportOf(text), [text])}\nAfter`);
    expect(markupOf('plain')).toEqual(expect.arrayContaining(['#### Failures', 'After']));
    fc.assert(
      fc.property(texts, (text) => void expect(markupOf(text)).toEqual(markupOf('plain'))),
      { seed: 1, numRuns: 300 },
    );
    expect(toStepSummary(reportOf('a|<b>`c` @me'))).toContain('a|<b>`c` @me');
  });

  it.each(['語', '`'])('stays small with many long failures of %s', (character) => {
    const summary = toStepSummary(reportOf(character.repeat(3000), 50));
    expect(Buffer.byteLength(summary)).toBeLessThan(2 ** 20 / 3);
    expect(summary).toContain('And 70 more');
  });

  it('only warns if it cannot be written', async () => {
    const { code, err } = await merged([{ results: [old] }], '', 'missing/summary.md');
    expect([code, err]).toEqual([0, expect.stringContaining('cannot write to GITHUB_STEP_SUMMARY')]);
  });
});
