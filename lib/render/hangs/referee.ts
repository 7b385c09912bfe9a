import type { Props } from '../../values/value';
import type { Failure, Outcome, Trial } from '../contract';
import type { NoteBook } from '../notes';
import type { Play, StagedTrial } from '../play';
import type { Task } from '../task';
import { scaleCounts, scaleDown } from './large-numbers';

/** In multiples of `renderTimeout`. A first render fills caches, which a cut would leave half filled, so it gets longer. */
const FIRST_SUSPECT = 3;
/** Once a hang is known, a step is given this many times as long as usual, and at least this many milliseconds. */
const IMPATIENT = { factor: 30, floor: 60 };

/** From here on a number is large, as a count of the steps of a loop or of renders in a row. */
const LARGE = { steps: 1000, renders: 150 };

/** Counts explain a slow render if this share of them adds this share of `renderTimeout` to the time for one item. */
const PROBE = { share: 1 / 12, explains: 1 / 20 };

function propSetsOf({ props, update }: Trial): Props[] {
  return update ? [props(), update()] : [props()];
}

/** Decides how long a trial may take, and whether one that took too long hangs. */
export class Referee {
  private hasSeenHang = false;
  private readonly recent: number[] = [];

  constructor(
    private readonly renderTimeout: number,
    private readonly notes: NoteBook,
    private readonly replay: (trial: Trial, limit: number) => Task<Play>,
  ) {}

  limitOf(trial: Trial): number {
    const { renderTimeout, recent } = this;
    const usual = recent.toSorted((a, b) => a - b)[recent.length >> 1] ?? 0;
    const short = Math.min(renderTimeout, Math.max(IMPATIENT.floor, usual * IMPATIENT.factor));
    if (trial.expectsHang && this.hasSeenHang) return short;
    if (this.notes.has('large-count') && scaleDown(propSetsOf(trial), LARGE.steps))
      return Math.max(short, renderTimeout / 4);
    return this.hasSeenHang ? renderTimeout : renderTimeout * FIRST_SUSPECT;
  }

  *judge(play: Play): Task<Outcome> {
    const { trial } = play;
    if (!this.isSuspect(play)) {
      if (this.recent.push(play.slowest) > 15) this.recent.shift();
      return play.outcome();
    }
    const modest = scaleDown(propSetsOf(trial), play.sample.stop === 'updates' ? LARGE.renders : LARGE.steps);
    if ((modest || !this.hasSeenHang) && !this.notes.has('stuck-renderer')) {
      // A second try rules out a first import, a cache being filled, and a pause of the machine.
      const again = yield* this.retry(play, modest);
      if (!this.isSuspect(again) && !this.notes.has('stuck-renderer')) {
        if (!modest) return again.outcome();
        if (play.sample.stop) this.notes.add('large-count');
        return play.outcome();
      }
    }
    if (!trial.expectsHang && (yield* this.growsWithCounts(play, modest))) {
      this.notes.add('large-count');
      return play.outcome();
    }
    this.hasSeenHang = true;
    return { ...play.outcome(), failure: this.hang(play) };
  }

  /** Whether the work is so slow per item that the counts explain it, as with a calendar that shows a hundred months. */
  private *growsWithCounts(play: Play, modest = (props: Props): Props => props): Task<boolean> {
    const propSets = propSetsOf(play.trial).map(modest);
    const [some, one] = [scaleCounts(propSets, PROBE.share), scaleCounts(propSets, 0)];
    if (!some || !one || play.sample.stop === 'updates' || this.notes.has('stuck-renderer')) return false;
    const least = yield* this.retry(play, (props) => one(modest(props)));
    if (this.isSuspect(least)) return false;
    const more = yield* this.retry(play, (props) => some(modest(props)));
    return !more.sample.stop && more.slowest - least.slowest > this.renderTimeout * PROBE.explains;
  }

  private isSuspect({ slowest, sample }: Play): boolean {
    return !sample.failure && (sample.stop !== undefined || slowest > this.renderTimeout);
  }

  private *retry({ trial, steps, limit }: Play, modest: ReturnType<typeof scaleDown>): Task<Play> {
    const { props, update, surround, declines } = trial;
    const variant: StagedTrial = modest
      ? {
          props: () => modest(props()),
          update: update && (() => modest(update())),
          surround,
          declines,
          steps,
          valid: false,
        }
      : trial;
    return yield* this.replay(variant, Math.min(limit, this.renderTimeout));
  }

  private hang({ sample: { stop, phase, entered } }: Play): Failure {
    const where = { update: 'The update', event: 'The event', unmount: 'The unmount', check: 'check' }[phase as string];
    const what =
      stop === 'updates'
        ? 'never settled: each render leads to another'
        : stop === 'memory'
          ? 'kept taking memory, and was stopped'
          : `did not finish in ${this.renderTimeout} ms`;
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
