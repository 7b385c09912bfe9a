import { filterError, validatorError } from '../schema/unbuildable';
import { allValues } from '../generate/enumerate';
import type { Trail } from '../generate/mutation/mutator';
import { inputOf, type Input } from '../schema/fit/deviation';
import { commit, mistakesIn } from '../generate/mutation/mistakes';
import { repair } from '../generate/repair';
import { Sampler } from '../generate/sampler';
import type { Space } from '../schema/space';
import type { Density } from '../generate/plausible/plausible';
import type { Stage } from '../render/contract';
import { chance, pick, shuffled, type Random } from '../values/random';
import type { ObjectValue, Value } from '../values/value';
import type { SearchSettings } from './settings';
import { passesFilter, sampleKey, sampleDeviation, type Sample } from './sample';
import { Steering } from './steering';

export interface Plan {
  sample: Sample;
  /** The changes that it was made with. */
  trails: Trail[];
}

/** First no optional prop, then every one: even the shortest search shows each both ways. */
const OPENING: Density[] = [
  { fill: 0, flags: 0 },
  { fill: 1, flags: 0.5 },
];

/** The kinds of input take turns in this order. */
const TURNS: Input[] = [
  ...(['ordinary', 'ordinary', 'ordinary', 'extreme', 'invalid', 'ordinary'] as const),
  ...(['ordinary', 'extreme', 'ordinary', 'extreme', 'invalid', 'ordinary'] as const),
];

/** One run in this many has only the required props, since an optional one may guard against an edge of theirs. */
const BARE_EVERY = 6;

/** When one edge goes into many props: after the first runs have shown what makes the component render much. */
const FLOOD = { from: 12, every: 6 };

const UPDATE_CHANCE = 0.75;
const ATTEMPTS_PER_RUN = 200;
const ATTEMPTS_BEFORE_EASING = 8;
const ATTEMPTS_AT_FIRST_RUN = 3000;

/** Chooses the samples of one search. */
export class Planner {
  readonly steering: Steering;
  private readonly sampler: Sampler;
  private readonly tried = new Set<string>();
  private readonly accepted: ObjectValue[] = [];
  private readonly updates: boolean;
  private readonly events: boolean;
  /** The samples still to come, if the component has so few that all can be tried. */
  private readonly finite: Sample[] | undefined;
  /** Prop sets to mount before any is mounted twice. */
  private readonly unmounted: ObjectValue[];
  private planned = 0;
  private owesMistake = false;
  private wasFiltered = false;

  constructor(
    private readonly space: Space,
    private readonly settings: SearchSettings,
    stage: Stage,
    private readonly random: Random,
    private readonly examples: Sample[],
  ) {
    this.sampler = new Sampler(space, random);
    this.steering = new Steering(space, this.sampler.mutator, random);
    this.updates = settings.updates && stage.canUpdate;
    this.events = settings.events && stage.canFireEvents;
    this.owesMistake = examples.length > TURNS.indexOf('invalid');
    const all = (allValues(space, space.model.root, settings.numRuns) ?? []) as ObjectValue[];
    const valid = all.filter((props) => sampleDeviation(space, { props }) === 0 && this.passes(props));
    this.unmounted = shuffled(random, valid);
    this.finite = valid.length > 0 && !this.events ? this.everySample(valid) : undefined;
  }

  get isExhausted(): boolean {
    return this.finite?.length === 0;
  }

  next(): Plan | undefined {
    if (this.finite) {
      const sample = this.finite.shift();
      return sample && { sample, trails: [] };
    }
    const wanted = this.inputAt(this.examples.length + this.planned);
    for (let attempt = 0; attempt < (this.accepted.length > 0 ? ATTEMPTS_PER_RUN : ATTEMPTS_AT_FIRST_RUN); attempt++) {
      this.sampler.trails = [];
      const isEasing = attempt >= ATTEMPTS_BEFORE_EASING;
      const sample = this.draft(attempt >= ATTEMPTS_BEFORE_EASING * 3 ? 'ordinary' : wanted, attempt);
      if (!sample || (!isEasing && this.tried.has(sampleKey(sample)))) continue;
      this.tried.add(sampleKey(sample));
      this.planned++;
      return { sample, trails: this.sampler.trails };
    }
    if (this.accepted.length === 0) throw this.wasFiltered ? filterError(ATTEMPTS_AT_FIRST_RUN) : validatorError();
    this.planned++;
    return { sample: { props: pick(this.random, this.accepted) }, trails: [] };
  }

  private inputAt(index: number): Input {
    const turn = this.owesMistake ? 'invalid' : (TURNS[index % TURNS.length] as Input);
    this.owesMistake = false;
    return turn !== 'ordinary' && this.settings[turn] === 'off' ? 'ordinary' : turn;
  }

  private draft(input: Input, attempt: number): Sample | undefined {
    const { sampler, random } = this;
    if (input === 'invalid') {
      const valid = this.usable(this.start({ fill: 0.7, flags: 0.3 }, attempt));
      const props = valid && (sampler.mistaken(valid) as ObjectValue | undefined);
      return props && this.passes(props) ? this.withEvents({ props }) : undefined;
    }
    const opening = attempt < ATTEMPTS_BEFORE_EASING ? OPENING[this.planned] : undefined;
    const listed = opening ? undefined : this.unmounted.pop();
    const start = listed ?? this.start(opening, attempt);
    const isBare = attempt === 0 && this.planned % BARE_EVERY === 2 && this.steering.allowsBare;
    const isFlood = attempt === 0 && this.planned >= FLOOD.from && this.planned % FLOOD.every === 0;
    const edged = (): Value =>
      input === 'extreme'
        ? sampler.extreme(chance(random, 0.4) ? sampler.varied(start) : start)
        : (isBare && sampler.bare()) || (isFlood && sampler.flood(start)) || sampler.varied(start);
    const props = this.usable(opening || listed ? start : this.steering.past(edged() as ObjectValue));
    if (!props) return undefined;
    const deviation = sampleDeviation(this.space, { props });
    if (input === 'ordinary' && inputOf(deviation) !== 'ordinary' && this.settings.extreme === 'off') return undefined;
    this.accepted.push(props);
    if (!this.updates || !(opening || chance(random, UPDATE_CHANCE))) return this.withEvents({ props });

    // Either render may be the odd one: a list can fill as well as empty.
    const isCalming = !opening && !listed && chance(random, 0.25);
    const first = sampler.trails.length;
    const second = isBare && chance(random, 0.7) ? sampler.bare() : undefined;
    const other = this.usable(second ?? (isCalming ? start : sampler.next(props))) ?? props;
    const isReversed = !opening && !listed && chance(random, isCalming ? 0.7 : 0.3);
    // A change that only the second render sees has still to be tried on mount.
    const unmounted = second ? [] : !isReversed ? sampler.trails.slice(first) : isCalming ? sampler.trails : [];
    for (const trail of unmounted) sampler.mutator.refund(trail, 0.9);
    return this.withEvents(isReversed ? { props: other, update: props } : { props, update: other });
  }

  private start(density: Density | undefined, attempt: number): ObjectValue {
    const { random, accepted, examples } = this;
    // What a strict filter has let through is the best guide to what else it will.
    if (attempt >= ATTEMPTS_BEFORE_EASING && accepted.length > 0 && attempt % 2 === 0) return pick(random, accepted);
    const example = examples.length > 0 && chance(random, 0.4) ? pick(random, examples) : undefined;
    if (example && sampleDeviation(this.space, example) === 0) return example.props;
    const tame = this.sampler.tame(density) as ObjectValue;
    return this.planned < OPENING.length && attempt === 0 ? tame : this.steering.around(tame);
  }

  private usable(value: Value): ObjectValue | undefined {
    const props = repair(this.space, this.random, value) as ObjectValue | undefined;
    const isValid = props && inputOf(sampleDeviation(this.space, { props })) !== 'invalid';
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
      this.updates && valid.length <= 10 ? valid.map((update) => ({ props, update })) : [{ props }],
    );
    if (this.updates && valid.length > 10) return undefined;
    const mistaken = (settings.invalid === 'off' ? [] : valid)
      .flatMap((props) => mistakesIn(space, props).map((mistake) => commit(space, props, mistake) as ObjectValue))
      .filter((props) => props && this.passes(props));
    const all = new Map([...pairs, ...mistaken.map((props) => ({ props }))].map((it) => [sampleKey(it), it]));
    return all.size + this.examples.length <= settings.numRuns ? [...all.values()] : undefined;
  }
}
