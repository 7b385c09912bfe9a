import fs from 'node:fs';
import path from 'node:path';
import { setTimeout as delay } from 'node:timers/promises';
import { COMMAND, command, filesOf, folderWith, projectWith, scan, startNode } from './project';
import { LIST, RUNNERS, TSCONFIG } from './runners';

const themed = (name: string) => `import { useTheme } from './theme';
export const ${name} = ({ text }: { text: string }) => <p className={useTheme()}>{text}</p>;`;

const APP = {
  'tsconfig.json': TSCONFIG,
  '.gitignore': 'generated/\n',
  'tests/setup.ts': `import { configure } from 'fuzz-prop/core';
    Object.assign(globalThis, { BRAND: 'Acme' });
    configure({ allow: ['on purpose'] });`,
  'src/List.tsx': LIST,
  'src/index.ts': "export * from './List';",
  'src/look.css': 'p { color: red }',
  'src/shout.ts': 'export const shout = (text: string) => `${text}!`;',
  'src/[id] (é)/page.tsx': `import '../look.css';
    import { shout } from '@/shout';
    declare const BRAND: string;
    export default function Page({ strict }: { strict: boolean }) {
      if (strict) throw new Error('on purpose');
      return <p>{shout(BRAND)}{document.title}</p>;
    }`,
  'src/Name.tsx': 'export const Name = ({ name }: { name: string }) => <b>{name.trim()}</b>;',
  'src/users.tsx': `import { writeFileSync } from 'node:fs';
    export async function deleteUser(user: { id: string }): Promise<string> { writeFileSync('called', ''); return user.id; }
    export function Total(prices: number[]): { sum: number } { writeFileSync('called', ''); return { sum: prices.length }; }`,
  'src/themed/theme.ts': `import { createContext, useContext } from 'react';
    export const Theme = createContext('');
    export function useTheme() {
      const theme = useContext(Theme);
      if (!theme) throw new Error('useTheme needs a ThemeProvider');
      return theme;
    }`,
  'src/themed/Card.tsx': themed('Card'),
  'src/themed/Badge.tsx': themed('Badge'),
  'src/Broken.tsx': "throw new Error('no API key');\nexport const Broken = () => <p />;",
  'src/Day.tsx':
    'declare const today: unique symbol;\nexport const Day = (props: { day: typeof today }) => <p>{String(props.day)}</p>;',
  'src/List.test.tsx': 'export const InTest = () => <p />;',
  'src/List.stories.tsx': 'export const InStory = () => <p />;',
  'src/generated/Ignored.tsx': 'export const Ignored = () => <p />;',
  'tests/providers.tsx': `import { Theme } from '../src/themed/theme';
    import { type ReactElement, useContext } from 'react';
    export default function Providers({ children }: { children: ReactElement }) {
      if (useContext(Theme)) throw new Error('Providers cannot be nested');
      return <Theme.Provider value="dark">{children}</Theme.Provider>;
    }`,
  'tests/no-providers.ts': 'export const answer = 42;',
  'events/Save.tsx':
    'export const Save = ({ onSave }: { onSave?: () => void }) => <button onClick={() => onSave!()} />;',
  'events/Total.tsx': 'export const Total = ({ read }: { read: () => number[] }) => <p>{read()[0].toFixed()}</p>;',
  'deadly/A.tsx': `export const Before = () => <p />;
    export const Killer = () => { process.kill(process.pid, 'SIGKILL'); return <p />; };
    export const Later = () => <p />;`,
  'deadly/B.tsx': "process.kill(process.pid, 'SIGKILL');\nexport const KillsOnImport = () => <p />;",
  'deadly/C.tsx': 'export const Bystander = () => <p />;',
  'stuck/Stuck.tsx': `import { writeFileSync } from 'node:fs';
    writeFileSync(process.env.PID_FILE!, String(process.pid));
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 60_000);
    export const Stuck = () => <p />;`,
};

async function until(isDone: () => boolean): Promise<void> {
  for (let polls = 0; !isDone(); polls++) {
    if (polls === 800) throw new Error(`Still not so: ${isDone}`);
    await delay(50);
  }
}

/** A process that has ended may linger as a zombie where nothing reaps orphans. */
function hasEnded(pid: number): boolean {
  try {
    process.kill(pid, 0);
    return fs.existsSync('/proc/self') && / Z /.test(fs.readFileSync(`/proc/${pid}/stat`, 'utf8'));
  } catch {
    return true;
  }
}

describe.each(RUNNERS)('on $name', ({ name, packages, config }) => {
  let folder: string;
  beforeAll(() => void (folder = projectWith(packages, { ...APP, ...config })));

  describe('a scan of a whole app', () => {
    let run: Awaited<ReturnType<typeof scan>>;
    let filesBefore: string[];
    beforeAll(async () => {
      filesBefore = filesOf(folder);
      run = await scan(folder, ['src', '--seed', '-7', '--workers=2', '--no-auto-setup']);
    }, 120_000);

    it("fuzzes each component once, with the config's aliases, stubs and set-up file", () => {
      expect(run.outcomes).toEqual({
        List: 'failed',
        Page: 'passed',
        Name: 'passed',
        Card: 'needs-setup',
        Badge: 'needs-setup',
        Broken: 'import-failed',
        Day: 'cannot-generate',
      });
      expect(run.report.results).toHaveLength(7);
      expect(run.code).toBe(1);
    });

    it('calls nothing but components, and writes nothing into the project', () => {
      expect(filesOf(folder)).toEqual(filesBefore);
    });

    it('reports a crash as text, with paths that hold on any machine', () => {
      expect(run.resultOf('List')).toMatchObject({
        file: 'src/List.tsx',
        export: 'List',
        runner: name,
        seed: -7,
        numRuns: 100,
      });
      expect(run.resultOf('List').findings[0]).toMatchObject({
        jsx: '<List items={[]} />',
        props: { items: '[]' },
        error: { name: 'TypeError', stack: expect.stringContaining('src/List.tsx:2:') },
        location: { file: 'src/List.tsx', line: 2 },
        excerpt: { firstLine: 1, lines: LIST.trim().split('\n') },
      });
      expect(JSON.stringify(run.report)).not.toContain(folder);
    });

    it('ends with the crashes and the counts, and names a missing provider once', () => {
      expect(run.stdout).toContain('1) <List items={[]} />\n   TypeError: ');
      expect(run.stdout.match(/useTheme needs a ThemeProvider/g)).toHaveLength(1);
      expect(run.stdout.match(/--wrapper/g)).toHaveLength(1);
      expect(run.stdout).toContain('Error: no API key');
      expect(run.stdout).toMatch(
        /Replay: npx fuzz-prop src --seed=-7 --no-auto-setup\n7 components: 2 passed, 1 crashed, 4 need set-up\n$/,
      );
    });

    it('shows progress as plain lines where there is no terminal', () => {
      expect(run.stderr).toMatch(/^\[\d\/7\] crashed +List \(src\/List\.tsx\)$/m);
      expect(run.stdout + run.stderr).not.toContain('\u001B');
    });
  });

  it('takes a wrapper, runs and seeds, and exits with 0 when all pass', async () => {
    const run = await scan(folder, [
      'src/themed/*.tsx',
      'tests/providers.tsx',
      '--wrapper=tests/providers.tsx',
      '--runs=10',
      '--seeds=3',
    ]);
    expect(run.outcomes).toEqual({ Card: 'passed', Badge: 'passed', Providers: 'passed' });
    expect(run.resultOf('Card')).toMatchObject({
      numRuns: 30,
      wrapper: { file: 'tests/providers.tsx', export: 'default' },
    });
    expect(run.code).toBe(0);
  });

  it('reports what kills its worker, and goes on with the rest', async () => {
    const run = await scan(folder, ['deadly', '--workers=1']);
    expect(run.outcomes).toEqual({
      Before: 'passed',
      Killer: 'worker-died',
      Later: 'passed',
      KillsOnImport: 'import-failed',
      Bystander: 'passed',
    });
    expect(run.code).toBe(1);
  }, 120_000);

  it('reports what is finished on Ctrl-C, and leaves no process and no file behind', async () => {
    const [TMPDIR, PID_FILE] = [folderWith(), path.join(folderWith(), 'pid')];
    const { child, ended } = startNode(
      folder,
      [COMMAND, 'stuck', 'src/List.tsx', '--workers=2', `--json=${PID_FILE}.json`],
      { TMPDIR, PID_FILE },
    );
    let progress = '';
    child.stderr!.on('data', (text) => (progress += text));
    await until(
      () => progress.includes('<List items={[]} />') && fs.existsSync(PID_FILE) && fs.statSync(PID_FILE).size > 0,
    );
    child.kill('SIGINT');
    expect(await ended).toMatchObject({
      code: 130,
      stdout: expect.stringContaining('Partial: the scan was stopped after 1 of 2'),
    });
    expect(JSON.parse(fs.readFileSync(`${PID_FILE}.json`, 'utf8'))).toMatchObject({
      partial: { components: 2 },
      results: [{ component: 'List' }],
    });
    await until(() => hasEnded(Number(fs.readFileSync(PID_FILE, 'utf8'))));
    expect(fs.readdirSync(TMPDIR).filter((file) => !/^(jest|node-compile-cache)/.test(file))).toEqual([]);
  });

  if (name !== 'jest') return;

  it('presses by default, and passes on --invalid', async () => {
    const run = await scan(folder, ['events', 'src/Name.tsx', '--invalid=fail']);
    expect(run.resultOf('Save').findings[0]).toMatchObject({ phase: 'event', steps: [{ event: 'click' }] });
    expect(run.resultOf('Total').findings[0].props).toEqual({ read: '() => []' });
    expect(run.resultOf('Name')).toMatchObject({
      status: 'failed',
      findings: expect.arrayContaining([expect.objectContaining({ input: 'invalid' })]),
    });
  });

  it('only opens where requests reach this machine', async () => {
    const run = await scan(folder, ['events/Save.tsx', '--allow-localhost', '--runs=20']);
    expect(run.resultOf('Save')).toMatchObject({ status: 'passed', findings: [] });
  });

  it('gives each shard its own files, and merges their reports', async () => {
    const files = ['src/List.tsx', 'src/Name.tsx'];
    const reports = folderWith();
    for (const index of [1, 2])
      await command(folder, [...files, `--shard=${index}/2`, `--json=${reports}/${index}.json`]);
    const merged = await scan(folder, ['--merge', `${reports}/1.json`, `${reports}/2.json`]);
    expect(merged.outcomes).toEqual({ List: 'failed', Name: 'passed' });
    expect(merged.code).toBe(1);
  });

  it('refuses a wrapper file that exports no component', async () => {
    const run = await command(folder, ['src/List.tsx', '--wrapper=tests/no-providers.ts']);
    expect(run).toMatchObject({
      code: 2,
      stderr: expect.stringContaining('tests/no-providers.ts must export the component'),
    });
  });

  it('exits with 2 when there is no component', async () => {
    expect(await command(folder, ['src/users.tsx'])).toMatchObject({
      code: 2,
      stderr: expect.stringContaining('No component found'),
    });
  });
});
