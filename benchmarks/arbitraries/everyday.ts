// Ordinary functions, each with one everyday bug. `hand` is the arbitrary that a fast-check user would write for the same
// type at first try: the direct translation, with every declared bound and no knowledge of the bug.
import { arbitraryOf, fc } from 'fuzz-prop/core';
import { isDeepStrictEqual as same } from 'node:util';
import { problem, type Problem } from './problem';

/** @integer */
type Int = number;
/** @integer @minimum 0 @maximum 1000000 */
type Cents = number;
/** @integer @minimum 0 @maximum 4294967295 */
type Uint32 = number;
/** @integer @minimum 0 @maximum 255 */
type Byte = number;
/** @minimum 0 @maximum 1 */
type Share = number;
/** @integer @minimum 0 @maximum 86399 */
type Seconds = number;
/** @integer @minimum 1 @maximum 100 */
type Count = number;
/** @format uuid */
type Uuid = string;
/** @format email */
type Email = string;
/** @pattern ^\d{1,2}\.\d{1,2}$ */
type Version = string;
interface Folder {
  size: Count;
  children: Folder[];
}

const cents = fc.nat(1_000_000);
const count = fc.integer({ min: 1, max: 100 });
const date = fc.date({ noInvalidDate: true });
const version = fc.stringMatching(/^\d{1,2}\.\d{1,2}$/);
const { folder } = fc.letrec<{ folder: Folder }>((tie) => ({
  folder: fc.record({
    size: count,
    children: fc.oneof({ maxDepth: 3 }, fc.constant([]), fc.array(tie('folder'), { maxLength: 3 })),
  }),
}));

const sum = (numbers: number[]): number => numbers.reduce((a, b) => a + b, 0);
const ascending = (numbers: number[]): number[] => numbers.toSorted((a, b) => a - b);
const totalSize = (it: Folder): number => it.size + sum(it.children.map(totalSize));

export const everyday: Problem[] = [
  problem('sorts numbers as text', arbitraryOf<Int[]>(), fc.array(fc.integer()), (xs) =>
    same(xs.toSorted(), ascending(xs)),
  ),
  problem('takes 0 as the least maximum', arbitraryOf<Int[]>(), fc.array(fc.integer()), (xs) => {
    const largest = xs.reduce((a, b) => Math.max(a, b), 0);
    return xs.length === 0 || xs.includes(largest);
  }),
  problem(
    'removes only the first match',
    arbitraryOf<{ tags: string[]; tag: string }>(),
    fc.record({ tags: fc.array(fc.string()), tag: fc.string() }),
    ({ tags, tag }) => {
      const at = tags.indexOf(tag);
      return !(at < 0 ? tags : tags.toSpliced(at, 1)).includes(tag);
    },
  ),
  problem(
    'drops the last, short page',
    arbitraryOf<{ rows: string[]; size: Count }>(),
    fc.record({ rows: fc.array(fc.string()), size: count }),
    ({ rows, size }) => {
      const pages = Math.max(1, Math.floor(rows.length / size));
      return pages * size >= rows.length;
    },
  ),
  problem('counts "and 0 more" at exactly eight', arbitraryOf<string[]>(), fc.array(fc.string()), (names) => {
    const label = names.length < 8 ? '' : `and ${names.length - 8} more`;
    return label !== 'and 0 more';
  }),
  problem(
    'loses a cent when splitting',
    arbitraryOf<{ total: Cents; people: Count }>(),
    fc.record({ total: cents, people: count }),
    ({ total, people }) => Math.round(total / people) * people === total,
  ),
  problem(
    'truncates a price to cents',
    arbitraryOf<Cents>(),
    cents,
    (price) => Math.floor((price / 100) * 100) === price,
  ),
  problem(
    'does not pad the cents',
    arbitraryOf<Cents>(),
    cents,
    (price) => `${Math.floor(price / 100)}.${price % 100}` === (price / 100).toFixed(2),
  ),
  problem(
    'shifts with a sign',
    arbitraryOf<Uint32>(),
    fc.nat(4294967295),
    (address) => address >> 24 === Math.floor(address / 2 ** 24),
  ),
  problem(
    'does not pad a hex colour',
    arbitraryOf<[Byte, Byte, Byte]>(),
    fc.tuple(fc.nat(255), fc.nat(255), fc.nat(255)),
    (rgb) => rgb.map((it) => it.toString(16)).join('').length === 6,
  ),
  problem(
    'rounds to 60 minutes',
    arbitraryOf<Seconds>(),
    fc.nat(86399),
    (seconds) => Math.round((seconds % 3600) / 60) < 60,
  ),
  problem(
    'has no bucket for 100%',
    arbitraryOf<Share>(),
    fc.double({ min: 0, max: 1, noNaN: true }),
    (share) => ['low', 'middle', 'high'][Math.floor(share * 3)] !== undefined,
  ),
  problem(
    'divides by an empty range',
    arbitraryOf<{ value: Int; min: Int; max: Int }>(),
    fc.record({ value: fc.integer(), min: fc.integer(), max: fc.integer() }),
    ({ value, min, max }) => Number.isFinite((value - min) / (max - min)),
  ),
  problem(
    'calls touching bookings a clash',
    arbitraryOf<{ start: Seconds; end: Seconds }[]>(),
    fc.array(fc.record({ start: fc.nat(86399), end: fc.nat(86399) })),
    (all) => {
      const slots = all.filter(({ start, end }) => start < end);
      return slots.every((a) =>
        slots.every((b) => (a.start <= b.end && b.start <= a.end) === (a.start < b.end && b.start < a.end)),
      );
    },
  ),
  problem(
    'replaces a 0 by the default',
    arbitraryOf<{ retries?: Int }>(),
    fc.record({ retries: fc.integer() }, { requiredKeys: [] }),
    ({ retries }) => (retries || 3) === (retries ?? 3),
  ),
  problem('overflows when adding a month', arbitraryOf<Date>(), date, (day) => {
    const next = new Date(day);
    next.setUTCMonth(day.getUTCMonth() + 1);
    return Number.isNaN(next.getTime()) || next.getUTCMonth() === (day.getUTCMonth() + 1) % 12;
  }),
  problem('has no anniversary for a leap day', arbitraryOf<Date>(), date, (day) => {
    const next = new Date(day);
    next.setUTCFullYear(day.getUTCFullYear() + 1);
    return Number.isNaN(next.getTime()) || next.getUTCDate() === day.getUTCDate();
  }),
  problem('shows noon as 0 pm', arbitraryOf<Date>(), date, (time) => {
    const hours = time.getUTCHours();
    return `${hours === 0 ? 12 : hours % 12} ${hours < 12 ? 'am' : 'pm'}` !== '0 pm';
  }),
  problem('ignores the year in "same day"', arbitraryOf<[Date, Date]>(), fc.tuple(date, date), ([a, b]) => {
    const isSameDay = a.getUTCMonth() === b.getUTCMonth() && a.getUTCDate() === b.getUTCDate();
    return !isSameDay || a.getUTCFullYear() === b.getUTCFullYear();
  }),
  problem(
    'escapes only the first quote',
    arbitraryOf<string>(),
    fc.string(),
    (cell) => cell.replace('"', '""') === cell.replaceAll('"', '""'),
  ),
  problem(
    'splits a query at every "="',
    arbitraryOf<string>(),
    fc.string(),
    (value) => `q=${value}`.split('=')[1] === value,
  ),
  problem(
    'counts a word between two spaces',
    arbitraryOf<string>(),
    fc.string(),
    (text) => text.trim() === '' || text.trim().split(' ').length === text.trim().split(/ +/).length,
  ),
  problem(
    'takes half an emoji as an initial',
    arbitraryOf<string>(),
    fc.string(),
    (name) => name.charAt(0) === ([...name][0] ?? ''),
  ),
  problem(
    'drops accented letters from a slug',
    arbitraryOf<string>(),
    fc.string(),
    (title) => title.replaceAll(/[^a-z]/gi, '') === title.replaceAll(/\P{L}/gu, ''),
  ),
  problem('counts words in a plain object', arbitraryOf<string[]>(), fc.array(fc.string()), (words) => {
    const counts: Record<string, number> = {};
    for (const word of words) counts[word] = (counts[word] ?? 0) + 1;
    return sum(Object.values(counts)) === words.length;
  }),
  problem('compares versions as text', arbitraryOf<[Version, Version]>(), fc.tuple(version, version), ([a, b]) => {
    const rank = (it: string): number => sum(it.split('.').map((part, at) => Number(part) * (at === 0 ? 100 : 1)));
    return rank(a) === rank(b) || a < b === rank(a) < rank(b);
  }),
  problem(
    'takes an id that starts with a digit for a number',
    arbitraryOf<Uuid>(),
    fc.uuid(),
    (id) => !(Number.parseInt(id, 10) > 999),
  ),
  problem(
    'refuses a plus in an address',
    arbitraryOf<Email>(),
    fc.emailAddress(),
    (address) => !address.includes('+') || /^[\w.-]+@/.test(address),
  ),
  problem(
    'loses a key when inverting',
    arbitraryOf<Record<string, string>>(),
    fc.dictionary(fc.string(), fc.string()),
    (labels) => new Map(Object.entries(labels).map(([key, label]) => [label, key])).size === Object.keys(labels).length,
  ),
  problem(
    'sums only two levels of folders',
    arbitraryOf<Folder>(),
    folder,
    (root) => root.size + sum(root.children.map(({ size }) => size)) === totalSize(root),
  ),
];
