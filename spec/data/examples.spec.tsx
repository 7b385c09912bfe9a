/** @jest-environment jsdom */
import '../setup/web-apis';
import { checkComponent } from '../../lib/core';
import * as app from './app/exemplified';

const options = { seed: 1, numRuns: 40, data: true, dataExamples: true } as const;
const summaryOf = ({ findings }: any) =>
  findings.filter(({ rule }: any) => rule !== 'wrong-type').map(({ rule, dataLines }: any) => `${rule}: ${dataLines}`);
const ticket = { id: 'T-1', queue: app.ESCALATED, owner: { name: 'Ada' } };
const OWNERLESS = '[{ id: "", queue: "tier-3", owner: null }]';

function mock(body: unknown, ok = true) {
  globalThis.fetch = jest.fn(async () => ({ ok, json: async () => JSON.parse(JSON.stringify(body)) })) as any;
}
afterEach(() => delete (globalThis as any).fetch);

describe('a running mock', () => {
  it.each([
    ['getTickets()', app.Fetched],
    ['useTickets()', app.Queried],
  ])('gives %s the value that is varied', async (label, component) => {
    mock([{ ...ticket, undeclared: 1 }]);
    expect(summaryOf(await checkComponent(component, options))).toEqual([`edge: ${label} → ${OWNERLESS}`]);
  });

  it('is left alone unless the option asks', async () => {
    mock([ticket]);
    expect(summaryOf(await checkComponent(app.Queried, { ...options, dataExamples: false }))).toEqual([]);
  });

  it('gives its shape to a reply that has no type, whose edges only warn', async () => {
    mock([ticket]);
    const result = await checkComponent(app.Untyped, options);
    expect(result.status).toBe('passed');
    expect(summaryOf(result)).toEqual([expect.stringMatching(/^guess: fetch\('\/api\/tickets'\).* → \[\]$/)]);
  });
});
