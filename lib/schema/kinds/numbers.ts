import type { NumberShape } from '../schema';

/** Magnitudes above this are extreme. */
export const LARGEST_ORDINARY = 1e6;
const SMALLEST_ORDINARY = 1e-6;

/**
 * The smallest huge number that is ever generated or shrunk to. From here on `Array(n)` throws at once, while anything
 * between a million and 2^32 could use up the worker's memory in one call.
 */
const SMALLEST_HUGE = 1e10;

/** 15 January 2024 at noon UTC: the one large number that is ordinary, for props that hold a time. */
export const TIMESTAMP = 1_705_320_000_000;

export function fitsNumber({ minimum, maximum, integer }: NumberShape, value: number): boolean {
  if (integer && !Number.isInteger(value)) return false;
  return (minimum === undefined || value >= minimum) && (maximum === undefined || value <= maximum);
}

export function isExtremeNumber(shape: NumberShape, value: number): boolean {
  const size = Math.abs(value);
  const rare = size > LARGEST_ORDINARY ? value !== TIMESTAMP : size > 0 && size < SMALLEST_ORDINARY;
  return rare && value !== shape.minimum && value !== shape.maximum && value !== simplestNumber(shape);
}

/** The numbers at, next to and between the bounds that the shape allows. */
export function boundaryNumbers(shape: NumberShape): number[] {
  const { minimum = NaN, maximum = NaN } = shape;
  const near = [minimum, maximum].flatMap((bound) => [
    Math.ceil(bound),
    Math.floor(bound),
    bound,
    bound + 1,
    bound - 1,
  ]);
  return [...new Set([...near, (minimum + maximum) / 2])].filter((it) => Number.isFinite(it) && fitsNumber(shape, it));
}

export function simplestNumber(shape: NumberShape): number | undefined {
  return fitsNumber(shape, 0) ? 0 : boundaryNumbers(shape).toSorted(compareNumbers)[0];
}

function decimalsOf(value: number): number {
  const [digits = '', exponent] = Math.abs(value).toExponential().split('e');
  return Math.max(0, digits.replace('.', '').length - 1 - Number(exponent));
}

function rankOf(value: number): number[] {
  const negative = Number(value < 0 || Object.is(value, -0));
  if (Number.isNaN(value)) return [2, 0, 0, 0];
  if (!Number.isFinite(value)) return [5, 0, 0, negative];
  const size = Math.abs(value);
  if (Number.isInteger(value)) return [size > LARGEST_ORDINARY ? 3 : 0, 0, size, negative];
  const rare = size > LARGEST_ORDINARY || size < SMALLEST_ORDINARY;
  return [rare ? 4 : 1, Number.isInteger(value * 2) ? 0 : decimalsOf(value), size, negative];
}

/** Ordinary before extreme; then integers before fractions, small before large, and positive before negative. */
export function compareNumbers(a: number, b: number): number {
  const other = rankOf(b);
  return rankOf(a).reduce((order, part, index) => order || part - (other[index] ?? 0), 0);
}

/** From zero towards `size`, halving the gap each time. */
export function approaching(size: number): number[] {
  const steps = [];
  for (let gap = size; gap >= 1; gap = Math.floor(gap / 2)) steps.push(size - gap);
  return steps;
}

const SMALL = [0, 1, -1, 2, -2, 3, -3, 4, 5, 6, 7, 8, 9, 10, 0.5, -0.5, 1.5, 2.5, 0.1, NaN];

/** Simpler numbers to try, simplest first. None lies between `ceiling` and the huge ones, unless `value` does. */
export function simplerNumbers(value: number, ceiling: number): number[] {
  const size = Math.abs(value);
  const near: number[] = [];
  if (size <= LARGEST_ORDINARY) {
    near.push(...approaching(Math.ceil(size)), size, Math.ceil(size), Math.floor(size) + 0.5);
    if (!Number.isInteger(size)) {
      near.push(...approaching(Math.floor(size)).map((whole) => whole + 0.5));
      near.push(0.2, 0.3, 0.4, 0.6, 0.7, 0.8, 0.9, ...[1, 2, 3].map((places) => Number(size.toFixed(places))));
    }
    // Not through the tiny ordinary numbers: as a step, they make a count in the millions.
    if (size < SMALLEST_ORDINARY)
      near.push(
        0.01,
        ...approaching(decimalsOf(size))
          .filter((it) => it >= 15)
          .map((it) => Number(`1e-${it}`)),
      );
  } else if (size > LARGEST_ORDINARY) {
    const exponents = approaching(Math.min(309, Math.floor(Math.log10(size)) + 1));
    const powers = [2, 3, 4, 5, 6, 10, ...exponents].map((exponent) => Number(`1e${exponent}`));
    near.push(...powers.filter((power) => power <= ceiling || power >= SMALLEST_HUGE), size);
  }
  const signed = value < 0 ? near.flatMap((it) => [it, -it]) : near;
  return [...new Set([...SMALL, ...signed])].filter((it) => compareNumbers(it, value) < 0).toSorted(compareNumbers);
}
