import { Arbitrary, Stream, Value as Drawn } from 'fast-check';
import { Compiler } from '../generate/arbitraries/compile';
import { ROOT } from '../generate/plausible/place';
import { repair } from '../generate/repair';
import { Sampler } from '../generate/sampler';
import { assess } from '../schema/fit/assess';
import { inputOf, type Input } from '../schema/fit/deviation';
import type { Space } from '../schema/space';
import { filterError, validatorError } from '../schema/unbuildable';
import { shrinksOf } from '../shrink/shrink';
import type { Random } from '../values/random';
import type { Value } from '../values/value';

const ATTEMPTS = 2000;

/** After this many attempts without an extreme value, the type is taken to have none. */
const ATTEMPTS_AT_EXTREME = 10;

/** Descriptions of a model's values, of one kind of input. Shrinking keeps invalid ones invalid, and others valid. */
class ModelArbitrary extends Arbitrary<Value> {
  private readonly compiler: Compiler;
  private readonly input: Input;

  constructor(
    private readonly space: Space,
    input: Input | undefined,
    private readonly accepts: (value: Value) => boolean,
  ) {
    super();
    this.input = input ?? 'ordinary';
    this.compiler = new Compiler(space, 'property', input === undefined);
  }

  generate(random: Random, bias: number | undefined): Drawn<Value> {
    const { space, input } = this;
    const sampler = input === 'ordinary' ? undefined : new Sampler(space, random);
    let isFiltered = false;
    for (let attempt = 0; attempt < (isFiltered ? ATTEMPTS : ATTEMPTS / 10); attempt++) {
      const ordinary = this.compiler.draw(space.model.root, ROOT, random, bias);
      const valid = repair(space, random, sampler && input === 'extreme' ? sampler.extreme(ordinary) : ordinary);
      const value = sampler && valid && input === 'invalid' ? sampler.mistaken(valid) : valid;
      if (!value || (sampler && inputOf(assess(space, value) ?? 0) !== input && attempt < ATTEMPTS_AT_EXTREME))
        continue;
      if (this.accepts(value)) return new Drawn(value, 0);
      isFiltered = true;
    }
    if (isFiltered) throw filterError(ATTEMPTS);
    if (input === 'invalid') throw new Error('No invalid value exists: the type has no part that can be wrong.');
    throw validatorError();
  }

  canShrinkWithoutContext(value: unknown): value is Value {
    const deviation = assess(this.space, value as Value);
    const isInvalid = inputOf(deviation ?? 0) === 'invalid';
    return deviation !== undefined && isInvalid === (this.input === 'invalid') && this.accepts(value as Value);
  }

  /** The context is the shrinker's cursor. */
  shrink(value: Value, context: unknown): Stream<Drawn<Value>> {
    return new Stream(shrinksOf(this.space, [value], context as number | undefined))
      .map(({ roots, cursor }) => new Drawn(roots[0] as Value, cursor))
      .filter((drawn) => this.canShrinkWithoutContext(drawn.value));
  }
}

/** The space's model must be one that can be built. With no `input`, values are ordinary but for a rare `"constructor"`. */
export function arbitraryFor(
  space: Space,
  input: Input | undefined,
  accepts = (_value: Value): boolean => true,
): Arbitrary<Value> {
  return new ModelArbitrary(space, input, accepts);
}
