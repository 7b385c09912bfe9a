import { ROOT } from '../generate/plausible/place';
import { PlausibleValues } from '../generate/plausible/plausible';
import type { Model } from '../schema/schema';
import { Space } from '../schema/space';
import { seededRandom } from '../values/random';
import type { Value } from '../values/value';

/** One plausible value of a type, always the same, if one can be built that is more than a guess. */
export function plausibleValueOf(model: Model | undefined, fill: 0 | 1): Value | undefined {
  const space = model && new Space(model);
  if (!space?.canBuild(space.model.root) || space.isGuess(space.model.root)) return undefined;
  return new PlausibleValues(space, seededRandom(0), { fill, flags: 0 }).value(space.model.root, ROOT);
}
