import path from 'node:path';
import { command, link, projectWith, repository, scan, write } from './project';
import { LIST, SWC, TITLE, TSCONFIG } from './runners';

const HOOKED = "import { useState } from 'react';\nexport const Hooked = () => <p>{useState(1)[0]}</p>;";

describe.each([
  { name: 'jest', packages: ['jest', 'jest-environment-jsdom'] },
  { name: 'vitest', packages: ['vitest', 'happy-dom'] },
])('$name without a config', ({ packages }) => {
  it("gets JSX, the tsconfig's aliases, stubs, packages of ES modules, and the installed DOM", async () => {
    const folder = projectWith(packages, {
      'tsconfig.json': { compilerOptions: { ...TSCONFIG.compilerOptions, jsx: 'preserve', baseUrl: '.' } },
      'node_modules/modern/package.json': { name: 'modern', type: 'module', main: 'index.js' },
      'node_modules/modern/index.js': 'export const one = 1;',
      'src/List.tsx': LIST,
      'src/Title.tsx': TITLE,
      'src/two.ts': 'export const two = 2;',
      'src/logo.svg': '<svg />',
      'src/logo.module.css': '.logo { color: red }',
      'src/Logo.js': `import { one } from 'modern';
        import { two } from '@/two';
        import { two as again } from 'src/two';
        import logo from './logo.svg';
        import styles from './logo.module.css';
        export const Logo = () => <img src={logo.trim()} className={styles.logo.trim()} alt={(one + two + again).toFixed()} />;`,
    });
    const run = await scan(folder, []);
    expect(run.outcomes).toEqual({ List: 'failed', Title: 'passed', Logo: 'passed' });
    expect(run.resultOf('List').findings[0].location).toMatchObject({ file: 'src/List.tsx', line: 2 });
  });

  it('loads each file as its application does: on its page, and in its order of imports', async () => {
    const shows = (name: string, check: string): string =>
      `export const ${name} = () => { if (!(${check})) throw new Error('wrong'); return <p>ok</p>; };\n`;
    const folder = projectWith(packages, {
      'tsconfig.json': TSCONFIG,
      'index.html': `<head><!-- <script>const REGION = 'south';</script> -->
        <script>const REGION = 'north'; window.API = '%VITE_API%'; if (location.hash) window.debug = true;</script>
        <script src="/settings.js?v=1"></script></head>
        <body><div id="root"></div><aside id='modals'></aside></body>`,
      'public/settings.js': "window.settings = { sizes: [1, 2, 3, 4, 5], region: REGION }; throw new Error('run');",
      'webpack.config.js': "module.exports = { plugins: [new webpack.DefinePlugin({ SHA: JSON.stringify('abc') })] };",
      'global.d.ts': `declare const __API_URL__: string; // such as https://example.test
        type Mode = 'development' | 'production';
        declare const __MODE__: Mode;
        declare const __UNREAD__: number;
        declare const tracker: { send(): void; user?: string };
        declare const untyped: any;
        interface Window { API: string; debug?: boolean; wallet: { pay(): void }; cache: string[] }`,
      'src/types/env.d.ts': 'declare global { const __DEV__: boolean; var BUILD: number }\nexport {};',
      'src/About.tsx': `declare const REGION: string;
        declare const OWN: number;
        const { host } = new URL(__API_URL__);
        export const fill = () => (window.cache = []);
        export const Untyped = () => <p>{String(untyped)}</p>;
        ${shows('Declared', "host && __MODE__ === 'production' && __DEV__ === false && BUILD.toFixed() && OWN.toFixed()")}
        ${shows('Tracked', "(tracker.send(), !('user' in tracker)) && !window.API.includes('%')")}
        ${shows('Written', "REGION + SHA + settings.region + settings.sizes.length === 'northabcnorth5'")}
        ${shows('Absent', "!window.wallet && !('debug' in window) && !('cache' in window)")}
        ${shows('Portal', "document.getElementById('modals')?.tagName === 'ASIDE'")}`,
      'src/labels.ts': `export const labels: Record<string, string> = { a: 'A' };
        export const added: string[] = [];
        export function add(name: string) { added.push(name); }`,
      'src/Admin.tsx': `import { labels } from './labels';\nlabels.b = 'B';\n${shows('Admin', 'labels.b')}`,
      'src/Adder.tsx': `import { add, added } from './labels';\nadd('a');\n${shows('Adder', 'added[0]')}`,
      'src/Badge.tsx': `import { added, labels } from './labels';
        export const Badge = ({ kind }: { kind: 'a' | 'b' }) => <p>{labels[kind].trim()}</p>;
        export const First = ({ isShown }: { isShown: boolean }) => <p>{isShown && added[0].trim()}</p>;`,
      'src/Early.tsx': 'const shown = String(untyped);\nexport const Early = () => <p>{shown}</p>;',
      'src/kinds/index.ts': "import { Statue } from './statue';\nexport const kinds = () => [Statue];",
      'src/kinds/base.ts': "import { kinds } from './index';\nexport class Base { all = () => kinds(); }",
      'src/kinds/statue.ts': "import { Base } from './base';\nexport class Statue extends Base {}",
      'src/Bases.tsx': `import { Base } from './kinds/base';\n${shows('Bases', 'new Base().all()[0]')}`,
      'src/main.tsx': `import { createRoot } from 'react-dom/client';
        import './kinds';
        import { Bases } from './Bases';
        export const root = document.getElementById('root');
        if (root) createRoot(root).render(<Bases />);`,
      'src/Unmounted.tsx': `import { root } from './main';\n${shows('Unmounted', '!root')}`,
    });
    const run = await scan(folder, ['src', '--workers=1', '--runs=10']);
    const passed = ['Declared', 'Tracked', 'Written', 'Absent', 'Portal', 'Bases', 'Unmounted', 'Admin', 'Adder'];
    expect(run.outcomes).toEqual({
      ...Object.fromEntries(passed.map((name) => [name, 'passed'])),
      Untyped: 'needs-setup',
      Early: 'import-failed',
      Badge: 'failed',
      First: 'failed',
    });
    expect(run.stderr.split('__MODE__ is "production" here, made up from its declared type.')).toHaveLength(2);
    expect(run.stderr).toContain('REGION is "north" here, as in index.html.');
    expect(run.stderr).not.toContain('__UNREAD__');
    expect(run.stdout).toContain('It reads the global untyped as it loads.');
  });

  it("uses the project's React when fuzz-prop is linked from elsewhere", async () => {
    const folder = projectWith(packages, { 'Hooked.jsx': HOOKED });
    link(folder, 'fuzz-prop', repository);
    for (const name of ['react', 'react-dom'])
      link(folder, name, path.join(repository, 'spec/react-18/node_modules', name));
    expect((await scan(folder, [])).outcomes).toEqual({ Hooked: 'passed' });
  });
});

it("stands in for Next's compiler where Vitest has no config", async () => {
  const folder = projectWith(['vitest', 'happy-dom'], {
    'package.json': { dependencies: { next: '*' } },
    'node_modules/next/package.json': { name: 'next' },
    'postcss.config.js': "module.exports = { plugins: ['@tailwindcss/postcss'] };",
    '.env.local': 'NEXT_PUBLIC_SHOP=Acme',
    'app/logo.png': '',
    'app/globals.css': '',
    'app/page.jsx': `import 'server-only';
      import './globals.css';
      import { Inter as Sans } from 'next/font/google';
      import logo from './logo.png';
      const { className } = Sans({ subsets: ['latin'] });
      export default function Page() {
        return <img className={className.trim()} src={logo.src.trim()} alt={process.env.NEXT_PUBLIC_SHOP.trim()} />;
      }`,
  });
  expect((await scan(folder, [])).outcomes).toEqual({ Page: 'passed' });
});

it("runs a file in one of Jest's projects, the one with a DOM", async () => {
  const transform = { '\\.tsx$': SWC };
  const folder = projectWith(['jest', 'jest-environment-jsdom', '@swc/jest'], {
    'package.json': {
      jest: { projects: [{ transform }, { transform, testEnvironment: 'jsdom' }, '<rootDir>/packages/*'] },
    },
    'Title.tsx': TITLE,
    'packages/README.md': '',
    'packages/inner/jest.config.json': { transform, globals: { INNER: 1 } },
    'packages/inner/Inner.tsx': 'declare const INNER: number;\nexport const Inner = () => <p>{INNER}</p>;',
  });
  expect((await scan(folder, ['--config=package.json'])).outcomes).toEqual({ Title: 'passed', Inner: 'passed' });
});

it("runs a file in one of Vitest's projects, the one with a DOM", async () => {
  const folder = projectWith(['vitest', 'happy-dom'], {
    'vitest.config.mjs': `export default { test: { projects: [
      { test: { name: 'server', environment: 'node' } },
      { test: { name: 'ui', environment: 'happy-dom', pool: 'threads' } },
    ] } };`,
    'tsconfig.json': TSCONFIG,
    'Title.tsx': TITLE,
  });
  expect((await scan(folder, [])).outcomes).toEqual({ Title: 'passed' });
});

describe("a Next project with Vitest's projects, and a plug-in that adds an import to every file", () => {
  let run: Awaited<ReturnType<typeof scan>>;
  const firstItem = 'export const Marked = ({ items }: { items: string[] }) => <p>{items[0].trim()}</p>;';
  beforeAll(async () => {
    const folder = projectWith(['vitest', 'happy-dom'], {
      'package.json': { dependencies: { next: '*' } },
      'node_modules/next/package.json': { name: 'next' },
      'postcss.config.js': "module.exports = { plugins: ['by-name'] };",
      'font.module.css': '.font { color: red }',
      'node_modules/shim/package.json': { name: 'shim', type: 'module', main: 'index.js' },
      'node_modules/shim/index.js': 'globalThis.shimmed = "yes";',
      'vitest.config.mjs': `const transform = (code, id) => (/\\.m?tsx?$/.test(id) ? { code: code + "\\nimport 'shim';", map: null } : null);
        export default {
          plugins: [{ name: 'inject', transform }],
          resolve: { alias: { 'node:module': 'shim' } },
          test: { projects: [{ extends: true, test: { name: 'unit', environment: 'happy-dom' } }] },
        };`,
      'tsconfig.json': TSCONFIG,
      'Font.tsx': `import { Inter } from 'next/font/google';
        import './font.module.css';
        const { className } = Inter({});
        export const Font = () => <p className={className.trim()}>{shimmed.trim()}</p>;`,
      'Marked.tsx': `\uFEFF${firstItem}`,
      'Plain.tsx': firstItem.replace('Marked', 'Simple'),
      'Unclosed.tsx': 'const label = `oops;\nexport function Unclosed() { return <p />; }\n',
      'Wrapped.tsx': `const withLog = (Inner: any): any => Inner;
        export const Wrapped = withLog(({ tags }: { tags: string[] }) => <p>{tags[0].trim()}</p>);`,
    });
    run = await scan(folder, ['--seed=1', '--runs=20', '--workers=1']);
  });

  it('starts, with the stubs for Next', () => {
    expect(run.outcomes.Font).toBe('passed');
  });

  it('counts a file that does not parse as needing set-up', () => {
    expect(run.resultOf('Unclosed')).toMatchObject({
      status: 'needs-setup',
      aborted: { error: { name: 'SyntaxError' }, location: { file: 'Unclosed.tsx' } },
    });
    expect(run.stdout).toContain('Correct the syntax of Unclosed.tsx');
  });

  it('gives a wrapper that returns any the props of what it wraps', () => {
    expect(run.resultOf('Wrapped')).toMatchObject({ status: 'failed', source: 'typescript' });
    expect(run.resultOf('Wrapped').findings[0].jsx).toBe('<Wrapped tags={[]} />');
  });

  it('places a fault after a byte-order mark as without one', () => {
    const [marked, plain] = ['Marked', 'Simple'].map((name) => run.resultOf(name).findings[0]);
    expect([marked.fault, marked.location?.column]).toEqual(['items 0 trim', plain.location?.column]);
  });
});

it("gives the stubs for Next to Vitest's projects that a pattern names", async () => {
  const folder = projectWith(['vitest', 'happy-dom'], {
    'package.json': { dependencies: { next: '*' } },
    'node_modules/next/package.json': { name: 'next' },
    'vitest.config.mjs': "export default { test: { projects: ['vitest.*.config.mjs', '!vitest.old.config.mjs'] } };",
    'vitest.old.config.mjs': "throw new Error('Left out');",
    'vitest.unit.config.mjs': "export default { test: { environment: 'happy-dom' } };",
    'Private.jsx': "import 'server-only';\nexport const Private = () => <p>Private</p>;",
  });
  expect((await scan(folder, [])).outcomes).toEqual({ Private: 'passed' });
});

it("keeps a config's node environment, says what it costs, and follows Jest's ES module mode", async () => {
  const folder = projectWith(['jest', 'jest-environment-jsdom', '@swc/jest'], {
    'package.json': { type: 'module', scripts: { test: 'NODE_OPTIONS=--experimental-vm-modules jest' } },
    'jest.config.json': { testEnvironment: 'node', transform: { '\\.tsx$': SWC }, extensionsToTreatAsEsm: ['.tsx'] },
    'Title.tsx': TITLE,
    'Meta.tsx': 'export const Meta = () => <p>{import.meta.url.length}</p>;',
  });
  const run = await scan(folder, []);
  expect(run.outcomes).toEqual({ Title: 'needs-setup', Meta: 'passed' });
  expect(run.stderr).toContain('There is no DOM, so effects and updates do not run. For one, pass --environment jsdom');
});

describe.each([
  { name: 'jest', file: 'jest.config.js', config: "module.exports = { setupFiles: ['./setup.js'] };" },
  { name: 'vitest', file: 'vitest.config.mjs', config: "export default { test: { setupFiles: ['./setup.js'] } };" },
])('a fault in the set-up of $name', ({ name, file, config }) => {
  const files = { 'Hooked.jsx': HOOKED, 'setup.js': "throw new Error('no database');", [file]: config };

  it('is the reason given for its components', async () => {
    const run = await scan(projectWith([name], files), []);
    expect(run.resultOf('Hooked').aborted).toMatchObject({
      reason: 'error',
      error: { message: expect.stringContaining('no database') },
    });
    expect(run.code).toBe(1);
  });

  it('ends the scan with 2 if it is in the config', async () => {
    const folder = projectWith([name], files);
    write(folder, { [file]: "throw new Error('no config');" });
    expect(await command(folder, [])).toMatchObject({ code: 2, stderr: expect.stringContaining('no config') });
  });
});

it('tells a project with no runner how to install one', async () => {
  const run = await command(projectWith([], { 'List.tsx': LIST, 'pnpm-lock.yaml': '' }), []);
  expect(run).toMatchObject({ code: 2, stderr: expect.stringContaining('Run: pnpm add --save-dev vitest jsdom') });
});

it('transforms packages for the files that need it, where a Next project has a Jest config that does not', async () => {
  const folder = projectWith(['jest', 'jest-environment-jsdom', '@swc/jest'], {
    'package.json': {
      dependencies: { next: '*' },
      jest: { testEnvironment: 'jsdom', transform: { '\\.[jt]sx?$': SWC } },
    },
    'node_modules/modern/package.json': { name: 'modern', type: 'module', main: 'index.js' },
    'node_modules/modern/index.js': 'export const one = 1;',
    'node_modules/next/package.json': { name: 'next' },
    'src/Title.tsx': TITLE,
    'src/One.tsx': "import { one } from 'modern';\nexport const One = () => <p>{one.toFixed()}</p>;",
    'src/Shop.tsx': `const connect = (url?: string) => new URL(url!);
      const { host } = connect(
        process.env.SHOP_URL,
      );
      export const Shop = () => <p>{host}</p>;`,
  });
  const run = await scan(folder, []);
  expect(run.outcomes).toEqual({ Title: 'passed', One: 'passed', Shop: 'import-failed' });
  expect(run.stderr).toContain('Running 1 component again');
  expect(run.resultOf('Shop').notes[0].message).toContain('the environment variable SHOP_URL');
});

it('uses a DOM where the config names none and the tests pick one', async () => {
  const files = {
    'tsconfig.json': TSCONFIG,
    'vitest.config.mjs': "export default { test: { environment: 'node' } };",
    'src/Late.tsx':
      "import { useEffect } from 'react'; export function Late() { useEffect(() => { throw new Error('late'); }); return <hr />; }",
  };
  const withPragma = { ...files, 'src/Late.test.tsx': `// @vitest-${'environment'} jsdom` };
  const runs = await Promise.all([files, withPragma].map((it) => scan(projectWith(['vitest', 'jsdom'], it), ['src'])));
  expect(runs.map(({ outcomes }) => outcomes.Late)).toEqual(['passed', 'failed']);
});

it("gives a component the icons and meta tags of the application's page, and no others", async () => {
  const reading = (name: string, selector: string) =>
    `export const ${name} = ({ isOn }: { isOn: boolean }) => <p>Of {isOn && document.querySelector('${selector}')!.id}</p>;`;
  const folder = projectWith(['vitest', 'jsdom'], {
    'tsconfig.json': TSCONFIG,
    'index.html': '<head><link rel="icon" href="/a.svg"><meta name="theme-color" content="red"></head>',
    'src/Head.tsx':
      reading('Icon', 'link[rel~=icon]') +
      reading('Tint', 'meta[name=theme-color]') +
      reading('Robots', 'meta[name=robots]'),
  });
  expect((await scan(folder, ['src'])).outcomes).toEqual({ Icon: 'passed', Tint: 'passed', Robots: 'failed' });
});

it('loads a package that requires a style sheet, and not one that requires a missing file', async () => {
  const using = (name: string, from: string) =>
    `import kit from '${from}'; export const ${name} = () => <p>Of {kit.label}</p>;`;
  const folder = projectWith(['vitest', 'jsdom'], {
    'tsconfig.json': TSCONFIG,
    'node_modules/styled-kit/index.js': "require('./kit.css'); exports.label = 'kit';",
    'node_modules/styled-kit/kit.css': '.kit { color: red; }',
    'node_modules/broken-kit/index.js': "require('./gone.css'); exports.label = 'kit';",
    'src/Styled.tsx': using('Styled', 'styled-kit'),
    'src/Broken.tsx': using('Broken', 'broken-kit'),
  });
  expect((await scan(folder, ['src'])).outcomes).toEqual({ Styled: 'passed', Broken: 'import-failed' });
});

it('generates stored text for each component in happy-dom', async () => {
  const reading = (name: string, storage: string) =>
    `export function ${name}() { const it = JSON.parse(${storage}.getItem('${name}') ?? '[]'); return <p>Of {String(it)}</p>; }`;
  const folder = projectWith(['vitest', 'happy-dom'], {
    'tsconfig.json': TSCONFIG,
    'src/Stored.tsx': `${reading('Cart', 'localStorage')} ${reading('Draft', 'sessionStorage')}
      export function Writer({ text }: { text: string }) {
        try { localStorage.setItem('text', text); } catch {}
        return <p>Of {text}</p>;
      }`,
  });
  const run = await scan(folder, ['src']);
  expect(run.outcomes).toEqual({ Cart: 'failed', Draft: 'failed', Writer: 'passed' });
  expect(JSON.stringify(run.resultOf('Draft').findings)).toContain('sessionStorage.Draft');
});

it("applies the Babel plug-ins and the SVG loader of a Next project with no config, and keeps a fault's line", async () => {
  const folder = projectWith(['vitest', 'jsdom', '@babel/core'], {
    'package.json': { dependencies: { next: '*' } },
    'node_modules/next/package.json': { name: 'next' },
    'node_modules/@svgr/webpack/index.js': '',
    'tsconfig.json': TSCONFIG,
    'babel.config.cjs': `const visitor = { Identifier(path) { if (path.node.name === 'BUILT_IN') path.replaceWithSourceString('"made"'); } };
      module.exports = { plugins: [() => ({ visitor })] };`,
    'src/logo.svg': '<svg />',
    'src/Logo.jsx': "import Icon from './logo.svg'; export const Logo = () => <p><Icon />Of {BUILT_IN.trim()}</p>;",
    'src/List.tsx': LIST,
  });
  const run = await scan(folder, ['src']);
  expect(run.outcomes).toEqual({ Logo: 'passed', List: 'failed' });
  expect(run.resultOf('List').findings[0].location).toMatchObject({ file: 'src/List.tsx', line: 2 });
});
