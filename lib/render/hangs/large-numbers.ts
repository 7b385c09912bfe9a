import type { Props } from '../../values/value';

interface Change {
  number: (number: number) => number;
  length?: (length: number) => number;
}

function mapNumbers(value: unknown, change: Change, seen = new Set<unknown>()): unknown {
  if (typeof value === 'number') return change.number(value);
  if (typeof value !== 'object' || value === null || seen.has(value) || '$$typeof' in value) return value;
  seen.add(value);
  const prototype: unknown = Object.getPrototypeOf(value);
  if (Array.isArray(value))
    return value.slice(0, change.length?.(value.length)).map((item) => mapNumbers(item, change, seen));
  if (prototype !== null && Object.getPrototypeOf(prototype) !== null) return value;
  const all = Object.entries(value);
  const isDictionary = seen.size > 1 && new Set(all.map(([, item]) => typeof item)).size === 1;
  const kept = all.slice(0, isDictionary ? change.length?.(all.length) : undefined);
  const entries = kept.map(([key, item]) => [key, mapNumbers(item, change, seen)]);
  return Object.setPrototypeOf(Object.fromEntries(entries), prototype as object | null);
}

/** From here on, a number or the length of a list may be a count of things that are each slow to render. */
const MANY = 16;

/** The same props with their counts, and the sizes of their lists and dictionaries, multiplied by `share`. Nothing if all are small. */
export function scaleCounts(propSets: Props[], share: number): ((props: Props) => Props) | undefined {
  let isChanged = false;
  const scale = (count: number): number => {
    if (!(count >= MANY && count < Infinity)) return count;
    isChanged = true;
    return Math.max(1, Math.floor(count * share));
  };
  const change = { number: scale, length: scale };
  for (const props of propSets) mapNumbers(props, change);
  return isChanged ? (props) => mapNumbers(props, change) as Props : undefined;
}

/**
 * If the prop sets hold large numbers, returns what swaps them for modest ones of the same sign, order and wholeness.
 * A render that then ends was slow, not endless.
 */
export function scaleDown(propSets: Props[], large: number): ((props: Props) => Props) | undefined {
  const found = new Set<number>();
  const note = (number: number): number => {
    const size = Math.abs(number);
    // A tiny step asks for as much work as a large count.
    if (size > 0 && size < Infinity && (size >= large || size <= 1 / large)) found.add(size);
    return number;
  };
  mapNumbers(propSets, { number: note });
  if (found.size === 0) return undefined;
  const sizes = [...found].sort((a, b) => a - b);
  const modest = (number: number): number => {
    const rank = sizes.indexOf(Math.abs(number)) + 1;
    if (rank === 0) return number;
    const size = Math.abs(number) < 1 ? 0.1 + rank / 1000 : 100 + rank + (Math.abs(number) % 1);
    return Math.sign(number) * size;
  };
  return (props) => mapNumbers(props, { number: modest }) as Props;
}
