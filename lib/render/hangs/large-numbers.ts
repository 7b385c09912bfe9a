import type { Props } from '../../values/value';

function mapNumbers(value: unknown, change: (number: number) => number, seen = new Set<unknown>()): unknown {
  if (typeof value === 'number') return change(value);
  if (typeof value !== 'object' || value === null || seen.has(value) || '$$typeof' in value) return value;
  seen.add(value);
  const prototype: unknown = Object.getPrototypeOf(value);
  if (Array.isArray(value)) return value.map((item) => mapNumbers(item, change, seen));
  if (prototype !== null && Object.getPrototypeOf(prototype) !== null) return value;
  const entries = Object.entries(value).map(([key, item]) => [key, mapNumbers(item, change, seen)]);
  return Object.setPrototypeOf(Object.fromEntries(entries), prototype as object | null);
}

/**
 * If the prop sets hold large numbers, returns what swaps them for modest ones of the same sign, order and wholeness.
 * A render that then ends was slow, not endless.
 */
export function scaleDown(propSets: Props[], large: number): ((props: Props) => Props) | undefined {
  const found = new Set<number>();
  mapNumbers(propSets, (number) => {
    const size = Math.abs(number);
    // A tiny step asks for as much work as a large count.
    if (size > 0 && size < Infinity && (size >= large || size <= 1 / large)) found.add(size);
    return number;
  });
  if (found.size === 0) return undefined;
  const sizes = [...found].sort((a, b) => a - b);
  const modest = (number: number): number => {
    const rank = sizes.indexOf(Math.abs(number)) + 1;
    if (rank === 0) return number;
    const size = Math.abs(number) < 1 ? 0.1 + rank / 1000 : 100 + rank + (Math.abs(number) % 1);
    return Math.sign(number) * size;
  };
  return (props) => mapNumbers(props, modest) as Props;
}
