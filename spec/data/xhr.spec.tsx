/** @jest-environment jsdom */
import { checkComponent } from '../../lib/core';
import * as app from './app/xhr';

const options = { seed: 1, data: true, dataExtras: true, dataLearning: true, invalid: 'off', numRuns: 30 } as const;
const all = { ...app };
const UNSHIPPED = '[{ id: "", shipment: null }]';

it.each([
  ['Carriers', [`edge: ask() → ${UNSHIPPED}`]],
  ['IgnoresStatus', ['edge: ask() fails with 500']],
  ['ByClient', [`edge: viaClient() → ${UNSHIPPED}`]],
  ['Ids', []],
  ['Aborted', []],
] as const)('answers the XMLHttpRequest of %s', async (name, verdicts) => {
  const { findings } = await checkComponent(all[name], options);
  expect(findings.map(({ rule, dataLines }) => `${rule}: ${dataLines}`)).toEqual(verdicts);
});

it('keeps the crash in a scenario, and leaves the request pending unless the option asks', async () => {
  const [finding] = (await checkComponent(app.Carriers, options)).findings;
  expect(finding?.regression).toContain('data: true, dataExtras: true, dataLearning: true, scenarios');
  const kept = { ...options, numRuns: 3, scenarios: [{ props: {}, data: finding?.data }] };
  expect((await checkComponent(app.Carriers, kept)).findings).toMatchObject([{ rule: 'example' }]);
  expect((await checkComponent(app.Carriers, { ...options, dataExtras: false })).findings).toEqual([]);
});
