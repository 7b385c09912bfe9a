import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { fromFiles } from '../../lib/integrations/next/folders';
import { slashed } from '../../lib/platform/paths';

const home = slashed(mkdtempSync(path.join(tmpdir(), 'next-folders-')));
afterAll(() => rmSync(home, { recursive: true }));

/** The routes of a project with these files, whose own folder is called `app` too. */
function routesOf(files: string[], dependency = 'next') {
  const root = `${home}/${dependency}/app`;
  for (const file of ['package.json', ...files]) {
    mkdirSync(path.dirname(`${root}/${file}`), { recursive: true });
    writeFileSync(`${root}/${file}`, JSON.stringify({ dependencies: { [dependency]: '*' } }));
  }
  const short = (id: string) => id.slice(root.length + 1, -'#default'.length);
  return fromFiles(files.map((file) => `${root}/${file}`)).map((route) => ({
    ...route,
    shows: route.shows.map(short),
    layouts: route.layouts.map(short),
  }));
}

test.each([
  ['app/page.tsx', '/'],
  ['src/app/(shop)/cart/page.jsx', '/cart'],
  ['app/docs/[[...slug]]/page.tsx', '/docs/[[...slug]]'],
  ['app/feed/@modal/(.)photo/[id]/page.tsx', '/feed/photo/[id]'],
  ['app/a/b/c/(..)(..)photo/page.tsx', '/a/photo'],
  ['app/a/b/(...)photo/page.tsx', '/photo'],
  ['app/pages/[id]/page.tsx', '/pages/[id]'],
  ['pages/index.tsx', '/'],
  ['pages/posts/[...date].tsx', '/posts/[...date]'],
])('%s is at %s', (file, pattern) => {
  expect(routesOf([file]).map((route) => route.pattern)).toEqual([pattern]);
});

test.each([
  'app/_drafts/page.tsx',
  'app/cart/Cart.tsx',
  'pages/api/orders.ts',
  'pages/_document.tsx',
  'pages/a.test.tsx',
])('%s is no page', (file) => expect(routesOf([file])).toEqual([]));

test('a project without Next has no such routes', () => {
  expect(routesOf(['app/page.tsx', 'src/pages/Home.tsx'], 'next-themes')).toEqual([]);
});

test('a page has the layouts of its own folders, outermost first', () => {
  const routes = routesOf(['app/a/template.tsx', 'app/a/[id]/page.tsx', 'app/b/layout.tsx', 'app/layout.tsx']);
  expect(routes).toMatchObject([
    { shows: ['app/layout.tsx'], layouts: [], below: ['a', '[id]'] },
    { shows: ['app/a/template.tsx'], layouts: ['app/layout.tsx'], below: ['[id]'] },
    { shows: ['app/a/[id]/page.tsx'], layouts: ['app/layout.tsx', 'app/a/template.tsx'], below: undefined },
  ]);
});
