/** @jest-environment jsdom */
import '../setup/web-apis';
import { checkComponent } from '../../lib/core';
import { Calls } from '../../lib/data/calls';
import * as queries from './app/queries';

const options = { seed: 1, data: true, invalid: 'off', numRuns: 30 } as const;
const errorsOf = ({ findings }: any) => findings.filter(({ severity }: any) => severity === 'error');
const linesOf = (result: any) => errorsOf(result).map(({ dataLines }: any) => dataLines?.join('; '));
const UNSHIPPED = '[{ id: "", shipment: null }]';

it.each([
  ['Both', `useQueries()[1] → ${UNSHIPPED}`],
  ['BothSuspended', `useSuspenseQueries()[0] → { name: "" }; useSuspenseQueries()[1] → ${UNSHIPPED}`],
  ['Mapped', `useQueries() → ${UNSHIPPED}`],
  ['Unnamed', `useQuery() #2 → ${UNSHIPPED}`],
  ['Nested', `useList('/orders') → { body: ${UNSHIPPED} }`],
  ['InEffect', `useFetch('/orders') → ${UNSHIPPED}`],
  ['Static', `Parcel.useAll() → [{ json: { id: "", shipment: null } }]`],
  ['Choices', `getOrders() → ${UNSHIPPED}`],
  ['Inline', `fetch() in useCount() → ${UNSHIPPED}`],
])('finds the null in %s, and nothing else', async (name, line) => {
  expect(linesOf(await checkComponent((queries as any)[name], options))).toEqual([line]);
});

it("tells the callers of one hook apart, and does not take an inner helper's type for their data", async () => {
  const resolve = jest.spyOn(Calls.prototype, 'resolve');
  expect(errorsOf(await checkComponent(queries.Enveloped, options))).toEqual([]);
  const calls = [...(resolve.mock.contexts[0] as any).known.values()];
  const labels = calls.flatMap(({ query, site }) => (query && site.label) ?? []);
  resolve.mockRestore();
  expect([...new Set(labels)]).toEqual(["send() in useUntyped('/birds')", "send() in useUntyped('/bees')"]);
});

it("lets a query's function add to what its request gives", async () => {
  const result = await checkComponent(queries.FirstChoice, options);
  expect(result).toMatchObject({ status: 'passed', findings: [] });
  expect(result.shallow).toBeUndefined();
});

it.each([
  ['FirstChoice', 'useChoices()', []],
  ['Mapped', 'getOrders()', [{ id: 'named', shipment: null }]],
  ['Resource', 'useResource()', { body: [{ id: 'named', shipment: null }] }],
])('lets a scenario of %s keep the name %s, with its type', async (name, label, value) => {
  const scenarios = [{ props: {}, data: { [label]: value } }];
  const [{ data }] = errorsOf(await checkComponent((queries as any)[name], { ...options, numRuns: 4, scenarios }));
  expect(Object.keys(data)).toEqual([label]);
});

it('fails a query with an error of its declared type, and of no other', async () => {
  expect(errorsOf(await checkComponent(queries.Refused, options))).toEqual([]);
  expect(linesOf(await checkComponent(queries.RefusedPlainly, options))).toEqual([expect.stringMatching(/^useQuery/)]);
});
