import { conclude } from '../../lib/api/conclude';
import { settingsFor } from '../../lib/api/options/configure';
import { searchComponent } from '../../lib/engine/search';
import { runSync } from '../../lib/platform/task';
import { callOrigin } from '../../lib/read/typescript';

function fuzzComponent(component: unknown, shownWarnings: 'all' | 'first' | 'none', options = {}) {
  const origin = callOrigin('fuzzComponent', fuzzComponent);
  const settings = { ...settingsFor({ seed: 1, ...options }, 'warn'), shownWarnings };
  return runSync(
    searchComponent({ component, origin, settings, defaultSeed: 1, testFile: undefined, synchronous: true }),
  );
}

type Props = { name: string; tags: string[]; size: number; hint?: string };
const Card = ({ name, tags, size }: Props) => <p>{name.trim() + tags.join() + size.toFixed()}</p>;
const First = ({ tags, name }: Props) => <p>{name.trim() + tags[0]!.trim()}</p>;

it('shrinks only the warnings that are shown, and a file prints one line of them', () => {
  const all = fuzzComponent(Card, 'all');
  const first = fuzzComponent(Card, 'first');
  const none = fuzzComponent(Card, 'none');
  expect([all.status, first.status, none.status]).toEqual(['passed', 'passed', 'passed']);
  expect(first.findings[0]!.unshrunk).toBeUndefined();
  expect(none.shrinkRuns).toBeLessThan(first.shrinkRuns);
  expect(first.shrinkRuns).toBeLessThan(all.shrinkRuns);

  const write = jest.spyOn(process.stderr, 'write').mockReturnValue(true);
  for (const result of [first, { ...all, component: 'Other' }]) conclude(result, {});
  expect(write.mock.calls).toEqual([[expect.stringMatching(/^fuzz-prop warning: Card /)]]);
  write.mockRestore();
});

it('gives the same verdict whatever is shown, and shrinks all of a failure', () => {
  for (let seed = 0; seed < 12; seed++) {
    const all = fuzzComponent(First, 'all', { seed, numRuns: 6 });
    const none = fuzzComponent(First, 'none', { seed, numRuns: 6 });
    expect(none.status).toBe(all.status);
    if (none.status === 'failed') expect(none.findings.filter(({ unshrunk }) => unshrunk)).toEqual([]);
  }
});

it('fails on a crash that was met with a wrong value, and needs none', () => {
  let wrongRuns = 0;
  // The last run is the wrong one, so only the examination can show that valid props crash too.
  const Late = ({ name }: { name: string }) => {
    if (typeof name !== 'string') wrongRuns++;
    if (wrongRuns > 0) throw new Error('Too late.');
    return <p>{name}</p>;
  };
  const { status, findings } = fuzzComponent(Late, 'none', { numRuns: 5 });
  expect([status, findings[0]!.input]).toEqual(['failed', 'ordinary']);
});
