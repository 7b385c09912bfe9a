import fs from 'node:fs';
import path from 'node:path';
import { folderWith, projectWith, scan, write } from '../project';
import { committed } from './repository';

/** `X` stands for the component's name. `verdict` is its status, then the rule and the `change` of its first finding. */
type Case = [title: string, verdict: string, before: string | undefined, after: string];

const having = (props: string, body: string): string => `export function X(props: { ${props} }) {\n${body}\n}\n`;
const list = (shown: string, more = ''): string => having(`items: string[]; ${more}`, `return <p>Of {${shown}}</p>;`);
const reads = (shown: string): string =>
  having(
    '',
    `const { data } = useQuery({ queryKey: ['X'], queryFn: (): Promise<{ tags: string[] }> => fetch('/x').then((it) => it.json()) });\nreturn <p>Of {data && ${shown}}</p>;`,
  );
const presses = (action: string): string => having('', `return <button onClick={() => { ${action} }}>Go</button>;`);
const page = (body: string): string =>
  `function XPage({ names }: { names: string[] }) {\n${body}\nreturn <X items={names} />;\n}\n`;
const sized = (shown: string): string => having('size: number', `return <p>Size {${shown}}</p>;`);
const guarded = (shown: string): string =>
  `function XInner(props: { items: string[] }) {\nreturn <p>Of {${shown}}</p>;\n}\n${having('items: string[]', 'return <Boundary><XInner {...props} /></Boundary>;')}`;
const BOUNDARY = `class Boundary extends Component<PropsWithChildren> { state = { failed: false };
  static getDerivedStateFromError = () => ({ failed: true }); render() { return this.state.failed ? 'Sorry' : this.props.children; } }`;
const ENDLESS = "Math.abs(props.size) === Infinity && 'x'.repeat(-1)";
const GIVES_ONE = 'const XPage = () => <X size={1} />;\n';
const FIRST = 'props.items[0].length';
const REFUSES = "throw new Error('No.');";

// prettier-ignore
const CASES: Case[] = [
  ['a lost guard', 'failed new new', list('props.items[0]?.length'), list(FIRST)],
  ['a lost guard on a reply', 'failed new new', reads('data.tags[0]?.length'), reads('data.tags[0].length')],
  ['a new refusal in a handler', 'failed new new', presses(''), presses(REFUSES)],
  ['an old crash that now meets every render', 'failed new new', list(FIRST), list('props.items[99].length')],
  ['an old crash that needs less', 'failed new new', list(FIRST), list('props.items[2].length')],
  ['a new crash that the callers rule out', 'passed ruled-out', list('0') + page('if (names.length === 0) return null;'), list(`props.items.length > 0 || (() => { ${REFUSES} })()`) + page('if (names.length === 0) return null;')],
  ['a new crash on an extreme value', 'failed new new', sized('1'), sized(ENDLESS)],
  ['the same, which the callers rule out', 'passed extreme new', sized('1') + GIVES_ONE, sized(ENDLESS) + GIVES_ONE],
  ['a crash on every render, with other props', 'failed new new', list('0'), having('rows: string[]', 'return <p>{props.rows[99].length}</p>;')],
  ['an old crash on a line that moved', 'passed old old', list(FIRST), `\n\n${list(FIRST)}`],
  ['an old crash on a reply', 'passed old old', reads('data.tags[0].length'), reads('data.tags[0].length + 1')],
  ['an old crash in a handler', 'passed old old', presses(REFUSES), `\n${presses(REFUSES)}`],
  ['an old crash beside other props', 'passed old old', list(FIRST, 'gone: string'), list(FIRST, 'added: number')],
  ['an old crash whose caller lost its guard', 'failed new-caller old', list(FIRST) + page('if (names.length === 0) return null;'), list(FIRST) + page('')],
  ['an input that crashed elsewhere', 'failed edge', having('items: string[]', `${FIRST};\nreturn <hr />;`), having('items: string[]', `props.items.at(-1)!.trim();\n${FIRST};\nreturn <hr />;`)],
  ['an input that the old types forbid', 'failed edge', having('name: string', 'return <p>{props.name!.length}</p>;'), having('name: string | null', 'return <p>{props.name!.length}</p>;')],
  ['a refusal of a new prop', 'passed refusal', having('', 'return <p>a</p>;'), having('wide?: boolean', `if (props.wide) ${REFUSES}\nreturn <p>a</p>;`)],
  ['a refusal behind a new button', 'failed refusal-reached', having('', 'return <p>a</p>;'), presses(REFUSES)],
  ['a new crash behind its own boundary', 'failed new new', guarded('0'), guarded(FIRST)],
  ['an old crash behind its own boundary', 'passed old old', guarded(FIRST), `\n${guarded(FIRST)}`],
  ['a new throw to its own boundary', 'passed caught new', guarded('0'), guarded(`props.items.length > 0 || (() => { ${REFUSES} })()`)],
  ['a new component with a boundary', 'passed caught', undefined, guarded(FIRST)],
  ['a new component', 'failed edge', undefined, list(FIRST)],
];

const OTHERS: Record<string, [before: string, after: string]> = {
  Unloadable: [list('0'), `${list('0')}JSON.parse('');`],
  NeverLoaded: [`import 'absent';${list('0')}`, `import 'absent';${list('1')}`],
  Homeless: [list('0'), list("document.getElementById('gone')!.id")],
  Blank: [list('0'), having('items: string[]', 'return props.items ? null : <hr />;')],
  Garbled: [list('props.items.length'), list('`${Object(props.items).size}`')],
  Keyless: [list('props.items.map((it, at) => <b key={at}>{it}</b>)'), list('props.items.map((it) => <b>{it}</b>)')],
  StillGarbled: [list('`${Object(props.items).size}`'), `\n${list('`${Object(props.items).size}`')}`],
};

/** The cases share a file, since each file that fails is run again alone. */
const filesOf = (side: 0 | 1) => ({
  'src/cases.tsx': [
    "import { useQuery } from '@tanstack/react-query'; import { Component, type PropsWithChildren } from 'react';",
    ...CASES.map(([, , ...codes], index) => codes[side]?.replaceAll('X', `Case${index}`) ?? ''),
    BOUNDARY,
  ].join('\n'),
  ...Object.fromEntries(
    Object.entries(OTHERS).map(([name, codes]) => [`src/${name}.tsx`, codes[side].replaceAll('X', name)]),
  ),
  [side ? 'src/moved/Renamed.tsx' : 'src/Renamed.tsx']: list(FIRST).replace('X', 'Renamed'),
});

const recordsOf = (folder: string) =>
  fs
    .readdirSync(path.join(folder, '.git'), { recursive: true })
    .map((file) => `${file} ${fs.statSync(path.join(folder, '.git', String(file))).size}`);

let run: Awaited<ReturnType<typeof scan>>;
let [folder, temporary, commit, records] = ['', '', '', ['']];

beforeAll(async () => {
  folder = projectWith(['jest', 'jest-environment-jsdom', '@tanstack/react-query'], {
    ...filesOf(0),
    '.gitignore': 'node_modules',
    'tsconfig.json': { compilerOptions: { strict: true, jsx: 'react-jsx', module: 'preserve', target: 'esnext' } },
  });
  commit = committed(folder);
  fs.rmSync(path.join(folder, 'src/Renamed.tsx'));
  write(folder, filesOf(1));
  [temporary, records] = [folderWith(), recordsOf(folder)];
  run = await scan(
    folder,
    ['src', '--against', 'HEAD', '--seed', '1', '--runs', '30', '--invalid', 'off', '--workers', '1'],
    {
      TMPDIR: temporary,
    },
  );
}, 300_000);

const verdictOf = (name: string): string => {
  const { status, findings } = run.resultOf(name);
  return [status, findings[0]?.rule, findings[0]?.change].join(' ').trim();
};

test.each(CASES.map(([title, verdict], index) => ({ title, verdict, index })))(
  '$title: $verdict',
  ({ verdict, index }) => {
    expect(verdictOf(`Case${index}`)).toBe(verdict);
  },
);

test('a new crash names the changed line, and the report its base', () => {
  expect(run.resultOf('Case0').findings[0]?.changedLines).toEqual([{ file: 'src/cases.tsx', line: 3 }]);
  expect([run.code, run.report.against]).toEqual([1, { commit }]);
  expect(JSON.stringify(run.report)).not.toMatch(/"(?:probe|oddities|past)"/);
});

test('a file that moved keeps its past', () => {
  expect(verdictOf('Renamed')).toBe('passed old old');
});

test('a file that no longer loads fails, and one that never did is old', () => {
  expect(run.resultOf('Unloadable')).toMatchObject({ status: 'failed', change: 'new' });
  expect(run.resultOf('NeverLoaded')).toMatchObject({ status: 'needs-setup', change: 'old' });
});

test('a new crash that looks like a want of set-up fails, and gets no advice on set-up', () => {
  expect([verdictOf('Homeless'), run.resultOf('Homeless').notes]).toEqual(['failed new new', []]);
});

test('no new crash comes with advice on set-up', () => {
  const broken = run.report.results.filter(({ findings }) => findings.some(({ change }) => change === 'new'));
  expect(broken.length).toBeGreaterThan(5);
  expect(broken.flatMap(({ notes }) => notes.map(({ code }) => code))).not.toContain('every-sample-failed');
});

test('what got worse without a crash is listed', () => {
  const listed = run.report.results.flatMap(({ component, differences = [] }) =>
    differences.map(({ kind }) => `${component} ${kind}`),
  );
  expect(listed).toEqual(['Blank shows-nothing', 'Garbled garbage-text', 'Keyless console-error']);
});

test("the copy is gone, and git's records are as they were", () => {
  expect(fs.readdirSync(temporary).filter((name) => name.startsWith('fuzz-prop-base'))).toEqual([]);
  expect(recordsOf(folder)).toEqual(records);
});
