import type { Draft } from './draft';
import { filterError, validatorError } from '../schema/unbuildable';
import { allValues } from '../generate/enumerate';
import type { Trail } from '../generate/mutation/mutator';
import { inputOf, type Input } from '../schema/fit/deviation';
import { withMistake, mistakesIn } from '../generate/mutation/mistakes';
import { repair } from '../generate/repair';
import { Sampler } from '../generate/sampler';
import type { Space } from '../schema/space';
import { wholeOf } from '../schema/whole';
import { ownOptionalFields, type Density } from '../generate/plausible/plausible';
import type { Stage } from '../render/contract';
import { distinct } from '../values/key';
import { chance, pick, shuffled, type Random } from '../values/random';
import type { ObjectValue, Value } from '../values/value';
import type { SearchSettings } from './settings';
import { passesFilter, sampleOf, sampleKey, sampleDeviation, type Sample } from './sample';
import { gapsOf } from '../generate/mutation/gaps';
import type { Run, WatchedSample } from './evaluator';
import { type Doubt, GapSweep } from './gap-sweep';
import { PairSweep } from './pair-sweep';
import { completedSeed } from './seeds';
import { Steering } from './steering';
import { ATTEMPTS_BEFORE_EASING, OPENING, STRATEGIES, type Turn } from './strategies';

export interface Plan {
  sample: WatchedSample;
  /** The changes that it was made with. */
  trails: Trail[];
}

/** The kinds of input take turns in this order. */
const TURNS: Input[] = [
  ...(['ordinary', 'ordinary', 'ordinary', 'extreme', 'invalid', 'ordinary'] as const),
  ...(['ordinary', 'extreme', 'ordinary', 'extreme', 'invalid', 'ordinary'] as const),
];

/** These turns also go to missing fields, while the project gives reason to doubt one. */
const DOUBT_TURNS = [7, 9];

/** The time limit often ends a scan of a page, so there the gaps share runs until all have been tried in about this many. */
const RUNS_OF_A_QUICK_SWEEP = 5;

const MOST_NARROW_PROPS = 20;
const UPDATE_CHANCE = 0.75;
const ATTEMPTS_PER_RUN = 200;
const ATTEMPTS_AT_FIRST_RUN = 3000;

/** Where every sample is tried, each valid one is opened in at most this many ways. */
const EXPLORATIONS = 3;

/** Chooses the samples of one search. */
export class Planner {
  readonly steering: Steering;
  private readonly sampler: Sampler;
  private readonly tried = new Set<string>();
  private readonly accepted: ObjectValue[] = [];
  private readonly updates: boolean;
  private readonly events: boolean;
  /** The samples still to come, if the component has so few that all can be tried. */
  private finite: Sample[] | undefined;
  private readonly seeds: ObjectValue[];
  private readonly pending: Turn['pending'];
  private readonly sweeps: Turn['sweeps'];
  private readonly isWide: boolean;
  private planned = 0;
  /** Something listens, so a few samples can still be used in many ways. */
  private isInteractive = false;
  private owesMistake = false;
  private wasFiltered = false;

  constructor(
    private readonly space: Space,
    private readonly settings: SearchSettings,
    stage: Stage,
    private readonly random: Random,
    private readonly examples: Sample[],
    /** Some props from each of the component's call sites, to start from. */
    seeds: readonly ObjectValue[] = [],
    doubt?: Doubt,
  ) {
    this.sampler = new Sampler(space, random);
    this.steering = new Steering(space, this.sampler.mutator, random);
    this.sweeps = {
      gaps: new GapSweep(space, random, this.steering, false, undefined, doubt && RUNS_OF_A_QUICK_SWEEP),
      missingFields: new GapSweep(space, random, this.steering, true, doubt),
      pairs: new PairSweep(space, random, this.steering),
    };
    this.isWide = space
      .members(space.model.root)
      .some((shape) => shape.kind === 'object' && ownOptionalFields(shape).length > MOST_NARROW_PROPS);
    this.updates = settings.updates && stage.canUpdate;
    this.events = settings.events !== false && stage.canFireEvents;
    this.owesMistake = examples.length > TURNS.indexOf('invalid');
    const all = (allValues(space, space.model.root, settings.numRuns) ?? []) as ObjectValue[];
    const valid = all.filter((props) => sampleDeviation(space, sampleOf(props)) === 0 && this.passes(props));
    this.seeds = [...distinct(seeds.flatMap((seed) => completedSeed(space, random, seed) ?? []))];
    this.pending = { seeds: [...this.seeds], enumerated: shuffled(random, valid) };
    this.finite = valid.length > 0 ? this.everySample(valid) : undefined;
  }

  /** How many changes are worth making to what the component itself deals with. */
  get ownBreadth(): number {
    const members = this.space.members(this.space.model.root);
    return members.reduce((sum, it) => sum + this.sampler.mutator.ownBreadth(it), 0);
  }

  get isExhausted(): boolean {
    return this.finite?.length === 0 && !this.isInteractive;
  }

  noteSteps({ steps }: Sample): void {
    this.isInteractive ||= this.settings.events === true && steps !== undefined;
  }

  next(): Plan | undefined {
    if (this.finite?.length === 0 && this.isInteractive) this.finite = undefined;
    if (this.finite) {
      const sample = this.finite.shift();
      return sample && { sample, trails: [] };
    }
    const wanted = this.inputAt(this.examples.length + this.planned);
    for (let attempt = 0; attempt < (this.accepted.length > 0 ? ATTEMPTS_PER_RUN : ATTEMPTS_AT_FIRST_RUN); attempt++) {
      this.sampler.trails = [];
      const isEasing = attempt >= ATTEMPTS_BEFORE_EASING;
      const sample = this.sample(attempt >= ATTEMPTS_BEFORE_EASING * 3 ? 'ordinary' : wanted, attempt);
      if (!sample || (!isEasing && this.tried.has(sampleKey(sample)))) continue;
      this.tried.add(sampleKey(sample));
      this.planned++;
      return { sample, trails: this.sampler.trails };
    }
    if (this.accepted.length === 0) throw this.wasFiltered ? filterError(ATTEMPTS_AT_FIRST_RUN) : validatorError();
    this.planned++;
    return { sample: sampleOf(pick(this.random, this.accepted)), trails: [] };
  }

  private inputAt(index: number): Input {
    const isDoubtsTurn =
      index > TURNS.length && DOUBT_TURNS.includes(index % TURNS.length) && this.sweeps.missingFields.hasDoubted;
    const turn = this.owesMistake || isDoubtsTurn ? 'invalid' : (TURNS[index % TURNS.length] as Input);
    this.owesMistake = false;
    return turn !== 'ordinary' && this.settings[turn] === 'off' ? 'ordinary' : turn;
  }

  private sample(input: Input, attempt: number): WatchedSample | undefined {
    const draft = this.draft(input, attempt);
    const sample = this.finished(draft, input);
    if (!sample || (gapsOf(this.space).length === 0 && !draft.report)) return sample;
    const watch = (run: Run): void => {
      this.steering.noteReads(run);
      draft.report?.(run);
    };
    return { ...sample, watch };
  }

  private finished(draft: Draft, input: Input): Sample | undefined {
    if (draft.isMistaken) {
      const sample = sampleOf(draft.props as ObjectValue);
      return sampleDeviation(this.space, sample) < Infinity && this.passes(wholeOf(sample))
        ? this.withEvents(sample)
        : undefined;
    }
    const props = this.usable(draft.base ? this.steering.past(draft.props as ObjectValue) : draft.props);
    if (!props) return undefined;
    if (input === 'invalid') {
      const mistaken = this.sampler.mistaken(props) as ObjectValue | undefined;
      return mistaken && this.passes(mistaken) ? this.withEvents(sampleOf(mistaken)) : undefined;
    }
    if (this.settings.extreme === 'off' && sampleDeviation(this.space, sampleOf(props)) > 0) return undefined;
    this.accepted.push(props);
    const updates = this.updates && (draft.alwaysUpdates || chance(this.random, UPDATE_CHANCE));
    return this.withEvents(updates ? this.withUpdate(props, draft) : sampleOf(props));
  }

  private draft(input: Input, attempt: number): Draft {
    const { planned: index, random, sampler, steering, pending, isWide, sweeps } = this;
    let start: ObjectValue | undefined;
    const base: Turn['base'] = (density) => (start ??= this.start(density, attempt));
    const runsLeft = this.settings.numRuns - this.examples.length - index - 1;
    const turn: Turn = {
      space: this.space,
      index,
      attempt,
      input,
      runsLeft,
      isWide,
      sweeps,
      random,
      sampler,
      steering,
      pending,
      base,
    };
    for (const strategy of STRATEGIES) {
      const draft = strategy.draft(turn);
      if (draft) return draft;
    }
    return { props: base() };
  }

  /** Either render may be the odd one: a list can fill as well as empty. */
  private withUpdate(props: ObjectValue, { base, update }: Draft): Sample {
    const { sampler, random } = this;
    const reverted = base && chance(random, 0.25) ? base : undefined;
    const first = sampler.trails.length;
    const own = update?.();
    // What a component reads from elsewhere stays the same through an update.
    const next = this.steering.culprits.avoid('update', (own ?? reverted ?? sampler.next(props)) as ObjectValue);
    const sample = sampleOf(props, this.usable(next) ?? props);
    const isReversed = base && chance(random, reverted ? 0.7 : 0.3);
    // A change that only the second render sees has still to be tried on mount.
    const unmounted = own ? [] : !isReversed ? sampler.trails.slice(first) : reverted ? sampler.trails : [];
    for (const trail of unmounted) sampler.mutator.refund(trail, 0.9);
    return isReversed ? { ...sample, props: sample.update as ObjectValue, update: sample.props } : sample;
  }

  private start(density: Density | undefined, attempt: number): ObjectValue {
    const { random, accepted, examples, seeds } = this;
    // What a strict filter has let through is the best guide to what else it will.
    if (attempt >= ATTEMPTS_BEFORE_EASING && accepted.length > 0 && attempt % 2 === 0) return pick(random, accepted);
    const example = examples.length > 0 && chance(random, 0.4) ? pick(random, examples) : undefined;
    if (example && sampleDeviation(this.space, example) === 0) return wholeOf(example);
    const isOpening = this.planned < OPENING.length && attempt === 0;
    if (!isOpening && seeds.length > 0 && chance(random, 0.3)) return pick(random, seeds);
    const plausible = this.sampler.plausible(density) as ObjectValue;
    return isOpening ? plausible : this.steering.around(plausible);
  }

  private usable(value: Value): ObjectValue | undefined {
    const props = repair(this.space, this.random, value) as ObjectValue | undefined;
    const isValid = props && inputOf(sampleDeviation(this.space, sampleOf(props))) !== 'invalid';
    return isValid && this.passes(props) ? props : undefined;
  }

  private passes(props: ObjectValue): boolean {
    const passes = passesFilter(this.space, this.settings.filter, props);
    this.wasFiltered ||= !passes;
    return passes;
  }

  private withEvents(sample: Sample): Sample {
    return this.events ? { ...sample, explore: this.random.nextInt(0, 0x7fffffff) } : sample;
  }

  private everySample(valid: ObjectValue[]): Sample[] | undefined {
    const { space, settings } = this;
    const pairs = valid.flatMap((props): Sample[] =>
      this.updates && valid.length <= 10 ? valid.map((update) => sampleOf(props, update)) : [sampleOf(props)],
    );
    if (this.updates && valid.length > 10) return undefined;
    const mistaken = (settings.invalid === 'off' ? [] : valid)
      .flatMap((props) => mistakesIn(space, props).map((mistake) => withMistake(space, props, mistake) as ObjectValue))
      .filter((props) => props && this.passes(props));
    const all = new Map([...pairs, ...mistaken.map((props) => sampleOf(props))].map((it) => [sampleKey(it), it]));
    const room = settings.numRuns - this.examples.length - all.size;
    if (room < 0) return undefined;
    const laps = this.events ? Math.min(EXPLORATIONS - 1, Math.floor(room / valid.length)) : 0;
    const again = Array.from({ length: laps }, () => valid.map((props) => sampleOf(props))).flat();
    return [...all.values(), ...again].map((sample) => this.withEvents(sample));
  }
}
