import { Arbitrary, Stream, Value as Drawn } from 'fast-check';
import { chance, type Random } from '../values/random';
import { replaceAt } from '../values/tree';
import type { Value } from '../values/value';
import { assess } from '../schema/fit/assess';
import { inputOf, type Input } from '../schema/fit/deviation';
import { LARGEST_ORDINARY } from '../schema/kinds/numbers';
import { repair } from '../generate/repair';
import { Sampler } from '../generate/sampler';
import { simplerAt } from '../shrink/simpler';
import { rootSite, sitesOf } from '../schema/fit/sites';
import type { Space } from '../schema/space';
import { asWritten } from '../schema/fit/as-written';
import { filterError, validatorError } from '../schema/unbuildable';

const ATTEMPTS = 2000;

/** After this many attempts without an extreme value, the type is taken to have none. */
const ATTEMPTS_AT_EXTREME = 10;

/** Descriptions of a model's values, of one kind of input. Shrinking keeps invalid ones invalid, and others valid. */
class ModelArbitrary extends Arbitrary<Value> {
  constructor(
    private readonly space: Space,
    private readonly input: Input,
    private readonly accepts: ((value: Value) => boolean) | undefined,
  ) {
    super();
  }

  generate(random: Random): Drawn<Value> {
    const { space, input } = this;
    const sampler = new Sampler(space, random);
    let isFiltered = false;
    for (let attempt = 0; attempt < (isFiltered ? ATTEMPTS : ATTEMPTS / 10); attempt++) {
      const plausible = sampler.plausible();
      const ordinary = chance(random, 0.25)
        ? plausible
        : sampler.mutated(chance(random, 0.5) ? plausible : sampler.mutated(plausible));
      const valid = repair(space, random, input === 'extreme' ? sampler.extreme(ordinary) : ordinary);
      const value = valid && input === 'invalid' ? sampler.mistaken(valid) : valid;
      if (!value || (inputOf(assess(space, value) ?? 0) !== input && attempt < ATTEMPTS_AT_EXTREME)) continue;
      if (this.accepts?.(value) ?? true) return new Drawn(asWritten(space, value), true);
      isFiltered = true;
    }
    if (isFiltered) throw filterError(ATTEMPTS);
    if (input === 'invalid') throw new Error('No invalid value exists: the type has no part that can be wrong.');
    throw validatorError();
  }

  canShrinkWithoutContext(_value: unknown): _value is Value {
    return false;
  }

  shrink(value: Value): Stream<Drawn<Value>> {
    return new Stream(this.simpler(value));
  }

  private *simpler(root: Value): Generator<Drawn<Value>> {
    const { space } = this;
    const limit = assess(space, root) ?? 0;
    for (const site of [rootSite(space, root), ...sitesOf(space, root)]) {
      for (const replacement of simplerAt(space, site, LARGEST_ORDINARY)) {
        const candidate = replaceAt(root, site.path, replacement);
        const deviation = assess(space, candidate) ?? Infinity;
        if (deviation > limit || (this.input === 'invalid' && inputOf(deviation) !== 'invalid')) continue;
        if (this.accepts?.(candidate) ?? true) yield new Drawn(asWritten(space, candidate), true);
      }
    }
  }
}

/** The space's model must be one that can be built. */
export function arbitraryFor(space: Space, input: Input, accepts?: (value: Value) => boolean): Arbitrary<Value> {
  return new ModelArbitrary(space, input, accepts);
}
