// fast-check's own arbitraries for each kind of scalar. They may overshoot a constraint: the caller judges what they give.
import * as fc from 'fast-check';
import { DAY, FURTHEST_ORDINARY_TIME } from '../../schema/kinds/built-ins';
import { FORMATS, RECENT_DATES } from '../../schema/kinds/formats';
import { LARGEST_ORDINARY, multiple, ordinaryRange, SMALLEST_ORDINARY, TIMESTAMP } from '../../schema/kinds/numbers';
import { patternArbitrary } from '../../schema/kinds/text-rule';
import type { NumberShape, Schema, StringShape } from '../../schema/schema';

/** How large values may get. */
export interface Limits {
  size: fc.Size;
  /** For a number with no bound on that side. */
  number: number;
  /** However much a tag allows. */
  items: number;
  characters: number;
}

export const PROPERTY_LIMITS: Limits = { size: 'small', number: LARGEST_ORDINARY, items: 10_000, characters: 10_000 };

export interface Sources<Type> {
  /** The whole of the type. */
  wide: fc.Arbitrary<Type>;
  /** So few values that they often coincide. */
  narrow: fc.Arbitrary<Type>;
}

function weighted<Type>(...choices: [weight: number, arbitrary: fc.Arbitrary<Type> | undefined][]): fc.Arbitrary<Type> {
  return fc.oneof(...choices.flatMap(([weight, arbitrary]) => (arbitrary ? { weight, arbitrary } : [])));
}

/** The multiples of `step` in a range, if it has any that can be counted. */
function grid(low: number, high: number, step: number): fc.Arbitrary<number> | undefined {
  const min = Math.max(Math.ceil(low / step), Number.MIN_SAFE_INTEGER);
  const max = Math.min(Math.floor(high / step), Number.MAX_SAFE_INTEGER);
  const counts = min <= max ? fc.integer({ min: min || 0, max: max || 0 }) : undefined;
  return step === 1 ? counts : counts?.map((count) => multiple(count, step));
}

export function numbers(shape: NumberShape, limits: Limits): Sources<number> {
  const [low, high] = ordinaryRange(shape, limits.number);
  const step = shape.multipleOf ?? (shape.integer ? 1 : undefined);
  const centre = Math.min(Math.max(0, low), high);
  const around = (reach: number, unit: number): fc.Arbitrary<number> | undefined =>
    grid(Math.max(low, centre - reach), Math.min(high, centre + reach), unit);
  // An even spread over a wide range has hardly any number with few digits.
  const byMagnitude = (unit: number): fc.Arbitrary<number> | undefined => {
    const reaches = [1e2, 1e3, 1e4, 1e5, 1e7, 1e9, 1e12].filter((reach) => reach * unit < high - low);
    const grids = reaches.flatMap((reach) => around(reach * unit, unit) ?? []);
    return grids.length > 0 ? fc.oneof(...grids) : undefined;
  };
  const even = fc
    .nat(2 ** 31 - 1)
    .map((part) => part / (2 ** 31 - 1))
    .map((share) => low * (1 - share) + high * share);
  const doubles = (min: number, max: number): fc.Arbitrary<number> | undefined =>
    min < max ? fc.double({ min, max, noNaN: true }) : undefined;
  const wide = step
    ? weighted([6, grid(low, high, step) ?? even], [2, byMagnitude(step)])
    : weighted(
        [3, grid(low, high, 1)],
        [3, byMagnitude(1)],
        [3, byMagnitude(0.01) ?? grid(low, high, 0.01)],
        [4, fc.noBias(even)],
        [1, doubles(Math.max(low, SMALLEST_ORDINARY), high)],
        [1, doubles(low, Math.min(high, -SMALLEST_ORDINARY))],
      );
  const unit = step ?? (high - low > 2 ? 1 : 0.1);
  return { wide, narrow: weighted([1, around(3 * unit, unit) ?? wide], [1, around(12 * unit, unit)]) };
}

export function bigints(limits: Limits): Sources<bigint> {
  const max = BigInt(Math.min(limits.number, LARGEST_ORDINARY));
  return { wide: fc.bigInt({ min: -max, max }), narrow: fc.bigInt({ min: -3n, max: 12n }) };
}

export function times(): Sources<number> {
  const timesOf = (range: { min: Date; max: Date }): fc.Arbitrary<number> =>
    fc.date({ ...range, noInvalidDate: true }).map((date) => date.getTime());
  const recent = timesOf(RECENT_DATES);
  // Calendars go wrong where one month or year meets the next.
  const monthEnds = fc
    .tuple(fc.integer({ min: 1996, max: 2040 }), fc.nat(11), fc.constantFrom(0, -1, -DAY))
    .map(([year, month, offset]) => Date.UTC(year, month) + offset);
  return {
    wide: weighted(
      [5, recent],
      [1, recent.map((time) => time - (time % DAY))],
      [2, timesOf({ min: new Date(-FURTHEST_ORDINARY_TIME), max: new Date(FURTHEST_ORDINARY_TIME) })],
      [1, monthEnds],
    ),
    narrow: weighted([1, fc.integer({ min: -6, max: 6 }).map((it) => TIMESTAMP + (it * DAY) / 2)], [1, monthEnds]),
  };
}

/** Latin with accents, Greek, Cyrillic, Hebrew, Arabic, Hiragana, Han, and faces. */
const SCRIPTS = ['Àſ', 'Àÿ', 'αω', 'Ая', 'את', 'اي', 'ぁん', '一龥', '😀🙏'];

const PUNCTUATION = '!"#$%&\'()*+,-./:;<=>?@[\\]^_`{|}~\n\t';

function letters(): fc.Arbitrary<string> {
  const ranges = SCRIPTS.map((ends) => [...ends].map((end) => end.codePointAt(0)));
  return fc.oneof(...ranges.map(([min, max]) => fc.integer({ min, max }))).map((code) => String.fromCodePoint(code));
}

export function strings(shape: StringShape, limits: Limits): Sources<string> {
  const { size } = limits;
  const special = [FORMATS.get(shape.format ?? '')?.arbitrary(), patternArbitrary(shape, size)].filter((it) => !!it);
  const ruled = special.length > 1 ? fc.oneof(...special) : special[0];
  if (ruled) return { wide: ruled, narrow: ruled };
  const { minLength = 0 } = shape;
  const maxLength =
    shape.maxLength === undefined ? undefined : Math.max(minLength, Math.min(shape.maxLength, limits.characters));
  const lengths = { minLength, maxLength, size };
  const of = (characters: string): fc.Arbitrary<string> =>
    fc.string({ ...lengths, unit: fc.constantFrom(...characters) });
  const ascii = fc.integer({ min: 0x20, max: 0x7e }).map((code) => String.fromCharCode(code));
  const longest = maxLength ?? (size === 'xsmall' ? 0 : minLength + 80);
  // A few characters, often repeated: doubled quotes and runs of spaces are rare among all of ASCII.
  const repetitive = fc
    .tuple(fc.constantFrom(...PUNCTUATION), fc.constantFrom(...PUNCTUATION), fc.array(fc.nat(3), lengths))
    .map(([one, other, picks]) => picks.map((at) => ['a', ' ', one, other][at]).join(''));
  return {
    wide: weighted(
      [10, fc.string(lengths)],
      [4, repetitive],
      [3, fc.string({ ...lengths, unit: weighted([2, letters()], [1, ascii]) })],
      [2, of('aeinorstABC   ')],
      [1, of('0123456789')],
      [1, longest > 10 ? fc.string({ minLength, maxLength: longest, size: 'max' }) : undefined],
    ),
    narrow: fc.string({
      minLength,
      maxLength: Math.min(maxLength ?? Infinity, minLength + 2),
      unit: fc.constantFrom(...'abA'),
    }),
  };
}

/** The text of one part of a template literal type. */
export function templatePart(part: string | Schema, limits: Limits): fc.Arbitrary<string> {
  if (typeof part === 'string') return fc.constant(part);
  switch (part.kind) {
    case 'template':
      return fc.tuple(...part.parts.map((inner) => templatePart(inner, limits))).map((texts) => texts.join(''));
    case 'union':
      return fc.oneof(...part.members.map((member) => templatePart(member, limits)));
    case 'number':
      return numbers(part, limits).wide.map(String);
    case 'bigint':
      return part.digits ? fc.constant(part.digits) : bigints(limits).wide.map(String);
    case 'boolean':
      return fc.boolean().map(String);
    case 'literal':
      return fc.constant(String(part.value));
    case 'undefined':
      return fc.constant('undefined');
    default:
      return strings(part.kind === 'string' ? part : { kind: 'string' }, limits).wide;
  }
}
