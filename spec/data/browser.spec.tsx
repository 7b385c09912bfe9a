/** @jest-environment jsdom */
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { searchAsync } from '../../lib/api/search';
import { checkComponent } from '../../lib/core';
import { expectsBlockedStorage, trustsStoredJson } from '../../lib/read/storage-guards';
import * as settings from './browser/settings';

const options = { seed: 1, data: true, dataExtras: true, invalid: 'off', numRuns: 30 } as const;

describe('a mock of storage', () => {
  const real = Object.getOwnPropertyDescriptor(window, 'localStorage') as PropertyDescriptor;
  afterEach(() => Object.defineProperty(window, 'localStorage', real));

  it('is given generated text, and is left as it was', async () => {
    const items = new Map([['other', 'kept']]);
    const mock = {
      getItem: items.get.bind(items),
      setItem: (key: string, text: string) => void items.set(key, text),
      removeItem: items.delete.bind(items),
    };
    Object.defineProperty(window, 'localStorage', { value: { ...mock }, writable: true, configurable: true });
    const { status, findings } = await checkComponent(settings.Flag, options);
    expect([status, findings.map(({ dataLines }) => dataLines)]).toEqual(['failed', [['localStorage.flag → "{"']]]);
    expect([localStorage, [...items]]).toEqual([mock, [['other', 'kept']]]);
    expect(findings[0]?.regression).toContain('data: true, dataExtras: true, scenarios');
  });

  it('is left to answer unless the option asks', async () => {
    Object.defineProperty(window, 'localStorage', { value: { getItem: () => null, setItem() {} }, configurable: true });
    expect((await checkComponent(settings.Flag, { ...options, dataExtras: false })).findings).toEqual([]);
  });
});

it.each([1, 2, 3, 4])('a scan tries stored text that is no JSON as soon as it is read, on seed %i', async (seed) => {
  const origin = { kind: 'export', file: require.resolve('./browser/settings'), name: 'Flag' } as const;
  const scan = { component: settings.Flag, origin, options: { ...options, seed, numRuns: 3 }, scan: {} };
  expect((await searchAsync(scan)).findings.map(({ dataLines }) => dataLines)).toEqual([['localStorage.flag → "{"']]);
});

describe('blocked storage', () => {
  const blocked = { ...options, scenarios: [{ props: {}, data: { 'browser.storage': 'blocked' } }] };

  it('is tried in a test only if a scenario names it, and is one finding', async () => {
    expect((await checkComponent(settings.Careless, options)).findings).toEqual([]);
    expect(await checkComponent(settings.Careless, blocked)).toMatchObject({
      status: 'failed',
      findings: [{ dataLines: ['browser.storage → "blocked"'], error: { name: 'SecurityError' } }],
    });
    // A scenario that only names it leaves the crash to the search, and to the rule for refusals.
    const named = { ...blocked, scenarios: [{ props: { isShown: false }, data: { 'browser.storage': 'blocked' } }] };
    expect((await checkComponent(settings.Optional, named)).findings).toMatchObject([{ rule: 'edge' }]);
    expect(localStorage.getItem('unit')).toBeNull();
  });

  it('does not fail a component that catches it, even below a wrapper that does not', async () => {
    for (const wrapper of [undefined, settings.Theme])
      expect(await checkComponent(settings.Careful, { ...blocked, wrapper })).toMatchObject({
        status: 'passed',
        findings: [],
      });
  });

  const bare = "export const a = () => localStorage.getItem('a');";
  const caught = "export function b() { try { return localStorage.getItem('b'); } catch { return null; } }";
  const parsed = "export function c() { try { return JSON.parse(localStorage.getItem('c')); } catch {} }";
  const probe = "let ok; try {\n localStorage.setItem('t', 't');\n localStorage.removeItem('t'); ok = true; } catch {}";
  it.each([
    ['catches a read', [bare, caught], true],
    ['catches none', [bare], false],
    ['catches only what it parses', [bare, parsed], false],
    ['leaves most reads bare', [bare, bare, caught], false],
    ['asks once whether storage works', [bare, caught, probe], false],
  ])('is expected, or not, by a project that %s', (_, texts, expected) => {
    const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'storage-'));
    texts.forEach((text, index) => fs.writeFileSync(path.join(folder, `file${index}.js`), text));
    const found = expectsBlockedStorage(folder);
    fs.rmSync(folder, { recursive: true });
    expect(found).toBe(expected);
  });
});

describe('stored JSON', () => {
  const reads = "export const a = () => JSON.parse(localStorage.getItem('a'));";
  const writes = "export const b = (it) => localStorage.setItem(\n  'a',\n  JSON.stringify(it),\n);";
  it.each([
    ['writes JSON where it reads', [reads + writes], true],
    ['writes nothing there', [reads], false],
    ['also writes plain text there', [`${reads}${writes} localStorage.setItem('c', 'c');`], false],
    ['catches a parse in another file', [reads + writes, `try { ${reads} } catch {}`], false],
    [
      'catches only a parse of other text',
      [reads + writes, 'use(localStorage); try { JSON.parse(it); } catch {}'],
      true,
    ],
  ])('is trusted, or not, by a project that %s', (_, texts, expected) => {
    const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'storage-'));
    texts.forEach((text, index) => fs.writeFileSync(path.join(folder, `file${index}.js`), text));
    const found = trustsStoredJson(folder, path.join(folder, 'file0.js'));
    fs.rmSync(folder, { recursive: true });
    expect(found).toBe(expected);
  });
});

it('warns of code that hands an unknown time zone back to the browser', async () => {
  expect((await checkComponent(settings.Clock, options)).findings).toMatchObject([
    { rule: 'rare-data', dataLines: ['browser.timeZone → "Etc/Unknown"'], error: { name: 'RangeError' } },
  ]);
  expect((await checkComponent(settings.Clock, { ...options, dataExtras: false })).findings).toEqual([]);
  expect((await checkComponent(settings.ZoneName, options)).findings).toEqual([]);
  expect(Intl.DateTimeFormat().resolvedOptions().timeZone).not.toBe('Etc/Unknown');
});
