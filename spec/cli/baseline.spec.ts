import fs from 'node:fs';
import path from 'node:path';
import { faultWords } from '../../lib/report/fault-words';
import type { JsonFinding, JsonResult } from '../../lib/report/json';
import { runIn } from './in-process';
import { folderWith, write } from './project';
import { blockedBy, finding, result } from './results';

const VERSION_1 = fs.readFileSync(path.join(__dirname, 'fixtures/baseline-1.json'), 'utf8');
const VERSION_2 = fs.readFileSync(path.join(__dirname, 'fixtures/baseline-2.json'), 'utf8');
const known = (fields: Partial<JsonFinding> = {}) => finding({ fault: 'items 0 name', ...fields });
const list = (...findings: JsonFinding[]) => result('List', { findings, replayed: true });

async function judge(
  results: JsonResult[],
  flags = '',
  folder = folderWith({ 'known.json': VERSION_1, 'src/List.tsx': '' }),
) {
  write(folder, { 'report.json': { version: 1, results } });
  const run = await runIn(folder, `--merge report.json --baseline known.json ${flags}`.trim());
  return { ...run, text: fs.readFileSync(path.join(folder, 'known.json'), 'utf8') };
}

describe('the words of a fault', () => {
  /** `^` marks the position. */
  function wordsAt(marked: string) {
    const before = marked.split('^')[0].split('\n');
    return faultWords(marked.replace('^', ''), before.length, before.at(-1)!.length + 1);
  }

  it.each([
    [
      'return <p>{items[0].^name}</p>;',
      '\r\n\r\nreturn (\r\n  <p>\r\n {items[0] // first\r\n   .^name}',
      'items 0 name',
    ],
    ['rows.find(r => r.on)!.^id', 'const id = rows\n  .find((r) => r.on)!\n  ^.id;', 'rows find id'],
    [`throw ^new Error('No plan')`, 'throw ^new Error(\n  "No plan",\n);', 'new Error No plan'],
  ])('are the same for %s in another layout', (one, other, words) => {
    expect([wordsAt(one), wordsAt(other)]).toEqual([words, words]);
  });

  it('are found whatever ends the lines', () => {
    expect(faultWords('a;\rb;\r\nc.d', 3, 3)).toBe('c d');
  });

  it('differ for two faults on one line', () => {
    expect(wordsAt('a.^length + b.length')).not.toBe(wordsAt('a.length + b.^length'));
  });
});

it('excuses a known crash on another line and at another seed', async () => {
  const moved = known({
    seed: 9,
    jsx: '<List items={[]} wide />',
    location: { file: 'src/List.tsx', line: 40, column: 3 },
  });
  expect(await judge([list(moved)])).toMatchObject({ code: 0, out: expect.stringContaining('1 known, 0 crashed') });
});

it.each([
  ['another crash on that line', [list(known(), known({ jsx: '<New />', fault: 'items 0 tags join' }))]],
  ['a second copy of that code', [list(known(), known({ jsx: '<New />' }))]],
  [
    'the same code in another file',
    [result('B', { findings: [known({ jsx: '<New />', location: { file: 'src/B.tsx', line: 2, column: 9 } })] })],
  ],
])('fails on %s', async (_, results) => {
  const { code, out } = await judge(results);
  expect([code, out.match(/^\d\) .*/gm)]).toEqual([1, ['1) <New />']]);
});

it("excuses a parent that reaches its child's known crash", async () => {
  expect((await judge([result('Panel', { findings: [known()] })])).code).toBe(0);
});

it('names an entry that no longer crashes, but only if its input was tried', async () => {
  expect(await judge([list()])).toMatchObject({
    code: 0,
    out: expect.stringMatching(/No longer failing.*\n- <List items=\{\[\]\} \/>/),
  });
  for (const results of [
    [result('List')],
    [result('Other')],
    [{ ...blockedBy('List', 'No theme'), replayed: true as const }],
  ]) {
    expect((await judge(results)).out).not.toContain('No longer');
  }
});

it('names an entry whose component was not scanned, or gave no search', async () => {
  const named = 'In the baseline, but not scanned: List (src/List.tsx).';
  expect((await judge([result('Other')])).out).toContain(named);
  expect((await judge([blockedBy('List', 'No theme')])).out).toContain(named);
  expect((await judge([list(known())])).out).not.toContain('not scanned');
});

it('is updated in sorted order, and keeps what was not scanned', async () => {
  const results = [result('Z', { findings: [known({ fault: 'z' })] }), blockedBy('A', 'No theme')];
  const first = await judge(results, '--update-baseline');
  expect(JSON.parse(first.text).known.map((entry: { export: string }) => entry.export)).toEqual(['A', 'List', 'Z']);
  expect(first.code).toBe(0);
  expect(await judge(results, '--update-baseline', first.folder)).toMatchObject({ text: first.text });
  expect((await judge(results, '', first.folder)).code).toBe(0);
  // The files of A and Z do not exist, and List is fixed.
  expect(JSON.parse((await judge([list()], '--update-baseline', first.folder)).text)).toEqual({
    version: 2,
    known: [],
  });
});

const withEntries = (text: string) => folderWith({ 'known.json': text, 'src/List.tsx': '', 'src/Themed.tsx': '' });
const version1 = (entry: object) =>
  withEntries(JSON.stringify({ version: 1, known: [{ file: 'src/List.tsx', export: 'List', ...entry }] }));

it('opens version 2, and leaves its entries whole', async () => {
  const run = await judge(
    [list(known()), blockedBy('Themed', 'No theme')],
    '--update-baseline',
    withEntries(VERSION_2),
  );
  expect([run.code, JSON.parse(run.text)]).toEqual([0, JSON.parse(VERSION_2)]);
});

it('excuses only the error that a component needed set-up for, or died of', async () => {
  expect((await judge([blockedBy('Themed', 'No router')], '', withEntries(VERSION_2))).code).toBe(1);
  const died = (message: string) => [
    result('List', {
      status: 'failed',
      aborted: { reason: 'worker-died', error: { name: 'Error', message, stack: '' } },
    }),
  ];
  const { folder } = await judge(died('It exited.'), '--update-baseline');
  expect((await judge(died('It exited.'), '', folder)).code).toBe(0);
  expect((await judge(died('It stopped responding.'), '', folder)).code).toBe(1);
});

describe('an entry of version 1', () => {
  const always = list(known({ evidence: { everyRender: true } }));

  it('for set-up excuses a crash on every render, and no other crash', async () => {
    const folder = version1({ problem: 'needs-setup' });
    expect(await judge([always], '', folder)).toMatchObject({ code: 0, out: expect.not.stringContaining('No longer') });
    expect((await judge([blockedBy('List', 'Anything')], '', folder)).code).toBe(0);
    expect((await judge([list(known())], '', folder)).code).toBe(1);
  });

  it('for a crash does not excuse it on every render, until an update', async () => {
    expect(await judge([always])).toMatchObject({ code: 1, out: expect.not.stringContaining('No longer') });
    const { code, text } = await judge([always], '--update-baseline');
    expect([code, JSON.parse(text).known.length]).toEqual([0, 1]);
  });

  it('may lack the letter that a byte-order mark cost it, on the first line', async () => {
    const folder = version1({ problem: 'TypeError', in: 'src/List.tsx', at: 'ame', jsx: '<List />' });
    const at = (line: number) => [list(known({ location: { file: 'src/List.tsx', line, column: 9 } }))];
    expect([(await judge(at(1), '', folder)).code, (await judge(at(2), '', folder)).code]).toEqual([0, 1]);
  });
});

it('keeps the entry of a crash that only warns, unless it takes a wrong type', async () => {
  const warns = (fields: Partial<JsonFinding>) => judge([list(known({ severity: 'warning', ...fields }))]);
  expect((await warns({ evidence: { refusal: { by: 'project' } } })).out).not.toContain('No longer');
  expect((await warns({ input: 'invalid' })).out).toContain('No longer');
});

it.each([
  VERSION_2.replace('"renders": [', '"renders": [{ "props": { "items": 1 } }, '),
  VERSION_1.slice(0, 60),
  `<<<<<<< HEAD\n${VERSION_1}`,
  '',
  '{"version":3,"known":[]}',
  '{"version":1,"known":[{}]}',
])('refuses a damaged file, and leaves it as it is (%#)', async (text) => {
  const run = await judge([list(known())], '--update-baseline', folderWith({ 'known.json': text }));
  expect(run).toMatchObject({ code: 2, text, err: expect.stringContaining('known.json is not a baseline') });
});
