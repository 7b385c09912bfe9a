import type { Props } from '../../values/value';

/** As a count or as a step, such a number asks for much work that would still end. */
function isLarge(value: unknown): value is number {
  if (typeof value !== 'number' || !Number.isFinite(value) || value === 0) return false;
  return Math.abs(value) >= 1000 || Math.abs(value) <= 0.001;
}

function mapNumbers(value: unknown, change: (number: number) => number, seen = new Set<unknown>()): unknown {
  if (isLarge(value)) return change(value);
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
export function scaleDown(propSets: Props[]): ((props: Props) => Props) | undefined {
  const found = new Set<number>();
  mapNumbers(propSets, (number) => (found.add(Math.abs(number)), number));
  if (found.size === 0) return undefined;
  const sizes = [...found].sort((a, b) => a - b);
  const modest = (number: number): number => {
    const rank = sizes.indexOf(Math.abs(number)) + 1;
    const size = Math.abs(number) < 1 ? 0.1 + rank / 1000 : 100 + rank + (Math.abs(number) % 1);
    return Math.sign(number) * size;
  };
  return (props) => mapNumbers(props, modest) as Props;
}
