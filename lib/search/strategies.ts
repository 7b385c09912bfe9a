import { withUnknownNames } from '../generate/mutation/mistakes';
import type { Space } from '../schema/space';
import type { Density } from '../generate/plausible/plausible';
import type { Sampler } from '../generate/sampler';
import type { Input } from '../schema/fit/deviation';
import { chance, type Random } from '../values/random';
import type { ObjectValue } from '../values/value';
import type { Draft } from './draft';
import type { GapSweep } from './gap-sweep';
import type { PairSweep } from './pair-sweep';
import type { Steering } from './steering';

/** One attempt at the props of one run, and what a strategy may make them from. */
export interface Turn {
  /** How many runs were planned before this one. */
  index: number;
  /** How many drafts for this run were repeats, or were refused by a filter or validator. */
  attempt: number;
  input: Input;
  /** How many runs the search has after this one. */
  runsLeft: number;
  /** The component has so many props that their own edges need most of the runs. */
  isWide: boolean;
  sweeps: Record<'gaps' | 'missingFields', GapSweep> & { pairs: PairSweep };
  space: Space;
  random: Random;
  sampler: Sampler;
  steering: Steering;
  /** Prop sets that are still to be mounted. A strategy removes the one that it takes. */
  pending: Record<'seeds' | 'enumerated', ObjectValue[]>;
  /** Props to start from: plausible ones, an example or a seed. Within one turn, they are always the same. */
  base: (density?: Density) => ObjectValue;
}

export interface Strategy {
  name: string;
  /** Nothing if this is not the strategy's turn, or if it has nothing left to try. */
  draft: (turn: Turn) => Draft | undefined;
}

/** After this many attempts at a run, the planner takes what it can get. */
export const ATTEMPTS_BEFORE_EASING = 8;

/** First no optional prop, then every one: even the shortest search shows each both ways. */
export const OPENING: Density[] = [
  { fill: 0, flags: 0 },
  { fill: 1, flags: 0.5 },
];

/** Of every twelve runs, those that the gaps may have while any are left. */
const GAP_TURNS = { narrow: [1, 3, 5, 6, 8, 11], wide: [1] };

/** The same for the pairs. */
const PAIR_TURNS: Record<Input, number[]> = { ordinary: [0, 2, 5, 6], extreme: [7], invalid: [] };

function isDue({ index, attempt }: Turn, first: number, every: number): boolean {
  return attempt === 0 && index >= first && (index - first) % every === 0;
}

/** Each flag and each member of a union, with each kind of edge of the props that are used with it. */
function pairsOn(input: Input): Strategy {
  const isTurn = (turn: Turn): boolean =>
    turn.input === input && turn.attempt === 0 && turn.index > 4 && PAIR_TURNS[input].includes(turn.index % 12);
  return { name: 'pair', draft: (turn) => (isTurn(turn) ? turn.sweeps.pairs.draft(input, turn.base) : undefined) };
}

/** The ways to choose props. The first that gives a draft has the run. */
export const STRATEGIES: readonly Strategy[] = [
  {
    // Each required nested field is left out once. Some invalid runs stay free for the other mistakes.
    name: 'missing-field',
    draft({ input, index, attempt, runsLeft, isWide, sweeps, base }) {
      if (input !== 'invalid' || attempt > 0) return undefined;
      if (sweeps.missingFields.hasDoubted) return sweeps.missingFields.draft(runsLeft / 4, base);
      const isTurn = isWide ? index % 24 === 10 : Math.floor(index / 6) % 4 > 0;
      return isTurn ? sweeps.missingFields.draft(runsLeft / (isWide ? 24 : 8), base) : undefined;
    },
  },
  {
    // A wide component has more lookups by name than the search has invalid runs.
    name: 'unknown-names',
    draft(turn) {
      const { input, isWide, space, random, base } = turn;
      const props =
        input === 'invalid' &&
        isWide &&
        isDue(turn, 4, 12) &&
        withUnknownNames(space, random, base({ fill: 0.8, flags: 0.2 }));
      return props ? { props, isMistaken: true } : undefined;
    },
  },
  {
    // Valid props, in which the planner then makes one mistake.
    name: 'mistake',
    draft: ({ input, base }) => (input === 'invalid' ? { props: base({ fill: 0.7, flags: 0.3 }) } : undefined),
  },
  {
    name: 'opening',
    draft({ index, attempt, base }) {
      const density = attempt < ATTEMPTS_BEFORE_EASING ? OPENING[index] : undefined;
      return density && { props: base(density), alwaysUpdates: true };
    },
  },
  {
    // Props from a real call site. They take turns with the rest, since a component may have many callers.
    name: 'seed',
    draft(turn) {
      const props = isDue(turn, OPENING.length, 3) ? turn.pending.seeds.shift() : undefined;
      return props && { props };
    },
  },
  {
    // Where the prop sets are few, each is mounted before any is mounted twice.
    name: 'enumeration',
    draft({ pending }) {
      const props = pending.enumerated.pop();
      return props && { props };
    },
  },
  {
    // Each null, absent field and empty list inside the props, once.
    name: 'gap',
    draft({ input, index, attempt, runsLeft, isWide, sweeps, base }) {
      const turns = isWide ? GAP_TURNS.wide : GAP_TURNS.narrow;
      const isTurn = input !== 'invalid' && attempt === 0 && index > 4 && turns.includes(index % 12);
      // Some runs are kept for the gaps that have to be tried again.
      return isTurn ? sweeps.gaps.draft((runsLeft * turns.length * 0.8) / 12, base) : undefined;
    },
  },
  {
    // One extreme value in many props, in two extreme runs of three until each has had its turns.
    name: 'shared-extreme',
    draft(turn) {
      const isTurn = turn.input === 'extreme' && turn.attempt === 0 && turn.index > 12 && turn.index % 12 !== 7;
      const props = isTurn ? turn.sampler.sharedEdge(turn.base(), 'extreme') : undefined;
      return props && { base: turn.base(), props };
    },
  },
  pairsOn('extreme'),
  {
    name: 'extreme',
    draft({ input, sampler, random, base }) {
      if (input !== 'extreme') return undefined;
      const start = base();
      return { base: start, props: sampler.extreme(chance(random, 0.4) ? sampler.mutated(start) : start) };
    },
  },
  {
    // An optional prop may guard against an edge of a required one.
    name: 'required-only',
    draft(turn) {
      const { sampler, random, steering } = turn;
      if (!isDue(turn, 2, 6) || !steering.rendersWithRequiredOnly) return undefined;
      const [base, props] = [turn.base(), sampler.requiredOnly()];
      return props && { base, props, update: () => (chance(random, 0.7) ? sampler.requiredOnly() : undefined) };
    },
  },
  {
    // One edge in many props, after the first runs have shown what makes the component render much.
    name: 'shared-edge',
    draft(turn) {
      const props = isDue(turn, 12, 6) ? turn.sampler.sharedEdge(turn.base(), 'ordinary') : undefined;
      return props && { base: turn.base(), props };
    },
  },
  pairsOn('ordinary'),
  {
    // Mutation changes a few parts of plausible props. This reaches what needs many parts to be unusual at once.
    name: 'random',
    draft: (turn) => (isDue(turn, 17, 12) ? { base: turn.base(), props: turn.sampler.drawn() } : undefined),
  },
  {
    name: 'mutation',
    draft: ({ sampler, base }) => ({ base: base(), props: sampler.mutated(base()) }),
  },
];
