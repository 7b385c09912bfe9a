import path from 'node:path';
import { isFramework } from '../../lib/render/errors/frames';
import { inFlatLayout, packageOf } from '../../lib/platform/package-name';
import { folderWith } from '../cli/project';

const stored = (slug: string, file = 'index.js') => `/app/node_modules/.store/${slug}-0123abcdef/package/${file}`;

it.each([
  ['/app/src/List.tsx', undefined],
  ['/app/.store/swr-npm-2.5.1-0123abcdef/package/index.js', undefined],
  ['/app/node_modules/@types/scope__name/index.d.ts', '@scope/name'],
  ['/app/node_modules/.pnpm/swr@2.5.1/node_modules/swr/index.js', 'swr'],
  ['/app/node_modules/.store/swr-npm-2.5.1-0123abcdef/node_modules/swr/index.js', 'swr'],
  [stored('swr-virtual'), 'swr'],
  [stored('react-virtual-virtual'), 'react-virtual'],
  [stored('npm-run-path-npm-4.0.1'), 'npm-run-path'],
  [stored('react-router-npm-8.0.0-rc.1'), 'react-router'],
  [stored('fuzz-prop-file'), 'fuzz-prop'],
  [stored('@tanstack-react-query-virtual'), '@tanstack/react-query'],
  [stored('@types-luxon-npm-3.7.6'), 'luxon'],
  [stored('swr-virtual').replaceAll('/', '\\'), 'swr'],
])('%s belongs to %s', (file, name) => {
  expect(packageOf(file)).toBe(name);
});

it('asks the manifest where a scope with a hyphen ends', () => {
  const home = 'node_modules/.store/@radix-ui-react-tabs-virtual-0123abcdef/package';
  const folder = folderWith({ [`${home}/package.json`]: { name: '@radix-ui/react-tabs' } });
  expect(packageOf(path.join(folder, home, 'dist/index.js'))).toBe('@radix-ui/react-tabs');
});

it('flattens every path of a stack', () => {
  expect(inFlatLayout(`at a (${stored('vite-virtual')}:1:2)\nat ${stored('@vitest-runner-npm-4.1.0')}:3:4`)).toBe(
    'at a (/app/node_modules/vite/index.js:1:2)\nat /app/node_modules/@vitest/runner/index.js:3:4',
  );
});

it("knows React's frames in Yarn's store", () => {
  expect(isFramework({ file: stored('react-dom-virtual') })).toBe(true);
  expect(isFramework({ file: stored('react-router-virtual') })).toBe(false);
});
