import { assess } from '../schema/fit/assess';
import { inputOf, type Deviation } from '../schema/fit/deviation';
import type { Space } from '../schema/space';
import type { Step } from '../render/contract';
import { buildValue } from '../values/build';
import { keyOf } from '../values/key';
import { withoutReservedKeys, type ObjectValue, type Value } from '../values/value';

/** The description of one run. */
export interface Sample {
  props: ObjectValue;
  update?: ObjectValue;
  steps?: Step[];
  /** The seed from which the stage chooses events. */
  explore?: number;
}

export function propSetsOf({ props, update }: Sample): ObjectValue[] {
  return update ? [props, update] : [props];
}

export function mapPropSets(sample: Sample, change: (props: ObjectValue) => ObjectValue): Sample {
  return { ...sample, props: change(sample.props), update: sample.update && change(sample.update) };
}

export function sampleKey(sample: Sample): string {
  return `${propSetsOf(sample).map(keyOf).join('\n')}\n${JSON.stringify(sample.steps ?? [])}${sample.explore ?? ''}`;
}

/** That of the prop set that strays furthest. It is infinite for a sample that must not be used. */
export function sampleDeviation(space: Space, sample: Sample): Deviation {
  return Math.max(...propSetsOf(sample).map((props) => assess(space, props) ?? Infinity));
}

/** A filter is written for valid props, so it is no fault of its own if it throws on others. */
export function passesFilter<Type>(
  space: Space,
  filter: ((value: Type) => unknown) | undefined,
  value: Value,
): boolean {
  try {
    return !filter || Boolean(filter(buildValue(withoutReservedKeys(value)) as Type));
  } catch (error) {
    if (inputOf(assess(space, value) ?? Infinity) !== 'ordinary') return false;
    throw error;
  }
}
