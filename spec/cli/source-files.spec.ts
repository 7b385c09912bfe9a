import fs from 'node:fs';
import path from 'node:path';
import { findSourceFiles } from '../../lib/scan/project/source-files';
import { folderWith } from './project';

const KEPT = ['app/(shop)/[id]/page.tsx', 'src/A.tsx', 'src/b.js', 'src/build/Step.tsx', 'src/made/keep.gen.tsx'];
const SKIPPED = [
  'src/A.test.tsx',
  'src/A.spec.js',
  'src/A.stories.tsx',
  'src/a.d.ts',
  'src/a.css',
  'src/__tests__/B.tsx',
  'src/__mocks__/B.tsx',
  'src/made/icon.gen.tsx',
  'secret/C.tsx',
  'dist/A.js',
  '.next/A.js',
  'node_modules/kit/A.js',
  'vite.config.ts',
];

let folder: string;
beforeAll(() => {
  folder = folderWith({
    ...Object.fromEntries([...KEPT, ...SKIPPED].map((file) => [file, ''])),
    'package.json': {},
    '.gitignore': '*.gen.tsx\n/secret\n',
    'src/made/.gitignore': '!keep.gen.tsx\n',
  });
  fs.symlinkSync(folder, path.join(folder, 'src/loop'), 'junction');
});

const find = (patterns: string[], ignored: string[] = []) =>
  findSourceFiles(patterns, ignored, folder).map((file) => path.relative(folder, file).replaceAll(path.sep, '/'));

it('skips tests, stories, builds and what git ignores', () => {
  expect(find([])).toEqual(KEPT);
});

it('heeds the .gitignore above a folder, unless that very folder is asked for', () => {
  expect(find(['src/made'])).toEqual(['src/made/keep.gen.tsx']);
  expect(find(['secret'])).toEqual(['secret/C.tsx']);
});

it('takes globs, and paths that only look like globs', () => {
  expect(find(['src/**/*.tsx'])).toEqual(['src/A.tsx', 'src/build/Step.tsx', 'src/made/keep.gen.tsx']);
  expect(find(['app/(shop)/[id]'])).toEqual(['app/(shop)/[id]/page.tsx']);
});

it("lists a file once, and drops the tests that a shell's glob names", () => {
  expect(find(['src/A.tsx', './src/A.tsx', 'src/A.test.tsx'])).toEqual(['src/A.tsx']);
});

it('leaves out what --ignore names', () => {
  expect(find(['src'], ['src/build', '**/*.js'])).toEqual(['src/A.tsx', 'src/made/keep.gen.tsx']);
});
