import type { Declared } from '../../../schema/schema';

/** In a path: any item of a list, or any entry of a dictionary. */
export const ITEM = '[]';
/** In a path: what a function returns. */
export const RESULT = '()';

/** Among a need's values: any but `null` and `undefined`. */
export const PRESENT = 'present';
export const INVALID_DATE = 'new Date(NaN)';

/** What one part of the props has to be for a crash to happen. */
export interface Need {
  /** The prop, then the keys below it. */
  path: string[];
  /** Any one will do: a primitive as source text, `{}`, `Array(2)` for a list of that length, or one of the above. */
  values: string[];
  /** Some ordinary values that are not listed crash too. */
  open?: true;
  /** It is about the second render's props. */
  update?: true;
  /** Its type is `unknown`, `object` or `{}`. */
  unknown?: true;
  /** It is text, where a format such as a date or a URL is meant. */
  malformed?: true;
  /** It is a word that the code knows, such as a key of one of its tables, and other text is harmless. */
  named?: true;
}

/** The one part whose value breaks its type, or has none, in a crash that needs nothing else of the kind. */
export interface Breach extends Pick<Need, 'path' | 'values'> {
  /** The source of data that it lies in. Without one, the path starts at a prop. */
  source?: string;
  /** That source is a reply, or what a route has loaded. */
  isReply?: true;
  /** Where its type promises it, if it is a field of data. */
  declared?: Declared;
  /** It is a flag that a reply leaves out, and the reply's type allows any other key. */
  isLooseFlag?: true;
}

export const isNullish = (value: string): boolean => value === 'undefined' || value === 'null';

export const listOf = (length: number): string => `Array(${length})`;

export function lengthOf(value: string): number | undefined {
  const digits = /^Array\((\d+)\)$/.exec(value)?.[1];
  return digits === undefined ? undefined : Number(digits);
}

export function numberOf(value: string): number | undefined {
  return value === 'NaN' || (value !== '' && !Number.isNaN(Number(value))) ? Number(value) : undefined;
}

export function textOf(value: string): string | undefined {
  return value.startsWith('"') ? (JSON.parse(value) as string) : undefined;
}

export function valueOf(primitive: unknown): string {
  return typeof primitive === 'string' ? JSON.stringify(primitive) : String(primitive);
}

/** As in `user.pets[].name`. */
export function pathText(path: readonly string[]): string {
  return path.map((key, index) => (index === 0 || key === ITEM || key === RESULT ? key : `.${key}`)).join('');
}
