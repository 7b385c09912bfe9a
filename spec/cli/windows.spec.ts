import { win32 } from 'node:path';
import { withSlashes } from '../../lib/scan/project/glob';
import { isInside } from '../../lib/scan/runners/choose-project';
import { relativePath, toJsonError } from '../../lib/report/json';
import { shellWord } from '../../lib/values/print/escape';

it.each([
  ['--seed=-1', '--seed=-1'],
  ['src/[id]/my page.tsx', '"src/[id]/my page.tsx"'],
  ["it's", `"it's"`],
  ["routes/$id's.tsx", "'routes/$id''s.tsx'"],
])("quotes %s for Windows' shells", (word, quoted) => {
  expect(shellWord(word, 'win32')).toBe(quoted);
});

it('reads the backslashes of a glob as folders', () => {
  expect(withSlashes('src\\**\\*.tsx', win32)).toBe('src/**/*.tsx');
});

it('takes a drive letter in either case', () => {
  expect(relativePath('C:\\app', 'c:/app/src/A.tsx', win32)).toBe('src/A.tsx');
  expect(
    ['c:\\app\\A.tsx', 'C:\\apple\\A.tsx', 'D:\\app\\A.tsx'].map((file) => isInside('C:\\app', file, win32)),
  ).toEqual([true, false, false]);
  const error = { name: 'Error', message: 'c:\\my app\\A.tsx, C:/my app/B.tsx, file:///C:/my%20app/C.tsx' };
  expect(toJsonError(error, 'C:\\my app').message).toBe('A.tsx, B.tsx, C.tsx');
});
