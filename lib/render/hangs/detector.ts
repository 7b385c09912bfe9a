import type { Props } from '../../values/value';
import type { Failure, Outcome, StageSettings, Trial } from '../contract';
import type { NoteBook } from '../notes';
import type { TrialRun, StagedTrial } from '../trial-run';
import type { Task } from '../../platform/task';
import { scaleCounts, scaleDown } from './large-numbers';

/** In multiples of `renderTimeout`. A first render fills caches, which a cut would leave half filled, so it gets longer. */
const FIRST_SUSPECT = 3;
/** Once a hang is known, a step is given this many times as long as usual, and at least this many milliseconds. */
const IMPATIENT = { factor: 30, floor: 60 };

/** In a scan, a step hangs only if it outlasts this many times `renderTimeout`. A large page takes one or two. */
const SLOW = 8;

/** From here on a number is large, as a count of the steps of a loop or of renders in a row. */
const LARGE = { steps: 1000, renders: 150 };

/** Counts explain a slow render if this share of them adds this share of `renderTimeout` to the time for one item. */
const PROBE = { share: 1 / 12, explains: 1 / 20 };

function propSetsOf({ props, update }: Trial): Props[] {
  return update ? [props(), update()] : [props()];
}

/** Decides how long a trial may take, and whether one that took too long hangs. */
export class HangDetector {
  private hasSeenHang = false;
  private readonly recent: number[] = [];
  private renderTimeout: number;

  constructor(
    private readonly settings: Pick<StageSettings, 'renderTimeout' | 'isScan'>,
    private readonly notes: NoteBook,
    private readonly replay: (trial: Trial, limit: number) => Task<TrialRun>,
  ) {
    this.renderTimeout = settings.renderTimeout;
  }

  limitOf(trial: Trial): number {
    const { renderTimeout, recent } = this;
    if (!this.hasSeenHang && !this.notes.has('large-count')) return renderTimeout * FIRST_SUSPECT;
    const usual = recent.toSorted((a, b) => a - b)[recent.length >> 1] ?? 0;
    const short = Math.min(renderTimeout, Math.max(IMPATIENT.floor, usual * IMPATIENT.factor));
    if (trial.expectsHang && this.hasSeenHang) return short;
    if (this.notes.has('large-count') && scaleDown(propSetsOf(trial), LARGE.steps))
      return Math.max(short, renderTimeout / 4);
    return this.hasSeenHang ? renderTimeout : renderTimeout * FIRST_SUSPECT;
  }

  *judge(run: TrialRun): Task<Outcome> {
    const { trial } = run;
    if (!this.isSuspect(run)) {
      if (this.recent.push(run.slowest) > 15) this.recent.shift();
      return run.outcome();
    }
    const modest = scaleDown(propSetsOf(trial), run.sample.stop === 'updates' ? LARGE.renders : LARGE.steps);
    if ((modest || !this.hasSeenHang) && !this.notes.has('stuck-renderer')) {
      // A second try rules out a first import, a cache being filled, and a pause of the machine.
      const again = yield* this.retry(run, modest);
      if (!this.isSuspect(again) && !this.notes.has('stuck-renderer')) {
        if (!modest) return again.outcome();
        if (run.sample.stop) this.notes.add('large-count');
        return run.outcome();
      }
    }
    if (!trial.expectsHang && (yield* this.growsWithCounts(run, modest))) {
      this.notes.add('large-count');
      return run.outcome();
    }
    const slow = this.hasSeenHang ? undefined : yield* this.endsInTheEnd(run, modest);
    if (slow) return (modest ? run : slow).outcome();
    this.hasSeenHang = true;
    return { ...run.outcome(), failure: this.hang(run) };
  }

  /** The same trial with much more patience, if it then ends. Later steps may take as long. */
  private *endsInTheEnd(run: TrialRun, modest: ReturnType<typeof scaleDown>): Task<TrialRun | undefined> {
    const { isScan, renderTimeout } = this.settings;
    if (!isScan || (run.sample.stop ?? 'time') !== 'time' || this.notes.has('stuck-renderer')) return undefined;
    const patient = yield* this.retry(run, modest, renderTimeout * SLOW);
    if (patient.sample.stop || patient.slowest > renderTimeout * SLOW) return undefined;
    this.renderTimeout = Math.max(this.renderTimeout, patient.slowest * 2);
    this.notes.add('slow-render');
    return patient;
  }

  /** Whether the work is so slow per item that the counts explain it, as with a calendar that shows a hundred months. */
  private *growsWithCounts(run: TrialRun, modest = (props: Props): Props => props): Task<boolean> {
    const propSets = propSetsOf(run.trial).map(modest);
    const [some, one] = [scaleCounts(propSets, PROBE.share), scaleCounts(propSets, 0)];
    if (!some || !one || run.sample.stop === 'updates' || this.notes.has('stuck-renderer')) return false;
    const least = yield* this.retry(run, (props) => one(modest(props)));
    if (this.isSuspect(least)) return false;
    const patience = this.settings.isScan ? this.settings.renderTimeout * SLOW : undefined;
    const more = yield* this.retry(run, (props) => some(modest(props)), patience);
    return !more.sample.stop && more.slowest - least.slowest > this.renderTimeout * PROBE.explains;
  }

  private isSuspect({ slowest, sample }: TrialRun): boolean {
    return !sample.failure && (sample.stop !== undefined || slowest > this.renderTimeout);
  }

  private *retry(
    { trial, steps, limit }: TrialRun,
    modest: ReturnType<typeof scaleDown>,
    patience = Math.min(limit, this.renderTimeout),
  ): Task<TrialRun> {
    const { props, update, change, surround, declines } = trial;
    const variant: StagedTrial = modest
      ? {
          props: () => modest(props()),
          update: update && (() => modest(update())),
          change,
          surround,
          declines,
          steps,
          valid: false,
        }
      : trial;
    return yield* this.replay(variant, patience);
  }

  private hang({ sample: { stop, phase, entered } }: TrialRun): Failure {
    const where = { update: 'The update', event: 'The event', unmount: 'The unmount', check: 'check' }[phase as string];
    const what =
      stop === 'updates'
        ? 'never settled: each render leads to another'
        : stop === 'memory'
          ? 'kept taking memory, and was stopped'
          : `did not finish in ${this.settings.renderTimeout} ms`;
    const error = new Error(`${where ?? 'The render'} ${what}.`);
    // Its frames would be ours, or the test's, and not the loop's.
    error.stack = String(error);
    // Which limit is reached first depends on the machine, so all hangs are one failure.
    return {
      phase: 'hang',
      error,
      identity: 'hang',
      ...(!entered && { outside: true }),
      ...(this.notes.has('stuck-renderer') && { once: true }),
    };
  }
}
