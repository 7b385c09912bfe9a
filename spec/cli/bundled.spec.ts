// What an application's bundler or page gives its code, and Vitest does not. Each has a near case that is not excused.
import { projectWith, scan } from './project';
import { TSCONFIG } from './runners';

const FILES = {
  'tsconfig.json': TSCONFIG,
  'build/webpack.config.js': "new HtmlWebpackPlugin({ template: path.resolve('views/shell.ejs') });",
  'views/shell.ejs': '<body><div id="portals"></div></body>',
  'src/globals.d.ts': 'interface Window { Shop: { skin: string }; track: any }',
  'src/card.html': '<b>card</b>',
  'src/card.yaml': 'title: [card',
  'src/sum.worker.ts': 'self.onmessage = () => {};',
  'src/shared.worker.ts': "export const name = 'shared';",
  'src/Card.tsx': "import html from './card.html'; export const Card = () => <p>{html.match(/^<b>card/)[0]}</p>;",
  'src/Configured.tsx': "import all from './card.yaml'; export const Configured = () => <p>Of {all.title}</p>;",
  'src/Summed.tsx': `import Sum from './sum.worker';
    import { name } from './shared.worker';
    new Sum().postMessage(1);
    export const Summed = () => <p>Of {name.trim()}</p>;`,
  'src/page.tsx': `const SKINS: Record<string, { color: string }> = { 'Dark skin': { color: 'black' } };
    type Props = { isOn: boolean };
    export const Portal = ({ isOn }: Props) => <p>Of {isOn && document.getElementById('portals')!.id}</p>;
    export const Lost = ({ isOn }: Props) => <p>Of {isOn && document.getElementById('lost')!.id}</p>;
    export const Skinned = ({ isOn }: Props) => <p>Of {isOn && SKINS[window.Shop.skin].color}</p>;
    export const Chosen = ({ skin }: { skin?: string }) => <p>Of {skin !== undefined && SKINS[skin || window.Shop.skin].color}</p>;
    export const Tracked = () => <button onClick={() => window.track.send()}>Buy</button>;`,
};

let run: Awaited<ReturnType<typeof scan>>;

beforeAll(async () => {
  run = await scan(projectWith(['vitest', 'jsdom'], FILES), ['src', '--seed', '1', '--runs', '10', '--workers', '1']);
}, 120_000);

it('loads a template as its text, and no file whose value it cannot know', () => {
  expect(run.outcomes).toMatchObject({ Card: 'passed', Configured: 'import-failed' });
});

it("makes a class of a worker's file, unless that has exports", () => {
  expect(run.outcomes.Summed).toBe('passed');
});

it("has the elements of the page that the bundler's config names", () => {
  expect(run.outcomes).toMatchObject({ Portal: 'passed', Lost: 'failed' });
});

it('blames a global that is missing or made up, unless a prop has a part in it', () => {
  expect(run.outcomes).toMatchObject({ Skinned: 'needs-setup', Tracked: 'needs-setup', Chosen: 'failed' });
});

it('blames the lack of a DOM for a browser global that only some props read', async () => {
  const reading = (name: string, global: string) =>
    `export const ${name} = ({ isOn }: { isOn: boolean }) => <p>Of {isOn && ${global}}</p>;`;
  const folder = projectWith(['vitest'], {
    'tsconfig.json': TSCONFIG,
    'src/a.tsx': reading('Wide', 'window.innerWidth') + reading('Empty', '[""][1].length'),
  });
  expect((await scan(folder, ['src', '--seed', '1'])).outcomes).toEqual({ Wide: 'needs-setup', Empty: 'failed' });
});

// Only a recent Node takes the `module-sync` build.
(Number.parseInt(process.versions.node) > 22 ? it : it.skip)(
  'loads one copy of a package that another one requires',
  async () => {
    const folder = projectWith(['vitest', 'jsdom'], {
      'tsconfig.json': TSCONFIG,
      'node_modules/core/package.json': { name: 'core', exports: { 'module-sync': './a.mjs', default: './a.cjs' } },
      'node_modules/core/a.mjs': 'export const key = {};',
      'node_modules/core/a.cjs': 'exports.key = {};',
      'node_modules/outer/index.js': "exports.key = require('core').key;",
      'src/Same.tsx': `import { key } from 'core'; import * as outer from 'outer';
      export const Same = () => <p>Of {[key].find((it) => it === outer.key)!.toString()}</p>;`,
    });
    expect((await scan(folder, ['src', '--seed', '1', '--runs', '2'])).outcomes).toEqual({ Same: 'passed' });
  },
);

it("takes its own transform where Jest's leaves JSX, and keeps one that works", async () => {
  const withTransform = (transform: string) =>
    projectWith(['jest', 'jest-environment-jsdom'], {
      'jest.config.js': "module.exports = { transform: { '[.]jsx$': '<rootDir>/transform.js' } };",
      'transform.js': `exports.process = (code) => ({ code: ${transform} });`,
      'src/Plain.jsx': 'export const Plain = () => <p>Of {import.meta.env.NODE_ENV.trim()}</p>;',
    });
  const transforms = [
    `code.replace('export const ', 'exports.').replace('import.meta', 'process')`,
    `"exports.Plain = () => 'Of theirs';"`,
  ];
  const runs = await Promise.all(transforms.map((it) => scan(withTransform(it), ['src', '--runs', '2'])));
  expect(runs.map(({ outcomes, stderr }) => [outcomes.Plain, stderr.includes('our own transform')])).toEqual([
    ['passed', true],
    ['passed', false],
  ]);
});
