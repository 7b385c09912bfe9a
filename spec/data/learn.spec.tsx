/** @jest-environment jsdom */
import '../setup/web-apis';
import { checkComponent } from '../../lib/core';
import * as pages from './learnt/pages';
import * as plain from './learnt/plain';

const options = { seed: 1, data: true, dataLearning: true, numRuns: 30, invalid: 'off' } as const;
const errorsOf = ({ findings }: any) => findings.filter(({ severity }: any) => severity === 'error');

async function shownBy(component: any, more = {}) {
  const shown: string[] = [];
  const result = await checkComponent(component, { ...options, ...more, check: ({ html }) => void shown.push(html) });
  return { result, shown: shown.join('\n') };
}

describe('a reply whose type is stated only where it arrives', () => {
  it('gets the type that the class which holds it declares, and is reported as plain JSON that reproduces', async () => {
    const [error, ...others] = errorsOf(await checkComponent(pages.Due, options));
    expect(others).toEqual([]);
    expect(Object.values(error.data)).toEqual([
      { page: { entries: [{ meta: { name: '' }, terms: { renewable: false, due: null } }] } },
    ]);
    expect(error.regression).toContain('data: true, dataLearning: true, scenarios');
    const scenarios = [{ props: {}, data: error.data }];
    const again = await checkComponent(pages.Due, { ...options, numRuns: 4, scenarios });
    expect(errorsOf(again).map(({ rule }: any) => rule)).toEqual(['example']);
  });

  it('gets its rows although a mock answers with an empty list', async () => {
    const real = globalThis.fetch;
    globalThis.fetch = async () => Response.json({ page: { entries: [] } });
    try {
      const errors = errorsOf(await checkComponent(pages.Due, { ...options, dataExamples: true }));
      expect(errors.map(({ error }: any) => error.message)).toEqual([expect.stringContaining("'slice'")]);
    } finally {
      globalThis.fetch = real;
    }
  });

  it("is made by the query's function if the query's type names only the base class", async () => {
    const errors = errorsOf(await checkComponent(pages.Paid, options));
    expect(errors.map(({ data }: any) => Object.values(data))).toEqual([[{ invoice: { paidOn: null } }]]);
  });

  it('is left pending in a test that does not ask for learning', async () => {
    const result = await checkComponent(pages.Due, { ...options, dataLearning: undefined, numRuns: 4 });
    expect(result).toMatchObject({ status: 'passed', shallow: 'waiting' });
  });

  it('fails on an optional map, although the type is open to other keys', async () => {
    const errors = errorsOf(await checkComponent(pages.Tagged, options));
    expect(errors.map(({ error }: any) => error.message)).toEqual([expect.stringContaining("'shelf'")]);
  });

  it('has the key that the code looks up in a dictionary', async () => {
    const { result, shown } = await shownBy(pages.Shelved);
    expect(shown).toContain('On a shelf');
    expect([result.status, result.shallow]).toEqual(['passed', undefined]);
  });

  it('only warns of a key that the type does not name', async () => {
    const { findings } = await checkComponent(pages.Unnamed, { ...options, invalid: 'warn' });
    const found = findings.find(({ error }: any) => error.message.includes("'amount'"));
    expect(found).toMatchObject({ severity: 'warning', rule: 'guess' });
  });

  it('shows its rows and passes if the code is careful, within its runs', async () => {
    const { result, shown } = await shownBy(pages.Careful);
    expect(shown).toContain('<p>');
    expect(result).toMatchObject({ status: 'passed', numRuns: 30, findings: [] });
  });

  it('gives a part typed any the type of the prop that it is passed as', async () => {
    expect(errorsOf(await checkComponent(pages.Members, options)).map(({ dataLines }: any) => dataLines)).toEqual([
      ["useQuery(['members']) → { total: 0, found: [{ card: null }] }"],
    ]);
  });
});

describe('a reply whose type is stated nowhere', () => {
  it('gets the shape that its uses show, past an early return, and what it lacks only warns', async () => {
    const { result, shown } = await shownBy(plain.Shelf, { numRuns: 60, invalid: 'warn' });
    expect(shown).toMatch(/<li>\w+ costs \d+\.\d\d, by \w+<\/li>/);
    expect(shown).toContain('<s>');
    expect(result.status).toBe('passed');
  });

  it('is learnt at the query if no request is seen, and can be a record', async () => {
    expect((await shownBy(plain.Stock)).shown).toMatch(/\d in stock/);
  });

  it('is followed through a copy, which gains only the members that are used', async () => {
    const { result, shown } = await shownBy(plain.Copied, { invalid: 'warn' });
    expect(shown).toMatch(/\d years/);
    expect(result.findings.map(({ dataLines }: any) => dataLines).join()).not.toMatch(/title|price|branches/);
  });

  it('stays pending if nothing is read of it', async () => {
    expect((await shownBy(plain.Ignored)).shown).not.toContain('true');
  });
});
