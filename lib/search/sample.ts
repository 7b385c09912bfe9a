import { assess } from '../schema/fit/assess';
import { inputOf, type Deviation } from '../schema/fit/deviation';
import type { Space } from '../schema/space';
import { halvesOf, wholeOf, withoutData } from '../schema/whole';
import type { Step } from '../render/contract';
import { buildValue } from '../values/build';
import { keyOf } from '../values/key';
import type { ObjectValue, Value } from '../values/value';

/** The description of one run. */
export interface Sample {
  props: ObjectValue;
  update?: ObjectValue;
  /** What the component reads from elsewhere, by source. It stays the same through an update, and may hold a change for the end. */
  data?: ObjectValue;
  steps?: Step[];
  /** The seed from which the stage chooses events. */
  explore?: number;
}

/** All the values that it holds. */
export function valuesOf({ props, update, data }: Sample): ObjectValue[] {
  return [props, update, data].filter((it) => it !== undefined);
}

export function mapValues(sample: Sample, change: (values: ObjectValue) => ObjectValue): Sample {
  const { props, update, data } = sample;
  return { ...sample, props: change(props), update: update && change(update), data: data && change(data) };
}

/** The props of each render, joined with the data. */
export function wholesOf(sample: Sample): ObjectValue[] {
  const { update, data } = sample;
  return update ? [wholeOf(sample), wholeOf({ props: update, data })] : [wholeOf(sample)];
}

/** The reverse. The data is that of the first render. */
export function sampleOf(first: ObjectValue, second?: ObjectValue): Sample {
  const { props, data } = halvesOf(first);
  return { props, update: second && halvesOf(second).props, data };
}

export function mapWholes(sample: Sample, change: (whole: ObjectValue, index: number) => ObjectValue): Sample {
  return { ...sample, ...sampleOf(...(wholesOf(sample).map(change) as [ObjectValue, ObjectValue?])) };
}

export function sampleKey(sample: Sample): string {
  return `${wholesOf(sample).map(keyOf).join('\n')}\n${JSON.stringify(sample.steps ?? [])}${sample.explore ?? ''}`;
}

/** That of the render that strays furthest. It is infinite for a sample that must not be used. */
export function sampleDeviation(space: Space, sample: Sample): Deviation {
  return Math.max(...wholesOf(sample).map((whole) => assess(space, whole) ?? Infinity));
}

/** A filter is written for valid props, so it is no fault of its own if it throws on others. */
export function passesFilter<Type>(
  space: Space,
  filter: ((value: Type) => unknown) | undefined,
  value: Value,
): boolean {
  try {
    return !filter || Boolean(filter(buildValue(withoutData(value)) as Type));
  } catch (error) {
    if (inputOf(assess(space, value) ?? Infinity) !== 'ordinary') return false;
    throw error;
  }
}
