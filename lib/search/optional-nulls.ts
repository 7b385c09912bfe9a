import type { Space } from '../schema/space';
import { type Entry, objectOf, type ObjectValue } from '../values/value';
import type { Sample } from './sample';
import type { SearchSettings } from './settings';

/** The sample without each `null` that would excuse a crash, or nothing if it has none. */
export function withoutOptionalNulls(space: Space, { nulls }: SearchSettings, sample: Sample): Sample | undefined {
  const isExcuse = ([name, value]: Entry): boolean => {
    const kind = space.model.optionalNulls?.get(name);
    const isNull = value.kind === 'primitive' && value.value === null;
    return isNull && (kind === 'code' || (kind === 'data' && nulls === 'warn'));
  };
  const without = ({ entries }: ObjectValue): ObjectValue => objectOf(entries.filter((it) => !isExcuse(it)));
  const { props, update } = sample;
  if (!props.entries.some(isExcuse) && !update?.entries.some(isExcuse)) return undefined;
  return { ...sample, props: without(props), update: update && without(update) };
}
