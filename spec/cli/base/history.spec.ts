import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import fc from 'fast-check';
import { Base, type ScanElsewhere } from '../../../lib/scan/base';
import { copyOf } from '../../../lib/scan/base/copy';
import { readTree } from '../../../lib/scan/base/git';
import { History, keptLines } from '../../../lib/scan/base/history';
import { readChange } from '../../../lib/scan/project/changed';
import { type Files, folderWith, link, write } from '../project';
import { finding, result } from '../results';
import { committed, git } from './repository';

/** A repository with `before` committed. `after` is then written, and `null` there deletes a file. */
function changing(before: Files, after: Record<string, Files[string] | null>) {
  const top = folderWith({ '.gitignore': 'node_modules\n.env\ndist', ...before });
  committed(top);
  for (const [file, content] of Object.entries(after))
    if (content === null) fs.rmSync(path.join(top, file));
    else write(top, { [file]: content });
  const [tree, changed] = [readTree(top, 'HEAD'), new Set(Object.keys(after))];
  return {
    top,
    history: () => new History(top, tree, changed),
    copy: (parent = folderWith()) => copyOf(top, tree, changed, parent),
  };
}

function loseObject(top: string, file: string): void {
  const id = git(top, 'rev-parse', `HEAD:${file}`);
  fs.rmSync(path.join(top, '.git/objects', id.slice(0, 2), id.slice(2)));
}

const read = (...parts: string[]): string => fs.readFileSync(path.join(...parts), 'utf8');

describe('the copy', () => {
  test("has the base's files, the ignored ones that can be loaded, and nothing that the change adds", () => {
    const { top, copy } = changing(
      { 'src/a é.ts': 'old', 'gone.ts': 'gone', 'same.ts': 'same' },
      { 'src/a é.ts': 'new', 'gone.ts': null, 'added.ts': '' },
    );
    write(top, { '.env': 'A=1', 'dist/made.js': 'made', 'dist/film.mp4': '' });
    const made = copy();
    expect(['src/a é.ts', 'gone.ts', 'same.ts', '.env', 'dist/made.js'].map((it) => read(made.top, it))).toEqual([
      'old',
      'gone',
      'same',
      'A=1',
      'made',
    ]);
    expect(['added.ts', 'dist/film.mp4', '.git'].filter((it) => fs.existsSync(path.join(made.top, it)))).toEqual([]);
    made.remove();
    expect(fs.existsSync(made.top)).toBe(false);
  });

  test("links the installed packages, leads a workspace's into itself, and has its own caches", () => {
    const { top, copy } = changing({ 'ui/package.json': {}, 'ui/index.js': 'old' }, { 'ui/index.js': 'new' });
    write(top, { 'node_modules/.cache/a': '', 'ui/node_modules/dep/index.js': 'dep' });
    link(top, '@own/ui', path.join(top, 'ui'));
    const made = copy();
    expect([read(made.top, 'node_modules/@own/ui/index.js'), read(made.top, 'ui/node_modules/dep/index.js')]).toEqual([
      'old',
      'dep',
    ]);
    expect(fs.existsSync(path.join(made.top, 'node_modules/.cache'))).toBe(false);
    made.remove();
    expect(read(top, 'ui/node_modules/dep/index.js')).toBe('dep');
  });

  test('removes that of a killed scan, and not that of a running one', () => {
    const names = [spawnSync(process.execPath, ['-v']).pid, process.pid].map((pid) => `fuzz-prop-base-${pid}-abcdef`);
    const parent = folderWith(Object.fromEntries(names.map((name) => [`${name}/file`, ''])));
    changing({}, {}).copy(parent).remove();
    expect(fs.readdirSync(parent)).toEqual(names.slice(1));
  });

  test('needs the objects of changed files only', () => {
    const { top, copy } = changing({ 'a.ts': 'a', 'b.ts': 'b' }, { 'a.ts': 'new' });
    loseObject(top, 'b.ts');
    const made = copy();
    expect(read(made.top, 'b.ts')).toBe('b');
    made.remove();
    loseObject(top, 'a.ts');
    const parent = folderWith();
    expect(() => copy(parent)).toThrow('lacks the earlier text of a.ts, so clone without --filter');
    expect(fs.readdirSync(parent)).toEqual([]);
  });
});

describe('the history', () => {
  test('keeps every line that only had others put around it, in order', () => {
    const lines = fc.array(fc.tuple(fc.constantFrom('a', 'b', 'c'), fc.boolean()));
    const property = fc.property(lines, (marked) => {
      const [now, before] = [marked.map(([text]) => text), marked.flatMap(([text, isOld]) => (isOld ? text : []))];
      const kept = [...keptLines(before, now)].sort(([a], [b]) => a - b);
      expect(kept.map(([line, old]) => [now[line - 1], old])).toEqual(before.map((text, index) => [text, index + 1]));
    });
    fc.assert(property, { seed: 1 });
  });

  test('names the lines that were written and the one after a removal, but not one that was indented', () => {
    const history = changing({ 'a.ts': 'a\nb\nguard\nc\nd' }, { 'a.ts': 'new\na\n  b\nc\nd' }).history();
    expect(history.changedLinesIn('a.ts')).toEqual([1, 4]);
    expect([1, 3].map((line) => history.placeBefore({ file: 'a.ts', line })?.line)).toEqual([undefined, 2]);
  });

  test('follows a component that moved or was renamed with its file, and no other', () => {
    const code = (name: string): string => `export function ${name}() {\none();\ntwo();\nthree();\n}`;
    const history = changing(
      { 'Old.tsx': code('Old'), 'Both.tsx': 'export const Row = 1;\nexport const Table = 2;' },
      {
        'Old.tsx': null,
        'New.tsx': code('New'),
        'Both.tsx': 'export const Table = 2;',
        'Row.tsx': 'export const Row = 3;',
        'Fresh.tsx': 'export const Fresh = 1;',
      },
    ).history();
    expect(['New', 'Row', 'Fresh'].map((name) => history.exportBefore(`${name}.tsx`, name))).toEqual([
      { file: 'Old.tsx', name: 'Old' },
      { file: 'Both.tsx', name: 'Row' },
      undefined,
    ]);
  });

  test("minds the dependencies above a file, and not a manifest's other fields", () => {
    const history = changing(
      { 'a/package.json': { version: '1' }, 'b/package.json': {}, 'c/yarn.lock': '' },
      { 'a/package.json': { version: '2' }, 'b/package.json': { dependencies: { x: '1' } }, 'c/yarn.lock': 'x' },
    ).history();
    expect(['a', 'b', 'c'].map((it) => history.changedDependenciesOf(`${it}/src/A.tsx`))).toEqual([
      undefined,
      'b/package.json',
      'c/yarn.lock',
    ]);
  });
});

describe('the base', () => {
  const crashed = result('List', { findings: [finding({ evidence: {} })] });
  const before = { 'package.json': {}, 'src/List.tsx': 'const List = 1;\ncrash;' };
  const after = { 'src/List.tsx': 'const List = 2;\ncrash;' };
  const crashesAlike: ScanElsewhere = async () => [
    result('List', { past: { answers: [], hasRendered: true, crashes: [finding()], warnings: [] } }),
  ];

  async function judged(top: string, scan: ScanElsewhere, given = crashed) {
    const base = new Base(
      readChange('HEAD', top),
      { cwd: top, options: {}, defaultSeed: 1, seeds: 1 },
      scan,
      new AbortController().signal,
    );
    const [{ status } = given] = await base.compare([given]).finally(() => base.close());
    return [status, base.summary.fallback];
  }

  test('is not run for a clean component, or with other dependencies', async () => {
    const scan = jest.fn(crashesAlike);
    expect(await judged(changing(before, after).top, scan, result('List'))).toEqual(['passed', undefined]);
    expect(await judged(changing(before, { ...after, 'yarn.lock': '' }).top, scan)).toEqual([
      'failed',
      'the dependencies changed (yarn.lock)',
    ]);
    expect(scan).not.toHaveBeenCalled();
  });

  test('leaves the verdict to the usual rules if it cannot run', async () => {
    const scan = () => Promise.reject(new Error('Jest ended.\nMore'));
    expect(await judged(changing(before, after).top, scan)).toEqual([
      'failed',
      'the base could not be run: Jest ended',
    ]);
  });

  test("excuses nothing where it ran the change's own build of a package", async () => {
    const workspace = {
      ...before,
      'package.json': { dependencies: { ui: '*' } },
      'ui/package.json': { name: 'ui' },
      'ui/a.ts': '',
    };
    const { top } = changing(workspace, after);
    write(top, { 'ui/dist/a.js': '' });
    link(top, 'ui', path.join(top, 'ui'));
    expect(await judged(top, crashesAlike)).toEqual(['passed', undefined]);
    write(top, { 'ui/a.ts': 'new' });
    expect(await judged(top, crashesAlike)).toEqual(['failed', 'ui changed, and git does not have its earlier build']);
  });
});
