import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { command, COMPILER, type Files, folderWith, projectWith, repository, startNode, write } from '../cli/project';
import { LIST, SWC } from '../cli/runners';

let tarball: string;
beforeAll(() => {
  const folder = folderWith();
  execFileSync('npm', ['pack', '--silent', '--pack-destination', folder], { cwd: repository, stdio: 'pipe' });
  tarball = path.join(folder, fs.readdirSync(folder)[0]);
}, 120_000);

/** A project that has the tarball's files, and of all our development packages only these. */
function installed(packages: string[], files: Files = {}): string {
  const folder = projectWith(packages, { 'List.tsx': LIST, ...files });
  const place = path.join(folder, 'node_modules/fuzz-prop');
  fs.rmSync(place, { recursive: true });
  fs.mkdirSync(place);
  execFileSync('tar', ['-xzf', tarball, '--strip-components=1'], { cwd: place });
  return folder;
}

async function expectSuccess(folder: string, args: string[]): Promise<string> {
  const { code, stdout, stderr } = await startNode(folder, args, { NO_COLOR: '1' }).ended;
  if (code !== 0) throw new Error(`Exit code ${code}:\n${stdout}${stderr}`);
  return stdout + stderr;
}

const bin = (name: string) => fs.realpathSync(path.join(repository, 'node_modules/.bin', name));

it('passes publint', async () => {
  expect(await expectSuccess(repository, [bin('publint'), 'run', tarball, '--strict'])).not.toMatch(/Errors|Warnings/);
});

it('passes Are the Types Wrong', async () => {
  expect(await expectSuccess(repository, [bin('attw'), tarball, '--no-definitely-typed'])).toContain(
    'No problems found',
  );
});

it('ships the licence of each package that is bundled into it', () => {
  const dist = path.join(installed([]), 'node_modules/fuzz-prop/dist');
  const bundled = fs
    .readdirSync(dist)
    .filter((name) => /\.m?js$/.test(name))
    .flatMap((name) => {
      const code = fs.readFileSync(path.join(dist, name), 'utf8');
      const sources = code.matchAll(/^\/\/ (?:.*\/)?node_modules\/((?:@[^/]+\/)?[^/]+)/gm);
      return [...sources].map(([, owner]) => ({
        owner,
        hasNotice: code.includes(`/*! ${owner}\n`) && code.includes('Copyright'),
      }));
    });
  expect(bundled.map(({ owner }) => owner)).toEqual(expect.arrayContaining(['tinyglobby', 'ignore']));
  expect(bundled.filter(({ hasNotice }) => !hasNotice)).toEqual([]);
});

it('installs neither TypeScript nor Jest, and has no file that asks for them', () => {
  const home = path.join(installed([]), 'node_modules/fuzz-prop');
  const read = (...parts: string[]) => fs.readFileSync(path.join(...parts), 'utf8');
  const { dependencies, optionalDependencies } = JSON.parse(read(home, 'package.json'));
  expect(Object.keys(dependencies)).toEqual(['fast-check']);
  // The bundled client speaks only to the binaries of its own version.
  const client = JSON.parse(read(repository, 'node_modules/typescript/package.json'));
  expect(optionalDependencies).toEqual(client.optionalDependencies);
  expect(read(home, 'dist/typescript.NOTICE.txt')).toBe(read(repository, 'node_modules/typescript/NOTICE.txt'));
  expect(read(home, 'dist/type-compiler.mjs')).toMatch(/\/\*! typescript\s+Apache License/);
  const asking = fs
    .readdirSync(path.join(home, 'dist'), { recursive: true, encoding: 'utf8' })
    .filter((name) => /\.m?[jt]s$/.test(name))
    .filter((name) =>
      /(?:from ?|import\(|require\()["'](?:typescript|@fast-check\/jest)["'/]/.test(read(home, 'dist', name)),
    );
  expect(asking).toEqual([]);
});

describe('the compiler', () => {
  const MAIN = {
    'main.mjs': `import { describeProps } from 'fuzz-prop/core';
      /** @param {{ digits: number }} props */
      const Count = ({ digits }) => digits;
      try { console.log(describeProps(Count)); } catch (error) { console.log(error.message); }`,
  };

  it("is ours, whatever the project's typescript is", async () => {
    const folder = installed([], { ...MAIN, 'node_modules/typescript/package.json': { version: '5.9.3' } });
    expect(await expectSuccess(folder, ['main.mjs'])).toMatch(/digits.*number/);
  });

  it.each([
    ['missing', undefined, /7\.\d+\.\d+, which is not installed\. .*--omit=optional.*another system/],
    ['overridden', '7.0.2', /7\.\d+\.\d+, but found 7\.0\.2 in .*"overrides"/],
  ])('is named with a remedy when it is %s', async (_, version, message) => {
    const folder = installed(['vitest'], MAIN);
    fs.unlinkSync(path.join(folder, 'node_modules', COMPILER));
    if (version) write(folder, { [`node_modules/${COMPILER}/package.json`]: { version } });
    const { code, stderr } = await command(folder, ['List.tsx']);
    expect(code).toBe(2);
    for (const text of [stderr, await expectSuccess(folder, ['main.mjs'])]) {
      expect(text).toContain(`fuzz-prop reads types with ${COMPILER}`);
      expect(text).toMatch(message);
      expect(text).not.toMatch(/stopped|^\s+at /m);
    }
  });
});

it('gives CommonJS and ES modules one engine, in plain Node with no test runner', async () => {
  const folder = installed([], {
    'Count.mjs': `/** @param {{ digits: 0 | -1 }} props */
      export const Count = ({ digits }) => (1).toFixed(digits);`,
    'main.mjs': `import { createRequire } from 'node:module';
      import { checkComponent, FuzzError } from 'fuzz-prop/core';
      import { Count } from './Count.mjs';
      const required = createRequire(import.meta.url)('fuzz-prop/core');
      required.configure({ seed: 77 });
      const { seed, findings } = await checkComponent(Count);
      console.log(JSON.stringify([required.FuzzError === FuzzError, seed, findings[0].jsx]));`,
  });
  expect(JSON.parse(await expectSuccess(folder, ['main.mjs']))).toEqual([true, 77, '<Count digits={-1} />']);
});

it('has types that catch a misspelt prop, for CommonJS and ES modules', async () => {
  const use = (entry: string) => `import { fuzzProp } from '${entry}';
    declare function List(props: { items: string[] }): null;
    fuzzProp(List, { props: { items: [] } });
    // @ts-expect-error
    fuzzProp(List, { props: { itmes: [] } });`;
  const folder = installed(['vitest', '@types/node'], {
    'tsconfig.json': {
      compilerOptions: { strict: true, module: 'node16', noEmit: true, types: [] },
      include: ['*.cts', '*.mts'],
    },
    'a.cts': use('fuzz-prop'),
    'b.mts': use('fuzz-prop'),
    'c.mts': use('fuzz-prop/vitest'),
  });
  expect(await expectSuccess(folder, [bin('tsc')])).toBe('');
});

describe.each([
  { mode: 'CommonJS', flags: [], extensionsToTreatAsEsm: [] },
  { mode: 'an ES module', flags: ['--experimental-vm-modules'], extensionsToTreatAsEsm: ['.tsx'] },
])('as $mode', ({ flags, extensionsToTreatAsEsm }) => {
  it('runs under Jest, without Vitest', async () => {
    const folder = installed(['jest', '@swc/jest'], {
      'jest.config.json': { transform: { '\\.tsx$': SWC }, extensionsToTreatAsEsm },
      'List.test.tsx': "import { fuzzProp } from 'fuzz-prop';\nimport { List } from './List';\nfuzzProp(List);",
    });
    const { code, stderr } = await startNode(folder, [...flags, bin('jest')]).ended;
    expect({ code, stderr }).toEqual({ code: 1, stderr: expect.stringContaining('1) <List items={[]} />') });
  });
});
