/** @jest-environment jsdom */
import { searchAsync } from '../../lib/api/shared';

const scanned = (name: string, component: unknown, scan: object) =>
  searchAsync({ component, origin: { kind: 'export', file: __filename, name }, options: { seed: 1 }, scan });

export const Rule = ({ className }: { className?: string }) => <hr className={className && 'a'} />;
export const Sum = ({ a, b, c, d, e }: Record<'a' | 'b' | 'c' | 'd' | 'e', number>) => <p>{a + b + c + d + e}</p>;
export const Shout = ({ text }: { text: string; title: string; lang: string; tags: string[] }) => <p>{text.trim()}</p>;

it('ends a scan that has long seen nothing new, unless much input is untried or the runs were asked for', async () => {
  const settled = await scanned('Rule', Rule, { maySettle: true });
  expect(settled).toMatchObject({ stoppedEarly: 'settled', notes: [] });
  expect(settled.numRuns).toBeLessThan(40);
  expect((await scanned('Sum', Sum, { maySettle: true })).numRuns).toBe(100);
  expect((await scanned('Rule', Rule, {})).numRuns).toBe(100);
});

it('shrinks a crash on a wrong type only for a report, and counts the same crashes either way', async () => {
  const listed = await scanned('Shout', Shout, {});
  const counted = await scanned('Shout', Shout, { onlyCountsWrongTypes: true });
  expect(listed.findings.map(({ jsx }) => jsx)).toEqual(['<Shout title="" lang="" tags={[]} />']);
  expect(counted.findings).toMatchObject([{ rule: 'wrong-type', isPutOff: true }]);
  expect(counted.shrinkRuns).toBeLessThan(listed.shrinkRuns);
});

let isLoaded = false;
export function Lazy({ count }: { count: number }) {
  for (const end = performance.now() + 900; !isLoaded && performance.now() < end;);
  isLoaded = true;
  return <p>{count}</p>;
}

it('does not count what the first render loads against the time limit', async () => {
  const origin = { kind: 'export', file: __filename, name: 'Lazy' } as const;
  const options = { seed: 1, numRuns: 5, timeLimit: 800, renderTimeout: 30_000 };
  expect(await searchAsync({ component: Lazy, origin, options })).toMatchObject({ numRuns: 5, notes: [] });
});
