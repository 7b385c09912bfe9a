import { arbitraryOf, checkComponent, fc, propsOf } from '../../../lib/core';

class Money {
  constructor(private readonly cents: number) {}
  format(): string {
    return (this.cents / 100).toFixed(2);
  }
}
type Email = string;

interface Order {
  /** @minimum 1 @maximum 5 @integer */
  stars: number;
  /** @pattern ^[A-Z]{3}$ */
  currency: string;
  /** @minItems 1 @format email */
  recipients: string[];
}

it('keeps to the constraint tags of a type argument', () => {
  const property = fc.property(arbitraryOf<Order>(), ({ stars, currency, recipients }) => {
    expect([1, 2, 3, 4, 5]).toContain(stars);
    expect(currency).toMatch(/^[A-Z]{3}$/);
    expect(recipients[0]).toContain('@');
  });
  fc.assert(property, { seed: 1 });
});

const Bill = ({ total }: { total: Money; tip?: Money; copies: [Email, ...Email[]] }) => <p>{total.format()}</p>;

it('names the types option for a required class', () => {
  expect(() => propsOf(Bill)).toThrow(/required prop "total": Money is a class\. Pass types: \{ Money: … \}/);
});

it('takes classes and aliases of primitives from the types option, by name', async () => {
  const types = { Money: fc.nat().map((cents) => new Money(cents)), Email: fc.constant('a@example.com') };
  const samples = fc.sample(propsOf(Bill, { types }), { seed: 1, numRuns: 20 });
  expect(new Set(samples.flatMap(({ copies }) => copies))).toEqual(new Set(['a@example.com']));
  expect(await checkComponent(Bill, { types, seed: 1, numRuns: 20 })).toMatchObject({
    status: 'passed',
    source: 'typescript',
  });
});
