import { simplestValue } from '../generate/simplest';
import type { Task } from '../platform/task';
import { isNullishSchema } from '../read/prop-types/shapes';
import { isNullish } from '../values/value';
import type { Change, Experiment } from './experiment';

/** Whether a crash needs a gap in a list. `arrayOf` allows one unless its item is `isRequired`, which few people write. */
export function* needsLooseItem(experiment: Experiment): Task<boolean> {
  const { space } = experiment;
  if (space.model.source !== 'prop-types') return false;
  const filled = experiment.parts.flatMap((part): Change[] => {
    const isGap = !part.source && part.parent?.value.kind === 'array' && isNullish(part.value);
    const item = isGap && space.members(part.schema).find((it) => !isNullishSchema(it));
    return item ? [[part, simplestValue(space, item)]] : [];
  });
  return filled.length > 0 && (yield* experiment.isCuredBy(experiment.varied(...filled)));
}
