import type { Field } from '../schema/schema';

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

export function fieldPlace(parent: Place, field: Pick<Field, 'name' | 'doc' | 'default'>): Place {
  const words = field.name
    .replaceAll(/([a-z\d])([A-Z])/g, '$1 $2')
    .replaceAll(/[-_]+/g, ' ')
    .toLowerCase();
  const { name, doc } = field;
  return { name, words, doc, default: field.default, index: parent.index, depth: parent.depth + 1 };
}

export function itemPlace(parent: Place, index: number | undefined): Place {
  return { ...parent, default: undefined, index, depth: parent.depth + 1 };
}
