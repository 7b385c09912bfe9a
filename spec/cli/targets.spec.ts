import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { folderWith, link } from './project';
import { runIn } from './in-process';
import { TSCONFIG } from './runners';
import { parseArguments } from '../../lib/cli/arguments';
import { findTargets } from '../../lib/scan/targets';

const component = (name: string, above = '') => `${above}\nexport const ${name} = () => <p />;`;

function projectOf(files: Record<string, string>): string {
  const folder = folderWith({ 'package.json': {}, 'tsconfig.json': TSCONFIG, ...files });
  link(folder, '@types/react');
  return folder;
}

function namesIn(folder: string, ...argv: string[]): string[] {
  return findTargets(parseArguments(argv), folder, () => {})
    .flatMap(({ names }) => names)
    .sort();
}

it('takes no function of some content for a component', () => {
  const folder = projectOf({
    'links.tsx': `export const Bold = (content: import('react').ReactNode) => <b>{content}</b>;
      export const Either = (props: { a: string } | { b: string }) => <b {...props} />;`,
  });
  expect(namesIn(folder)).toEqual(['Either']);
});

it('does not let a barrel bring back an ignored file', () => {
  const folder = projectOf({
    'Bad.tsx': component('Bad'),
    'Good.tsx': component('Good'),
    'index.ts': "export * from './Bad';\nexport * from './Good';",
  });
  expect(namesIn(folder, '--ignore=Bad.tsx')).toEqual(['Good']);
});

it("leaves out a package's components, sees through a wrapper without types, and names what it cannot tell", () => {
  const folder = projectOf({
    'node_modules/icons/index.d.ts': "import type { FC } from 'react'; export const Star: FC; export const Moon: FC;",
    'icons.ts': "export * from 'icons';\nexport { Star as default } from 'icons';",
    'Night.ts': "import { Moon } from 'icons';\nexport const Night = Moon;",
    'wrapped.tsx': `declare const wrap: any;
      const Inner = () => <p />;
      export const Inline = wrap(() => <p />);
      export const Curried = wrap(1)(wrap(Inner));
      export const Store = wrap(() => 1);
      export const LIMIT = wrap(1);`,
    'broken.ts': 'const = 1;',
    'flow.js': '// @flow\nexport type Size = {| a: ?number |};',
  });
  const [said, counts]: [string[], number[]] = [[], []];
  const found = findTargets(
    parseArguments([]),
    folder,
    (line) => said.push(line),
    (done) => counts.push(done),
  );
  expect(found.flatMap(({ names }) => names).sort()).toEqual(['Curried', 'Inline', 'Night']);
  expect(said).toEqual([
    expect.stringContaining('broken.ts:1 does not parse'),
    expect.stringContaining('whether they are components: Store (wrapped.tsx).'),
  ]);
  expect([counts[0], counts.at(-1)]).toEqual([0, 5]);
});

it('leaves out a file that mounts a root as it loads, and keeps one that does so when it is used', () => {
  const client = "import { createRoot } from 'react-dom/client';";
  const mount = 'createRoot(document.body).render(<p />)';
  const folder = projectOf({
    'a.tsx': component('AtOnce', `${client} ${mount};`),
    'b.tsx': component(
      'Later',
      `${client} function start() { ${mount}; }\nPromise.resolve().then(start).catch(() => {});`,
    ),
    'c.tsx': component('Old', "import ReactDOM from 'react-dom'; (() => ReactDOM.render(<p />, document.body))();"),
    'd.tsx': component('Dialog', `${client} export function confirm() { ${mount}; }`),
    'e.tsx': `${client} import { memo } from 'react'; export const Popup = memo(() => <a onClick={() => ${mount}} />);`,
    'f.tsx': component('Toast', `${client} const once = (run: any) => run; export const toast = once(() => ${mount});`),
  });
  expect(namesIn(folder)).toEqual(['Dialog', 'Popup', 'Toast']);
});

it.each([
  [
    'a tsconfig that does not parse',
    { 'tsconfig.json': '{\n"compilerOptions": { "strict": true "jsx": "preserve" } }' },
    'tsconfig.json:2 does not parse',
  ],
  ["Yarn's Plug'n'Play", { '.pnp.cjs': '' }, 'yarn config set nodeLinker node-modules'],
])('names %s', async (_, files, message) => {
  expect(await runIn(projectOf({ 'A.tsx': component('A'), ...files }), '.')).toMatchObject({
    code: 2,
    err: expect.stringContaining(message),
  });
});

describe('--changed', () => {
  let folder: string;
  const git = (...args: string[]) =>
    execFileSync('git', ['-c', 'user.name=a', '-c', 'user.email=a@example.com', ...args], { cwd: folder });
  beforeAll(() => {
    folder = projectOf({
      '.gitignore': 'node_modules',
      'src/types.ts': 'export type Size = 1;',
      'src/look.css': '',
      'src/Leaf.tsx': component('Leaf', "import type { Size } from '@/types';"),
      'src/Parent.tsx': component('Parent', "void import('./Leaf');"),
      'src/Styled.tsx': component('Styled', "import './look.css';"),
      'src/Aliased.jsx': component('Aliased', "import '~/shared/text';"),
      'src/index.ts': "export * from './Leaf';\nexport * from './Styled';",
      'shared/text.js': "require('./words');",
      'shared/words.js': '',
    });
    git('init', '-q');
    git('add', '-A');
    git('commit', '-qm', 'Start');
    git('tag', 'start');
  });
  afterEach(() => {
    git('reset', '-q', '--hard', 'start');
    git('clean', '-qf');
  });

  it.each([
    ['src/types.ts', ['Leaf', 'Parent']],
    ['src/look.css', ['Styled']],
    ['shared/words.js', ['Aliased']],
    ['src/New.tsx', ['New']],
    ['README.md', []],
    ['package-lock.json', ['Aliased', 'Leaf', 'Parent', 'Styled']],
  ])('follows a change to %s', (file, names) => {
    fs.appendFileSync(path.join(folder, file), file.endsWith('.tsx') ? component('New') : '\n/* changed */');
    expect(namesIn(folder, 'src', '--changed')).toEqual(names);
  });

  it('follows a deletion that was committed since the ref', () => {
    git('rm', '-q', 'src/Leaf.tsx');
    git('commit', '-qm', 'Delete');
    expect(namesIn(folder, 'src', '--changed', 'start')).toEqual(['Parent']);
  });

  it('exits with 0 if nothing changed, and refuses what is no commit', async () => {
    expect(await runIn(folder, 'src --changed')).toMatchObject({
      code: 0,
      out: expect.stringContaining('No component is affected'),
    });
    expect((await runIn(folder, '--changed src')).err).toContain('Put the paths to scan before --changed');
    expect(await runIn(folder, '--changed nowhere')).toMatchObject({
      code: 2,
      err: expect.stringContaining('fetch-depth: 0'),
    });
  });
});
