import type { JsonFinding } from '../../../lib/report/json';
import { projectWith, scan } from '../project';
import { CASE_FILES, CASES } from './cases';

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
    ...['Tested', 'Aliased'].map(first),
    'export const Missized = ({ size }: { size: string }) => <b>{size.length > 0 && size.length < 6 ? size : (null as never as string).length}</b>;',
    'type Tree = { name?: string; kids: Tree[] };',
    'export const Branch = ({ tree }: { tree: Tree }) => <p>{tree.name!.length}{tree.kids.map((kid, key) => <Branch key={key} tree={kid} />)}</p>;',
  ].join('\n'),
  'src/others.test.tsx': "import { Tested } from './others'; export const it = <Tested items={[]} />;",
  'src/others.stories.tsx': "import { Tested } from './others'; export const Empty = () => <Tested items={[]} />;",
  'src/others-page.tsx': `
    import { Aliased, Branch, Missized, Tested } from './others';
    export const Good = () => <><Tested items={['a']} /><Aliased items={['a']} /><Branch tree={{ name: 'a', kids: [{ name: 'b', kids: [] }] }} /></>;
    export const Bad = () => <Missized size="enormous" />;`,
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

const SCANNED = ['src/parts.tsx', 'src/plain.jsx', 'src/others.tsx', 'src/components', 'library/src/lists.tsx'];
const QUICK = ['--seed', '1', '--runs', '40', '--invalid', 'off', '--extreme', 'off', '--workers', '1'];

let folder: string;
let run: Awaited<ReturnType<typeof scan>>;

beforeAll(async () => {
  folder = projectWith(['jest', 'jest-environment-jsdom', 'prop-types'], { ...CASE_FILES, ...OTHER_FILES });
  run = await scan(folder, [...SCANNED, ...QUICK]);
}, 240_000);

function verdictOf(name: string, { resultOf } = run): { verdict: string; reason: string | undefined } {
  const { status, findings } = resultOf(name);
  const [{ latent, caller, severity } = {} as JsonFinding] = findings;
  const verdicts: Record<string, string> = { 'passed warning': 'latent', 'failed error': 'fails' };
  return { verdict: verdicts[`${status} ${severity}`] ?? status, reason: latent ?? caller?.reason };
}

test.each(CASES.map(([title, , , verdict, reason], index) => ({ title, verdict, reason, index })))(
  '$title: $verdict',
  ({ verdict, reason, index }) => {
    expect(verdictOf(`C${index}`)).toEqual({ verdict, reason: expect.stringMatching(reason) });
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
  ['Branch', 'latent', /`tree.name`/],
  ['Unused', 'latent', /vendored/],
  ['UsedByUnused', 'latent', /vendored/],
  ['Used', 'fails', /kit-page.tsx/],
  ['Public', 'fails', /the package exports Public/],
  ['Inner', 'latent', /empty list/],
])('%s: %s', (name, verdict, reason) => {
  expect(verdictOf(name)).toEqual({ verdict, reason: expect.stringMatching(reason) });
});

test('says which parts of the props matter', () => {
  const needsOf = (part: string) => run.resultOf(`C${CASES.findIndex((it) => it[1] === part)}`).findings[0]?.needs;
  expect(needsOf('pair')).toEqual([{ path: ['items'], values: ['Array(0)', 'Array(1)'] }]);
  expect(needsOf('item')).toEqual([{ path: ['users', '[]', 'address'], values: ['null'] }]);
  expect(needsOf('both')).toEqual([
    { path: ['user'], values: ['undefined'] },
    { path: ['open'], values: ['true'] },
  ]);
});

test('does not report the callers that it ran', () => {
  expect(run.report.results.filter(({ file }) => /callers|page/.test(file))).toEqual([]);
});

test('fails on a latent finding when asked to', async () => {
  const strict = await scan(folder, ['src/components', ...QUICK, '--latent', 'fail']);
  expect(verdictOf('Unused', strict)).toEqual({ verdict: 'fails', reason: expect.stringMatching(/vendored/) });
});
