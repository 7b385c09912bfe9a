import { all, type APIRequestGenerator } from 'typescript/sync';

/** Work that asks the compiler. Steps that run side by side share their round trips, which cost more than the answers. */
export type Step<Result> = APIRequestGenerator<Result>;

export function* each<Item, Result>(items: readonly Item[], step: (item: Item) => Step<Result>): Step<Result[]> {
  return items.length === 0 ? [] : yield* all(...items.map((item) => step(item)));
}
