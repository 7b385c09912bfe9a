import fs from 'node:fs';
import path from 'node:path';
import { command, projectWith, scan, write } from './project';
import { TSCONFIG } from './runners';

const RAW = 'if (!/^[A-Z]{3}-\\d{7}$/.test(sku)) throw new Error("Bad SKU");';

/** Each is a file in which `«old|new»` marks an edit. */
const SPREADING = {
  Dialog: `export function Dialog({ open, rows }: { open: boolean; rows: { name: string }[] }) {
    if (!open) return null;
    const shown = rows.slice(«0, 5|5, 0»);
    return <p>{shown[0].name}</p>; }`,
  Loop: `export const Loop = ({ a, b }: { a: string[]; b: string[] }) => <p>{[a«|, b»].map((l) => l[0].trim())}</p>;`,
  Member: `const TONES: Record<string, { c: string }> = { a: { c: 'x' } };
    export const Member = ({ s }: { s: 'a' | 'legacy'«| | 'shipped'» }) => <p>{TONES[s].c}</p>;`,
  Loading: `import { useEffect, useState } from 'react';
    import { Kid } from './Kid';
    export function Loading() {
      const [rows, set] = useState<string[]>();
      useEffect(() => { fetch('/rows').then((r) => r.json() as Promise<string[]>).then(set, () => {}); }, []);
      return rows ? <Kid items={«['x']|rows.slice(5, 0)»} /> : <p>wait</p>; }`,
  Child: `export const Child = ({ error«|, at» }: { error?: Error; «|at?: Date» }) => <p>{error as any}«|<b>{at as any}</b>»</p>;`,
  Icons: `const PARTS: Record<string, () => null> = { info: () => null, s: () => null };
    export function Icons({ kind, size }: { kind: 'info' | 'warn'; size: 's' | 'l' }) {
      const [Icon, Frame] = [PARTS[kind], PARTS[size]];
      return <p><Icon />«|<Frame />»</p>; }`,
  Setup: `«|import './does-not-exist';»export function Setup({ sku }: { sku: string }) { ${RAW} return <p>{sku}</p>; }`,
  Broken: `export function Broken({ sku }: { sku: string }) { «${RAW}|[sku].find(() => false)!.trim();» return <p>{sku}</p>; }`,
};
const VERSION_1 = fs.readFileSync(path.join(__dirname, 'fixtures/baseline-1-data.json'), 'utf8');
/** The component of that file. */
const ORDERS = `import { useEffect, useState } from 'react';
  export function Orders() {
    const [rows, set] = useState<string[]>();
    useEffect(() => { fetch('/orders').then((r) => r.json() as Promise<string[]>).then(set, () => {}); }, []);
    return <p>{rows && rows[0].trim()}</p>; }`;

const STAYING = {
  Orders: ORDERS,
  Kid: `«|\n\n»export const Kid = ({ items }: { items: string[] }) => <p>{items[0]«|\n».trim()}</p>;`,
  Parent: `import { Kid } from './Kid';
    export const Parent = ({ items }: { items: string[] }) => <Kid items={items} />;`,
  NewParent: `import { Kid } from './Kid';
    export const NewParent = ({ tags }: { tags: string[] }) => <Kid items={«['x']|tags»} />;`,
  Handled: `const TONES: Record<string, { c: string }> = { a: { c: 'x' }, b: { c: 'y' } };
    export const Handled = ({ s }: { s: 'a' | 'legacy'«| | 'b'»; size: 's' | 'm'«| | 'l'» }) => <p>{TONES[s].c}</p>;`,
  Blocked: `«|\n\n»export function Blocked({ sku }: { sku: string }) { ${RAW} return <p>{sku}</p>; }`,
};

const sources = (side: '$1' | '$2') =>
  Object.fromEntries(
    Object.entries({ ...SPREADING, ...STAYING }).map(([name, text]) => [
      `src/${name}.tsx`,
      text.replaceAll(/«([^|]*)\|([^»]*)»/g, side),
    ]),
  );

describe('a baseline, after edits', () => {
  const FLAGS = ['src', '--workers=1', '--runs=20', '--baseline=known.json'];
  let folder: string;
  let edited: Awaited<ReturnType<typeof scan>>;
  const failing = ({ report }: typeof edited) =>
    report.results.filter(({ status, known }) => status !== 'passed' && !known).map((it) => it.export);
  beforeAll(async () => {
    folder = projectWith(['vitest', 'jsdom'], { 'tsconfig.json': TSCONFIG, 'known.json': VERSION_1, ...sources('$1') });
    expect((await command(folder, [...FLAGS, '--seed=1', '--update-baseline'])).code).toBe(0);
    write(folder, sources('$2'));
    edited = await scan(folder, [...FLAGS, '--seed=2', '--seeds=2']);
  }, 180_000);

  it('fails on each crash that it was not written for, and on no other', () => {
    expect(failing(edited)).toEqual(Object.keys(SPREADING).sort());
    for (const name of Object.keys(STAYING)) expect(JSON.stringify(edited.resultOf(name))).toContain('"known":true');
  });

  it('keeps an entry of version 1 whole, and tries its data', () => {
    const { known } = JSON.parse(fs.readFileSync(path.join(folder, 'known.json'), 'utf8'));
    expect(known.filter((it: { export: string }) => it.export === 'Orders')).toEqual(JSON.parse(VERSION_1).known);
    expect(edited.resultOf('Orders').findings[0]).toMatchObject({ known: true, saved: true });
  });

  it('shows the input that it does not cover', () => {
    expect(edited.stdout).toContain('when the baseline was written: <Member s="shipped" />');
  });

  it('takes the wider crashes in from a merged report, and is then green at another seed', async () => {
    write(folder, { 'report.json': edited.report });
    const merge = ['--merge', 'report.json', '--baseline=known.json'];
    expect((await command(folder, merge)).code).toBe(1);
    expect((await command(folder, [...merge, '--update-baseline'])).code).toBe(0);
    const again = await scan(folder, [...FLAGS, '--seed=7']);
    expect([failing(again), again.stdout]).toEqual([[], expect.not.stringContaining('No longer')]);
  }, 120_000);
});
