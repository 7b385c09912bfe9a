import { DAY } from '../schema/kinds/built-ins';
import { FORMATS } from '../schema/kinds/formats';
import {
  approaching,
  compareNumbers,
  decimalsOf,
  LARGEST_ORDINARY,
  multiple,
  SMALLEST_HUGE,
  SMALLEST_ORDINARY,
  TIMESTAMP,
} from '../schema/kinds/numbers';
import { simplerStrings } from '../schema/kinds/strings';
import type { Shape } from '../schema/space';
import { namesRealHost } from '../values/hosts';
import type { Primitive } from '../values/value';

const SMALL = [0, 1, -1, 2, -2, 3, -3, 4, 5, 6, 7, 8, 9, 10, 0.5, -0.5, 1.5, 2.5, 0.1, NaN];

const HOUR = DAY / 24;
const SIMPLE_TIMES = [0, 1, -1, 1000, HOUR, DAY / 2, DAY, -DAY, 2 * DAY, 31 * DAY, 365 * DAY, TIMESTAMP];
const UNITS = [DAY, HOUR, 60_000, 1000, 1];

/** Simplest first. `shape` is the one that holds the value, if any does. */
export function simplerPrimitives(value: Primitive, shape: Shape | undefined, ceiling: number): Primitive[] {
  if (typeof value === 'string') {
    const format = shape?.kind === 'string' ? FORMATS.get(shape.format ?? '') : undefined;
    if (format?.ofTime) return simplerTimes(Date.parse(value)).map(format.ofTime);
    return format?.isRigid ? format.samples : [...simplerStrings(value)].filter((text) => !namesRealHost(text));
  }
  if (typeof value === 'bigint') return simplerNumbers(Number(value), ceiling).filter(Number.isInteger).map(BigInt);
  if (typeof value !== 'number') return value === true ? [false] : [];
  const step = shape?.kind === 'number' ? shape.multipleOf : undefined;
  const counts = step ? simplerNumbers(Math.round(value / step), ceiling / step) : [];
  return [...simplerNumbers(value, ceiling), ...counts.map((count) => multiple(count, step ?? 1))];
}

/** From a number above the ordinary ones, none lies between `ceiling` and the huge ones. */
function simplerNumbers(value: number, ceiling: number): number[] {
  const size = Math.abs(value);
  let near = size <= Number.MAX_SAFE_INTEGER ? [...approaching(Math.ceil(size)), Math.ceil(size)] : [];
  if (size <= LARGEST_ORDINARY && !Number.isInteger(size)) {
    near.push(...[...approaching(Math.floor(size)), Math.floor(size)].map((whole) => whole + 0.5));
    for (const scale of [10, 100, 1000]) {
      const steps = Math.ceil(size * scale);
      if (steps <= 10 || decimalsOf(size) <= Math.log10(scale) + 1)
        near.push(...approaching(steps).map((it) => it / scale));
      near.push(steps / scale, (steps - 1) / scale);
    }
    near.push(0.2, 0.3, 0.4, 0.6, 0.7, 0.8, 0.9);
  }
  if (size < SMALLEST_ORDINARY) {
    // Not through the tiny ordinary numbers: as a step, they make a count in the millions.
    const places = approaching(decimalsOf(size)).filter((it) => it >= 15);
    near.push(0.01, ...places.map((it) => Number(`1e-${it}`)));
  } else if (size > LARGEST_ORDINARY) {
    const exponents = approaching(Math.min(309, Math.floor(Math.log10(size)) + 1));
    near.push(...[2, 3, 4, 5, 6, 10, ...exponents].map((exponent) => Number(`1e${exponent}`)));
    // What needs more than a full page is lost at every round number.
    near.push(11, 101, 1001);
    near = near.filter((it) => it <= ceiling || it >= SMALLEST_HUGE);
  }
  const signed = value < 0 ? [size, ...near.flatMap((it) => [it, -it])] : near;
  return [...new Set([...SMALL, ...signed])].filter((it) => compareNumbers(it, value) < 0).toSorted(compareNumbers);
}

/** The nearer to 1970, the simpler. The invalid date comes last. */
export function compareTimes(a: number, b: number): number {
  if (Number.isNaN(a) || Number.isNaN(b)) return Number(Number.isNaN(a)) - Number(Number.isNaN(b));
  return Math.abs(a) - Math.abs(b) || b - a;
}

/** Simplest first: the same day in earlier years and months, and ever finer steps towards the time itself. */
export function simplerTimes(time: number): number[] {
  const [size, sign] = [Math.abs(time), Math.sign(time)];
  const near = [...SIMPLE_TIMES];
  if (size > 0) {
    const date = new Date(time);
    const years = date.getUTCFullYear() - 1970;
    const earlier = [2, ...approaching(Math.abs(years)).map((it) => it * sign)];
    near.push(size, ...earlier.map((year) => new Date(time).setUTCFullYear(1970 + year)));
    near.push(...approaching(date.getUTCMonth()).map((month) => new Date(time).setUTCMonth(month)));
    near.push(time % DAY);
    let whole = 0;
    for (const unit of UNITS) {
      const count = Math.ceil((size - whole) / unit);
      near.push(...approaching(count).map((it) => (whole + it * unit) * sign));
      whole += (count - 1) * unit;
    }
  }
  return [...new Set(near)].filter((it) => compareTimes(it, time) < 0).toSorted(compareTimes);
}
