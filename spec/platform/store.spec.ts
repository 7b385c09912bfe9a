import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { buildSync } from 'esbuild';
import fc from 'fast-check';
import { cacheFolder, MAX_ENTRIES, readEntry, removeEntry, writeEntry } from '../../lib/platform/cache';
import { realFs } from '../../lib/platform/built-in-modules';

let folder: string;
let near: string;
const area = (): string => path.join(folder, 'node_modules/.cache/fuzz-prop/area');
const configured = process.env.FUZZ_PROP_CACHE_DIR;

beforeEach(() => {
  delete process.env.FUZZ_PROP_CACHE_DIR;
  folder = fs.mkdtempSync(path.join(tmpdir(), 'fuzz-prop-store-'));
  near = path.join(folder, 'src/a.test.tsx');
  fs.mkdirSync(path.join(folder, 'node_modules'));
  fs.writeFileSync(path.join(folder, 'package.json'), '{}');
});

afterEach(() => {
  if (configured) process.env.FUZZ_PROP_CACHE_DIR = configured;
  jest.restoreAllMocks();
  fs.rmSync(folder, { recursive: true });
});

it('returns what was stored under any key, until it is removed', () => {
  const property = fc.property(fc.string({ unit: 'grapheme' }), fc.json(), (key, json) => {
    writeEntry(near, 'area', key, JSON.parse(json));
    expect(JSON.stringify(readEntry(near, 'area', key))).toBe(JSON.stringify(JSON.parse(json)));
    removeEntry(near, 'area', key);
    expect(readEntry(near, 'area', key)).toBeUndefined();
  });
  fc.assert(property, { seed: 1, numRuns: 30 });
});

it("lives in the project's node_modules, even for a file of an installed package", () => {
  fs.mkdirSync(path.join(folder, 'node_modules/kit'));
  fs.writeFileSync(path.join(folder, 'node_modules/kit/package.json'), '{}');
  expect([near, path.join(folder, 'node_modules/kit/a.js')].map(cacheFolder)).toEqual([
    path.dirname(area()),
    path.dirname(area()),
  ]);
});

it('takes an entry that was cut short or altered anywhere for a missing one', () => {
  writeEntry(near, 'area', 'key', { count: 12 });
  const file = path.join(area(), fs.readdirSync(area())[0] as string);
  const text = fs.readFileSync(file, 'utf8');
  for (let index = 0; index < text.length - 1; index++) {
    for (const damaged of [
      text.slice(0, index),
      text.slice(0, index) + (text[index] === '7' ? '8' : '7') + text.slice(index + 1),
    ]) {
      fs.writeFileSync(file, damaged);
      expect(readEntry(near, 'area', 'key')).toBeUndefined();
    }
  }
});

it.each(['ENOSPC', 'EROFS'])('keeps the old entry, and leaves nothing behind, when the disk answers %s', (code) => {
  writeEntry(near, 'area', 'key', 'old');
  const write = realFs.writeFileSync;
  jest.spyOn(realFs, 'writeFileSync').mockImplementation((file) => {
    if (code === 'ENOSPC') write(file, '{"vers');
    throw Object.assign(new Error(code), { code });
  });
  writeEntry(near, 'area', 'key', 'new');
  expect([readEntry(near, 'area', 'key'), fs.readdirSync(area()).length]).toEqual(['old', 1]);
});

it('shows only whole entries while other processes write, and after they are killed', async () => {
  const store = path.join(folder, 'store.js');
  buildSync({
    entryPoints: [require.resolve('../../lib/platform/cache')],
    outfile: store,
    bundle: true,
    platform: 'node',
  });
  const writers = ['a', 'b'].map((letter) => {
    const write = `require(${JSON.stringify(store)}).writeEntry(${JSON.stringify(near)}, 'area', 'key', '${letter}'.repeat(2e5))`;
    return spawn(
      process.execPath,
      ['-e', `${write}; require('fs').writeSync(1, '.'); for (let n = 0; n < 1e4; n++) ${write};`],
      { env: process.env },
    );
  });
  const whole = expect.stringMatching(/^(?:a{200000}|b{200000})$/);
  try {
    await Promise.all(writers.map((writer) => once(writer.stdout, 'data')));
    for (let reads = 0; reads < 50; reads++) expect(readEntry(near, 'area', 'key')).toEqual(whole);
  } finally {
    for (const writer of writers) writer.kill('SIGKILL');
  }
  await Promise.all(writers.map((writer) => once(writer, 'close')));
  expect(readEntry(near, 'area', 'key')).toEqual(whole);
});

it('deletes the oldest entries past its limit, and what killed writers left', () => {
  writeEntry(near, 'other', 'kept', 1);
  fs.mkdirSync(area());
  const names = Array.from({ length: MAX_ENTRIES + 50 }, (_, index) => `${String(index).padStart(32, '0')}.json`);
  const abandoned = `${names[0]}.1-x.tmp`;
  [...names, abandoned].forEach((name, index) => {
    fs.writeFileSync(path.join(area(), name), '');
    fs.utimesSync(path.join(area(), name), index, index);
  });
  for (let key = 0; key < 100; key++) writeEntry(near, 'area', String(key), key);
  const left = fs.readdirSync(area());
  expect(left.length).toBeLessThan(MAX_ENTRIES + 50);
  expect(left).not.toContain(names[0]);
  expect(left).not.toContain(abandoned);
  expect([readEntry(near, 'area', '0'), readEntry(near, 'other', 'kept')]).toEqual([0, 1]);
});
