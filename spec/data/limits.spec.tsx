/** @jest-environment jsdom */
import { createContext, useContext } from 'react';
import { checkComponent } from '../../lib/core';

const keys = (count: number) => Array.from({ length: count }, (_, index) => `k${index}`);

async function limitsOf(component: () => React.ReactNode): Promise<string[]> {
  const { notes } = await checkComponent(component, { seed: 1, data: true, numRuns: 5 });
  return notes.filter(({ code }) => code === 'limit-reached').map(({ message }) => message);
}

it('notes the limit of query parameters only when one is left out', async () => {
  const reading = (count: number) => () => (
    <p>Read {keys(count).map((key) => new URLSearchParams(location.search).get(key))}</p>
  );
  expect(await limitsOf(reading(8))).toEqual([]);
  expect(await limitsOf(reading(9))).toEqual([expect.stringContaining('limit of 8 query parameters')]);
});

it('notes the limit of stored keys', async () => {
  const read = (key: string) => localStorage.getItem(key);
  // prettier-ignore
  const Stored = () => <p>Read {[read('a'), read('b'), read('c'), read('d'), read('e'), read('f'),
    read('g'), read('h'), read('i'), read('j'), read('k'), read('l'), read('m')]}</p>;
  expect(await limitsOf(Stored)).toEqual([expect.stringContaining('limit of 12 stored keys')]);
});

type Digit = 0 | 1 | 2 | 3 | 4 | 5 | 6 | 7 | 8 | 9;
type Flags = Record<`k${'' | 1 | 2 | 3 | 4}${Digit}`, boolean>;
const FlagsContext = createContext(Object.fromEntries(keys(50).map((key) => [key, false])) as Flags);

it('notes the limit of 40 sources', async () => {
  function Flagged() {
    const flags = useContext(FlagsContext);
    return <p>On: {keys(41).filter((key) => flags[key as keyof Flags])}</p>;
  }
  expect(await limitsOf(Flagged)).toEqual([expect.stringMatching(/limit of 40 sources.*k40 /)]);
});
