import { inspect } from 'node:util';
import { searchTime, stopClock } from '../platform/clock';
import type { Trial } from './contract';
import { JSDOM_FRAME_INTERVAL, realClearTimeout, realSetImmediate, realSetTimeout } from './environment/host';
import { becomeSample, inEnvironment, onFreshTurn, watchOwnership } from './environment/ownership';
import type { Patch } from './environment/patch';
import { Scope } from './environment/sample';
import type { Stop } from './hangs/guard';
import { Repairer } from './hangs/repair';
import { TrialRun, type Script, type StagedTrial, type StageContext } from './trial-run';
import type { Task } from '../platform/task';

/** Real timers up to this long are waited for, once for each batch. It covers an animation frame. */
const SHORT_TIMER_MS = 50;

/** How long after the end the errors of a sample's real input and output are still kept from the runner. */
const REAL_WORK_MS = 5000;

/** The fields that tell a timer's state, which Node has no methods for. */
interface RealTimer extends NodeJS.Timeout {
  _destroyed?: boolean;
  _idleTimeout?: number;
  _repeat?: number | null;
}

function pendingTimers(samples: Iterable<Scope>): RealTimer[] {
  return [...samples].flatMap((sample) => sample.realTimers).filter((timer: RealTimer) => !timer._destroyed);
}

function pause(milliseconds: number, sample?: Scope): Promise<void> {
  return new Promise((resolve) => {
    const timer = realSetTimeout(resolve, milliseconds);
    if (!sample) return;
    sample.onActivity = () => {
      realClearTimeout(timer);
      resolve();
    };
  });
}

/** Performs trials under the guard and in their environment, and clears up after those that it has to cut off. */
export class Runner {
  /** Set by each repair of React, whether or not it worked. */
  hasRepaired = false;
  private hasMounted = false;
  private readonly repairer = new Repairer();
  private readonly stopWatching = watchOwnership();
  /** The samples that may still have real timers, input or output in flight. */
  private readonly restless = new Set<Scope>();

  constructor(
    private readonly context: StageContext,
    private readonly environment: Patch,
  ) {}

  /** Stops after a trial that fails, is given up, opens a dialog, or takes longer than `renderTimeout`. */
  *runAll(trials: readonly StagedTrial[], limitOf: (trial: Trial) => number, deadline: number): Task<TrialRun[]> {
    const runs: TrialRun[] = [];
    // jsdom makes a promise on the first change to any node in a turn. Made now, it is not taken for a sample's.
    if (this.context.settings.synchronous && this.context.page) document.createDocumentFragment().append('');
    const stop = yield* this.drive(this.script(trials, limitOf, deadline, runs), () => runs.at(-1));
    const last = runs.at(-1);
    if (stop && last?.sample.ended) last.clearAway();
    else if (stop && last) yield* this.abandon(last, stop);
    else if (last?.sample.jammedReact) this.repair(last);
    const samples = runs.map(({ sample }) => sample);
    if (!this.context.settings.synchronous) yield* this.awaitShortTimers(samples);
    for (const sample of samples) {
      sample.onLateError = (error) => this.context.notes.add('late-error', inspect(error).split('\n', 2).join(' '));
      if (sample.hasRealWork || sample.realTimers.length > 0) this.restless.add(sample);
    }
    return runs;
  }

  private *script(
    trials: readonly StagedTrial[],
    limitOf: (trial: Trial) => number,
    deadline: number,
    runs: TrialRun[],
  ): Script {
    const { settings } = this.context;
    for (const trial of trials) {
      becomeSample(undefined);
      this.context.warningMemory?.forget();
      const run = new TrialRun(
        this.context,
        trial.isRepeat ? trial : this.context.pressBudget.ration(trial),
        new Scope(this.environment, trial.declines),
        limitOf(trial),
      );
      runs.push(run);
      becomeSample(run.sample);
      // The first render loads what the component imports lazily.
      const restart = this.hasMounted || trial.component ? undefined : stopClock();
      this.hasMounted ||= !trial.component;
      yield* run.perform();
      restart?.();
      if (
        run.sample.stop ||
        run.sample.hasAsked ||
        run.outcome().failure ||
        run.slowest > settings.renderTimeout ||
        searchTime() > deadline
      )
        return;
    }
  }

  /** Runs a script to its end, one guarded slice at a time. */
  private *drive(script: Script, currentRun: () => TrialRun | undefined): Task<Stop | undefined> {
    const { guard, runtime, settings } = this.context;
    let pending: IteratorResult<number> | undefined;
    const slice = (): Stop | undefined =>
      inEnvironment(this.environment, () => {
        const restore = runtime.checkpoint();
        const { prepareStackTrace, stackTraceLimit } = Error;
        const run = currentRun();
        const stop = guard.run(() => {
          becomeSample(run?.sample);
          pending = script.next();
        }, run?.limit ?? settings.renderTimeout);
        if (!stop) return undefined;
        restore();
        Object.assign(Error, { prepareStackTrace, stackTraceLimit });
        this.repairer.repairNode();
        return stop;
      });
    for (;;) {
      const stop = settings.synchronous ? slice() : ((yield onFreshTurn(slice)) as Stop | undefined);
      if (stop || !pending || pending.done) return stop;
      if (pending.value > 0) yield pause(pending.value, currentRun()?.sample);
    }
  }

  /** Repairs React, and gives the tree one chance to run its clean-ups. */
  private *abandon(run: TrialRun, stop: Stop): Task<void> {
    const { sample } = run;
    const { phase } = sample;
    sample.stop ??= stop;
    if (this.repair(run) && (yield* this.drive(run.finish(), () => run))) this.repair(run);
    sample.phase = phase;
    run.clearAway();
  }

  private repair({ view: { root, dispatcher }, sample }: TrialRun): boolean {
    const { runtime, page } = this.context;
    this.hasRepaired = true;
    runtime.dropWork();
    runtime.takeErrors();
    if (page) {
      page.errors.takeUnhandled(false);
      // React 18 listens for errors around each handler, and jsdom remembers the event that it is dispatching.
      for (const listener of sample.listeners) if (listener.type === 'error') listener.remove();
      if ('_currentEvent' in window) Reflect.set(window, '_currentEvent', undefined);
    }
    return !root || !dispatcher || this.repairer.repairReact(runtime.react, dispatcher, root);
  }

  private *awaitShortTimers(samples: Scope[]): Task<void> {
    const delays = pendingTimers(samples).map((timer) => timer._idleTimeout ?? Infinity);
    const longest = Math.max(0, ...delays.filter((delay) => delay <= SHORT_TIMER_MS));
    if (longest > 0) yield pause(longest);
  }

  close(): void {
    this.repairer.close();
    this.context.guard.close();
    const timers = pendingTimers(this.restless);
    const isBrief = ({ _idleTimeout = Infinity, _repeat }: RealTimer): boolean =>
      _repeat
        ? _repeat === Math.trunc(JSDOM_FRAME_INTERVAL) || _repeat === JSDOM_FRAME_INTERVAL
        : _idleTimeout <= SHORT_TIMER_MS;
    for (const timer of timers) if (!isBrief(timer)) realClearTimeout(timer);
    // What is still to run must not fail the test, so it is followed a little longer, on timers that hold nothing open.
    if ([...this.restless].some((it) => it.hasRealWork)) realSetTimeout(this.stopWatching, REAL_WORK_MS).unref();
    else if (timers.some(isBrief)) realSetTimeout(this.stopWatching, SHORT_TIMER_MS + 1).unref();
    else realSetImmediate(this.stopWatching).unref();
    this.restless.clear();
  }
}
