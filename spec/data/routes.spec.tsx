/** @jest-environment jsdom */
import '../setup/web-apis';
import { checkComponent } from '../../lib/core';
import { Component as Lazy } from './routed/lazy-page';
import * as pages from './routed/pages';
import * as tanstack from './routed/tanstack';

const options = { seed: 1, data: true, dataExtras: true, invalid: 'off', numRuns: 40 } as const;
const all: Record<string, any> = { ...pages, ...tanstack, Lazy };
const errorsOf = ({ findings }: any) => findings.filter(({ severity }: any) => severity === 'error');

it.each([
  'Shelf',
  'Label',
  'Listed',
  'Tabled',
  'Configured',
  'Path',
  'Matched',
  'Kept',
  'Fetched',
  'Insisting',
  'Lazy',
  'Loan',
])('%s has what its route gives it', async (name) => {
  const { status, shallow, findings, notes } = await checkComponent(all[name], options);
  expect({ status, shallow, findings, notes }).toEqual({ status: 'passed', findings: [], notes: [] });
});

it.each([
  ['Optional', ':lang → null'],
  ['Splat', ':* → ""'],
  ['Lent', 'useOutletContext() → { reader: null }'],
  ['Careless', "useLoaded('a') → [{ author: null }]"],
  ['Decoded', ':tag → "%"'],
])('%s still fails on %s', async (name, line) => {
  expect(errorsOf(await checkComponent(all[name], options)).map(({ dataLines }: any) => dataLines)).toEqual([[line]]);
});

it.each([
  ['Unawaited', 'length'],
  ['Mixed', 'name'],
])('%s still fails while a query that nothing waits for is pending', async (name, member) => {
  const errors = errorsOf(await checkComponent(all[name], options));
  expect(errors.map(({ error }: any) => error.message)).toEqual([expect.stringContaining(`'${member}'`)]);
});

it('gives no parameter that the route lacks to a component that asks whether it is there', async () => {
  expect((await checkComponent(pages.Misplaced, options)).status).not.toBe('passed');
});

it('shows a page with the reply that its layout waits for', async () => {
  const { status, shallow } = await checkComponent(pages.Profile, options);
  expect({ status, shallow }).toEqual({ status: 'passed' });
});

it('mounts the router at the path of the route, and takes a parameter from a scenario', async () => {
  const shown = new Set<string | null>();
  const { setup, status } = await checkComponent(pages.Path, {
    ...options,
    numRuns: 2,
    scenarios: [{ props: {}, data: { ':shelf': '-1' } }],
    check: () => void shown.add(document.body.textContent),
  });
  expect(setup?.map(({ jsx }) => jsx)).toEqual(['<MemoryRouter initialEntries={["/shelves/1/path"]}>']);
  expect([...shown]).toContain('Section -1');
  expect(status).toBe('passed');
});

it.each(['Adapted', 'Combined', 'CombinedByHook'])(
  '%s, which uses its library as an adapter would, passes',
  async (name) => {
    expect(await checkComponent(all[name], options)).toMatchObject({ status: 'passed', findings: [] });
  },
);

it("takes a reply by the hook's name alone from a scenario", async () => {
  const scenarios = [{ props: {}, data: { 'useLoaded()': [{ title: 'Emma', author: null }] } }];
  const { findings } = await checkComponent(all.Careless, { ...options, numRuns: 4, scenarios });
  expect(findings[0]).toMatchObject({ rule: 'example', dataLines: [expect.stringMatching(/^useLoaded\(\) → /)] });
});

it('owns an error in reading a library, and calls the pass shallow', async () => {
  const { status, shallow, findings, notes } = await checkComponent(pages.Counted, options);
  expect({ status, shallow, findings }).toEqual({ status: 'passed', shallow: 'waiting', findings: [] });
  expect(notes).toContainEqual({
    code: 'library-unread',
    message: expect.stringContaining('take hold of react-router'),
  });
});
