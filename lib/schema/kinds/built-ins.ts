import type { Schema } from '../schema';
import { arrayOf, primitive, TYPED_ARRAYS, type BuiltIn, type Primitive, type Value } from '../../values/value';
import { TIMESTAMP } from './numbers';

export const DAY = 86_400_000;

/** Dates further than this from 1970, about 3,000 years, are extreme. */
export const FURTHEST_ORDINARY_TIME = 1e14;

export function dateAt(time: number): Value {
  return { kind: 'instance', of: 'Date', args: [primitive(time)] };
}

type Argument = Primitive | Primitive[];

const TIMES = [
  0,
  TIMESTAMP,
  1,
  DAY,
  -1,
  NaN,
  Date.UTC(2024, 1, 29, 23, 59, 59, 999),
  Date.UTC(2023, 11, 31, 2),
  Date.UTC(2024, 2, 10, 7),
  Date.UTC(1900, 0, 1),
  Date.UTC(2100, 5, 6, 18, 45),
  8.64e15,
  -8.64e15,
];

function argumentsFor(name: BuiltIn): Argument[][] {
  switch (name) {
    case 'Date':
      return TIMES.map((time) => [time]);
    case 'RegExp':
      return [[''], ['a'], ['a', 'g'], ['(a)|b*', 'i'], ['^$']];
    case 'URL':
      return [
        ['https://example.test/'],
        ['https://example.test/a/b?c=1#d'],
        ['https://example.test/%'],
        ['about:blank'],
      ];
    case 'URLSearchParams':
      return [[], ['a=1&b=2'], ['a=&a=%']];
    case 'Error':
      return [[''], ['Something went wrong']];
    case 'File':
      return [
        [[], ''],
        [['a'], 'a.txt'],
        [[], 'a'],
        [['a'], '.a.b.PNG'],
      ];
    case 'Blob':
      return [[], [['a']]];
    case 'ArrayBuffer':
      return [[0], [8], [3]];
    case 'FormData':
    case 'WeakMap':
    case 'WeakSet':
      return [[]];
    case 'BigInt64Array':
    case 'BigUint64Array':
      return [[[]], [[1n, 2n, 3n]], [[0n]]];
    default:
      return [[[]], [[1, 2, 3]], [[0]], [[127, 0, 127, 0]]];
  }
}

/** The time of a date, or nothing for any other value. */
export function timeOf(value: Value): number | undefined {
  const time = value.kind === 'instance' && value.of === 'Date' ? value.args[0] : undefined;
  return time?.kind === 'primitive' ? Number(time.value) : undefined;
}

/** What a typed array holds. Nothing for any other class. */
export function itemOfTypedArray(name: BuiltIn): Schema | undefined {
  return TYPED_ITEMS.get(name);
}

const TYPED_ITEMS = new Map(
  TYPED_ARRAYS.map((name): [BuiltIn, Schema] => {
    if (name.startsWith('Big')) return [name, { kind: 'bigint' }];
    if (name.startsWith('Float')) return [name, { kind: 'number' }];
    const count = 2 ** Number(/\d+/.exec(name));
    const minimum = name.startsWith('U') ? 0 : -count / 2;
    return [name, { kind: 'number', integer: true, minimum, maximum: minimum + count - 1 }];
  }),
);

/** Instances worth trying: the simplest, then a typical one, then edge cases. */
export function instancesOf(name: BuiltIn): Value[] {
  const describe = (arg: Argument): Value => (Array.isArray(arg) ? arrayOf(arg.map(primitive)) : primitive(arg));
  return argumentsFor(name).map((args) => ({ kind: 'instance', of: name, args: args.map(describe) }));
}
