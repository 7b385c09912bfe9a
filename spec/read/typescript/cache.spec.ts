import { spawnSync } from 'node:child_process';
import { readdirSync, readFileSync, renameSync, rmSync, statSync, utimesSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { host } from '../../../lib/read/typescript/outside';
import { notationOf } from './notation';
import { Project, repository } from './project';

const FILES = {
  'tsconfig.json': { extends: './base.json' },
  'base.json': { compilerOptions: { paths: { mapped: ['./one.ts'] } } },
  'src/a.tsx': `import type { Near } from './near';
    import type { Mapped } from 'mapped';
    import type { Installed } from 'installed';
    export const Subject = (props: { near: Near; mapped: Mapped; installed: Installed } & Open) => null;`,
  'src/near/index.ts': 'export type Near = 1;',
  'src/open.d.ts': 'interface Open {}',
  'one.ts': 'export type Mapped = 1;',
  'two.ts': 'export type Mapped = 2;',
  'node_modules/installed/package.json': { name: 'installed', types: 'one.d.ts' },
  'node_modules/installed/one.d.ts': 'export type Installed = 1;',
  'node_modules/installed/two.d.ts': 'export type Installed = 2;',
};
const FIRST = '{near: 1; mapped: 1; installed: 1}';

/** Files younger than the file system's clock can tell are read but not cached. */
async function settledProject(): Promise<Project> {
  const project = new Project(FILES, []);
  await sleep(40);
  return project;
}

const questionFor = (project: Project) =>
  ({
    about: 'model',
    file: project.path('src/a.tsx'),
    subject: { kind: 'export', name: 'Subject', members: [] },
  }) as const;

/** As a new test file would, in a process that lives on. */
function readAgain(project: Project): string {
  return notationOf(JSON.parse(host().ask(questionFor(project) as never, project.path('.cache'), {})));
}

/** Runs `script` in a new process, where `read()` asks for the props and `children()` lists its child processes. */
function inNewProcess(project: Project, script: string, dist = path.join(repository, 'dist')): any {
  const source = `
    const host = require(${JSON.stringify(path.join(dist, 'type-host.js'))});
    const question = ${JSON.stringify(questionFor(project))};
    const read = () => JSON.parse(host.ask(question, ${JSON.stringify(project.path('.cache'))}, {}));
    const children = () => require('child_process').spawnSync('pgrep', ['-P', String(process.pid)]).stdout.toString().split('\\n').filter(Boolean).map(Number);
    console.log(JSON.stringify((() => { ${script} })()));`;
  const { stdout, stderr } = spawnSync(process.execPath, ['-e', source], { encoding: 'utf8', timeout: 50_000 });
  if (!stdout) throw new Error(stderr);
  return JSON.parse(stdout);
}

const entriesOf = (project: Project): string[] =>
  ['types', 'sources'].flatMap((area) =>
    readdirSync(project.path(`.cache/${area}`)).map((name) => project.path(`.cache/${area}/${name}`)),
  );

it.each<[string, (project: Project) => void, string]>([
  [
    'an imported file, to the same size and time',
    (project) => {
      const { atime, mtime } = statSync(project.path('src/near/index.ts'));
      project.write({ 'src/near/index.ts': 'export type Near = 2;' });
      utimesSync(project.path('src/near/index.ts'), atime, mtime);
    },
    '{near: 2; mapped: 1; installed: 1}',
  ],
  [
    'a new file that takes over an import',
    (project) => project.write({ 'src/near.ts': 'export type Near = 2;' }),
    '{near: 2; mapped: 1; installed: 1}',
  ],
  [
    'a new ambient file',
    (project) => project.write({ 'types/more.d.ts': 'interface Open { more: 2 }' }),
    '{near: 1; mapped: 1; installed: 1; more: 2}',
  ],
  [
    'an extended tsconfig',
    (project) => project.write({ 'base.json': { compilerOptions: { paths: { mapped: ['./two.ts'] } } } }),
    '{near: 1; mapped: 2; installed: 1}',
  ],
  [
    'a nearer tsconfig',
    (project) => project.write({ 'src/tsconfig.json': { compilerOptions: { paths: { mapped: ['../two.ts'] } } } }),
    '{near: 1; mapped: 2; installed: 1}',
  ],
  [
    "a dependency's manifest",
    (project) => project.write({ 'node_modules/installed/package.json': { name: 'installed', types: 'two.d.ts' } }),
    '{near: 1; mapped: 1; installed: 2}',
  ],
  ['a deleted file', (project) => rmSync(project.path('one.ts')), '{near: 1; mapped: any; installed: 1}'],
])('sees a change to %s', async (_, change, expected) => {
  const project = await settledProject();
  expect(readAgain(project)).toBe(FIRST);
  expect(entriesOf(project)).toHaveLength(2);
  change(project);
  expect(readAgain(project)).toBe(expected);
});

it('sees a missing file appear', async () => {
  const project = await settledProject();
  renameSync(project.path('node_modules/installed/one.d.ts'), project.path('aside'));
  await sleep(40);
  expect(readAgain(project)).toContain('installed: any');
  renameSync(project.path('aside'), project.path('node_modules/installed/one.d.ts'));
  expect(readAgain(project)).toBe(FIRST);
});

it('caches that an installed package has no types, until an install brings some', async () => {
  const manifest = 'node_modules/installed/package.json';
  const project = new Project(
    { ...FILES, [manifest]: { name: 'installed' }, 'node_modules/installed/index.js': '' },
    [],
  );
  await sleep(40);
  expect(readAgain(project)).toContain('installed: any');
  expect(entriesOf(project)).toHaveLength(2);
  project.write({ [manifest]: FILES[manifest] });
  expect(readAgain(project)).toBe(FIRST);
});

describe('in a new process', () => {
  const READ = 'return { model: read(), compilers: children() };';
  const isRunning = (pid: number): boolean =>
    /^[^Z]/.test(spawnSync('ps', ['-o', 'stat=', '-p', String(pid)], { encoding: 'utf8' }).stdout.trim());

  it('starts no compiler when warm, and leaves none running when cold', async () => {
    const project = await settledProject();
    const cold = inNewProcess(project, READ);
    expect(cold.compilers).toHaveLength(1);
    expect(inNewProcess(project, READ)).toEqual({ model: cold.model, compilers: [] });
    while (isRunning(cold.compilers[0])) await sleep(20);
  });

  it('leaves no compiler running when it is killed', async () => {
    const project = await settledProject();
    const [pid] = inNewProcess(
      project,
      "read(); require('fs').writeSync(1, JSON.stringify(children())); process.kill(process.pid, 'SIGKILL');",
    );
    expect(pid).toBeGreaterThan(0);
    while (isRunning(pid)) await sleep(20);
  });

  it('reads again after damage to an entry, and for another version of ours', async () => {
    const project = await settledProject();
    readAgain(project);
    for (const entry of entriesOf(project)) writeFileSync(entry, readFileSync(entry, 'utf8').replace('near', 'fear'));
    const repaired = inNewProcess(project, READ);
    expect([notationOf(repaired.model), repaired.compilers.length]).toEqual([FIRST, 1]);

    const next = new Project({ 'package.json': { version: '99.0.0' } }, [
      `@typescript/typescript-${process.platform}-${process.arch}`,
    ]);
    for (const name of ['type-host.js', 'type-compiler.mjs'])
      next.write({ [`dist/${name}`]: readFileSync(path.join(repository, 'dist', name)) });
    expect(inNewProcess(project, READ, next.path('dist')).compilers).toHaveLength(1);
  });

  it('reads without a cache if the folder cannot be written', async () => {
    const project = await settledProject();
    project.write({ '.cache': 'a file, where the folder should be' });
    expect(readAgain(project)).toBe(FIRST);
  });

  it('says so if the compiler dies during a read, and starts another for the next', async () => {
    const project = await settledProject();
    const pipe = project.path('src/near.ts');
    spawnSync('mkfifo', [pipe]);
    const { message, model } = inNewProcess(
      project,
      `host.ask({ about: 'code', file: question.file, code: '() => 1' }, ${JSON.stringify(project.path('.cache'))}, {});
       const [pid] = children();
       // Opening the pipe blocks until the compiler, in the middle of the read, opens it too.
       require('child_process').spawn('sh', ['-c', 'exec 3>"$0"; rm "$0"; kill -9 $1', ${JSON.stringify(pipe)}, pid]).unref();
       try { read(); } catch ({ message }) { return { message, model: read() }; }
       return {};`,
    );
    expect(message).toMatch(/^The TypeScript compiler stopped while fuzz-prop was reading the types of .*a\.tsx/);
    expect(notationOf(model)).toBe(FIRST);
  });
});
