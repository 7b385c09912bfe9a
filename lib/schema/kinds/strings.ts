import type { StringShape } from '../schema';
import { approaching } from './numbers';

type Lengths = Pick<StringShape, 'minLength' | 'maxLength'>;

const LONGEST_ORDINARY = 1000;

/** Past this length, only cuts at the ends and in large pieces are tried. */
const DETAILED_LENGTH = 60;

/** The simplest characters, in order. All others come after them. */
const SIMPLE_CHARACTERS = ['a', '0', 'b', 'A', ' ', '('];

/** A name that every object inherits, or half of a surrogate pair. */
const RARE = new RegExp(
  String.raw`^(?:${Object.getOwnPropertyNames(Object.prototype)
    .filter((name) => /^\w+$/.test(name))
    .join('|')})$|\p{Cs}`,
  'u',
);

/** A length that the type declares is ordinary. */
export function isExtremeString(text: string, { minLength = 0, maxLength = 2 * minLength }: Lengths = {}): boolean {
  return (text.length > LONGEST_ORDINARY && text.length > maxLength) || RARE.test(text);
}

function rankOf(character: string): number {
  const rank = SIMPLE_CHARACTERS.indexOf(character);
  return rank < 0 ? SIMPLE_CHARACTERS.length + (character.codePointAt(0) as number) : rank;
}

/** Fewer characters first, and then simpler ones. */
export function compareStrings(a: string, b: string): number {
  const [own, others] = [[...a], [...b]];
  return own.reduce((order, it, at) => order || rankOf(it) - rankOf(others[at] as string), own.length - others.length);
}

/** Each way to remove one run of items: long runs first, down to runs of `shortest`. */
export function* removals<Item>(items: readonly Item[], shortest = 1): Generator<Item[]> {
  for (let length = items.length; length >= shortest; length = length === 1 ? 0 : Math.ceil(length / 2)) {
    for (let end = items.length; end > 0; end -= length)
      yield items.toSpliced(Math.max(0, end - length), Math.min(length, end));
  }
}

/** Shorter strings, then strings of the same length with simpler characters. */
export function* simplerStrings(text: string): Generator<string> {
  if (text === '') return;
  yield '';
  if (text === 'a') return;
  yield 'a';
  const characters = [...text];
  const count = characters.length;
  if (count > 2) yield* [...new Set(characters)].slice(0, 24);
  if (/[^a]/.test(text)) yield 'a'.repeat(count);
  if (count > DETAILED_LENGTH) {
    for (const length of approaching(count)) yield characters.slice(0, length).join('');
    for (const kept of removals(characters, count / 8)) yield kept.join('');
    return;
  }
  for (const kept of removals(characters)) yield kept.join('');
  // Pairs, such as brackets or the same letter in an opening and a closing tag, can only go together.
  if (count > 2) yield characters.slice(1, -1).join('');
  for (const character of new Set(characters)) if (count > 2) yield text.replaceAll(character, '');
  for (const [index, character] of characters.entries()) {
    const rank = SIMPLE_CHARACTERS.indexOf(character);
    const simpler = SIMPLE_CHARACTERS.slice(0, rank < 0 ? undefined : rank).slice(0, count > 3 ? 2 : undefined);
    for (const replacement of simpler) yield characters.with(index, replacement).join('');
  }
}
