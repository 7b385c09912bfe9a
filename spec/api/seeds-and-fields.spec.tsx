/** @jest-environment jsdom */
import { checkComponent, fc, propsOf } from '../../lib/core';
import { ordinaryOnly } from '../search/seeds';

const Tally = ({ count, label }: { count: number; label: string }) => <p title={label}>{count}</p>;

describe('seeds', () => {
  it('makes the searches of consecutive seeds, and adds up their runs', async () => {
    const seenWith = async (options) => {
      const seen: unknown[] = [];
      const result = await checkComponent(Tally, { ...options, numRuns: 8, check: ({ props }) => seen.push(props) });
      return { seen, ...result };
    };
    const both = await seenWith({ seed: 5, seeds: 2 });
    expect(both).toMatchObject({ seed: 5, numRuns: 16 });
    expect(both.seen).toEqual([...(await seenWith({ seed: 5 })).seen, ...(await seenWith({ seed: 6 })).seen]);
  });

  it('reports each failure once', async () => {
    const First = ({ items }: { items: string[] }) => <p>{items[0].trim()}</p>;
    const { status, findings } = await checkComponent(First, { seed: 1, seeds: 3, ...ordinaryOnly });
    expect([status, ...findings.map(({ jsx }) => jsx)]).toEqual(['failed', '<First items={[]} />']);
  });

  it('is named when a search is asked for too many runs', async () => {
    await expect(checkComponent(Tally, { numRuns: 250 })).rejects.toThrow('{ seeds: 3 }');
    await expect(checkComponent(Tally, { seeds: 0 })).rejects.toThrow('seeds must be');
  });
});

describe("fast-check's global count", () => {
  afterEach(() => fc.resetConfigureGlobal());

  it.each([
    [7, undefined, 7],
    [1000, undefined, 100],
    [7, 9, 9],
  ])('of %d, with the option %s, gives %d runs', async (global, numRuns, made) => {
    fc.configureGlobal({ numRuns: global });
    expect((await checkComponent(Tally, { numRuns })).numRuns).toBe(made);
  });
});

describe('fields', () => {
  interface User {
    name: string;
    address?: { zip: string; floor: number };
  }
  const Labels = ({ users }: { users: User[] }) => <p>{users.map((it) => it.address?.zip.match(/\d+/)![0])}</p>;

  it('fixes one nested field, in each item of a list, and lets the rest vary', () => {
    const users = fc
      .sample(propsOf(Labels, { fields: { users: { address: { zip: '12345' } } } }), { seed: 1, numRuns: 40 })
      .flatMap((it) => it.users);
    expect(new Set(users.map((it) => it.address?.zip))).toEqual(new Set(['12345', undefined]));
    expect(new Set(users.map((it) => it.address?.floor)).size).toBeGreaterThan(5);
  });

  it('keeps a search from the crash that the field would cause', async () => {
    const fields = { users: { address: { zip: fc.nat().map(String) } } };
    expect((await checkComponent(Labels, { seed: 1, ...ordinaryOnly })).status).toBe('failed');
    expect((await checkComponent(Labels, { seed: 1, fields, ...ordinaryOnly })).status).toBe('passed');
  });

  it.each([
    [{ users: { address: { zap: '' } } }, 'users.address has no field "zap". It has: zip, floor.'],
    [{ 'users.name': '' }, 'Write a path as nested objects'],
  ])('refuses %j', async (fields: any, message) => {
    await expect(checkComponent(Labels, { fields })).rejects.toThrow(message);
  });
});
