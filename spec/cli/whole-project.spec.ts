import fs from 'node:fs';
import path from 'node:path';
import { filesOf, projectWith, scan, write } from './project';
import { LIST, SWC, TSCONFIG } from './runners';

describe("a project whose config asks for Vitest's browser mode", () => {
  let run: Awaited<ReturnType<typeof scan>>;
  let written: string[];
  let html: string;
  beforeAll(async () => {
    const folder = projectWith(['vitest', 'jsdom', '@vitest/coverage-v8'], {
      'tsconfig.json': TSCONFIG,
      'vitest.config.mjs': `export default { define: { BRAND: '"Acme"' }, test: {
        browser: { enabled: true, instances: [{ browser: 'chromium' }] },
        setupFiles: ['browser.ts'],
        coverage: { exclude: ['src/**'], thresholds: { lines: 100 }, reporter: ['html'] },
      } };`,
      'browser.ts': "import 'vitest/browser';",
      'src/session.ts': "export const session: { user?: { name: string } } = { user: { name: 'a' } };",
      'src/Logout.tsx':
        "import { session } from './session';\nexport const Logout = () => (delete session.user, <p>Bye</p>);",
      'src/Profile.tsx':
        "import { session } from './session';\nexport const Profile = () => <p>{session.user!.name}</p>;",
      'src/Titles.tsx': `declare const BRAND: string;
        export const Title = () => <h1>{BRAND}{document.title}</h1>;
        export function Printed() {
          if (document.title === 'print') {
            return <b>Printed</b>;
          }
          return <i>Shown</i>;
        }`,
    });
    const before = filesOf(folder);
    run = await scan(folder, ['src', '--coverage', '--workers=1', '--runs=3', '--html=report.html']);
    written = filesOf(folder).filter((file) => !before.includes(file));
    html = fs.readFileSync(path.join(folder, 'report.html'), 'utf8');
  }, 120_000);

  it('is scanned in jsdom, with the rest of its config', () => {
    expect(run.outcomes.Title).toBe('passed');
    expect(run.stderr).toContain('browser.ts needs a browser, so it is left out');
  });

  it('does not fail a component for what another file left behind', () => {
    expect(run.stderr).toContain('Profile (src/Profile.tsx), when run again');
    expect([run.outcomes.Profile, run.code]).toEqual(['passed', 0]);
  });

  it('measures each component by its own lines, and writes no coverage folder', () => {
    expect(run.resultOf('Title').codeCoverage?.missedLines).toEqual([]);
    expect(run.resultOf('Printed').codeCoverage).toMatchObject({
      statements: { covered: 2, total: 3 },
      branches: { covered: 1, total: 2 },
    });
    expect(run.stdout).toMatch(/Coverage: \d+% of \d+ statements and 50% of 2 branches in 3 files\./);
    expect(html).toContain('Ran 66% of 3 statements and 50% of 2 branches. Not run: lines 4, 5.');
    expect(written).toEqual(['report.html']);
  });
});

describe('an old project on Jest', () => {
  let folder: string;
  let first: Awaited<ReturnType<typeof scan>>;
  beforeAll(async () => {
    folder = projectWith(['jest', 'jest-environment-jsdom', '@swc/jest'], {
      'package.json': { scripts: { test: 'SHOP=Acme jest' } },
      'jest.config.json': { testEnvironment: 'jsdom', transform: { '\\.tsx?$': SWC } },
      'tsconfig.json': TSCONFIG,
      'node_modules/modern/package.json': { name: 'modern', main: 'index.js' },
      'node_modules/modern/index.js': 'export const one = 1;',
      'src/List.tsx': LIST,
      'src/Shop.tsx':
        'const name = new TextEncoder().encode(process.env.SHOP!.trim());\nexport const Shop = () => <p>{name.length}</p>;',
      'src/Modern.tsx': "import 'modern';\nexport const Modern = () => <p />;",
      'src/Api.tsx': 'const url = process.env.API_URL!.trim();\nexport const Api = () => <p>{url}</p>;',
      'src/Tag.tsx': "throw new Error('\\u001b[91merror\\u001b[0m bad type');\nexport const Tag = () => <p />;",
    });
    first = await scan(folder, [
      'src',
      '--seed=1',
      '--workers=1',
      '--coverage',
      '--baseline=known.json',
      '--update-baseline',
    ]);
  }, 120_000);

  it("gets the test script's variables, and the web APIs that jsdom lacks, as a file loads", () => {
    expect(first.outcomes.Shop).toBe('passed');
  });

  it.each([
    ['npm', (name: string) => `/app/node_modules/${name}/index.js`],
    ['pnpm', (name: string) => `/app/node_modules/.pnpm/${name}@1.0.0/node_modules/${name}/index.js`],
    ['Yarn', (name: string) => `/app/node_modules/.store/${name}-npm-1.0.0-0123456789/package/index.js`],
  ])('is given a pattern that exempts that package and no other, as %s lays them out', (_, fileOf) => {
    const ignored = new RegExp(/as in "(.*)"/.exec(first.resultOf('Modern').notes[0].message)![1]);
    expect([ignored.test(fileOf('modern')), ignored.test(fileOf('other'))]).toEqual([false, true]);
  });

  it('is told why each file does not load', () => {
    expect(first.resultOf('Modern').notes[0].message).toMatch(/^modern ships only ES modules.*transformIgnorePatterns/);
    expect(first.resultOf('Api').notes[0].message).toContain('the environment variable API_URL');
    expect(first.resultOf('Tag').aborted).toMatchObject({
      error: { message: 'error bad type' },
      location: { file: 'src/Tag.tsx', line: 1 },
    });
  });

  it("is measured by Jest's own coverage", () => {
    expect(first.resultOf('List').codeCoverage?.statements).toEqual({ covered: 1, total: 1 });
  });

  it('passes with its new baseline, whose input still crashes in a reformatted file, in a search too short to find it', async () => {
    expect(first.code).toBe(0);
    write(folder, {
      'src/List.tsx': `\n\n${LIST.replace('<p>{items[0].name}</p>', '(\n<p>\n{items[0]\n.name}\n</p>\n)')}`,
    });
    const second = await scan(folder, ['src/List.tsx', '--seed=2', '--runs=1', '--baseline=known.json']);
    expect(second.resultOf('List').findings).toMatchObject([{ jsx: '<List items={[]} />', known: true }]);
    expect(second).toMatchObject({ code: 0, stdout: expect.not.stringContaining('No longer') });
  });
});
