import type { Field } from '../../schema/schema';
import { memoized } from '../../platform/memoize';

/** Where a value stands, which hints at what is plausible there. */
export interface Place {
  /** The nearest key above it. */
  name: string;
  /** That key in lower-case words: `max date` for `maxDate`. */
  words: string;
  doc?: string;
  default?: Field['default'];
  /** Its position in the nearest list, so that items differ from each other. */
  index?: number;
  depth: number;
}

export const ROOT: Place = { name: '', words: '', depth: 0 };

const wordsOf = memoized(({ name }: Pick<Field, 'name'>): string =>
  name
    .replaceAll(/([a-z\d])([A-Z])/g, '$1 $2')
    .replaceAll(/[-_]+/g, ' ')
    .trim()
    .toLowerCase(),
);

export function fieldPlace(parent: Place, field: Pick<Field, 'name' | 'doc' | 'default'>): Place {
  const { name, doc } = field;
  return { name, words: wordsOf(field), doc, default: field.default, index: parent.index, depth: parent.depth + 1 };
}

export function itemPlace(parent: Place, index: number | undefined): Place {
  return {
    name: parent.name,
    words: parent.words,
    doc: parent.doc,
    default: undefined,
    index,
    depth: parent.depth + 1,
  };
}
