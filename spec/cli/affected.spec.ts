import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { folderWith } from './project';
import { parseArguments } from '../../lib/cli/arguments';
import { CODE } from '../../lib/read/typescript/imports/parts';
import { affectedBy } from '../../lib/scan/project/affected';
import { readChange } from '../../lib/scan/project/changed';
import { findSourceFiles } from '../../lib/scan/project/source-files';

const git = (cwd: string, ...args: string[]) =>
  execFileSync('git', ['-c', 'user.name=a', '-c', 'user.email=a@example.com', ...args], { cwd, stdio: 'pipe' });

function commit(folder: string): void {
  git(folder, 'init', '-q');
  git(folder, 'add', '-A');
  git(folder, 'commit', '-qm', 'Save');
}

function write(folder: string, files: Record<string, string | null>): void {
  for (const [name, text] of Object.entries(files)) {
    if (text === null) fs.rmSync(path.join(folder, name));
    else fs.writeFileSync(path.join(folder, name), text);
  }
}

function selectedIn(folder: string, ref = 'HEAD'): string[] {
  const files = findSourceFiles(['src'], [], folder).filter((file) => file.endsWith('.tsx'));
  const isAffected = affectedBy(readChange(ref, folder), files, []);
  return files.filter((file) => isAffected(file, CODE)).map((file) => path.basename(file, '.tsx'));
}

const [OLD, NEW] = ['export const v = 1;', 'export const v = 2;'];
const TYPES = 'export declare const v: number;';
const taking = (from: string, name = 'v') =>
  `import { ${name} } from '${from}';\nexport const C = () => <p>{${name}}</p>;`;

it('follows what really loads', () => {
  const loaded = [
    'typed.js',
    'required.cjs',
    'plugins/a.ts',
    'icons/a.js',
    'words/en.json',
    'settings.ts',
    'money/src/a.ts',
  ]
    .map((name) => `lib/${name}`)
    .concat('shared/a.ts', 'lib/util.ts', 'kit/a.ts');
  const reached = {
    Aliased: taking('@config'),
    Built: taking('money'),
    Context: "export const all = require.context('../lib/icons', true);",
    Declared: taking('../lib/typed'),
    Globbed: "export const all = import.meta.glob(['../lib/plugins/*.ts']);",
    Linked: taking('./shared/a'),
    Required: "export const { v } = require('../lib/required.cjs');",
    Shadowed: taking('../lib/dir'),
    Submodule: taking('../kit/a'),
    Template: 'export const load = (name) => import(`../lib/words/${name}.json`);',
  };
  const folder = folderWith({
    'package.json': {},
    '.gitignore': 'node_modules\ndist',
    'vitest.config.ts': "export default { resolve: { alias: { '@config': at('./lib/settings.ts') } } };",
    'lib/money/package.json': { name: 'money', main: 'dist/index.js' },
    'lib/money/dist/index.d.ts': TYPES,
    'lib/typed.d.ts': TYPES,
    'lib/dir.ts': OLD,
    'lib/dir/index.ts': OLD,
    'kit/b.ts': OLD,
    'src/Spared.tsx': `${taking('../kit/b')} require('util');`,
    ...Object.fromEntries(loaded.map((name) => [name, OLD])),
    ...Object.fromEntries(Object.entries(reached).map(([name, text]) => [`src/${name}.tsx`, text])),
  });
  fs.mkdirSync(path.join(folder, 'node_modules'), { recursive: true });
  fs.symlinkSync(path.join(folder, 'lib/money'), path.join(folder, 'node_modules/money'), 'junction');
  fs.symlinkSync(path.join(folder, 'shared'), path.join(folder, 'src/shared'), 'junction');
  const both = [path.join(folder, 'kit'), folder];
  both.forEach(commit);
  write(folder, { ...Object.fromEntries(loaded.map((name) => [name, NEW])), 'lib/dir.ts': null });
  both.forEach(commit);
  expect(selectedIn(folder, 'HEAD~1')).toEqual(Object.keys(reached));
});

describe('with a barrel', () => {
  const BARREL =
    "import { c } from './c';\nexport * from './a';\nexport { v as b } from './b';\nexport * from './idle';\nexport { c };\n";
  const EVERY = ['A', 'B', 'C', 'Whole'];
  let folder: string;
  beforeAll(() => {
    folder = folderWith({
      'package.json': { version: '1.0.0' },
      'ui/index.ts': BARREL,
      'ui/a.ts': 'export const a = 1;',
      'ui/b.ts': OLD,
      'ui/c.ts': 'export const c = 1;',
      'ui/idle.ts':
        "import { v } from './run';\nimport { v as w } from './kept';\nconst start = () => v;\nstart();\nexport const idle = () => w;",
      'ui/run.ts': OLD,
      'ui/kept.ts': OLD,
      ...Object.fromEntries(['A', 'B', 'C'].map((name) => [`src/${name}.tsx`, taking('../ui', name.toLowerCase())])),
      'src/Whole.tsx': "import * as ui from '../ui';\nexport const C = () => <p>{ui.a}</p>;",
    });
    commit(folder);
  });
  afterEach(() => git(folder, 'reset', '-q', '--hard'));

  it.each<[string, Record<string, string | null>, string[]]>([
    ['an edit behind a star', { 'ui/a.ts': 'export const a = 2;' }, ['A', 'Whole']],
    [
      'a lost export, and one that is imported first',
      { 'ui/a.ts': OLD, 'ui/c.ts': 'export const c = 2;' },
      ['A', 'C', 'Whole'],
    ],
    [
      'a name that leads elsewhere',
      { 'ui/index.ts': BARREL.replace("v as b } from './b", "a as b } from './a") },
      ['B', 'Whole'],
    ],
    ['a file that does not parse', { 'ui/b.ts': 'export const v = ;' }, EVERY],
    ['a deleted file', { 'ui/b.ts': null }, EVERY],
    ['a new effect', { 'ui/b.ts': `${OLD} window.v = v;` }, EVERY],
    ['what an effect uses', { 'ui/run.ts': NEW }, EVERY],
    ['what a file with an effect only keeps', { 'ui/kept.ts': NEW }, ['Whole']],
    ['a lost effect', { 'ui/idle.ts': 'export const idle = 1;' }, EVERY],
    ['a version and a script', { 'package.json': '{"version":"2.0.0","scripts":{"lint":"x"}}' }, []],
    ['the test script', { 'package.json': '{"scripts":{"test":"TZ=UTC jest"}}' }, EVERY],
    ['a dependency', { 'package.json': '{"dependencies":{"a":"1"}}' }, EVERY],
  ])('selects for %s', (_, files, names) => {
    write(folder, files);
    expect(selectedIn(folder)).toEqual(names);
  });

  it('leaves the index alone, and takes a touched file for unchanged', () => {
    const index = () => fs.readFileSync(path.join(folder, '.git/index'));
    const before = index();
    fs.utimesSync(path.join(folder, 'ui/a.ts'), 1, 1);
    expect(readChange('HEAD', folder).changed).toEqual([]);
    expect(index()).toEqual(before);
  });

  it('gives a shallow clone the remedy, under the flag that was typed', () => {
    const clone = path.join(folderWith({}), 'clone');
    git(folder, 'clone', '-q', '--no-local', '--depth=1', '.', clone);
    expect(() => readChange('HEAD~1', clone, '--against')).toThrow(/^--against: this clone is shallow.*fetch-depth: 0/);
  });
});

describe('with several exports in one file', () => {
  const UTILS = `import { v } from './b';
let count = 0
const twice = (n) => n * 2
export const a = () => twice(1) + 1
export function b() { return v + count }
function third() { return 3 }
export { third as c }
`;
  const EVERY = ['A', 'B', 'C'];
  let folder: string;
  beforeAll(() => {
    folder = folderWith({
      'package.json': {},
      'lib/utils.ts': UTILS,
      'lib/b.ts': OLD,
      'lib/other.ts': OLD,
      ...Object.fromEntries(EVERY.map((name) => [`src/${name}.tsx`, taking('../lib/utils', name.toLowerCase())])),
    });
    commit(folder);
  });
  afterEach(() => git(folder, 'reset', '-q', '--hard'));
  const edited = (from: string, to: string) => ({ 'lib/utils.ts': UTILS.replace(from, to) });

  it.each<[string, Record<string, string>, string[]]>([
    ['one function', edited('return 3', 'return 4'), ['C']],
    ['one that got shorter', edited('twice(1) + 1', 'twice(1)'), ['A']],
    ['a helper', edited('n * 2', 'n * 3'), ['A']],
    ['a variable', edited('count = 0', 'count = 1'), ['B']],
    ['what one of them imports', { 'lib/b.ts': NEW }, ['B']],
    ['an import that leads elsewhere', edited('./b', './other'), ['B']],
    ['a name that stands for another function', edited('third as c', 'twice as c'), ['C']],
    ['a lost export', edited('export function b', 'function b'), ['B']],
    ['a new function, with one file that loads it', edited('let count', 'export const d = () => 4\nlet count'), ['A']],
    ['a call as the file loads', edited('let count', 'const d = third()\nlet count'), EVERY],
    ['a pragma', edited('import', '/** @jsxImportSource other */\nimport'), EVERY],
  ])('selects for %s', (_, files, names) => {
    write(folder, files);
    expect(selectedIn(folder)).toEqual(names);
  });
});

describe('a bare flag', () => {
  const refOn = (event: object, ref: string) => {
    const folder = folderWith({ 'event.json': { repository: { default_branch: 'main' }, ...event } });
    const env = { CI: 'true', GITHUB_REF: `refs/${ref}`, GITHUB_EVENT_PATH: path.join(folder, 'event.json') };
    return parseArguments(['--against'], env).changed;
  };

  it.each([
    [{ before: 'abc' }, 'heads/main', 'abc'],
    [{ merge_group: { base_sha: 'def' } }, 'heads/queue', 'def'],
    [{ before: '000' }, 'heads/new', 'origin/main'],
    [{ before: 'abc', forced: true }, 'heads/work', 'origin/main'],
  ])('reads %j on %s', (event, ref, expected) => expect(refOn(event, ref)).toBe(expected));

  it("reads GitLab's variables", () => {
    const env = { CI: 'true', CI_COMMIT_BEFORE_SHA: '000', CI_MERGE_REQUEST_DIFF_BASE_SHA: 'abc' };
    expect(parseArguments(['--changed'], env).changed).toBe('abc');
  });

  it('is refused where CI names no base', () => {
    expect(() => refOn({}, 'heads/main')).toThrow('--against: this CI run does not say');
    expect(() => refOn({ before: '000' }, 'tags/v1')).toThrow('--against origin/main');
  });
});
