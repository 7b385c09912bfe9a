import path from 'node:path';
import { buildSync } from 'esbuild';
import type { JsonFinding, JsonResult } from '../../../lib/report/json';
import { findingBlock } from '../../../lib/report/html/finding';
import { canBeBettered, flawOf } from '../../../lib/scan/latent/runs';
import { projectWith, repository, scan, startNode, write } from '../project';
import { type Case, CASE_FILES, CASES } from './cases';

const first = (name: string): string =>
  `export const ${name} = ({ items }: { items: string[] }) => <p>{items[0].length}</p>;`;

const withPropTypes = (name: string, body: string, types: string): string =>
  `export const ${name} = (props) => <p>{${body}}</p>; ${name}.propTypes = { ${types} };`;
const PETS = ['props.pets.map((pet) => pet.name)', 'pets: P.arrayOf(P.shape({ name: P.string })).isRequired'] as const;
const OWNER = ['props.owner.name', 'owner: P.shape({ name: P.string })'] as const;

const OTHER_FILES = {
  'src/plain.jsx': [
    "import P from 'prop-types';",
    ...['Pets', 'FoundPets'].map((name) => withPropTypes(name, ...PETS)),
    ...['Required', 'Defaulted', 'Checked', 'Stored', 'Connected', 'InClass'].map((name) =>
      withPropTypes(name, ...OWNER),
    ),
  ].join('\n'),
  'src/plain-page.jsx': `
    import { Component } from 'react';
    import P from 'prop-types';
    import { connect, useSelector } from 'store';
    import { Checked, Connected, Defaulted, FoundPets, InClass, Required, Stored } from './plain';
    const Strict = ({ owner }) => <Required owner={owner} />;
    Strict.propTypes = { owner: P.object.isRequired };
    const Lenient = ({ owner }) => <Defaulted owner={owner} />;
    Lenient.defaultProps = { owner: { name: 'Ada' } };
    class Old extends Component { render() { const { owner } = this.props; return <InClass owner={owner} />; } }
    const Linked = connect(() => ({}))(Connected);
    export function PlainPage() {
      const { owner, ids, pets } = useSelector((state) => state.home);
      return <>
        <Strict owner={owner} /><Lenient /><Stored owner={owner} />{owner && <Checked owner={owner} />}
        <Old owner={{ name: 'Ada' }} /><Linked />
        <FoundPets pets={ids.map((id) => pets.find((pet) => pet.id === id))} />
      </>;
    }`,
  'src/others.tsx': [
    ...['Tested', 'Aliased', 'Guarded', 'Unguarded', 'Deep'].map(first),
    'export const Missized = ({ size }: { size: string }) => <b>{size.length > 0 && size.length < 6 ? size : (null as never as string).length}</b>;',
    'export const Twice = ({ job }: { job?: { steps: string[] } }) => { const { steps } = job!; return <p>{steps.length > 0 && steps[9].length}</p>; };',
    'export const Span = ({ span }: { span: { startDate: string; endDate: string } }) => <p>{[span.startDate, span.endDate].map((it) => new Date(it).toISOString())}</p>;',
    "import { Canvas } from 'strict-text'; export const Drawn = ({ title }: { title: string }) => <p title={title}><Canvas /></p>;",
    'export const Each = ({ items }: { items: string[] }) => <p>{items.map((it) => Object(it).absent.length)}</p>;',
    'type Tree = { name: string | null; kids: Tree[] };',
    'export const Branch = ({ tree }: { tree: Tree }) => <p>{tree.name!.length}{tree.kids.map((kid, key) => <Branch key={key} tree={kid} />)}</p>;',
  ].join('\n'),
  'src/others.test.tsx': "import { Tested } from './others'; export const it = <Tested items={[]} />;",
  'src/others.stories.tsx': "import { Tested } from './others'; export const Empty = () => <Tested items={[]} />;",
  'src/others-page.tsx': `
    import { Aliased, Branch, Deep, Each, Guarded, Missized, Span, Tested, Unguarded } from './others';
    export const Good = () => <><Tested items={['a']} /><Aliased items={['a']} /><Branch tree={{ name: 'a', kids: [{ name: 'b', kids: [] }] }} /></>;
    export const Careful = ({ items }: { items: string[] }) => (JSON.stringify(items) === '[]' ? <hr /> : <Guarded items={items} />);
    export const Careless = ({ items }: { items: string[] }) => (JSON.stringify(items) === '[0]' ? <hr /> : <Unguarded items={items} />);
    const Part = ({ items }: { items: string[] }) => (JSON.stringify(items) === '[]' ? <hr /> : <Deep items={items} />);
    export const Whole = ({ items }: { items: string[] }) => <Part items={items} />;
    export const Dated = () => <Span span={JSON.parse(window.name)} />;
    export const Pair = () => <Each items={['a', 'b']} />;
    export const Bad = () => <Missized size="enormous" />;`,
  'src/indexed.tsx': ['Stepped', 'Clamped', 'Hidden', 'Unreached']
    .map(
      (name) => `export const ${name} = ({ steps, at }: { steps: string[]; at: 0 | 1 }) => <p>{steps[at].length}</p>;`,
    )
    .join('\n'),
  'src/fixtures/indexed-page.tsx': `
    import { useState } from 'react';
    import { Clamped, Hidden, Stepped, Unreached } from '../indexed';
    export function Wizard() {
      const [at, setAt] = useState(0);
      return <><button onClick={() => setAt(at + 1)}>Next</button><Stepped steps={['a', 'b']} at={at as 0} /></>;
    }
    const Last = () => <Clamped steps={['a', 'b']} at={1} />;
    export const Aside = () => <p>Steps {window.name === 'shown' && <Unreached steps={['a', 'b']} at={1} />}</p>;
    export const Done = () => <Last />;
    export const Never = () => (window.name === 'shown' ? <Hidden steps={['a', 'b']} at={1} /> : null);`,
  'src/modes.tsx': `
    import { useState } from 'react';
    export function Oven({ mode }: { mode: string }) {
      if (mode === 'bake') return <p>Baking</p>;
      if (mode === 'grill') return <p>Grilling</p>;
      throw new Error('No such mode');
    }
    export function Kitchen() {
      const [mode, setMode] = useState('bake');
      return <><button onClick={() => setMode('grill')}>Grill</button><Oven mode={mode} /></>;
    }`,
  'src/loaded.tsx': first('Listed'),
  'src/loaded-page.tsx': `
    import * as all from './loaded';
    export const views = Object.values(all);
    export const Page = () => <all.Listed items={['a']} />;`,
  'src/bundled.tsx':
    "import { Aliased } from '~only-for-the-bundler/others'; export const Page = () => <Aliased items={[]} />;",
  'components.json': { aliases: { components: '@/components' } },
  'src/components/ui/kit.tsx': [
    ...['Unused', 'UsedByUnused', 'Used'].map(first),
    'const Spare = () => <UsedByUnused items={[]} />;',
  ].join('\n'),
  'src/kit-page.tsx': "import { Used } from './components/ui/kit'; export const Page = () => <Used items={[]} />;",
  'library/package.json': { main: 'dist/index.js' },
  'library/src/index.ts': "export { Public } from './lists';",
  'library/src/lists.tsx': `${first('Public')}\n${first('Inner')}\nconst Both = () => <><Public items={['a']} /><Inner items={['a']} /></>;`,
};

const SCANNED = [
  'src/kinds.tsx',
  'src/plain.jsx',
  'src/others.tsx',
  'src/indexed.tsx',
  'src/loaded.tsx',
  'src/modes.tsx',
  'src/components',
  'library/src/lists.tsx',
];
const QUICK = [
  '--seed',
  '1',
  '--runs',
  '30',
  '--no-data',
  '--no-auto-setup',
  '--no-open',
  '--invalid',
  'off',
  '--extreme',
  'off',
  '--workers',
  '1',
];

let run: Awaited<ReturnType<typeof scan>>;
/** The cases, judged with `--latent warn` and with `--latent fail`. */
let judged: Record<'warn' | 'fail', JsonResult[]>;

/** The result of each case's part before it was judged, as if its copy had been scanned. */
function unjudged([, part]: Case, index: number): JsonResult {
  const result = run.resultOf(`Kind_${part}`);
  const findings = result.findings.map((it) => ({
    ...it,
    severity: 'error' as const,
    latent: undefined,
    caller: undefined,
    evidence: { ...it.evidence, callers: undefined },
  }));
  return { ...result, status: 'failed', file: 'src/parts.tsx', export: `C${index}`, component: `C${index}`, findings };
}

beforeAll(async () => {
  const folder = projectWith(['jest', 'jest-environment-jsdom', 'prop-types'], { ...CASE_FILES, ...OTHER_FILES });
  run = await scan(folder, [...SCANNED, ...QUICK]);
  // The reader is an ES module, which this sandbox cannot load.
  const outfile = path.join(folder, 'node_modules/fuzz-prop/dist/latent.js');
  buildSync({
    entryPoints: [path.join(repository, 'lib/scan/latent/index.ts')],
    outfile,
    bundle: true,
    platform: 'node',
    external: ['react'],
  });
  write(folder, {
    'results.json': CASES.map(unjudged),
    '.judge.js': `const results = require('./results.json');
      const mark = (latent, some) => require(${JSON.stringify(outfile)}).markLatent(some, { cwd: __dirname, latent });
      mark('warn', results).then(async (warn) => console.log(JSON.stringify({ warn, fail: await mark('fail', results.slice(0, 1)) })));`,
  });
  const { stdout, stderr } = await startNode(folder, ['.judge.js']).ended;
  if (!stdout) throw new Error(stderr);
  judged = JSON.parse(stdout);
}, 240_000);

function verdictOf({ status, findings }: JsonResult): { verdict: string; reason: string | undefined } {
  const [{ latent, caller, severity } = {} as JsonFinding] = findings;
  const verdicts: Record<string, string> = { 'passed warning': 'latent', 'failed error': 'fails' };
  return { verdict: verdicts[`${status} ${severity}`] ?? status, reason: latent ?? caller?.reason };
}

test.each(CASES.map(([title, , , verdict, reason], index) => ({ title, verdict, reason, index })))(
  '$title: $verdict',
  ({ verdict, reason, index }) => {
    expect(verdictOf(judged.warn[index]!)).toEqual({ verdict, reason: expect.stringMatching(reason) });
  },
);

test.each([
  ['Pets', 'latent', /missing item in `pets`/],
  ['FoundPets', 'fails', /computed by `pets.find/],
  ['Required', 'latent', /type/],
  ['Defaulted', 'latent', /falls back/],
  ['Checked', 'latent', /checks `owner`/],
  ['Stored', 'fails', /useSelector/],
  ['Connected', 'fails', /connect/],
  ['InClass', 'latent', /passes a value/],
  ['Tested', 'latent', /others-page.tsx/],
  ['Aliased', 'fails', /bundled.tsx/],
  ['Missized', 'fails', /^Bad crashes in the same place when it is run/],
  ['Guarded', 'latent', /^Careful never passed such a value on when run/],
  ['Unguarded', 'fails', /^Careless hands down/],
  ['Stepped', 'fails', /^Wizard crashes in the same place when it is run/],
  ['Clamped', 'latent', /^Done never passed such a value on when run/],
  ['Hidden', 'fails', /, and Never showed too little when run \(src\/fixtures\/indexed-page.tsx:\d+\)$/],
  ['Unreached', 'fails', /, and Aside was not seen to render Unreached when run/],
  ['Listed', 'fails', /passed on as a value/],
  ['Deep', 'latent', /^Whole never passed such a value on when run/],
  ['Oven', 'latent', /^Kitchen never passed such a value on when run/],
  ['Branch', 'latent', /`tree.name`/],
  ['Span', 'latent', /malformed text/],
  ['Unused', 'latent', /vendored/],
  ['UsedByUnused', 'latent', /vendored/],
  ['Used', 'fails', /kit-page.tsx/],
  ['Public', 'fails', /the package exports Public/],
  ['Inner', 'latent', /empty list/],
])('%s: %s', (name, verdict, reason) => {
  expect(verdictOf(run.resultOf(name))).toEqual({ verdict, reason: expect.stringMatching(reason) });
});

test('says which parts of the props matter', () => {
  const needsOf = (part: string) => run.resultOf(`Kind_${part}`).findings[0]?.needs;
  expect(needsOf('pair')).toEqual([{ path: ['items'], values: ['Array(0)', 'Array(1)'] }]);
  expect(needsOf('item')).toEqual([{ path: ['users', '[]', 'address'], values: ['null'] }]);
  expect(needsOf('both')).toEqual([
    { path: ['user'], values: ['undefined'] },
    { path: ['open'], values: ['true'] },
  ]);
});

test('a crash on any item is not ruled out by a longer list', () => {
  expect(run.resultOf('Each')).toMatchObject({ status: 'failed', findings: [{ jsx: '<Each items={[""]} />' }] });
});

test('blames an absent prop even if a plausible value for it crashes elsewhere', () => {
  const { needs } = run.resultOf('Twice').findings.find(({ jsx }) => jsx === '<Twice />')!;
  expect(needs).toEqual([{ path: ['job'], values: ['undefined'] }]);
});

test('takes a package that crashes whatever the props are for a matter of set-up', () => {
  expect(run.resultOf('Drawn')).toMatchObject({
    status: 'needs-setup',
    notes: [{ code: 'package-failed', message: expect.stringMatching(/^strict-text crashed/) }],
  });
});

test("shows the caller's run that crashes, with events that the scan itself did not fire", () => {
  const result = run.resultOf('Stepped');
  const finding = result.findings[0]!;
  const click = { event: 'click', target: 'button' };
  expect(result.restricted).toEqual({ events: false, data: false });
  expect(finding.caller?.run).toMatchObject({ component: 'Wizard', jsx: '<Wizard />', steps: [click, click] });
  expect(run.stdout).toMatch(/This run of Wizard \(.*\) crashes there:\s+<Wizard \/>(\s+then click on button){2}/);
  expect(JSON.stringify(findingBlock(result, finding))).toMatch(
    /This run of Wizard.*&#60;Wizard.*then click on button/,
  );
});

test('takes a run that only opened things for no proof, and repeats it only if more may be pressed', () => {
  const opened: JsonResult = { ...run.resultOf('Clamped'), restricted: { events: 'open' } };
  expect(flawOf(opened)).toBe('was not run with every event');
  expect([canBeBettered(opened, true), canBeBettered(opened, 'open')]).toEqual([true, false]);
});

test('takes a pass in which every sample crashed for no proof', () => {
  const notes = [{ code: 'every-sample-failed', message: '' }];
  const full: JsonResult = { ...run.resultOf('Clamped'), restricted: undefined };
  expect([flawOf(full), flawOf({ ...full, notes })]).toEqual([undefined, 'crashed in each of its runs']);
});

test('does not report the callers that it ran', () => {
  expect(run.report.results.filter(({ file }) => /callers|page/.test(file))).toEqual([]);
});

test('fails on a latent finding when asked to', () => {
  expect(verdictOf(judged.fail[0]!)).toEqual({ verdict: 'fails', reason: expect.stringMatching(/^no caller passes/) });
});
