import fs from 'node:fs';
import path from 'node:path';
import fc from 'fast-check';
import { command, type Files, folderWith, projectWith, scan, write } from './project';
import { TSCONFIG } from './runners';

/** Each render leaves its component's name in the file that `RENDERS` names. */
const component = (name: string, imports: string, props: string, shown: string) => `${imports}
export function ${name}(${props}) {
  (globalThis as any).rendered('${name}');
  return <p>{${shown}}</p>;
}`;
const setUp = (more = '') => `import { appendFileSync } from 'node:fs';
globalThis.rendered = (name) => process.env.RENDERS && appendFileSync(process.env.RENDERS, name + '\\n');
globalThis.limit = 1; ${more}`;
const app = (theme: string, items: string) => `import { createRoot } from 'react-dom/client';
import { Theme } from './theme';
import { Themed } from './Themed';
import { First } from './First';
createRoot(document.body).render(<Theme.Provider value={${theme}}><Themed /><First items={${items}} /></Theme.Provider>);`;

const FILES: Files = {
  'tsconfig.json': TSCONFIG,
  'vitest.config.mjs': "export default { test: { environment: 'jsdom', setupFiles: ['./prepare.js'] } };",
  'prepare.js': setUp(),
  'node_modules/tiny/package.json': { name: 'tiny', main: 'index.js' },
  'node_modules/tiny/index.js': 'exports.size = 1;',
  'node_modules/tiny/index.d.ts': 'export const size: number;',
  'src/main.tsx': app("{ tone: 'a' }", "['a']"),
  'src/theme.ts': "import { createContext } from 'react';\nexport const Theme = createContext<any>(undefined);",
  'src/count.ts': 'export const count = 1;',
  'src/kinds.ts': 'export type Label = string;',
  'src/words.json': { hello: 'a' },
  'notes/motto.txt': '1',
  'src/Own.tsx': component('Own', '', '', "'a'"),
  'src/Counted.tsx': component('Counted', "import { count } from './count';", '', "'a'.repeat(count)"),
  'src/Typed.tsx': component('Typed', "import type { Label } from './kinds';", 'p: { it: Label }', 'p.it.length'),
  'src/Worded.tsx': component('Worded', "import words from './words.json';", '', 'words.hello.length'),
  'src/Packed.tsx': component('Packed', "import { size } from 'tiny';", '', "'a'.repeat(size)"),
  'src/Limited.tsx': component('Limited', '', '', "'a'.repeat((globalThis as any).limit)"),
  'src/Varied.tsx': component('Varied', '', '', "'a'.repeat(Number(process.env.STARS ?? 1))"),
  'src/Read.tsx': component('Read', "import fs from 'node:fs';", '', "'a'.repeat(+fs.readFileSync('notes/motto.txt'))"),
  'src/First.tsx': component('First', '', 'p: { items: string[] }', 'p.items[0].length'),
  'src/Themed.tsx': component(
    'Themed',
    "import { useContext } from 'react';\nimport { Theme } from './theme';",
    '',
    'useContext(Theme).tone.length',
  ),
};

/** Each changes the result of the component that it is named after. */
const EDITS: Record<string, Files> = {
  Own: { 'src/Own.tsx': component('Own', '', '', "'a'.repeat(-1)") },
  Counted: { 'src/count.ts': 'export const count = -1;' },
  Typed: { 'src/kinds.ts': 'export type Label = string | null;' },
  Worded: { 'src/words.json': { hallo: 'a' } },
  Packed: { 'node_modules/tiny/index.js': 'exports.size =-1;' },
  Limited: { 'prepare.js': setUp('globalThis.limit = -1;') },
  Read: { 'notes/motto.txt': '-1' },
};

const ARGS = ['src', '--seed=1', '--runs=12', '--invalid=off', '--no-data', '--workers=1'];
const outline = ({ report }) =>
  Object.fromEntries(
    report.results.map(({ component, status, findings }) => [
      component,
      [status, findings.map((it) => it.jsx + it.rule)],
    ]),
  );

/** Says which components a scan rendered. */
async function watchedScan(folder: string, args: string[], env = {}) {
  const RENDERS = path.join(folderWith({ renders: '' }), 'renders');
  // The set-up file reads this variable, so each scan of a test must give it the same value.
  const link = path.join(path.dirname(folder), `${path.basename(folder)}.renders`);
  fs.symlinkSync(RENDERS, link);
  const run = await scan(folder, args, { RENDERS: link, CI: '', ...env }).finally(() => fs.rmSync(link));
  return { ...run, rendered: [...new Set(fs.readFileSync(RENDERS, 'utf8').split('\n').filter(Boolean))].sort() };
}

describe('a scan with a seed', () => {
  let folder: string;
  let first: Awaited<ReturnType<typeof watchedScan>>;
  beforeAll(async () => {
    folder = projectWith(['vitest', 'jsdom'], FILES);
    await new Promise((resolve) => setTimeout(resolve, 50));
    first = await watchedScan(folder, ARGS);
  }, 120_000);

  it('renders nothing the second time, and reports the same', async () => {
    const second = await watchedScan(folder, ARGS);
    expect(first.rendered).toHaveLength(10);
    expect(second).toMatchObject({ rendered: [], code: first.code, stdout: first.stdout, report: first.report });
    expect(second.stderr).toContain('--no-cache');
  });

  it('searches only what an edit can reach, in another checkout too', async () => {
    const copy = projectWith(['vitest', 'jsdom'], { ...FILES, 'src/count.ts': 'export const count = 2;' });
    const results = 'node_modules/.cache/fuzz-prop/results';
    fs.cpSync(path.join(folder, results), path.join(copy, results), { recursive: true });
    const link = `${folder}.renders`;
    const { stderr } = await scan(copy, ARGS, { RENDERS: link, CI: '' });
    expect(new Set(fs.readFileSync(link, 'utf8').trim().split('\n'))).toEqual(new Set(['Counted']));
    fs.rmSync(link);
    expect(stderr).toContain('9 unchanged components');
  });

  it('gives after any edit what --no-cache gives', async () => {
    const [order] = fc.sample(
      fc.shuffledSubarray(Object.keys(EDITS).concat('Themed', 'First', 'Varied'), { minLength: 10 }),
      { seed: 28, numRuns: 1 },
    );
    const env: Record<string, string> = { CI: '' };
    let before = outline(await scan(folder, ARGS, env));
    for (const name of order) {
      const main = () => fs.readFileSync(path.join(folder, 'src/main.tsx'), 'utf8');
      if (name === 'Varied') env.STARS = '-1';
      else if (name === 'First') write(folder, { 'src/main.tsx': main().replace("['a']", '[]') });
      else if (name === 'Themed') write(folder, { 'src/main.tsx': main().replace("{ tone: 'a' }", '{}') });
      else write(folder, EDITS[name]);
      const [kept, fresh] = await Promise.all([scan(folder, ARGS, env), scan(folder, [...ARGS, '--no-cache'], env)]);
      expect([name, outline(kept)]).toEqual([name, outline(fresh)]);
      expect([name, outline(kept)[name]]).not.toEqual([name, before[name]]);
      before = outline(kept);
    }
  }, 400_000);
});

describe('what is not remembered', () => {
  const files = {
    ...Object.fromEntries(Object.entries(FILES).slice(0, 3)),
    'src/First.tsx': FILES['src/Typed.tsx'],
    'src/kinds.ts': FILES['src/kinds.ts'],
  };

  it.each([
    ['a scan that draws its seed', ['src', '--runs=5']],
    ['a search that was cut short', ['src', '--seed=1', '--time-limit=1']],
  ])('%s', async (_, args) => {
    const folder = projectWith(['vitest', 'jsdom'], files);
    await watchedScan(folder, args);
    expect((await watchedScan(folder, args)).rendered).toEqual(['Typed']);
  });

  it('an entry that is damaged, though two scans on CI may write it at once', async () => {
    const folder = projectWith(['vitest', 'jsdom'], files);
    const run = () => command(folder, ['src', '--runs=5'], { CI: 'true' });
    const [one, other] = await Promise.all([run(), run()]);
    expect((await run()).stderr).toContain('Nothing has changed');
    for (const area of ['results', 'scans']) {
      const entries = path.join(folder, 'node_modules/.cache/fuzz-prop', area);
      for (const name of fs.readdirSync(entries)) fs.truncateSync(path.join(entries, name), 200);
    }
    const again = await run();
    expect(again.stderr).not.toContain('earlier scan');
    expect([other.stdout, again.stdout]).toEqual([one.stdout, one.stdout]);
  });
});
