// At every seed, a false claim shrinks to exactly its smallest counterexample, in a modest number of steps.
import { arbitraryOf, fc, propsOf } from '../../lib/core';

/** @integer @minimum 0 @maximum 1000000000 */
type Count = number;
type Chain = null | { count: Count; next: Chain };

function ends<Type>(arbitrary: fc.Arbitrary<Type>, fails: (value: Type) => boolean, examples: [Type][] = []) {
  const found = new Map<string, Type | undefined>();
  for (let seed = 1; seed <= 5; seed++) {
    let calls = 0;
    const property = fc.property(arbitrary, (value) => ++calls > 5000 || !fails(value));
    const [end] = fc.check(property, { seed, numRuns: 500, examples }).counterexample ?? [];
    expect(calls).toBeLessThan(5000);
    found.set(fc.stringify(end), end);
  }
  return [...found.values()];
}

it('shrinks large numbers and dates to their threshold', () => {
  expect(ends(arbitraryOf<Count>(), (count) => count > 123_456_789)).toEqual([123_456_790]);
  const noon = new Date('2031-05-17T12:00:00.001Z');
  expect(ends(arbitraryOf<Date>(), (date) => date >= noon)).toEqual([noon]);
});

it('leaves the huge numbers for one that is just past a round one', () => {
  const isUneven = (count: number) => count > 10 && count % 10 === 1 && (count < 1e4 || count > 1e10);
  expect(ends(arbitraryOf<number>({ input: 'extreme' }), isUneven, [[1e10 + 1]])).toEqual([11]);
});

it('shrinks equal and neighbouring numbers together', () => {
  const pairs = arbitraryOf<[Count, Count]>();
  expect(ends(pairs, ([a, b]) => a >= 700 && a === b)).toEqual([[700, 700]]);
  expect(ends(pairs, ([a, b]) => a >= 700 && Math.abs(a - b) === 1)).toEqual([[700, 699]]);
});

it('shrinks dates that must stay close together', () => {
  const isOverlap = ([a, b]: [Date, Date]) => +b - +a === 1;
  expect(ends(arbitraryOf<[Date, Date]>(), isOverlap)).toEqual([[new Date(0), new Date(1)]]);
});

it('joins lists, orders items and moves a total into one', () => {
  expect(ends(arbitraryOf<boolean[][]>(), (lists) => lists.flat().length > 2)).toEqual([[[false, false, false]]]);
  expect(ends(arbitraryOf<Count[]>(), (counts) => new Set(counts).size > 2)).toEqual([[0, 1, 2]]);
  expect(ends(arbitraryOf<Count[]>(), (counts) => counts.reduce((a, b) => a + b, 0) > 1e9)).toEqual([[1, 1e9]]);
});

it('lifts the part of a recursive value that is at fault', () => {
  const holdsMany = (chain: Chain): boolean => !!chain && (chain.count > 40 || holdsMany(chain.next));
  expect(ends(arbitraryOf<Chain>(), holdsMany)).toEqual([{ count: 41, next: null }]);
});

describe("a value from the user's own arbitrary", () => {
  class Money {
    constructor(readonly cents: number) {}
    add() {}
  }
  const Total = (_props: { cents: number; notes: string[] }) => null;
  const totals = propsOf(Total, { props: { cents: fc.nat() } });

  it('stops shrinking at its minimum', () => {
    const types = { Money: fc.nat().map((cents) => new Money(cents)) };
    expect(ends(arbitraryOf<{ due: Money }>({ types }), ({ due }) => due.cents > 99)).toEqual([
      { due: new Money(100) },
    ]);
    expect(ends(totals, ({ cents }) => cents > 99)).toEqual([{ cents: 100, notes: [] }]);
  });

  it('shrinks within an example too', () => {
    const isRare = ({ cents, notes }: { cents: number; notes: string[] }) => cents > 99 && notes.includes('overdue');
    expect(ends(totals, isRare, [[{ cents: 5432, notes: ['a', 'overdue'] }]])).toEqual([
      { cents: 100, notes: ['overdue'] },
    ]);
  });
});
