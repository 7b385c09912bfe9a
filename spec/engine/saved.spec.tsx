import { copyFileSync, mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { createContext, useContext } from 'react';
import { checkComponent, fc } from '../../lib/core';

const cache = mkdtempSync(path.join(tmpdir(), 'fuzz-prop-saved-'));
const savedFiles = () => readdirSync(cache, { recursive: true }).filter((name) => /^failures.*json$/.test(`${name}`));

beforeAll(() => void (process.env.FUZZ_PROP_CACHE_DIR = cache));
beforeEach(() => rmSync(path.join(cache, 'failures'), { recursive: true, force: true }));
afterAll(() => {
  delete process.env.FUZZ_PROP_CACHE_DIR;
  rmSync(cache, { recursive: true, force: true });
});

let isFixed = false;
beforeEach(() => void (isFixed = false));
const rendered: unknown[] = [];
function Gauge({ value, id }: { value: number; id: bigint }) {
  rendered.push(value);
  if (!isFixed && Number.isNaN(value)) throw new Error(`no value for ${id}`);
  return null;
}

it('keeps a test red until it is fixed, outside the count of runs', async () => {
  expect((await checkComponent(Gauge)).findings[0].saved).toBeUndefined();
  const again = await checkComponent(Gauge, { numRuns: 1 });
  expect(again).toMatchObject({
    status: 'failed',
    numRuns: 1,
    findings: [{ saved: true, props: { value: NaN, id: 0n } }],
  });
  isFixed = true;
  expect((await checkComponent(Gauge, { numRuns: 1 })).status).toBe('passed');
  expect(savedFiles()).toEqual([]);
});

it('does not steer the search', async () => {
  const [first, second] = [await checkComponent(Gauge), await checkComponent(Gauge)];
  expect(second.findings[0].saved).toBe(true);
  expect(second.coverage).toEqual(first.coverage);
  const lastOf = async () => ((rendered.length = 0), await checkComponent(Gauge), rendered.slice(-50));
  const withSaved = await lastOf();
  rmSync(path.join(cache, 'failures'), { recursive: true });
  expect(await lastOf()).toEqual(withSaved);
});

it('is neither read nor written with an explicit seed', async () => {
  await checkComponent(Gauge, { seed: 1 });
  expect(savedFiles()).toEqual([]);
  await checkComponent(Gauge);
  expect((await checkComponent(Gauge, { seed: 1, numRuns: 1 })).status).toBe('passed');
  expect(savedFiles()).toHaveLength(1);
});

it('drops an input that no longer fits the types', async () => {
  await checkComponent(Gauge);
  expect((await checkComponent(Gauge, { numRuns: 1, types: { number: fc.nat() } })).status).toBe('passed');
  expect(savedFiles()).toEqual([]);
});

it("draws a value of the user's own arbitrary again", async () => {
  const Age = ({ years }: { years: number }) => <p>{'*'.repeat(90 - years)}</p>;
  const props = { years: fc.integer({ min: 0, max: 120 }) };
  await checkComponent(Age, { props });
  const { findings } = await checkComponent(Age, { props, numRuns: 1 });
  expect(findings).toMatchObject([{ saved: true, jsx: '<Age years={91} />' }]);
});

it('opens a file that version 0.1.0 wrote', async () => {
  type Props = { value: number; id: bigint; since: Date; tags: (string | undefined)[]; years: number };
  let isStrict = false;
  function Record({ value, tags, years }: Props) {
    if (Number.isNaN(value) && (!isStrict || (years > 9 && tags.length > 0))) throw new Error('planted');
    return null;
  }
  const props = { years: fc.integer({ min: 0, max: 120 }) };
  await checkComponent(Record, { props });
  copyFileSync(path.join(__dirname, 'fixtures/saved-failures-1.txt'), path.join(cache, `${savedFiles()[0]}`));
  isStrict = true;
  expect((await checkComponent(Record, { props, numRuns: 1 })).findings).toMatchObject([
    { saved: true, jsx: '<Record value={NaN} id={0n} since={new Date(0)} tags={[""]} years={10} />' },
  ]);
});

it.each([1, 2])('opens a failure on data from a file of version %i', async (version) => {
  const Plan = createContext<{ seats: number[] }>({ seats: [1] });
  let isStrict = false;
  function Seats({ row }: { row: string }) {
    const { seats } = useContext(Plan);
    return <p>{!isStrict || row === 'K9' ? seats[0].toFixed() : 'none'}</p>;
  }
  await checkComponent(Seats, { data: true, invalid: 'off' });
  copyFileSync(path.join(__dirname, `fixtures/saved-data-${version}.txt`), path.join(cache, `${savedFiles()[0]}`));
  isStrict = true;
  const { findings } = await checkComponent(Seats, { data: true, invalid: 'off', numRuns: 2 });
  expect(findings).toMatchObject([{ saved: true, jsx: '<Seats row="K9" />', dataLines: ['Plan.seats → []'] }]);
});

it('keeps a failure when data and opening are turned on, and one that needs data', async () => {
  await checkComponent(Gauge);
  const options = { data: true, events: 'open', numRuns: 1 } as const;
  expect((await checkComponent(Gauge, options)).findings).toMatchObject([{ saved: true }]);

  const Plan = createContext<{ seats: number[] }>({ seats: [1] });
  const Seats = () => <p>{useContext(Plan).seats[0].toFixed()}</p>;
  await checkComponent(Seats, { data: true, invalid: 'off' });
  const again = await checkComponent(Seats, { data: true, invalid: 'off', numRuns: 2 });
  expect(again.findings).toMatchObject([{ saved: true, dataLines: ['Plan.seats → []'] }]);
});
