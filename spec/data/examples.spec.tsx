/** @jest-environment jsdom */
import '../setup/web-apis';
import { checkComponent } from '../../lib/core';
import { repliesTo } from '../../lib/data/examples/match';
import { readWrittenExamples } from '../../lib/read/typescript/index';
import { segmentsOf } from '../../lib/values/recorded';
import * as boards from './exemplified/boards';
import * as app from './exemplified/tickets';
import * as desk from './graph/desk';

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

  it("is varied inside the project's class that wraps it", async () => {
    mock([ticket]);
    expect(summaryOf(await checkComponent(app.Wrapped, { ...options, numRuns: 30 }))).toEqual([
      expect.stringContaining('edge: useModels() → [new Model({ id: "", queue: "tier-3", owner: null })]'),
    ]);
    expect(summaryOf(await checkComponent(app.Held, { ...options, numRuns: 30 }))).toEqual([
      'edge: useEntities() → [{ json: { id: "", queue: "tier-3", owner: null } }]',
    ]);
  });

  it('is varied below a query that makes a subclass of what its type names', async () => {
    mock([ticket]);
    const { status } = await checkComponent(app.Subclassed, { ...options, numRuns: 15, invalid: 'off' });
    expect(status).toBe('passed');
  });

  it('is left alone unless the option asks', async () => {
    mock([ticket]);
    expect(summaryOf(await checkComponent(app.Queried, { ...options, dataExamples: false }))).toEqual([]);
  });

  it('is named when its reply crashes as it is, and only then', async () => {
    const crashOf = async (component: any) =>
      (await checkComponent(component, { ...options, invalid: 'off' })).findings[0];
    mock([ticket]);
    expect(await crashOf(app.Checked)).toMatchObject({
      rule: 'example',
      reason: 'it happens on the reply from a running mock, unchanged',
      regression: expect.stringContaining('data: true, dataExamples: true'),
    });
    expect(await crashOf(app.Queried)).toMatchObject({ rule: 'edge' });
  });

  it('is also given as it is where it breaks its type', async () => {
    mock([{ ...ticket, owner: undefined }]);
    const { status, findings } = await checkComponent(app.Fetched, { ...options, numRuns: 4 });
    expect({ status, rule: findings[0].rule }).toEqual({ status: 'failed', rule: 'example' });
  });

  it('has its ids asked for', async () => {
    mock([ticket]);
    const { findings } = await checkComponent(app.Picked, { ...options, numRuns: 12, invalid: 'off' });
    expect(findings.map(({ props }) => props)).toContainEqual({ ticketId: 'T-1' });
  });

  it('that only refuses gives way to generated replies', async () => {
    mock({ message: 'Sign in' }, false);
    const shown = new Set<string>();
    await checkComponent(app.Fetched, { ...options, numRuns: 10, check: ({ html }) => void shown.add(html) });
    expect([...shown].join()).toContain('anyone');
  });

  it('is still started from once more of its shape has been learnt', async () => {
    mock({ title: 'Backlog', rows: [] });
    const shown: string[] = [];
    const check = ({ html }: any) => void shown.push(html);
    await checkComponent(app.Sparse, { ...options, dataLearning: true, numRuns: 20, invalid: 'off', check });
    expect(shown.slice(5)).toContain('<ul title="Backlog"></ul>');
    expect(shown.join()).toContain('<li>');
  });

  it('gives its shape to a reply that has no type, whose edges only warn', async () => {
    mock([ticket]);
    const result = await checkComponent(app.Untyped, options);
    expect(result.status).toBe('passed');
    expect(summaryOf(result)).toEqual([expect.stringMatching(/^guess: fetch\('\/api\/tickets'\).* → \[\]$/)]);
  });
});

describe('stories and fixtures', () => {
  it('are read without being run', () => {
    const item = (queue: string) => ({ items: [{ id: 'T-7', queue, owner: { name: 'Grace' } }] });
    const common = { method: 'GET', trust: 'written' };
    expect(readWrittenExamples(require.resolve('./exemplified/boards'))).toEqual({
      replies: [
        { ...common, path: ['*', 'boards', 'main-1'], body: item('tier-3'), from: 'boards.stories.tsx:7' },
        { ...common, path: ['*', 'boards', '*'], body: item('xxxxxxx'), from: 'boards.stories.tsx:10' },
      ],
      fixtures: [['Ticket', { id: 'T-9', queue: 'old tier-3', owner: { name: 'Edsger' } }]],
    });
  });

  it("answer a request through the application's own code", async () => {
    expect(summaryOf(await checkComponent(boards.Board, options))).toEqual([
      'edge: useBoard() → [{ lane: "tier-3", who: null }]',
    ]);
    expect(summaryOf(await checkComponent(boards.Board, { ...options, dataExamples: false }))).toEqual([]);
  });

  it.each([
    ['useOpen() → { open: [{ queue: "tier-3", owner: null }] }', desk.Open],
    ['getClosed() → { data: { closed: [{ queue: "tier-3", owner: null }] } }', desk.Closed],
  ])('answer a GraphQL operation by its name, as in %s', async (line, component) => {
    expect(summaryOf(await checkComponent(component, options))).toEqual([`edge: ${line}`]);
    expect(summaryOf(await checkComponent(component, { ...options, dataExamples: false }))).toEqual([]);
  });

  it('are no proof that a broken state happens', async () => {
    expect(summaryOf(await checkComponent(boards.Strict, options))).toEqual([
      expect.stringMatching(/^edge: .*xxxxxxx/),
    ]);
  });

  it('fill the parts of a reply that have their type', async () => {
    expect(summaryOf(await checkComponent(boards.Archive, options))).toEqual([
      'edge: useArchive() → { old: [{ id: "", queue: "tier-3", owner: null }] }',
    ]);
  });
});

it.each([
  ['/api/orders?page=2', ['/api/orders']],
  ['https://shop.test/eu/api/orders/', ['/api/orders']],
  ['/api/orders/a', ['/api/orders/8812', '/api/orders/*']],
  ['/api/orders/export', ['/api/orders/export']],
  ['/orders/1/lines', ['/api/orders/8812/lines']],
  ['/api/v2/users', []],
  ['/api/teams', []],
  ['/1', []],
])('finds the replies to %s', (url, expected) => {
  const paths = [
    '/api/orders',
    '/api/orders/8812',
    '/api/orders/*',
    '/api/orders/export',
    '/api/orders/8812/lines',
    '/api/v1/users',
  ];
  const all = paths.map((it) => ({ method: 'GET', path: segmentsOf(it), body: it, from: '', trust: 'real' as const }));
  expect(repliesTo('GET', url, all).map(({ body }) => body)).toEqual(expected);
  expect(repliesTo('POST', url, all)).toEqual([]);
});
