/** @jest-environment jsdom */
import '../setup/web-apis';
import { checkComponent } from '../../lib/core';
import * as app from './app/wire';

const options = { seed: 1, data: true, dataExtras: true, invalid: 'off', numRuns: 40 } as const;
const UNSHIPPED = '[{ id: "", shipment: null }]';

async function verdicts(name: keyof typeof app, more: object = {}) {
  const { findings } = await checkComponent((app as any)[name], { ...options, ...more });
  return [...new Set(findings.map(({ rule, dataLines }) => `${rule}: ${dataLines?.join('; ')}`))];
}

/** All that the samples showed. */
async function shown(name: keyof typeof app) {
  const all: string[] = [];
  expect(await verdicts(name, { numRuns: 12, check: ({ html }: any) => void all.push(html) })).toEqual([]);
  return all.join('\n');
}

describe('a request that fails', () => {
  it.each([
    ['IgnoresStatus', 'edge: unchecked() fails with 500'],
    ['Missing', 'edge: orNothing() fails with 404'],
    ['AssumesResponse', 'edge: names() gets no response'],
  ] as const)('in %s is judged %s', async (name, verdict) => {
    expect(await verdicts(name)).toEqual([verdict]);
  });

  it('has no status unless the option asks', async () => {
    expect(await verdicts('IgnoresStatus', { dataExtras: undefined })).toEqual([]);
  });

  it('does not fail on the shape of the body that was made up for it', async () => {
    const { status, findings } = await checkComponent(app.AssumesBody, { ...options, invalid: 'warn' });
    expect(status).toBe('passed');
    expect(findings.map(({ rule, dataLines }) => [rule, dataLines])).toContainEqual(['guess', ['names() fails']]);
  });

  it('only warns where the project turns the status into an error that nothing catches', async () => {
    expect((await verdicts('Uncaught')).toSorted()).toEqual([
      'failure-passed-on: checked() fails',
      'failure-passed-on: checked() fails with 500',
    ]);
  });

  it('is printed as a scenario that reproduces the crash', async () => {
    const [finding] = (await checkComponent(app.Missing, options)).findings;
    expect(finding?.regression).toContain('new Error("The request failed", { cause: { status: 404 } })');
    const scenarios = [{ props: {}, data: finding?.data }];
    expect(await verdicts('Missing', { numRuns: 2, scenarios, dataExtras: false })).toEqual([
      'example: orNothing() fails with 404',
    ]);
  });

  it('has the status and the body that a scenario gives, and for a plain error those of its client', async () => {
    const all: string[] = [];
    const scenarios = [new Error('Taken', { cause: { status: 409, body: 'Taken' } })].map((it) => ({
      props: {},
      data: { 'names()': it },
    }));
    await verdicts('ShowsError', { numRuns: 3, scenarios, check: ({ html }: any) => void all.push(html) });
    expect(all).toContain('<p>Reason: Taken</p>');
    const plain = [{ props: {}, data: { 'names()': new Error('Down') } }];
    const statuses: string[] = [];
    await verdicts('AssumesResponse', {
      numRuns: 2,
      scenarios: plain,
      check: ({ html }: any) => void statuses.push(html),
    });
    expect(statuses).toContain('<p>Status: 500</p>');
  });
});

it('gives whole responses', async () => {
  expect(await shown('Whole')).toContain(
    'http://localhost/names content-type,application/json application/json true; /names,true,application/json',
  );
});

it.each([
  ['Unwrapped', 'unwrapped()'],
  ['Enveloped', 'opened()'],
  ['Created', 'created()'],
  ['Signed', 'signed()'],
  ['Paged', 'useSWRInfinite()'],
] as const)('finds the null, and nothing else, in %s', async (name, label) => {
  expect(await verdicts(name)).toEqual([`edge: ${label} → ${UNSHIPPED}`]);
});

it.each([
  ['ByEndpoint', 'api.endpoints.orders.useQuery()'],
  ['Renamed', 'useShipments()'],
  ['Infinite', 'usePagesInfiniteQuery()'],
  ['Picked', 'useOrdersQuery()'],
] as const)('answers RTK Query in %s', async (name, label) => {
  expect(await verdicts(name, { wrapper: app.WithStore })).toEqual([`edge: ${label} → ${UNSHIPPED}`]);
});

it('leaves an endpoint of RTK Query that is answered already to answer', async () => {
  const check = ({ html }: any) => html.includes('Owl');
  expect(await verdicts('Stubbed', { wrapper: app.WithStore, check })).toEqual([]);
});

it("keeps SWR's fallback, for its own key only", async () => {
  expect(await verdicts('InFallback')).toEqual([]);
  expect(await verdicts('NotInFallback')).toEqual([expect.stringMatching(/^edge: useSWR\(url\) (pending|fails)/)]);
});

it("gives the fields of Apollo's fragments", async () => {
  expect(await shown('Authors')).toMatch(/By \(\w/);
});

it('follows a reply into a callback that takes it apart, and not to what that returns', async () => {
  expect(await verdicts('TakenApart')).toEqual([`edge: axios.get('/orders') → ${UNSHIPPED}`]);
});

it.each([
  ['Frozen', 'that is made read-only on its way'],
  ['Refusing', "and not that of a failure's body"],
] as const)("gives %s its caller's type, %s", async (name) => {
  expect(await verdicts(name)).toEqual([expect.stringContaining(` → ${UNSHIPPED}`)]);
});

it("takes no mapped type of a caller's type for an empty object", async () => {
  expect((await verdicts('Loosened')).filter((it) => it.startsWith('edge'))).toEqual([]);
});
