import { readFileSync } from 'node:fs';

/** Says what is wrong with a value at a path, if anything. */
export type Check = (value: unknown, at: string) => string | undefined;

const is =
  (expected: string, test: (value: unknown) => boolean): Check =>
  (value, at) =>
    test(value) ? undefined : `${at} must be ${expected}`;
export const string: Check = is('a string', (value) => typeof value === 'string');
export const integer: Check = is('an integer', Number.isSafeInteger);
export const oneOf = (...choices: unknown[]): Check => is(choices.join(' or '), (value) => choices.includes(value));
export const optional =
  (check: Check): Check =>
  (value, at) =>
    value === undefined ? undefined : check(value, at);
export const list =
  (check: Check): Check =>
  (value, at) =>
    Array.isArray(value)
      ? value.map((item, index) => check(item, `${at}[${index}]`)).find(Boolean)
      : `${at} must be an array`;
/** Further fields are allowed: a later release may add some within the version. */
export const object =
  (fields: Record<string, Check>): Check =>
  (value, at) =>
    typeof value === 'object' && value !== null
      ? Object.entries(fields)
          .map(([key, check]) => check((value as Record<string, unknown>)[key], at ? `${at}.${key}` : key))
          .find(Boolean)
      : `${at || 'it'} must be an object`;

/** Windows' tools may have saved it. */
export function readText(file: string): string {
  const bytes = readFileSync(file);
  if (bytes[0] === 0xfe && bytes[1] === 0xff && bytes.length % 2 === 0) bytes.swap16();
  return bytes.toString(bytes[0] === 0xff && bytes[1] === 0xfe ? 'utf16le' : 'utf8').replace(/^\uFEFF/, '');
}

/** A file's value, or the first thing that keeps it from having this shape. */
export function readJson(file: string, shape: Check): { value?: unknown; problem?: string } {
  try {
    const value: unknown = JSON.parse(readText(file));
    return { value, problem: shape(value, '') };
  } catch (error) {
    return { problem: (error as Error).message };
  }
}
