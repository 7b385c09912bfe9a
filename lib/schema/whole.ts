// Planning and shrinking relate a prop to a reply as they do to another prop, so they see a sample's props and data as the
// fields of one object, its whole. Only this file knows how the two are told apart there.
import { memoized, memoizedPair } from '../platform/memoize';
import { type Entry, objectOf, type ObjectValue, type Value } from '../values/value';

/** No attribute of JSX starts with it. */
const MARK = '@';

export interface Halves {
  props: ObjectValue;
  /** By source. */
  data?: ObjectValue;
}

export function keyOfSource(label: string): string {
  return MARK + label;
}

/** Nothing for a prop. */
export function sourceAt(key: string | undefined): string | undefined {
  return key?.[0] === MARK ? key.slice(1) : undefined;
}

/** A sample's data holds the value that a source takes at the end of the run under the source's label, after this. */
const CHANGE = 'then ';

export const changeOf = (label: string): string => CHANGE + label;
export const isChange = (label: string): boolean => label.startsWith(CHANGE);
/** The source that an entry of the data is about, be it its first value or its change. */
export const changedSource = (label: string): string => (isChange(label) ? label.slice(CHANGE.length) : label);

/** It holds what a callback returns as under the callback's name, after this. */
const FEEDBACK = 'back from ';

export const feedbackOf = (callback: string): string => FEEDBACK + callback;
export const callbackAt = (label: string): string | undefined =>
  label.startsWith(FEEDBACK) ? label.slice(FEEDBACK.length) : undefined;

const isData = (entry: Entry): boolean => entry[0][0] === MARK;

// What is worked out about a value is remembered by its identity, so joining two halves gives back the very whole.
const wholes = memoizedPair((_props: ObjectValue, _data: ObjectValue): { whole?: ObjectValue } => ({}));

export function wholeOf({ props, data }: Halves): ObjectValue {
  if (!data) return props;
  return (wholes(props, data).whole ??= {
    ...props,
    entries: [...props.entries, ...data.entries.map(([label, value]): Entry => [keyOfSource(label), value])],
  });
}

export const halvesOf = memoized((whole: ObjectValue): Halves => {
  if (!whole.entries.some(isData)) return { props: whole };
  const props = { ...whole, entries: whole.entries.filter((entry) => !isData(entry)) };
  const data = objectOf(whole.entries.filter(isData).map(([key, value]) => [key.slice(1), value]));
  wholes(props, data).whole = whole;
  return { props, data };
});

export function withoutData(whole: Value): Value {
  return whole.kind === 'object' ? halvesOf(whole).props : whole;
}
