/** @jest-environment jsdom */
import '../setup/web-apis';
import { checkComponent } from '../../lib/core';
import { Calls } from '../../lib/data/calls';
import * as queries from './app/queries';

const options = { seed: 1, data: true, invalid: 'off', numRuns: 40 } as const;
const errorsOf = ({ findings }: any) => findings.filter(({ severity }: any) => severity === 'error');
const linesOf = (result: any) => errorsOf(result).map(({ dataLines }: any) => dataLines?.join('; '));
const UNSHIPPED = '[{ id: "", shipment: null }]';

it.each([
  ['Both', `useQueries()[1] → ${UNSHIPPED}`],
  ['BothSuspended', `useSuspenseQueries()[0] → { name: "" }; useSuspenseQueries()[1] → ${UNSHIPPED}`],
  ['Mapped', `useQueries() → ${UNSHIPPED}`],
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
