// One everyday record, from its type and by hand.
import { arbitraryOf, fc } from 'fuzz-prop/core';

interface Order {
  /** @format uuid */
  id: string;
  customer: { name: string; note?: string };
  status: 'open' | 'paid' | 'shipped';
  placed: Date;
  gift: boolean;
  lines: {
    sku: string;
    /** @integer @minimum 1 @maximum 99 */
    quantity: number;
    /** @minimum 0 @maximum 10000 */
    price: number;
  }[];
}

export const draws = {
  ours: arbitraryOf<Order>(),
  hand: fc.record({
    id: fc.uuid(),
    customer: fc.record({ name: fc.string(), note: fc.string() }, { requiredKeys: ['name'] }),
    status: fc.constantFrom('open', 'paid', 'shipped'),
    placed: fc.date(),
    gift: fc.boolean(),
    lines: fc.array(
      fc.record({
        sku: fc.string(),
        quantity: fc.integer({ min: 1, max: 99 }),
        price: fc.double({ min: 0, max: 10_000, noNaN: true }),
      }),
    ),
  }),
};
