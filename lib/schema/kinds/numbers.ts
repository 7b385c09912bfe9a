import { compareRanks } from '../../values/ranks';
import type { NumberShape } from '../schema';

/** Magnitudes above this are extreme, unless a bound says that they are expected. */
export const LARGEST_ORDINARY = 1e6;
export const SMALLEST_ORDINARY = 1e-6;

/**
 * The smallest huge number that the search generates or shrinks to. From here on `Array(n)` throws at once, while anything
 * between a million and 2^32 could use up the worker's memory in one call.
 */
export const SMALLEST_HUGE = 1e10;

/** 15 January 2024 at noon UTC: the one large number that is ordinary, for props that hold a time. */
export const TIMESTAMP = 1_705_320_000_000;

/** Without the noise of binary fractions: three steps of 0.1 are 0.3. */
export function multiple(count: number, step: number): number {
  return Number.isInteger(step) ? count * step : Number((count * step).toPrecision(15));
}

export function fitsNumber(shape: NumberShape, value: number): boolean {
  const { minimum, maximum, exclusiveMinimum, exclusiveMaximum, multipleOf, integer } = shape;
  return (
    (!integer || Number.isInteger(value)) &&
    (!multipleOf || (Number.isFinite(value) && multiple(Math.round(value / multipleOf), multipleOf) === value)) &&
    (minimum === undefined || value >= minimum) &&
    (maximum === undefined || value <= maximum) &&
    (exclusiveMinimum === undefined || value > exclusiveMinimum) &&
    (exclusiveMaximum === undefined || value < exclusiveMaximum)
  );
}

/** The tighter of the two kinds of bound on each side. It is infinite where there is none. */
function boundsOf(shape: NumberShape): [low: number, high: number] {
  return [
    Math.max(shape.minimum ?? -Infinity, shape.exclusiveMinimum ?? -Infinity),
    Math.min(shape.maximum ?? Infinity, shape.exclusiveMaximum ?? Infinity),
  ];
}

/** From bound to bound. A side without one ends at `reach`, or at twice the other bound if that is further. */
export function ordinaryRange(shape: NumberShape, reach = LARGEST_ORDINARY): [low: number, high: number] {
  const [low, high] = boundsOf(shape);
  return [
    low > -Infinity ? low : Math.max(-Number.MAX_VALUE, Math.min(-reach, 2 * high)),
    high < Infinity ? high : Math.min(Number.MAX_VALUE, Math.max(reach, 2 * low)),
  ];
}

export function isExtremeNumber(shape: NumberShape, value: number): boolean {
  const size = Math.abs(value);
  if (!(size > LARGEST_ORDINARY || (size > 0 && size < SMALLEST_ORDINARY))) return false;
  const [low, high] = ordinaryRange(shape);
  if (size > 1) return value !== TIMESTAMP && (value < low || value > high);
  return high - low > 1000 * SMALLEST_ORDINARY && value !== low && value !== high && !shape.multipleOf;
}

/** The numbers at, next to and between the bounds that the shape allows. */
export function boundaryNumbers(shape: NumberShape): number[] {
  const [low, high] = boundsOf(shape);
  const { multipleOf: step } = shape;
  const near = [low, high].flatMap((bound) => [Math.ceil(bound), Math.floor(bound), bound, bound + 1, bound - 1]);
  const counts = step ? near.map((it) => it / step).flatMap((it) => [Math.ceil(it) - 1, Math.floor(it) + 1]) : [];
  const middle = high - low <= 2 * LARGEST_ORDINARY ? [(low + high) / 2] : [];
  const all = [...near, ...middle, ...counts.map((count) => multiple(count, step ?? 1))];
  return [...new Set(all)].filter((it) => Number.isFinite(it) && fitsNumber(shape, it));
}

export function simplestNumber(shape: NumberShape): number | undefined {
  return fitsNumber(shape, 0) ? 0 : boundaryNumbers(shape).toSorted(compareNumbers)[0];
}

export function decimalsOf(value: number): number {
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
  return compareRanks(rankOf(a), rankOf(b));
}

/** From zero towards `size`, halving the gap each time. */
export function approaching(size: number): number[] {
  const steps = [];
  for (let gap = size; gap >= 1; gap = Math.floor(gap / 2)) steps.push(size - gap);
  return steps;
}

/** No count, length or index is such a number, and real data seldom is. */
export function isOddNumber(number: number): boolean {
  return !Number.isInteger(number) || number < 0;
}
