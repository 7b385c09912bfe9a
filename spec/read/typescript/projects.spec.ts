import { findComponents, readDeclaredProps } from '../../../lib/read/typescript/index';
import { fieldsOf, notationOf } from './notation';
import { Project } from './project';

const USER = 'export interface User { name: string; nick?: string | null }';
const READ = '{user: {name: string; nick?: string | null}}';
const subject = (from: string): string =>
  `import type { User } from '${from}';\nexport const Subject = (props: { user: User }) => null;`;

describe('the config that owns the file', () => {
  it.each<[string, Record<string, string | object>]>([
    ['none', { 'src/a.tsx': subject('./user') }],
    [
      'extends, comments and paths',
      {
        'src/a.tsx': subject('@/user'),
        'tsconfig.json': '// Ours.\n{ "extends": "./config/base", }',
        'config/base.json': { compilerOptions: { paths: { '@/*': ['../src/*'] } } },
      },
    ],
    ['baseUrl', { 'src/a.tsx': subject('user'), 'tsconfig.json': { compilerOptions: { baseUrl: 'src' } } }],
    [
      'baseUrl with paths',
      {
        'src/a.tsx': subject('~/user'),
        'tsconfig.json': { compilerOptions: { baseUrl: './src', paths: { '~/*': ['*'] } } },
      },
    ],
    ['jsconfig.json', { 'src/a.tsx': subject('user'), 'jsconfig.json': { compilerOptions: { baseUrl: 'src' } } }],
    [
      'the file excluded',
      {
        'src/a.tsx': subject('@/user'),
        'tsconfig.json': { compilerOptions: { paths: { '@/*': ['./src/*'] } }, exclude: ['src/a.tsx'] },
      },
    ],
    [
      'references from an empty root',
      {
        'src/a.tsx': subject('@/user'),
        'vite.config.ts': '',
        'tsconfig.json': { files: [], references: [{ path: './tsconfig.node.json' }, { path: './tsconfig.app.json' }] },
        'tsconfig.node.json': { include: ['vite.config.ts'] },
        'tsconfig.app.json': {
          compilerOptions: { paths: { '@/*': ['./src/*'] } },
          include: ['src'],
          exclude: ['src/a.tsx'],
        },
      },
    ],
    [
      'dropped options, and not strict',
      {
        'src/a.tsx': subject('./user'),
        'tsconfig.json': {
          compilerOptions: {
            strict: false,
            target: 'es5',
            module: 'amd',
            moduleResolution: 'node',
            importsNotUsedAsValues: 'error',
            outFile: 'a.js',
          },
        },
      },
    ],
    [
      'a BOM and CRLF',
      { 'src/a.tsx': subject('user'), 'tsconfig.json': '\uFEFF{\r\n"compilerOptions": { "baseUrl": "src" }\r\n}' },
    ],
    [
      'errors elsewhere',
      {
        'src/a.tsx': `import './broken';\n${subject('./user')}\nconst wrong: number = '';`,
        'src/broken.ts': 'export const = ;',
        'tsconfig.json': {},
      },
    ],
    [
      'ambient declarations',
      {
        'src/a.tsx': 'export const Subject = (props: { user: User }) => null;',
        'types/user.d.ts': USER.replace('export', ''),
        'tsconfig.json': {},
      },
    ],
    [
      'a global declared in a module',
      {
        'src/a.tsx': 'export const Subject = (props: { user: User }) => null;',
        'src/globals.ts': `export {}; declare global { ${USER} }`,
        'tsconfig.json': {},
      },
    ],
    [
      'a package whose exports leave out its types',
      {
        'src/a.tsx': subject('old'),
        'node_modules/old/package.json': { name: 'old', types: 'types.d.ts', exports: './index.js' },
        'node_modules/old/index.js': '',
        'node_modules/old/types.d.ts': USER,
      },
    ],
  ])('may be: %s', (_, files) => {
    const model = new Project({ 'src/user.ts': USER, ...files }, []).read('src/a.tsx');
    expect([notationOf(model), model.notes]).toEqual([READ, []]);
  });

  it('follows the links of workspaces and pnpm', () => {
    const project = new Project(
      {
        'apps/web/a.tsx': subject('shared'),
        'packages/shared/package.json': { name: 'shared', main: 'index.ts' },
        'packages/shared/index.ts': "export * from 'people';",
        'node_modules/.pnpm/people@1/node_modules/people/index.d.ts': USER,
      },
      [],
    );
    project.link('apps/web/node_modules/shared', 'packages/shared');
    project.link('packages/shared/node_modules/people', 'node_modules/.pnpm/people@1/node_modules/people');
    expect(notationOf(project.read('apps/web/a.tsx'))).toBe(READ);
  });

  it('heeds exactOptionalPropertyTypes', () => {
    const project = new Project(
      {
        'tsconfig.json': { compilerOptions: { exactOptionalPropertyTypes: true } },
        'a.tsx': 'export const Subject = (props: { a?: string; b?: string | undefined }) => null;',
      },
      [],
    );
    const { a, b } = fieldsOf(project.read('a.tsx'));
    expect([a, b]).toEqual([
      { name: 'a', schema: { kind: 'string' }, optional: true, exact: true },
      { name: 'b', schema: { kind: 'string' }, optional: true },
    ]);
  });
});

it('finds a call after a BOM, CRLF and text that is not ASCII, under a path with spaces and brackets', () => {
  const file = 'app/[id] (new)/é.test.tsx';
  const project = new Project(
    {
      [file]:
        '\uFEFF// 😀é\r\nconst A = (p: { a: 1 }) => null, B = <T,>(p: { b: T }) => null;\r\n"😀😀"; fuzzProp(A); fuzzProp.only("title", B);',
    },
    [],
  );
  const at = (column: number): string =>
    notationOf(
      readDeclaredProps(undefined, {
        kind: 'call',
        callee: 'fuzzProp',
        file: project.path(file),
        line: 3,
        column,
        callers: [],
      }),
    );
  expect([at(9), at(31)]).toEqual(['{a: 1}', '{b: string}']);
});

it("reads a global type that has the name of one of the language's values", () => {
  const project = new Project({
    'tsconfig.json': { compilerOptions: { strict: true } },
    'types.d.ts': 'interface Proxy { port: number }\ninterface Worker { extra?: 1 }',
    'a.tsx': 'export const Subject = (props: { proxy: Proxy; worker: Worker }) => null;',
  });
  const { proxy, worker } = fieldsOf(project.read('a.tsx'));
  expect([proxy.schema.kind, worker.schema.kind]).toEqual(['object', 'unbuildable']);
});

it('reads an element that a mapped type has made anew as an element', () => {
  const project = new Project({
    'a.tsx': `import type { ReactElement } from 'react';
      export const Subject = (props: { a: Required<ReactElement>; b: Required<{ type: 1; props: 1; key: 1 }> }) => null;`,
  });
  const { a, b } = fieldsOf(project.read('a.tsx'));
  expect([a.schema.kind, b.schema.kind]).toEqual(['element', 'object']);
});

it('reads a file with bytes that are not UTF-8', () => {
  const text = '// \xbf\xa7 caf\xe9 \x92\nexport const Subject = <T,>(props: { rows: T[] }) => null;';
  expect(notationOf(new Project({ 'a.tsx': Buffer.from(text, 'latin1') }, []).read('a.tsx'))).toBe('{rows: string[]}');
});

describe('what cannot be read', () => {
  const project = new Project(
    {
      'barrel.ts': "export type { Far } from 'far-away';",
      'a.tsx': `
      import type { Gone } from './gone';
      import type { Far } from './barrel';
      export { Absent } from 'absent';
      interface Extended extends Gone { a: string }
      export const Field = (props: { a: string; b: Gone[]; c?: Far }) => null;
      export const Base = (props: Extended) => null;
      export const Whole = ({ a }: Gone & { a: string }) => a.trim();
      export const Tags = (props: { /** @minimum low */ a: number; /** @pattern [ */ b: string; /** @minItems 3 @maxItems 2 */ c: 1[] }) => null;`,
    },
    [],
  );
  const messagesOf = (name: string): string =>
    project
      .read('a.tsx', name)
      .notes.map(({ message }) => message)
      .join('\n');

  it('is a guess, with a note that names the import', () => {
    const model = project.read('a.tsx', 'Field');
    expect(notationOf(model)).toBe('{a: string; b: any[]; c?: any}');
    expect(model.notes.map(({ prop }) => prop).sort()).toEqual(['b', 'c']);
    expect(messagesOf('Field')).toContain('"./gone"');
    expect(messagesOf('Field')).toContain('"far-away"');
  });

  it.each([
    ['Base', '"./gone"'],
    ['Whole', '"./gone"'],
    ['Absent', '"absent"'],
  ])('is named for %s', (name, specifier) => {
    expect(messagesOf(name)).toContain(specifier);
  });

  it('includes a tag that makes no sense', () => {
    expect(notationOf(project.read('a.tsx', 'Tags'))).toBe('{a: number; b: string; c: 1[]}');
    expect(messagesOf('Tags').split('\n').sort()).toEqual([
      'Ignored @minItems 3 and @maxItems 2 in "c": no value meets both.',
      'Ignored @minimum low in "a": it needs a number.',
      'Ignored @pattern [ in "b": it is not a valid regular expression.',
    ]);
  });
});

it('reads a package that was made for older React types', () => {
  const project = new Project({
    'a.tsx': "export { default as Subject } from 'old';",
    'node_modules/@types/old/index.d.ts': `
      import * as React from 'react';
      interface Props { icon: JSX.Element; label: React.ReactText; view: React.SFC<{}>; inputRef: React.LegacyRef<null> }
      declare const Old: React.StatelessComponent<Props>;
      export = Old;`,
  });
  const model = project.read('a.tsx');
  expect(notationOf(model)).toMatch(
    /^\{icon: element; label: string \| number; view: component; inputRef: (?!.*string)/,
  );
  expect(model.notes).toEqual([]);
});

describe('limits', () => {
  const times = (count: number, line: (index: number) => string): string =>
    Array.from({ length: count }, (_, index) => line(index)).join('\n');
  const project = new Project(
    {
      'a.tsx': `
      export const Union = (props: { code: ${times(1000, (n) => `| 'c${999 - n}'`)} }) => null;
      ${times(100, (n) => `interface T${n} { id: ${n}; next?: T${(n + 1) % 100}; all: T${(n * 7) % 100}[] }`)}
      export const Mutual = (props: { first: T0 }) => null;
      export const Wide = (props: { ${times(3000, (n) => `p${n}?: string[];`)} }) => null;
      interface Fork<T> { a?: Fork<[T]>; b?: Fork<{ t: T }>; c?: Fork<() => T> }
      export const Endless = (props: { fork: Fork<1> }) => null;`,
    },
    [],
  );

  it('admit a union of 1,000 members, in order', () => {
    expect(notationOf(project.read('a.tsx', 'Union'))).toBe(
      `{code: ${times(1000, (n) => `"c${999 - n}"`).replaceAll('\n', ' | ')}}`,
    );
  });

  it('admit 100 mutually recursive types', () => {
    const model = project.read('a.tsx', 'Mutual');
    expect(new Set(JSON.stringify(model).match(/"name":"T\d+"/g)).size).toBe(100);
    expect(model.notes).toEqual([]);
  });

  it('admit 3,000 props', () => {
    expect(Object.keys(fieldsOf(project.read('a.tsx', 'Wide')))).toHaveLength(3000);
  });

  it('cut a generic type that branches for ever, with one note', () => {
    const model = project.read('a.tsx', 'Endless');
    expect(model.notes).toMatchObject([{ code: 'type-cut', prop: 'fork' }]);
    expect(JSON.stringify(model).length).toBeLessThan(1_000_000);
  });
});

it('finds exported components by type and name, each once', () => {
  const project = new Project({
    'a.tsx': `
      import { Component, createContext, memo, type ComponentType } from 'react';
      export const Arrow = () => <p />;
      export class Classy extends Component { render() { return null } }
      export const Memo = memo((props: { a: 1 }) => <p />);
      export function Nothing() { return null }
      export const Page = async () => <p />;
      export const Context = createContext(0);
      export class Service { run() {} }
      export const Limits = { max: 1 };
      export const renderRow = () => <p />;
      export const DeleteUser = async (user: { id: string }) => user.id;
      export const Format = (text: string) => text;
      export const WithFrame = (Inner: ComponentType) => () => <Inner />;
      export type Props = { a: 1 };
      export default Arrow;`,
    'b.jsx': 'export default () => <p />;',
    'c.ts': 'export default function save() { return null }',
    'index.ts': "export * from './a';",
  });
  const found = findComponents(['index.ts', 'a.tsx', 'b.jsx', 'c.ts'].map((file) => project.path(file)));
  expect(found.map(({ names }) => names.sort())).toEqual([
    [],
    ['Arrow', 'Classy', 'Memo', 'Nothing', 'Page'],
    ['default'],
    [],
  ]);
});
