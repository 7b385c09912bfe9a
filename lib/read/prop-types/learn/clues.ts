import { sample, stringMatching } from 'fast-check';
import { dateAt } from '../../../schema/kinds/built-ins';
import type { Schema } from '../../../schema/schema';
import { distinct } from '../../../values/key';
import { arrayOf, objectOf, primitive, type Value } from '../../../values/value';
import { ELEMENT, examplesOf, FUNCTION, interleaved } from './examples';
import type { Hints } from '../inspect/hints';
import type { Definitions } from '../shapes';

export interface ClueSources {
  /** The key that it stands under. */
  name: string;
  hints: Hints;
  definitions: Definitions;
  /** What the built-in validators that it mentions allow. */
  parts: Schema[];
  /** What an object of validators allows. It is read only when needed, as it may be a whole `propTypes`. */
  shapeOf: (dictionary: Record<string, unknown>) => Schema;
  /** What a custom validator that it mentions allows. */
  read: (validator: unknown) => Schema;
  /** The simplest props of a component that it mentions. */
  propsFor: (component: unknown) => Value;
}

/** Everything that is worth showing to one custom validator. */
export interface Clues extends ClueSources {
  strings: string[];
  numbers: number[];
  /** The array lengths to try, shortest first, from 1. */
  lengths: number[];
  /** Values of every kind, to fill an array or object with. */
  fillers: Value[];
}

export const EMPTY_OBJECT = objectOf([]);
const DATE: Value = dateAt(Date.UTC(2020, 0, 15, 12));
export const ONE_OF_EACH_KIND: Value[] = [
  ...['a', 1, true].map(primitive),
  FUNCTION,
  EMPTY_OBJECT,
  arrayOf([]),
  arrayOf([primitive('a')]),
  arrayOf([primitive(1)]),
  ELEMENT,
  DATE,
];

const PLAIN_STRINGS = ['', 'a', 'b', 'A', '0', '1', 'ab', 'abc', 'ABC', '123', 'a b', 'a-b', 'Hello', '(', 'é'];
/** Hosts are reserved ones, so that nothing real is ever contacted. */
const FORMATTED_STRINGS = [
  '-1',
  '1.5',
  '10px',
  '50%',
  '#fff',
  '#3366cc',
  '/a',
  'a.png',
  'en-US',
  '12:30',
  '{}',
  '1.2.3',
  '2020-01-15',
  '2020-01-15T12:00:00.000Z',
  'Abcdef12!',
  'ada@example.test',
  'a.b+c@mail.example.test',
  'https://example.test',
  'https://example.test/a?b=1',
  '3f2b8c1e-7a4d-4e9b-8c5f-1d2e3a4b5c6d',
];
const PLAIN_NUMBERS = [0, 1, -1, 2, 3, 4, 5, 7, 10, -10, 50, 100, 1000, 0.5, -0.5, 1.5, 0.25];
const MAX_HINTED_STRINGS = 300;
const MAX_HINTED_NUMBERS = 24;
const LONGEST_STRING = 300;
const LONGEST_ARRAY = 64;

/** `extra` holds further values that may matter, such as the keys of a sibling. */
export function cluesFrom(sources: ClueSources, extra: Value[] = []): Clues {
  const { hints, parts, definitions } = sources;
  const examples = [...interleaved(parts.map((part) => examplesOf(part, definitions))), ...extra];
  const primitives = examples.map((example) => (example.kind === 'primitive' ? example.value : undefined));
  const literals = [...primitives.filter((it) => typeof it === 'string'), ...hints.strings]
    .filter((text) => text.length <= 60 && !/^\s.|.\s$|[`\n]/.test(text))
    .slice(0, MAX_HINTED_STRINGS);
  const bounds = [...new Set([...hints.numbers, ...primitives.filter((it) => typeof it === 'number')])]
    .filter((bound) => Math.abs(bound) < 1e15)
    .slice(0, MAX_HINTED_NUMBERS);
  const sizes = bounds.filter(Number.isInteger).flatMap((size) => [size - 1, size, size + 1]);
  const matches = hints.patterns.slice(0, 6).map(matching);

  const nearest = literals.slice(0, 10);
  const strings = [
    ...PLAIN_STRINGS,
    ...FORMATTED_STRINGS,
    ...literals,
    ...nearest.flatMap((text) => [`${text}a`, `a${text}`, `a${text}a`, `${text}1`, `1${text}`]),
    ...nearest.slice(0, 4).flatMap((start, _, ends) => ends.map((end) => `${start}a${end}`)),
    ...matches.flat(),
    ...sizes
      .filter((size) => size > 1 && size <= LONGEST_STRING)
      .flatMap((size) => ['a', '1', 'Aa1!'].map((unit) => unit.repeat(size).slice(0, size))),
  ];
  const around = bounds.flatMap((bound) =>
    [bound, -bound, bound * 2].concat([1, 0.5, 0.001].flatMap((step) => [bound - step, bound + step].map(rounded))),
  );
  const fillers = [
    ...examples.slice(0, 16),
    ...ONE_OF_EACH_KIND,
    ...[
      [1, 2],
      [1, 2, 3],
      ['a', 'b'],
      ['a', 1],
    ].map((items) => arrayOf(items.map(primitive))),
    ...[0, false, 2, 'b', ...bounds.slice(0, 8).flatMap((bound) => [bound, bound + 1])].map(primitive),
    ...[...interleaved(matches).slice(0, 6), ...literals.slice(0, 16), 'ada@example.test'].map(primitive),
  ];
  return {
    ...sources,
    strings: [...new Set(strings)],
    numbers: [...new Set([...PLAIN_NUMBERS, ...around])],
    lengths: [...new Set([1, 2, 3, 4, ...sizes])]
      .filter((size) => size > 0 && size <= LONGEST_ARRAY)
      .toSorted((a, b) => a - b),
    fillers: [...distinct(fillers)],
  };
}

function rounded(value: number): number {
  return Number(value.toPrecision(15));
}

const knownMatches = new WeakMap<RegExp, string[]>();

/** Strings that are likely to match, shortest first. Assertions that fast-check cannot follow are left to chance. */
export function matching(pattern: RegExp): string[] {
  let found = knownMatches.get(pattern);
  if (found) return found;
  try {
    const plain = new RegExp(pattern.source.replace(/\(\?<?[=!][^()]*\)|\\b/g, ''), pattern.unicode ? 'u' : '');
    found = sample(stringMatching(plain, { size: 'xsmall' }), { seed: 1, numRuns: 16, examples: [], path: '' });
  } catch {
    found = [];
  }
  knownMatches.set(pattern, (found = found.toSorted((a, b) => a.length - b.length)));
  return found;
}
