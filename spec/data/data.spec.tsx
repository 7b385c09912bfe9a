/** @jest-environment jsdom */
import '../setup/web-apis';
import { checkComponent } from '../../lib/core';
import * as replies from './app/replies';
import * as state from './app/state';

const options = { seed: 1, data: true, invalid: 'off' } as const;
const errorsOf = ({ findings }: any) => findings.filter(({ severity }: any) => severity === 'error');
const linesOf = (result: any) => errorsOf(result).map(({ dataLines }: any) => dataLines?.join('; '));
const UNSHIPPED = '[{ id: "", shipment: null }]';

describe('replies', () => {
  it.each([
    ['Queried', `useOrders() → ${UNSHIPPED}`],
    ['Selected', `useQuery(['orders']) → ${UNSHIPPED}`],
    ['Suspended', `useSuspenseQuery(['orders']) → ${UNSHIPPED}`],
    ['Mutated', `useMutation() → ${UNSHIPPED}`],
    ['Stale', `useSWR('/orders') → ${UNSHIPPED}`],
    ['Graph', `useGraph(ORDERS) → { orders: ${UNSHIPPED} }`],
    ['Triggered', `useSWRMutation('/orders') → ${UNSHIPPED}`],
    ['GraphMutated', `ship() → { orders: ${UNSHIPPED} }`],
    ['Loaded', `useLoaderData() → ${UNSHIPPED}`],
    ['Routed', `useLoaderData() → ${UNSHIPPED}`],
    ['BySetter', `fetch('/orders') → ${UNSHIPPED}`],
    ['ByArgument', `generic() → ${UNSHIPPED}`],
    ['ByCast', `cast() → ${UNSHIPPED}`],
    ['ByAxios', `typed() → ${UNSHIPPED}`],
  ])('finds the null in %s', async (name, line) => {
    const result = await checkComponent((replies as any)[name], options);
    expect(linesOf(result)).toEqual([line]);
    expect(result.numRuns).toBeLessThanOrEqual(100);
  });

  it('stands in for a part of the data that cannot be built, and searches the rest', async () => {
    const { findings } = await checkComponent(replies.LoadedWithRequest, options);
    expect(findings.map(({ dataLines }) => dataLines)).toContainEqual([
      `useLoaderData() → { request: "" as never, orders: ${UNSHIPPED} }`,
    ]);
  });

  it('does not say that a component stayed suspended when its replies came', async () => {
    expect((await checkComponent(replies.Suspended, options)).notes).toEqual([]);
  });

  it("answers RTK Query, and leaves the application's store as it was", async () => {
    const before = replies.store.getState();
    const result = await checkComponent(replies.Toolkit, { ...options, wrapper: replies.WithStore });
    expect(linesOf(result)).toEqual([`useGetOrdersQuery() → ${UNSHIPPED}`]);
    const mutated = await checkComponent(replies.ToolkitMutated, { ...options, wrapper: replies.WithStore });
    expect(linesOf(mutated)).toEqual([`useShipMutation() → ${UNSHIPPED}`]);
    expect(replies.store.getState()).toEqual(before);
  });

  it('prints a scenario that reproduces the crash', async () => {
    const [{ regression, data, jsx }] = errorsOf(await checkComponent(replies.Queried, options));
    expect(jsx).toBe('<replies.Queried customer="" />');
    expect(regression).toBe(
      `fuzzProp(replies.Queried, { data: true, scenarios: [{ props: { customer: "" }, data: { "useOrders()": ${UNSHIPPED} } }] })`,
    );
    const again = await checkComponent(replies.Queried, {
      ...options,
      numRuns: 2,
      scenarios: [{ props: { customer: '' }, data }],
    });
    expect(again.status).toBe('failed');
  });

  it('generates nothing without the option, and keeps a request of unknown type pending', async () => {
    expect(await checkComponent(replies.Queried, { ...options, data: false })).toMatchObject({
      status: 'passed',
      shallow: 'waiting',
    });
    for (const component of [replies.Untyped, replies.Named])
      expect(await checkComponent(component, options)).toMatchObject({ status: 'passed', shallow: 'waiting' });
  });

  it.each([replies.Queried, replies.BySetter])('leaves a mock to answer (%#)', async (component: any) => {
    globalThis.fetch = jest.fn(async () => ({ json: async () => [{ id: '1', shipment: { carrier: 'Owl' } }] })) as any;
    const result = await checkComponent(component, { ...options, check: ({ html }) => html.includes('Owl') });
    delete (globalThis as any).fetch;
    expect(result.findings).toEqual([]);
  });

  it('fails a component that does not wait, unless something around it waits for the same reply', async () => {
    expect(linesOf(await checkComponent(replies.Unready, options))).toEqual(['useOrders() pending']);
    expect(await checkComponent(replies.Profile, options)).toMatchObject({
      status: 'passed',
      findings: [{ severity: 'warning' }],
    });
  });

  it('names the untyped reply that a component cannot render without', async () => {
    expect(await checkComponent(replies.Blocked, options)).toMatchObject({
      status: 'needs-setup',
      notes: [{ code: 'reply-untyped', message: expect.stringContaining('useSettings()') }],
    });
  });

  it('only warns of malformed text and odd numbers', async () => {
    const { status, findings } = await checkComponent(replies.Due, { ...options, numRuns: 100 });
    expect(status).toBe('passed');
    expect(findings.map(({ error }: any) => error.message).join()).toMatch(/Invalid time value/);
  });

  it('fails on a null that crashes like malformed text', async () => {
    expect(linesOf(await checkComponent(replies.Span, options))).toEqual([expect.stringContaining('to: null')]);
  });

  it('raises no alarm where an id and its list disagree', async () => {
    expect((await checkComponent(replies.Picked, options)).status).toBe('passed');
    expect((await checkComponent(state.Selection, options)).status).toBe('passed');
  });
});

describe('state', () => {
  it('varies the parts of a context that are read', async () => {
    const [finding] = errorsOf(await checkComponent(state.InContext, options));
    expect(finding.dataLines).toEqual([`DeskContext.orders → ${UNSHIPPED}`]);
    expect(Object.keys(finding.data)).toEqual(['DeskContext.orders']);
  });

  it("never takes a provider away, and does not blame the component for the wrapper's reading", async () => {
    expect((await checkComponent(state.Toned, { ...options, wrapper: state.Tones })).status).toBe('passed');
    expect((await checkComponent(state.Toned, options)).status).toBe('passed');
    expect((await checkComponent(state.Tones, options)).status).toBe('passed');
  });

  it('varies a store, and leaves it as it was', async () => {
    const before = [state.store.getState(), state.useShipping.getState()];
    expect(linesOf(await checkComponent(state.InRedux, { ...options, wrapper: state.WithStore }))).toEqual([
      `state.desk.orders → ${UNSHIPPED}`,
    ]);
    expect(linesOf(await checkComponent(state.InZustand, options))).toEqual([`useShipping.orders → ${UNSHIPPED}`]);
    expect(state.store.getState()).toBe(before[0]);
    expect(state.useShipping.getState()).toBe(before[1]);
  });
});

it.each([
  ['Parameter', ':id → "%"'],
  ['Path', 'location → "/%"'],
  ['Hash', 'location → "/a#%"'],
  ['Filter', '?filter → ""'],
  ['Stored', 'localStorage.recent → ""'],
  ['Cookie', 'cookie.size → ""'],
])('fails on what a user can put in %s', async (name, line) => {
  expect(linesOf(await checkComponent((state as any)[name], options))).toContain(line);
  expect([location.href, localStorage.length, document.cookie]).toEqual(['http://localhost/', 0, '']);
});
