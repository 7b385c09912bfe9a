import { ITEM, valueOf } from '../../read/typescript/callers/need';
import type { Props } from '../../values/value';
import type { Source } from '../source';

/** An object or a list in an example, in which a part holds nothing. */
export interface ExampleGap {
  holder: Props;
  /** `null` or `undefined`. */
  value: string;
  from: string;
  /** Another like it holds something there. */
  isUneven: boolean;
}

const partsOf = (value: unknown, key: string): unknown[] =>
  Object(value) !== value ? [] : key === ITEM ? Object.values(value as object) : [(value as Props)[key]];

/** Where a source's examples hold nothing at this path, which starts at the source as a sample holds it. */
export function gapsInExamples(source: Source | undefined, path: readonly string[]): ExampleGap[] {
  const keys = path.slice(source?.kind === 'reply' ? 1 : 0);
  const last = keys.pop();
  const parts = (last === undefined ? [] : (source?.examples ?? [])).flatMap(({ value, from }) =>
    keys
      .reduce((values, key) => values.flatMap((it) => partsOf(it, key)), [value])
      .flatMap((holder) => partsOf(holder, last ?? '').map((part) => ({ holder: holder as Props, part, from }))),
  );
  const empty = parts.filter(({ part }) => part === null || part === undefined);
  return empty.map(({ part, ...gap }) => ({ ...gap, value: valueOf(part), isUneven: empty.length < parts.length }));
}
