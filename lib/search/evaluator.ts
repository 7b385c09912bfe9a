import { inputOf, type Input, type Deviation } from '../schema/fit/deviation';
import type { Space } from '../schema/space';
import { searchTime } from '../platform/clock';
import type { Failure, Outcome, Stage, Trial } from '../render/contract';
import type { Task } from '../platform/task';
import { buildProps } from '../values/build';
import { isAllowed } from '../render/errors/allowance';
import { identityOf } from '../judge/same-failure';
import { keyOfSource } from '../schema/whole';
import { labelBelow } from '../generate/mutation/gaps';
import { withoutOptionalNulls } from './optional-nulls';
import { watchReads, type Reads } from './reads';
import type { SearchSettings } from './settings';
import { passesFilter, sampleKey, wholesOf, sampleDeviation, type Sample } from './sample';

/** What came of one sample. */
export interface Run {
  /** With the events that were fired. */
  sample: Sample;
  deviation: Deviation;
  variety?: Outcome['variety'];
  rendered: boolean;
  shallow?: Outcome['shallow'];
  unanswered?: boolean;
  noticed?: Outcome['noticed'];
  reads?: Reads;
  failure?: Failure;
  identity?: string;
  /** The failure is one that the `allow` option names. */
  isAllowed?: boolean;
  /** The failure goes away without a `null` that only PropTypes' "optional" allows. */
  needsNull?: boolean;
}

export interface WatchedSample extends Sample {
  /** Is given the run, with the nested fields that the first render read. */
  watch?: (run: Run) => void;
  onShown?: Trial['onShown'];
  isRecalled?: Trial['isRecalled'];
  /** It counts as valid, though it holds data that the types do not speak of. */
  isValid?: boolean;
}

export type Failed = Run & Required<Pick<Run, 'failure' | 'identity'>>;

export function hasFailed(run: Run | undefined): run is Failed {
  return run?.failure !== undefined;
}

/** The hang guard costs about as much as a render, and is set once for each batch. */
const BATCH = 8;

/** Renders samples, and remembers what came of each. */
export class Evaluator {
  renders = 0;
  /** The milliseconds that a render has lately taken, hangs aside. */
  pace = 0;
  /** Whether a valid sample has got through its first render. */
  hasRendered = false;
  /** Failures met while another was looked for. */
  readonly sideFailures: Failed[] = [];
  private readonly known = new Map<string, Run>();

  constructor(
    readonly space: Space,
    readonly settings: SearchSettings,
    private readonly stage: Stage,
    readonly deadline: number,
  ) {}

  /** Stops after the first failure, or at the deadline, so there may be fewer runs than samples. */
  *run(samples: readonly WatchedSample[], expectsHang: (input: Input) => boolean, retarget = false): Task<Run[]> {
    const deviations = samples.map((sample) => sampleDeviation(this.space, sample));
    const reads = samples.map((it): Reads | undefined =>
      it.watch ? { given: new Set(), read: new Set() } : undefined,
    );
    const trials = samples.map(
      ({ props, update, data, steps, explore, onShown, isRecalled, isValid }, index): Trial => ({
        props() {
          const built = buildProps(props);
          if (reads[index]) watchReads(built, props, reads[index]);
          return built;
        },
        update: update && (() => buildProps(update)),
        data:
          data &&
          (() => {
            const built = buildProps(data);
            const watched = reads[index];
            if (watched)
              for (const [label, value] of data.entries)
                watchReads(built[label], value, watched, labelBelow('', keyOfSource(label)));
            return built;
          }),
        steps,
        explore,
        onShown,
        isRecalled,
        opensOnly: this.settings.events === 'open',
        valid: isValid || inputOf(deviations[index] ?? 0) !== 'invalid',
        expectsHang: expectsHang(inputOf(deviations[index] ?? 0)),
        retarget,
      }),
    );
    const start = searchTime();
    const outcomes = yield* this.stage.run(trials, this.deadline);
    if (outcomes.at(-1)?.failure?.phase !== 'hang')
      this.pace += ((searchTime() - start) / outcomes.length - this.pace) / 8;
    this.renders += outcomes.length;
    const runs = outcomes.map(({ failure, rendered, steps, variety, shallow, unanswered, noticed }, index) => {
      const planned = samples[index] as WatchedSample;
      const { props, update, data } = planned;
      const sample = { props, update, data, steps: steps.length > 0 ? steps : undefined };
      const run: Run = {
        sample,
        deviation: deviations[index] ?? 0,
        variety,
        rendered,
        shallow,
        unanswered,
        noticed,
        reads: reads[index],
      };
      if (failure) {
        const allowed = isAllowed(failure.error, this.settings.allow ?? []);
        Object.assign(run, {
          failure,
          identity: `${allowed ? 'allowed ' : ''}${failure.isCaught ? 'caught ' : ''}${identityOf(failure)}`,
        });
        run.isAllowed = allowed;
      }
      this.hasRendered ||= rendered && trials[index]?.valid === true;
      this.known.set(sampleKey(planned), run);
      planned.watch?.(run);
      return run;
    });
    for (const run of runs) if (hasFailed(run)) yield* this.setApartIfNull(run);
    return runs;
  }

  /** A crash that such a `null` excuses is a failure of its own, so that it cannot hide the same one on other input. */
  private *setApartIfNull(run: Failed): Task<void> {
    const without = withoutOptionalNulls(this.space, this.settings, run.sample);
    if (!without || run.failure.once || run.isAllowed || !this.admits(without, run.deviation)) return;
    if ((yield* this.runOf(without, run.failure.phase === 'hang')).identity === run.identity) return;
    Object.assign(run, { needsNull: true, identity: `null ${run.identity}` });
  }

  /** Renders the sample even if it has been rendered before. */
  *repeat(sample: Sample, expectsHang = false): Task<Run> {
    return (yield* this.run([sample], () => expectsHang))[0] as Run;
  }

  *runOf(sample: Sample, expectsHang = false): Task<Run> {
    return this.known.get(sampleKey(sample)) ?? (yield* this.repeat(sample, expectsHang));
  }

  /** Whether a sample strays no further than this, and passes the user's filter. */
  admits(sample: Sample, deviation: Deviation): boolean {
    return (
      sampleDeviation(this.space, sample) <= deviation &&
      wholesOf(sample).every((props) => passesFilter(this.space, this.settings.filter, props))
    );
  }

  /** The first of the candidates that fails like `original`, if one is found while `mayGoOn`. */
  *firstLike(original: Failed, candidates: Iterable<Sample>, mayGoOn: () => boolean): Task<Failed | undefined> {
    const source = candidates[Symbol.iterator]();
    const batch: Sample[] = [];
    // Only a written scenario may send a form that a browser would not.
    const counts = (run: Run | undefined): run is Failed =>
      hasFailed(run) && (!run.failure.isForced || !!original.failure.isForced);
    const isLike = (run: Run | undefined): boolean => counts(run) && run.identity === original.identity;
    while (mayGoOn()) {
      let remembered: Run | undefined;
      while (batch.length < BATCH && !isLike(remembered)) {
        const next = source.next();
        if (next.done) break;
        if (!this.admits(next.value, original.deviation)) continue;
        remembered = this.known.get(sampleKey(next.value));
        if (!remembered) batch.push(next.value);
      }
      const fallback = counts(remembered) && isLike(remembered) ? remembered : undefined;
      if (batch.length === 0) return fallback;
      do {
        const runs = yield* this.run(batch, () => original.failure.phase === 'hang', true);
        batch.splice(0, runs.length);
        const last = runs.at(-1);
        if (counts(last) && isLike(last)) return last;
        if (counts(last)) this.sideFailures.push(last);
      } while (batch.length > 0 && mayGoOn());
      if (fallback) return fallback;
    }
    return undefined;
  }
}
