// What the reader of callers rules out never happens when they run.
import { execFileSync } from 'node:child_process';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { transformSync } from 'esbuild';
import fc from 'fast-check';
import { act, createElement, type FunctionComponent } from 'react';
import { create } from 'react-test-renderer';
import type { Answer, NeedQuery } from '../../../lib/read/typescript/callers/protocol';
import { caller, HELPERS } from './generated-callers';
import { Project, repository } from './project';

type Props = { items: string[]; first?: string; count: number };

const NEEDS = {
  empty: { path: ['items'], values: ['Array(0)'] },
  single: { path: ['items'], values: ['Array(1)'] },
  absent: { path: ['first'], values: ['undefined'] },
  negative: { path: ['count'], values: ['-1'], strict: true },
  malformed: { path: ['first'], values: ['""'], strict: true },
} satisfies Record<string, NeedQuery>;
type Kind = keyof typeof NEEDS;

const HAPPENS: [Kind, (props: Props) => boolean][] = [
  ['empty', ({ items }) => items.length === 0],
  ['single', ({ items }) => items.length === 1],
  ['absent', ({ first }) => first === undefined],
  ['negative', ({ count }) => count === -1],
];

const TEXT = "const [text, set] = useState('a');";
// prettier-ignore
const EXAMPLES: [title: string, Kind, verdict: string, body: string][] = [
  ['an index from mapping the same list', 'absent', 'ruled-out', 'return data.map((_, at) => <X first={data[at]} />);'],
  ['an index from mapping another', 'absent', 'unknown', 'return data.map((_, at) => <X first={FIXED[at]} />);'],
  ['a list while it is mapped', 'empty', 'ruled-out', 'return data.map((_, at) => <X items={data} count={at} />);'],
  ['a key of a closed type', 'absent', 'ruled-out', "const names = { a: 'Ada', b: 'Bo' }; return <X first={names[data.length ? 'a' : 'b']} />;"],
  ['a switch with every case', 'absent', 'ruled-out', "const name = (it: 'a' | 'b') => { switch (it) { case 'a': return 'Ada'; case 'b': return 'Bo'; } }; return <X first={name('a')} />;"],
  ['a list that only grows', 'empty', 'ruled-out', "const all = ['a']; all.push(...data); return <X items={all} />;"],
  ['a guard after the last change', 'empty', 'ruled-out', 'let all = data; all = all.slice(1); return all.length > 0 && <X items={all} />;'],
  ['a guard on what a memo lists', 'empty', 'ruled-out', 'const all = useMemo(() => [...data].sort(), [data]); return data.length > 0 && <X items={all} />;'],
  ['a package that is given the list after its guard', 'empty', 'unknown', 'if (!data.length) return null; const was = isBlank(data); return <X items={data} />;'],
  ['a package that is given the list before its guard', 'empty', 'ruled-out', 'const was = isBlank(data); if (!data.length) return null; return <X items={data} />;'],
  ['a prop that is changed after its guard', 'empty', 'unknown', "const Mid = (props: { items: string[] }) => { if (!props.items.length) return null; props.items.pop(); return <X items={props.items} />; }; return <Mid items={['a']} />;"],
  ['a sibling that changes its prop', 'empty', 'unknown', "const Eat = ({ items }: { items: string[] }) => <p>{items.pop()}</p>; const all = ['a']; return <><Eat items={all} /><X items={all} /></>;"],
  ['a sibling that changes another prop', 'empty', 'ruled-out', "const Eat = (props: { items: string[]; own: string[] }) => <p>{props.own.pop()}</p>; const all = ['a']; return <><Eat items={all} own={[]} /><X items={all} /></>;"],
  ["a class's prop that is changed after its guard", 'empty', 'unknown', "class Mid { props!: { items: string[] }; render() { if (!this.props.items.length) return null; this.props.items.pop(); return <X items={this.props.items} />; } } return <Mid items={['a']} />;"],
  ["a package's test", 'empty', 'unknown', 'return isBlank(data) ? null : <X items={data} />;'],
  ['a state with many updates', 'empty', 'sends', `const [all, set] = useState(data); ${'press(() => set([...all]));'.repeat(22)} return <X items={all} />;`],
  ['a select', 'malformed', 'ruled-out', `${TEXT} return <><select onChange={(e) => set(e.target.value)}>{FIXED.map((it) => <option value={it}>{it}</option>)}</select><X first={text} /></>;`],
  ['a select with an empty option', 'malformed', 'sends', `${TEXT} return <><select onChange={(e) => set(e.target.value)}><option value="">None</option></select><X first={text} /></>;`],
  ["a package's list of choices", 'malformed', 'unknown', `${TEXT} return <><Choice data={['a', 'b']} onChange={set} /><X first={text} /></>;`],
  ['typed text that is trimmed', 'malformed', 'sends', `${TEXT} return <><input onChange={(e) => set(e.target.value)} /><X first={text.trim()} /></>;`],
  ['data that is trimmed', 'malformed', 'ruled-out', 'return <X first={title.trim()} />;'],
];

const GENERATED = fc.sample(caller, { seed: 1, numRuns: 150 });
const BODIES = [...GENERATED, ...EXAMPLES.map(([, , , body]) => body)];

const moduleOf = (body: string): string => `import { useDeferredValue, useMemo, useState } from 'react';
${HELPERS}
export function X(props: { items?: string[]; first?: string; count?: number }) { seen(props); return null; }
export function Page() {\n${body}\n}`;

const GLOBALS = `declare const data: string[]; declare const title: string; declare function isBlank(it: unknown): boolean;
declare function seen(props: object): void; declare function press(update: () => void): void;
declare function Choice(props: { data: string[]; onChange(value: string): void }): null;`;

/** For each caller. The reader is an ES module, which this sandbox cannot load. */
let verdicts: Record<Kind, string>[];

beforeAll(() => {
  const project = new Project({
    'tsconfig.json': { compilerOptions: { strict: true, jsx: 'react-jsx', target: 'esnext' } },
    'globals.d.ts': GLOBALS,
    ...Object.fromEntries(BODIES.map((body, index) => [`C${index}.tsx`, moduleOf(body)])),
  });
  const files = BODIES.map((_, index) => project.path(`C${index}.tsx`));
  project.write({
    'ask.mjs': `import { openCallerReader } from '${pathToFileURL(path.join(repository, 'dist/callers.mjs'))}';
      const reader = await openCallerReader();
      const home = { files: ${JSON.stringify(files)}, entries: [], vendored: [], fixtures: [] };
      const needs = Object.entries(${JSON.stringify(NEEDS)});
      console.log(JSON.stringify(home.files.map((file) => needs.map(([kind, need]) => [kind, reader.ask(home, { file, name: 'X', needs: [need] })]))));
      reader.close();`,
  });
  const output = execFileSync(process.execPath, [project.path('ask.mjs')], { encoding: 'utf8', maxBuffer: 2 ** 26 });
  const verdictOf = (it?: Answer) => (it?.verdict === 'sends' && it.doubts ? 'unknown' : (it?.verdict ?? 'unread'));
  verdicts = (JSON.parse(output) as [Kind, Answer?][][]).map(
    (answers) => Object.fromEntries(answers.map(([kind, it]) => [kind, verdictOf(it)])) as Record<Kind, string>,
  );
}, 120_000);

/** What the caller sends, from its first render through three updates of its state. */
function sentBy(body: string): Set<Kind> {
  const sent = new Set<Kind>();
  const module = { exports: {} as { Page: FunctionComponent } };
  let update = (): void => {};
  const { code } = transformSync(moduleOf(body), { loader: 'tsx', format: 'cjs', jsx: 'automatic' });
  const seen = (props: Props) => HAPPENS.forEach(([kind, happens]) => happens(props) && sent.add(kind));
  new Function('module', 'require', 'seen', 'press', code)(module, require, seen, (it: () => void) => (update = it));
  act(() => void create(createElement(module.exports.Page)));
  for (let press = 0; press < 3; press++) act(() => update());
  return sent;
}

test('what it rules out never happens', () => {
  Object.assign(globalThis, { IS_REACT_ACT_ENVIRONMENT: true });
  const quiet = jest.spyOn(console, 'error').mockImplementation(() => {});
  const sent = GENERATED.map(sentBy);
  quiet.mockRestore();
  for (const [kind] of HAPPENS) {
    const ruledOut = (index: number): boolean => verdicts[index]![kind] === 'ruled-out';
    expect({ kind, wrong: GENERATED.filter((_, at) => ruledOut(at) && sent[at]!.has(kind)) }).toEqual({
      kind,
      wrong: [],
    });
    // Neither side of the property is empty.
    expect(GENERATED.filter((_, at) => ruledOut(at)).length).toBeGreaterThan(10);
    expect(sent.filter((it) => it.has(kind)).length).toBeGreaterThan(10);
  }
});

test.each(EXAMPLES.map(([title, kind, verdict], index) => ({ title, kind, verdict, index })))(
  '$title: $verdict',
  ({ kind, verdict, index }) => expect(verdicts[GENERATED.length + index]![kind]).toBe(verdict),
);
