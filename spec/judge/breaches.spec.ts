// A crash on a value outside the types fails a scan only where the project shows that such a value comes.
import { readFileSync } from 'node:fs';
import path from 'node:path';
import { projectWith, scan } from '../cli/project';

/** `X` stands for the component's name. `test` is the text of a test file beside it. */
type Case = [title: string, rule: string, code: string, test?: string];

const ROW = 'export interface XRow { id: string; title: string; tags: string[] }';
const TAGS = `${ROW} export const X = ({ row }: { row: XRow }) => <p>Tags {row.tags.join()}</p>;`;
const LIST = 'export const X = ({ rows }: { rows: { name: string }[] }) => <p>Rows {rows.map((row) => row.name)}</p>;';

const edited = (parse: string): string =>
  `${LIST} function XEditor() { const [doc, setDoc] = useState<any>({ rows: [] });
  return <><textarea onChange={(event) => setDoc(${parse})} /><X rows={doc.rows ?? []} /></>; }`;

const answered = (type: string, body: string, shown: string): string =>
  `export function X() { const { data } = useQuery({ queryKey: ['X'], queryFn: async (): Promise<${type}> => JSON.parse('${body}') });
  return <p>Rows {data && ${shown}}</p>; }`;

/** A class whose getter gives `any`. */
const WRAPPED = `interface XDoc { id: string; plan: { tags: string[] } }
  class XBase<T> { constructor(readonly raw: T) {} pick(key: string) { return (this.raw as Record<string, any>)[key]; } }
  export class XModel extends XBase<XDoc> { get plan() { return this.pick('plan'); } get draft(): any { return window.name; } }
  export const X = ({ model }: { model: XModel }) => <p>Tags {model.plan.tags.join()}</p>;`;

const fetched = (type: string, shown: string): string =>
  `${type} export function X() { const { data } = useQuery({ queryKey: ['X'], queryFn: (): Promise<XDoc[]> => fetch('/docs').then((it) => it.json()) });
  return <p>Rows {data?.map((doc) => ${shown})}</p>; }`;

const SKETCH = 'interface XDoc { plan: { isOn: boolean; size: number }; [other: string]: any }';

const fixture = (value: string): string => `import type { XRow } from './X'; export const row = ${value};`;

// prettier-ignore
const CASES: Case[] = [
  ['a field that nothing doubts', 'wrong-type', TAGS],
  ['a field that other code guards', 'guarded-elsewhere', `${TAGS} const count = (row: XRow) => row.tags?.length;`],
  ['one that is guarded through a getter and a type parameter', 'guarded-elsewhere', `${TAGS} class Box<T extends XRow> { constructor(readonly raw: T) {} get labels() { return this.raw.tags; } } const has = (box: Box<XRow>) => Array.isArray(box.labels);`],
  ['one that a type predicate tests', 'wrong-type', `${TAGS} const isRow = (it: object): it is XRow => (it as XRow).tags !== undefined;`],
  ['one that gets a default', 'guarded-elsewhere', `${TAGS} const count = ({ tags = [] }: XRow) => tags.length;`],
  ['a namesake in another type', 'wrong-type', `${TAGS} const count = (row: { tags: string[] }) => row.tags?.length;`],
  ['the same field of a partial type', 'wrong-type', `${TAGS} const count = (row: Partial<XRow>) => row.tags?.length;`],
  ['a later link of an optional chain', 'wrong-type', `${TAGS} const count = (row?: XRow) => row?.tags?.length ?? 0;`],
  ['a guard that most code does without', 'wrong-type', `${TAGS} const count = (row: XRow) => row.tags?.length; const a = (row: XRow) => row.tags[0]; const b = (row: XRow) => [...row.tags];`],
  ['a field that is filled in on arrival', 'wrong-type', `${TAGS} const count = (row: XRow) => row.tags?.length; const mend = (row: XRow) => { row.tags = row.tags || []; };`],
  ["a guard that is its only caller's", 'wrong-type', `${TAGS} const XPage = ({ row }: { row: XRow }) => (row.tags ? <X row={row} /> : null);`],
  ['a guarded field that its only caller writes out', 'wrong-type', `${TAGS} const count = (row: XRow) => row.tags?.length; const XPage = () => <X row={{ id: 'a', title: 'a', tags: [] }} />;`],
  ['a guarded field of a type that the project makes itself', 'wrong-type', `${TAGS} const count = (row: XRow) => row.tags?.length; const make = (id: string): XRow => ({ id, title: id, tags: [] });`],
  ['a guarded field of a reply, though the project makes such rows too', 'guarded-elsewhere', `${ROW} ${answered('XRow[]', '[{"id":"a","title":"a","tags":[]}]', 'data.map((row) => row.tags.join())')} const count = (row: XRow) => row.tags?.length; const blank = (): XRow => ({ id: '', title: '', tags: [] });`],
  ['a guarded field that only a search parameter leads to', 'guarded-elsewhere', `import { useSearchParams } from 'react-router'; ${ROW} ${answered('XRow[]', '[{"id":"a","title":"a","tags":[]}]', "find && data.map((row) => row.tags.join())").replace('return <p>', "const find = useSearchParams()[0].get('find'); return <p>")} const count = (row: XRow) => row.tags?.length;`],
  ['a test for empty text', 'wrong-type', `${ROW} export const X = ({ row }: { row: XRow }) => <p>Of {row.title.trim()}</p>; const name = (row: XRow) => row.title || 'None';`],
  ['a field of wrapped data that is guarded behind `any`', 'guarded-elsewhere', `${WRAPPED} const count = (model: XModel) => model.plan.tags?.length;`],
  ['a namesake behind another `any`', 'wrong-type', `${WRAPPED} const count = (model: XModel) => model.draft.tags?.length;`],

  ['a flag of a reply whose type is a sketch', 'flag-left-out', fetched(SKETCH, 'doc.plan.isOn.toString()')],
  ['a flag of a reply whose type is closed', 'wrong-type', fetched('interface XDoc { plan: { isOn: boolean } }', 'doc.plan.isOn.toString()')],
  ['a number of a sketch', 'wrong-type', fetched(SKETCH, 'doc.plan.size.toString()')],
  ['a flag of a sketch that is filled in', 'wrong-type', `${fetched(SKETCH, 'doc.plan.isOn.toString()')} const mend = (doc: XDoc) => { doc.plan.isOn ??= false; };`],

  ['a search of an untyped list that may find nothing', 'no-match', fetched(SKETCH, "doc.checks.find((it: any) => it.state === 'done').title")],
  ['the same search in data that a class wraps', 'no-match', `${SKETCH} export class XModel { constructor(readonly raw: XDoc) {} size() { return this.raw.plan.size; } } export function X() { const { data } = useQuery({ queryKey: ['X'], queryFn: (): Promise<XModel[]> => new Promise(() => {}) }); return <p>Rows {data?.map(({ raw }) => raw.checks && raw.checks.find(({ state }: { state: string }) => state === 'done').title)}</p>; }`],
  ['the first item of an untyped list', 'guess', fetched(SKETCH, "doc.checks && doc.checks.map((it: any) => it.state === 'done' && it)[0].toString()")],

  ['a fixture that is cast past the field', 'example-lacks', TAGS, fixture("{ id: 'a', title: 'a' } as XRow")],
  ['a fixture that is only written in short', 'wrong-type', TAGS, fixture("{ id: 'a' } as XRow")],
  ['a reply in which one row lacks it', 'example-lacks', answered('{ id: string; tags: string[] }[]', '[{"id":"a","tags":["b"]},{"id":"b"}]', 'data.slice(0, 1).map((row) => row.tags.join())')],
  ['a reply in which every row has it', 'wrong-type', answered('{ id: string; tags: string[] }[]', '[{"id":"a","tags":["b"]}]', 'data.map((row) => row.tags.join())')],
  ['a reply in which only a row of another kind lacks it', 'wrong-type', answered('{ isPost: boolean; tags: string[] }[]', '[{"isPost":true,"tags":["b"]},{"isPost":false}]', 'data.map((row) => row.isPost && row.tags.join())')],

  ['a row that is parsed from what a user types', 'parsed-text', edited('JSON.parse(event.target.value)')],
  ['one that gets there through a table of forms', 'parsed-text', `${LIST} const FORMS = { list: { form: X } }; function XEditor({ kind }: { kind: 'list' }) { const [rows, setRows] = useState<any>([]); const Form = FORMS[kind].form; const edit = (text: string) => setRows(JSON.parse(text)); return <><Editor onTextChanged={edit} /><Form rows={rows} /></>; }`],
  ['one that is checked once it is parsed', 'wrong-type', edited('checked(JSON.parse(event.target.value))')],
  ["one that is parsed from the application's own text", 'wrong-type', edited('JSON.parse(document.title)')],
  ['a field that is parsed from storage', 'parsed-text', `${TAGS} const XPage = () => <X row={JSON.parse(localStorage.getItem('row') ?? '{}')} />;`],
];

const IMPORTS = `import { useState } from 'react'; import { useQuery } from '@tanstack/react-query';
declare const Editor: any; declare function checked(value: unknown): { rows: { name: string }[] };`;

let folder: string;
let run: Awaited<ReturnType<typeof scan>>;

beforeAll(async () => {
  const files = CASES.flatMap(([, , code, test], index) =>
    [[`src/X.tsx`, `${IMPORTS}\n${code}`], ...(test ? [['src/X.test.tsx', test]] : [])].map((entry) =>
      entry.map((text) => text.replaceAll(/\bX/g, `Case${index}`)),
    ),
  );
  folder = projectWith(['jest', 'jest-environment-jsdom', '@tanstack/react-query', 'react-router'], {
    'tsconfig.json': { compilerOptions: { strict: true, jsx: 'react-jsx', moduleResolution: 'bundler' } },
    ...Object.fromEntries(files),
  });
  run = await scan(folder, ['src', '--seed', '1', '--runs', '40', '--no-open', '--workers', '1', '--html', 'r.html']);
}, 300_000);

test.each(CASES.map(([title, rule], index) => ({ title, rule, index })))('$title: $rule', ({ rule, index }) => {
  const { status, findings } = run.resultOf(`Case${index}`);
  expect([status, findings[0]?.rule]).toEqual([rule === 'wrong-type' || rule === 'guess' ? 'passed' : 'failed', rule]);
});

test('each report names the evidence and its place, and no folder of this machine', () => {
  const reason = 'the type promises `tags`, but the project guards it, in `row.tags?.length` (src/Case1.tsx:3)';
  expect(run.resultOf('Case1').findings[0]?.reason).toBe(reason);
  expect(run.stdout).toContain(reason);
  expect(readFileSync(path.join(folder, 'r.html'), 'utf8')).toContain('row.tags?.length` (src/Case1.tsx:3)');
  expect(JSON.stringify(run.resultOf('Case1').findings[0]?.breach)).not.toContain(folder);
});
