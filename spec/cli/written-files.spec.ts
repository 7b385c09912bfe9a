import fs from 'node:fs';
import path from 'node:path';
import { runIn } from './in-process';
import { type Files, folderWith } from './project';
import { finding, result } from './results';

const crashOf = (name: string) => ({
  version: 1,
  results: [result(name, { findings: [finding({ fault: name, location: undefined })], replayed: true })],
});

function project(files: Files = {}) {
  const sources = { 'src/A.tsx': '', 'src/B.tsx': '', 'src/C.tsx': '' };
  const folder = folderWith({ 'a.json': crashOf('A'), 'b.json': crashOf('B'), ...sources, ...files });
  const at = (name: string) => path.join(folder, name);
  return {
    at,
    read: (name: string) => fs.readFileSync(at(name), 'utf8'),
    run: (flags: string, report = 'a.json') => runIn(folder, `--merge ${report} ${flags}`),
  };
}

describe.each(['json', 'html', 'sarif'])('--%s', (format) => {
  it.each([
    '<!doctype html><title>fuzz-prop: a talk</title><body><div id="root"></div>',
    '{"name":"shop","lockfileVersion":3}',
    '{"version":1,"known":[]}',
    '{"version":1,"results":[{"score":3}]}',
    '{"version":"2.1.0","runs":[{"tool":{"driver":{"name":"eslint"}}}]}',
    '{"runs":[]}',
    'TOKEN=1',
  ])('leaves %s alone, behind a link too', async (text) => {
    const { at, read, run } = project({ mine: text });
    fs.symlinkSync('mine', at('link'));
    for (const name of ['mine', 'link']) {
      // There is no such report, so this refusal comes before the work.
      expect(await run(`--${format} ${name}`, 'none.json')).toMatchObject({
        code: 2,
        err: expect.stringContaining('left as it is'),
      });
    }
    expect(read('mine')).toBe(text);
  });

  it('replaces an empty file and its own report, but no report in another format', async () => {
    const { read, run } = project({ out: '' });
    await run(`--${format} out`);
    const first = read('out');
    expect(await run(`--${format} out`, 'b.json')).toMatchObject({ code: 1, err: '' });
    expect(read('out')).not.toBe(first);
    expect(await run(`--${format === 'json' ? 'sarif' : 'json'} out`)).toMatchObject({ code: 2 });
  });
});

it('writes through a dangling link, unless it leads to a source file or in a circle', async () => {
  const { at, read, run } = project();
  for (const [name, target] of Object.entries({ out: 'new/r.json', code: 'src/New.ts', loop: 'loop' }))
    fs.symlinkSync(target, at(name));
  expect((await run('--json out --html new/r.json')).err).toContain('name the same file');
  expect((await run('--json code')).err).toContain('names a source file');
  expect((await run('--json loop')).err).toContain('Cannot write --json to loop');
  await run('--json out');
  expect(JSON.parse(read('new/r.json')).results).toHaveLength(1);
});

it('knows a hard link for the same file, and lets flags share a device', async () => {
  const { at, run } = project({ one: '' });
  fs.linkSync(at('one'), at('two'));
  expect((await run('--json one --html two')).err).toContain('name the same file');
  expect(await run('--json /dev/null --html /dev/null')).toMatchObject({ code: 1, err: '' });
});

describe('an update of a baseline', () => {
  const UPDATE = '--baseline known.json --update-baseline';
  const namesIn = (text: string) => JSON.parse(text).known.map((entry: { export: string }) => entry.export);

  it('waits for its turn, and keeps what others wrote meanwhile, once', async () => {
    const lock = '.known.json.fuzz-prop-lock-other';
    const { at, read, run } = project({ [lock]: '' });
    // Each has read the baseline by the time it waits.
    const runs = ['a.json', 'b.json', 'a.json'].map((report) => run(UPDATE, report));
    await new Promise(setImmediate);
    expect(fs.existsSync(at('known.json'))).toBe(false);
    fs.rmSync(at(lock));
    expect((await Promise.all(runs)).map(({ code }) => code)).toEqual([0, 0, 0]);
    expect(namesIn(read('known.json'))).toEqual(['A', 'B']);
  });

  it('removes the lock of a killed update, and leaves none', async () => {
    const lock = '.known.json.fuzz-prop-lock-killed';
    const { at, run } = project({ [lock]: '' });
    fs.utimesSync(at(lock), 1, 1);
    await run(UPDATE);
    expect(fs.readdirSync(at('.')).sort()).toEqual(['a.json', 'b.json', 'known.json', 'src']);
  });

  it.each([{}, { 'ci/real.json': { version: 1, known: [] } }] as Files[])(
    'writes the target of a link (%#)',
    async (files) => {
      const { at, read, run } = project(files);
      fs.symlinkSync('ci/real.json', at('known.json'));
      await run(UPDATE);
      await run(UPDATE, 'b.json');
      expect([fs.readlinkSync(at('known.json')), namesIn(read('ci/real.json'))]).toEqual(['ci/real.json', ['A', 'B']]);
    },
  );
});
