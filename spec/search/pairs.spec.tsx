/** @jest-environment jsdom */
// A crash that needs one variant and one edge of another prop is found at every seed.
import { checkComponent } from '../../lib/core';
import { ordinaryOnly, outcomes } from './seeds';

interface Idle {
  caption?: string;
  hint?: string;
  offset?: number;
  gap?: number;
  quiet?: boolean;
  round?: boolean;
  side?: 'top' | 'left' | 'right' | 'bottom';
  names?: { first?: string; last?: string; other?: string };
}

it('tries each member of a union with each edge of a number', async () => {
  function Gauge({ bars, mode }: Idle & { bars: number; mode?: 'dial' | 'bar' | 'steps' | 'text' | 'ring' }) {
    if (mode !== 'steps' || !(bars > 1)) return <hr />;
    return <p>{Array(bars).length}</p>;
  }
  expect(await outcomes(8, (seed) => checkComponent(Gauge, { seed, ...ordinaryOnly }))).toEqual([
    '<Gauge bars={1.5} mode="steps" />',
  ]);
});

it('tries each flag with each edge of a text', async () => {
  function Finder({ query, fuzzy }: Idle & { query: string; fuzzy?: boolean }) {
    return <p>{fuzzy && query.length > 3 && new RegExp(query).source}</p>;
  }
  const statusAt = async (seed) => (await checkComponent(Finder, { seed, numRuns: 40, ...ordinaryOnly })).status;
  for (let seed = 1; seed <= 8; seed++) expect([seed, await statusAt(seed)]).toEqual([seed, 'failed']);
});

it('gives a text every kind of markup, however many other props there are', async () => {
  function Prose({ content }: Idle & { content?: string | null }) {
    return <p>{decodeURI(/<pre>(.*)<\/pre>/.exec(content ?? '')?.[1] ?? '')}</p>;
  }
  const statusAt = async (seed) => (await checkComponent(Prose, { seed, numRuns: 60, ...ordinaryOnly })).status;
  for (let seed = 1; seed <= 8; seed++) expect([seed, await statusAt(seed)]).toEqual([seed, 'failed']);
});

it('tries each kind of edge in a component that has no variants', async () => {
  function Reading({ value }: { value: number; at: Date; tags: string[]; low: number; high: number }) {
    return <p>{Number.isNaN(value) && BigInt(value)}</p>;
  }
  const statusAt = async (seed) => (await checkComponent(Reading, { seed, numRuns: 40 })).status;
  for (let seed = 1; seed <= 12; seed++) expect([seed, await statusAt(seed)]).toEqual([seed, 'failed']);
});
