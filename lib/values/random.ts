import { Arbitrary, sample, Stream, Value as Drawn, type Random as FastCheckRandom } from 'fast-check';

/** The seeded source of every choice: fast-check's, so that users' arbitraries can draw from it too. */
export type Random = FastCheckRandom;

/** Makes one value. `bias` is fast-check's: about one time in so many, it favours small values and bounds. */
export type Draw<Type> = (random: Random, bias: number | undefined) => Type;

/** Lets fast-check's combinators hold one of our draws. Nothing shrinks through them: `shrink/` works on whole values. */
export class DrawnBy<Type> extends Arbitrary<Type> {
  constructor(private readonly draw: Draw<Type>) {
    super();
  }
  generate(random: Random, bias: number | undefined): Drawn<Type> {
    return new Drawn(this.draw(random, bias), undefined);
  }
  canShrinkWithoutContext(_value: unknown): _value is Type {
    return false;
  }
  shrink(): Stream<Drawn<Type>> {
    return Stream.nil();
  }
}

/** fast-check hands its random source only to arbitraries, so this asks one for the source itself. */
export function seededRandom(seed: number): Random {
  return sample(new DrawnBy((random) => random), { seed, numRuns: 1, examples: [], path: '' })[0] as Random;
}

export function below(random: Random, bound: number): number {
  return random.nextInt(0, bound - 1);
}

export function chance(random: Random, probability: number): boolean {
  return random.nextInt(0, 9999) < probability * 10_000;
}

/** `items` must not be empty. */
export function pick<Item>(random: Random, items: readonly Item[]): Item {
  return items[below(random, items.length)] as Item;
}

/** `items` must not be empty. */
export function pickWeighted<Item>(random: Random, items: readonly Item[], weightOf: (item: Item) => number): Item {
  // Plain loops, as this is the hottest code of a search.
  const upTo: number[] = [];
  let total = 0;
  for (let index = 0; index < items.length; index++) upTo.push((total += weightOf(items[index] as Item)));
  const drawn = (random.nextInt(0, 999_999) / 1e6) * total;
  for (let index = 0; index < items.length; index++) if (drawn < (upTo[index] as number)) return items[index] as Item;
  return pick(random, items);
}

export function shuffled<Item>(random: Random, items: readonly Item[]): Item[] {
  const result = [...items];
  for (let index = result.length - 1; index > 0; index--) {
    const other = random.nextInt(0, index);
    [result[index], result[other]] = [result[other] as Item, result[index] as Item];
  }
  return result;
}
