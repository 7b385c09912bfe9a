import { sameValue } from '../../values/key';
import { arrayOf, primitive, type BuiltIn, type Primitive, type Value } from '../../values/value';
import { TIMESTAMP } from './numbers';

export const DAY = 86_400_000;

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

const SIMPLE_TIMES = [0, 1, -1, 1000, DAY / 24, DAY / 2, DAY, -DAY, 2 * DAY, 31 * DAY, 365 * DAY, TIMESTAMP];

/** The time of a date, or nothing for any other value. */
export function timeOf(value: Value): number | undefined {
  const time = value.kind === 'instance' && value.of === 'Date' ? value.args[0] : undefined;
  return time?.kind === 'primitive' ? Number(time.value) : undefined;
}

/** Simpler instances of the same class, simplest first. Dates are the simpler, the nearer they are to 1970. */
export function simplerInstances(name: BuiltIn, value: Value): Value[] {
  const time = timeOf(value);
  if (time !== undefined) {
    const isSimpler = (other: number): boolean => !(Math.abs(other) >= Math.abs(time)) || (other === -time && time < 0);
    return SIMPLE_TIMES.filter(isSimpler).map(dateAt);
  }
  const known = instancesOf(name);
  return known.slice(0, known.findIndex((instance) => sameValue(instance, value)) >>> 0);
}

/** Instances worth trying: the simplest, then a typical one, then edge cases. */
export function instancesOf(name: BuiltIn): Value[] {
  const describe = (arg: Argument): Value => (Array.isArray(arg) ? arrayOf(arg.map(primitive)) : primitive(arg));
  return argumentsFor(name).map((args) => ({ kind: 'instance', of: name, args: args.map(describe) }));
}
