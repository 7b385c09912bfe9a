import { keyOf } from '../values/key';
import { below, chance, pick, pickWeighted, type Random } from '../values/random';
import type { Value } from '../values/value';
import { Mutator, type Aim, type Trail } from './mutation/mutator';
import { withSharedEdge, sharedEdgesOf } from './mutation/shared-edge';
import { memberFor } from '../schema/fit/deviation';
import { withMistake, mistakesIn, type Mistake } from './mutation/mistakes';
import { searchCompiler } from './arbitraries/compile';
import { ROOT } from './plausible/place';
import { relate, withClashingBounds } from './mutation/relate';
import type { Shape, Space } from '../schema/space';
import { PlausibleValues, type Density } from './plausible/plausible';
import { sharedTransition, staleReference, transition } from './mutation/transitions';

/** Sparse samples reach the defaults and what an absent prop leaves unguarded. Dense ones reach combinations of flags. */
const DENSITIES: Density[] = [
  { fill: 0, flags: 0 },
  { fill: 0.1, flags: 0.9 },
  { fill: 0.9, flags: 0.5 },
  { fill: 0.5, flags: 0.9, empty: 0.8 },
  { fill: 0.15, flags: 0.15 },
  { fill: 0.5, flags: 0.5 },
  { fill: 0.5, flags: 0.9 },
  { fill: 0.2, flags: 0.6 },
  { fill: 0.7, flags: 0.8, empty: 0.5 },
];

/** The runs in which the changes worth making should each be made once. */
const RUNS_PER_SWEEP = 35;
const MAX_CHANGES = 24;
const MIN_REQUIRED_BREADTH = 8;
const MIN_SHARED_EDGE_BREADTH = 120;
const TURNS_PER_SHARED_EDGE = 2;

/** The steps from which samples are put together. It remembers what it has tried, so that later samples differ. */
export class Sampler {
  readonly mutator: Mutator;
  /** The changes made since this was last emptied. */
  trails: Trail[] = [];
  private turn: number;
  private readonly sharedEdgeTurns = { ordinary: 0, extreme: 0 };
  private readonly mistakeUses = new Map<string, number>();

  constructor(
    private readonly space: Space,
    private readonly random: Random,
  ) {
    this.mutator = new Mutator(space, random);
    this.turn = below(random, 10_000);
  }

  /** A plausible value. Without a density, the densities and the members of a union take turns. */
  plausible(density?: Density): Value {
    const members = this.space.members(this.space.model.root);
    const turn = density && members.length === 1 ? this.turn : this.turn++;
    const lap = Math.floor(turn / members.length);
    const plausibles = new PlausibleValues(this.space, this.random, density ?? DENSITIES[lap % DENSITIES.length]);
    return plausibles.value(members[turn % members.length] as Shape, ROOT);
  }

  /** Every part from the compiled arbitraries. */
  drawn(): Value {
    return searchCompiler(this.space).draw(this.space.model.root, ROOT, this.random);
  }

  /** A few parts at an edge: more of them, the more there is to try. */
  mutated(start: Value): Value {
    const member = memberFor(this.space, this.space.model.root, start);
    const usual = member ? this.mutator.breadth(member) / RUNS_PER_SWEEP : 0;
    const count = Math.min(
      MAX_CHANGES,
      Math.round(usual * pick(this.random, [0.2, 0.6, 1, 2])) + below(this.random, 2),
    );
    const clashing = chance(this.random, 0.25) ? withClashingBounds(this.space, this.random, start) : start;
    if (clashing !== start) return this.changed(clashing, Math.floor(count / 3), 'ordinary');
    const isRelated = chance(this.random, 0.3);
    let value = this.changed(start, isRelated ? Math.floor(count / 2) : Math.max(1, count), 'ordinary');
    if (isRelated) for (let left = 1 + Math.min(3, usual / 3); left >= 1; left--) value = this.related(value);
    return value;
  }

  /** Only the required props, some at an edge. Nothing if they have few values, or if there are no optional ones. */
  requiredOnly(): Value | undefined {
    const start = this.plausible({ fill: 0, flags: 0 });
    const member = memberFor(this.space, this.space.model.root, start);
    const breadth = member ? this.mutator.requiredBreadth(member) : 0;
    if (!member || breadth < MIN_REQUIRED_BREADTH || breadth === this.mutator.breadth(member)) return undefined;
    return this.changed(start, 1 + below(this.random, Math.min(4, Math.ceil(breadth / 15))), 'required');
  }

  /** One edge in many props. Nothing for a component that is too narrow to need it, or once each edge has had its turns. */
  sharedEdge(start: Value, input: 'ordinary' | 'extreme'): Value | undefined {
    const member = memberFor(this.space, this.space.model.root, start);
    if (member?.kind !== 'object' || start.kind !== 'object') return undefined;
    const edges =
      this.mutator.breadth(member) < MIN_SHARED_EDGE_BREADTH ? [] : sharedEdgesOf(this.space, member)[input];
    const edge =
      this.sharedEdgeTurns[input] < edges.length * TURNS_PER_SHARED_EDGE
        ? edges[this.sharedEdgeTurns[input]++ % edges.length]
        : undefined;
    return edge && withSharedEdge(this.random, start, edge);
  }

  related(value: Value): Value {
    return relate(this.space, this.random, value);
  }

  extreme(start: Value): Value {
    const member = memberFor(this.space, this.space.model.root, start);
    const most = member ? Math.min(8, Math.ceil(this.mutator.breadth(member) / 30)) : 0;
    return this.changed(start, 1 + below(this.random, most + 1), 'extreme');
  }

  changed(start: Value, count: number, aim: Aim): Value {
    let value = start;
    for (let made = 0; made < count; made++) {
      const change = this.mutator.change(value, aim, this.trails);
      if (!change) break;
      value = change.value;
      this.trails.push(change.trail);
    }
    return value;
  }

  /** What the props might be on the next render. */
  next(start: Value): Value {
    const stale = chance(this.random, 0.2) ? staleReference(this.space, this.random, start) : undefined;
    if (stale) return stale;
    const reset = chance(this.random, 0.35) ? sharedTransition(this.space, this.random, start) : start;
    if (reset !== start) return reset;
    let value = start;
    for (let left = below(this.random, 3); left >= 0; left--) value = transition(this.space, this.random, value);
    return chance(this.random, 0.5) ? this.changed(value, 1 + below(this.random, 3), 'ordinary') : value;
  }

  /** The same value with one mistake, if any can be made in it. */
  mistaken(value: Value): Value | undefined {
    let left = mistakesIn(this.space, value);
    const uses = this.mistakeUses;
    const labelsOf = ({ label, value: wrong }: Mistake): string[] => [label, `${label}=${wrong ? keyOf(wrong) : ''}`];
    const weightOf = (mistake: Mistake): number =>
      labelsOf(mistake).reduce((weight, label) => weight / (1 + (uses.get(label) ?? 0)) ** 2, mistake.weight);
    for (let attempt = 0; attempt < 20 && left.length > 0; attempt++) {
      const mistake = pickWeighted(this.random, left, weightOf);
      for (const label of labelsOf(mistake)) uses.set(label, (uses.get(label) ?? 0) + 1);
      const mistaken = withMistake(this.space, value, mistake);
      if (mistaken) return mistaken;
      left = left.filter((other) => other !== mistake);
    }
    return undefined;
  }
}
