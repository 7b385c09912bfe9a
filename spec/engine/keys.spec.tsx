/** @jest-environment jsdom */
import '../setup/web-apis';
import path from 'node:path';
import { QueryClient, QueryClientProvider } from '@tanstack/react-query';
import { searchAsync } from '../../lib/api/search';
import * as keyed from './keyed/keyed';

const file = path.join(__dirname, 'keyed/keyed.tsx');

async function searched(name: keyof typeof keyed, more = {}, scan: object | null = {}) {
  const shown = new Set<string>();
  const options = { seed: 1, numRuns: 30, autoSetup: false, check: ({ html }: any) => void shown.add(html), ...more };
  const origin = { kind: 'export', file, name } as any;
  const result = await searchAsync({ component: Reflect.get(keyed, name), origin, options, scan: scan ?? undefined });
  const errors = result.findings.filter(({ severity }) => severity === 'error');
  return { ...result, errors, shown: [...shown].sort(), codes: result.notes.map(({ code }) => code) };
}

describe('a text that is used as a key', () => {
  it.each(['InObject', 'InMap', 'InList'] as const)('gets the keys that exist, and says so: %s', async (name) => {
    expect(await searched(name)).toMatchObject({
      status: 'passed',
      shown: ['<b>g</b>', '<b>m</b>'],
      codes: ['keys-only'],
    });
    expect(Object.getOwnPropertyNames(Object.prototype).join()).not.toContain('unknownkey');
  });

  it('gets the id that the code gives a row of an untyped reply', async () => {
    const client = new QueryClient();
    const wrapper = ({ children }: any) => <QueryClientProvider client={client}>{children}</QueryClientProvider>;
    const { status, shown, codes } = await searched('Seat', { data: true, dataLearning: true, wrapper });
    expect({ status, codes }).toEqual({ status: 'passed', codes: ['keys-only'] });
    expect(shown.join()).toMatch(/Seat \d/);
  });

  it('is tried with every key, of which one crashes', async () => {
    const { errors } = await searched('PageLink');
    expect(errors.map(({ props }) => props)).toEqual([{ page: 'page47' }]);
  });

  it('is not tried with the fields of an object that is no table', async () => {
    expect((await searched('Cell')).errors).toEqual([]);
  });

  it('does not excuse a crash that comes with any key', async () => {
    const { errors, codes } = await searched('Broken');
    expect(errors.map(({ rule }) => rule)).toEqual(['every-render']);
    expect(codes).not.toContain('keys-only');
  });

  it('still fails on an unknown key if the component renders without our help', async () => {
    expect((await searched('Defaulted')).errors.map(({ rule }) => rule)).toEqual(['edge']);
  });

  it('is left to its type in a test', async () => {
    expect((await searched('InObject', {}, null)).status).toBe('needs-setup');
  });
});
