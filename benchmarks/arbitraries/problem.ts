import type { Arbitrary } from 'fast-check';

export interface Problem<Input = any> {
  id: string;
  ours: Arbitrary<Input>;
  hand: Arbitrary<Input>;
  holds: (input: Input) => boolean;
  /** The smallest counterexamples. Those that differ only in order or sign are equally small. */
  minima?: Input[];
}

export function problem<Input>(
  id: string,
  ours: Arbitrary<Input>,
  hand: Arbitrary<NoInfer<Input>>,
  holds: (input: Input) => boolean,
  ...minima: NoInfer<Input>[]
): Problem<Input> {
  return { id, ours, hand, holds, minima };
}
