import { deviationOf, fits } from '../../schema/fit/deviation';
import { dateAt, DAY, instancesOf, timeOf } from '../../schema/kinds/built-ins';
import { textRule } from '../../schema/kinds/text-rule';
import type { Shape, Space } from '../../schema/space';
import { namesRealHost } from '../../values/hosts';
import { lazy } from '../../platform/memoize';
import { pick, pickWeighted, type Draw, type Random } from '../../values/random';
import { primitive, type Value } from '../../values/value';
import { BIGINTS, numberEdges, stringEdges, type Edge } from '../mutation/edges';
import type { Place } from '../plausible/place';
import { PlausibleValues } from '../plausible/plausible';
import { bigints, numbers, strings, templatePart, times, type Limits, type Sources } from './scalars';

type Pool = 'wide' | 'narrow' | 'edge' | 'plausible' | 'related';

function mix(weights: Partial<Record<Pool, number>>): Pool[] {
  return Object.entries(weights).flatMap(([source, weight]) => Array.from({ length: weight }, () => source as Pool));
}

export const WIDE: Pool[] = mix({ wide: 1 });
const BALANCED = mix({ wide: 4, narrow: 2, edge: 2, plausible: 1, related: 2 });

/** Each value keeps to one mix, as in swarm testing: a bug that needs every part small, or every part alike, gets its turn. */
export const MIXES: Pool[][] = [
  WIDE,
  WIDE,
  mix({ wide: 8, edge: 1, related: 1 }),
  mix({ wide: 8, edge: 1, related: 1 }),
  BALANCED,
  BALANCED,
  BALANCED,
  mix({ narrow: 6, edge: 1, related: 2 }),
  mix({ plausible: 8, edge: 1, related: 1 }),
  mix({ wide: 2, narrow: 1, edge: 1, related: 6 }),
];

/** What the leaves of one value share. */
export interface Swarm {
  mix: Pool[];
  /** What has been drawn so far, for a later part to equal or come near. The lengths of lists count as numbers. */
  seen: { number: number[]; string: string[]; bigint: bigint[]; time: number[] };
}

export interface LeafContext {
  space: Space;
  limits: Limits;
  swarm: Swarm;
  /** Whether a string may be a name that every object inherits, as fast-check's own may, although that is extreme. */
  inheritedNames: boolean;
  /** Whether a number that fits its type may be used. */
  allows: (value: number, shape: Shape) => boolean;
}

interface Leaf<Type extends string | number | bigint> {
  sources: () => Sources<Type>;
  edges: () => Edge<Type>[];
  seen: () => Type[];
  near: (random: Random, other: Type) => Type;
  describe: (value: Type) => Value;
}

const ATTEMPTS = 12;

/** Most properties are not about `NaN` or invalid dates, and would find nothing else. */
const RARE = 0.3;

/** How to draw a string, number or date. Nothing for any other shape. */
export function leafOf(context: LeafContext, shape: Shape, place: Place): Draw<Value> | undefined {
  const { space, limits, swarm } = context;
  if (shape.kind === 'number') {
    return mixed<number>(context, shape, place, {
      sources: () => numbers(shape, limits),
      edges: () => numberEdges(shape, place, space.hints),
      seen: () => swarm.seen.number,
      near: (random, other) => pick(random, [other, other, other, other + 1, other - 1, 0 - other]),
      describe: primitive,
    });
  }
  if (shape.kind === 'bigint' && !shape.digits) {
    return mixed<bigint>(context, shape, place, {
      sources: () => bigints(limits),
      edges: () => BIGINTS,
      seen: () => swarm.seen.bigint,
      near: (random, other) => other + pick(random, [0n, 0n, 1n, -1n]),
      describe: primitive,
    });
  }
  if (shape.kind === 'string' || shape.kind === 'template') {
    return mixed<string>(context, shape, place, {
      sources() {
        if (shape.kind === 'string') return strings(shape, limits);
        const wide = templatePart(shape, limits);
        return { wide, narrow: wide };
      },
      edges: () => stringEdges(textRule(shape).samples, place, space.hints),
      seen: () => swarm.seen.string,
      near: (random, other) => pick(random, [other, other, other, other, other.toUpperCase(), other.slice(0, -1)]),
      describe: primitive,
    });
  }
  if (shape.kind !== 'built-in' || shape.of !== 'Date') return undefined;
  return mixed<number>(context, shape, place, {
    sources: times,
    edges: () => instancesOf('Date').map((date) => [1, timeOf(date) as number]),
    seen: () => swarm.seen.time,
    near: (random, other) => other + pick(random, [0, 0, 1, -1]) * pick(random, [1, DAY / 24, DAY, 365 * DAY]),
    describe: dateAt,
  });
}

function mixed<Type extends string | number | bigint>(
  { space, swarm, allows, inheritedNames }: LeafContext,
  shape: Shape,
  place: Place,
  leaf: Leaf<Type>,
): Draw<Value> {
  const ordinary = (drawn: Type): Value | undefined => {
    if (typeof drawn === 'string' ? namesRealHost(drawn) : typeof drawn === 'number' && !allows(drawn, shape))
      return undefined;
    const value = leaf.describe(drawn);
    if (deviationOf(space, shape, value) === 0) return value;
    return inheritedNames && typeof drawn === 'string' && drawn in Object.prototype && fits(space, shape, value)
      ? value
      : undefined;
  };
  const sources = lazy(leaf.sources);
  const edges = lazy(() => leaf.edges().filter(([, edge]) => typeof edge === 'function' || ordinary(edge)));
  const from = (source: Pool, random: Random, bias: number | undefined): Type => {
    if (source === 'related' && leaf.seen().length > 0) return leaf.near(random, pick(random, leaf.seen()));
    if (source === 'edge' && edges().length > 0) {
      const [, edge] = pickWeighted(random, edges(), ([weight, it]) => weight * (Number.isNaN(it) ? RARE : 1));
      return typeof edge === 'function' ? edge(random, from('wide', random, bias)) : edge;
    }
    return sources()[source === 'narrow' ? source : 'wide'].generate(random, bias).value;
  };
  return (random, bias) => {
    for (let attempt = 0; attempt < ATTEMPTS; attempt++) {
      const source = attempt === 0 ? pick(random, swarm.mix) : 'wide';
      if (source === 'plausible') break;
      const drawn = from(source, random, bias);
      const value = ordinary(drawn);
      if (!value) continue;
      if (!Number.isNaN(drawn)) leaf.seen().push(drawn);
      return value;
    }
    return new PlausibleValues(space, random).value(shape, place);
  };
}
