import type { Note } from '../values/note';
import { messageOf } from '../values/print/thrown';
import { searchTime } from '../platform/clock';
import type { Outcome, Renderer, Stage, StageSettings, Trial } from './contract';
import { quietConsole } from './environment/console';
import { watchCookies } from './environment/cookies';
import { noExit } from './environment/exit';
import { hasDom } from './environment/host';
import { ListenerSweeper, trackElementListeners, trackPageListeners } from './environment/listeners';
import { noNetwork } from './environment/network';
import { combine, held, type Patch } from './environment/patch';
import { answeredDialogs } from './environment/stand-ins/dialogs';
import { standIns } from './environment/stand-ins/install';
import { browserLikeRequests } from './environment/stand-ins/request';
import { quickComputedStyles } from './environment/styles';
import { virtualTimers } from './environment/timers';
import { WindowErrors } from './environment/window-errors';
import { joined, knowsItsChild } from './compound-parent';
import { PressBudget } from './events/press-budget';
import { PressHistory } from './events/press-history';
import { recordConsoleError } from './faults/console-error';
import { FaultOrder } from './faults/fault-order';
import { WarningMemory } from './faults/warning-memory';
import { watchPropReads } from './faults/undeclared-prop';
import { Guard } from './hangs/guard';
import { noHugeArrays } from './hangs/huge-arrays';
import { HangDetector } from './hangs/detector';
import { NoteBook } from './notes';
import { withoutComponent, type TrialRun, type StagedTrial, type StageContext } from './trial-run';
import { defaultRenderer, viewsFor } from './renderers/choose';
import { type Dispatcher, ReactRuntime } from './renderers/react';
import { Runner } from './runner';
import { blindnessError, knownCrash, sawKnownCrash } from './self-test';
import type { Task } from '../platform/task';

/** For each copy of React, the renderers that have shown the known crash, and those that a hang has left unable to. */
const selfTests = new WeakMap<object, Map<Renderer, 'passed' | 'stuck'>>();
const SELF_TEST_MS = 10_000;

class OpenStage implements Stage {
  canUpdate: boolean;
  readonly canFireEvents: boolean;
  private readonly book = new NoteBook();
  private readonly renderer: Renderer;
  private readonly selfTests: Map<Renderer, 'passed' | 'stuck'>;
  private readonly listeners = new ListenerSweeper();
  private readonly context: StageContext;
  private readonly runner: Runner;
  private readonly hangs: HangDetector;
  private readonly repeats = new Set<string | undefined>();
  private readonly componentErrors = new Set<string>();
  private readonly standIns = held(combine(hasDom() ? standIns() : []));
  private eventPatch: Patch | undefined;
  private meetingsLeft = 3;
  private closed = false;

  constructor(private readonly settings: StageSettings) {
    const { failOn, component, declares } = settings;
    const renderer = (this.renderer = settings.renderer ?? defaultRenderer());
    const runtime = new ReactRuntime();
    selfTests.set(runtime.react, (this.selfTests = selfTests.get(runtime.react) ?? new Map()));
    const errors = hasDom() ? new WindowErrors(runtime.isReact18) : undefined;
    const context: StageContext = {
      settings,
      component: failOn.includes('undeclared-prop') ? watchPropReads(component, declares) : component,
      runtime,
      createView: viewsFor(renderer, runtime),
      guard: new Guard(),
      notes: this.book,
      pressBudget: new PressBudget(!!settings.isScan),
      presses: new PressHistory(),
      faults: new FaultOrder(),
      ...(errors && { page: { errors, listeners: this.listeners } }),
    };
    const environment = combine([
      runtime.patch,
      ...quietConsole(
        failOn.includes('console-error') || settings.warnings
          ? recordConsoleError.bind(undefined, settings, context.faults)
          : undefined,
      ),
      ...virtualTimers(),
      ...noNetwork((request) => this.book.add('request-sent', request)),
      ...noHugeArrays(),
      ...noExit(),
      ...(errors
        ? [
            errors.patch,
            this.standIns.patch,
            ...answeredDialogs(),
            ...browserLikeRequests(),
            ...watchCookies(),
            quickComputedStyles(),
            ...trackPageListeners(),
          ]
        : []),
      ...(settings.patches ?? []),
      () => this.eventPatch?.() ?? (() => {}),
    ]);
    this.canUpdate = renderer !== 'server';
    this.canFireEvents = renderer !== 'server' && hasDom();
    this.context = context;
    this.runner = new Runner(context, environment);
    this.hangs = new HangDetector(settings, this.book, (trial, limit) => this.replay(trial, limit));
  }

  *run(trials: readonly Trial[], deadline: number): Task<Outcome[]> {
    if (this.book.has('stuck-renderer')) return trials.map(() => ({ rendered: false, steps: [] }));
    if (this.selfTests.get(this.renderer) !== 'passed') {
      const failed = yield* this.selfTest();
      if (failed) throw blindnessError(failed, this.renderer, [...this.selfTests.values()].includes('stuck'));
    }
    if (this.settings.failOn.includes('console-error')) this.context.warningMemory ??= yield* this.findWarningMemory();
    if (this.canFireEvents && trials.some(({ explore, opensOnly }) => explore !== undefined && !opensOnly)) {
      this.eventPatch ??= combine(trackElementListeners());
    }
    yield* this.meetWrapper(trials.find(({ valid }) => valid));
    const outcomes: Outcome[] = [];
    while (outcomes.length < trials.length) {
      const rest = trials.slice(outcomes.length);
      for (let run of yield* this.runAll(rest, (trial) => this.hangs.limitOf(trial), deadline)) {
        if (run.outcome().rendered && !run.view.update && !run.sample.failure && !run.sample.stop)
          this.canUpdate = false;
        let outcome = yield* this.hangs.judge(run);
        if (run.sample.hasAsked && !outcome.failure && !run.sample.stop) {
          run = yield* this.replay({ ...run.trial, declines: true }, run.limit);
          const declined = yield* this.hangs.judge(run);
          if (declined.failure || outcome.shallow) outcome = declined;
        }
        outcomes.push(outcome);
        if (!outcome.failure) continue;
        if (outcome.failure.identity?.startsWith('console-error')) yield* this.tellIfOnce(run, outcome);
        else yield* this.tellIfOutside(run);
        return outcomes;
      }
      if (outcomes.length > 0 && (searchTime() > deadline || this.book.has('stuck-renderer'))) break;
    }
    return outcomes;
  }

  /** A scan's wrapper is the same for every component, so it is the parent of none. */
  private *meetWrapper(trial: Trial | undefined): Task<void> {
    const { wrapper, isScan, renderTimeout } = this.settings;
    // React's own wrappers, such as StrictMode, are symbols.
    if (
      !trial ||
      !wrapper ||
      typeof wrapper === 'symbol' ||
      isScan ||
      this.renderer === 'server' ||
      this.meetingsLeft-- <= 0
    )
      return;
    const both = joined(wrapper, this.context.component);
    const knows = yield* knowsItsChild(trial, both, (it) => this.replay(it, renderTimeout));
    if (knows !== undefined) this.meetingsLeft = 0;
    if (knows) this.context.joined = both;
  }

  /** Only a render tells which renderer is at work. */
  private *findWarningMemory(): Task<WarningMemory> {
    const { runtime } = this.context;
    let dispatcher: Dispatcher | undefined;
    const component = (): null => ((dispatcher = runtime.dispatcher()), null);
    yield* this.replay({ component, wrapper: false, props: () => ({}), valid: false }, SELF_TEST_MS);
    return new WarningMemory(runtime.react, dispatcher);
  }

  /** A library may print a warning only once. The way to know is to try again. */
  private *tellIfOnce({ trial, limit }: TrialRun, { failure }: Outcome): Task<void> {
    if (!failure || this.repeats.has(failure.identity)) return;
    const again = yield* this.replay(trial, limit);
    if (again.sample.fault?.identity === failure.identity) this.repeats.add(failure.identity);
    else failure.once = true;
  }

  /** No boundary sees the error of a timer, a promise or a clean-up. It is the wrapper's if it needs no component. */
  private *tellIfOutside(run: TrialRun): Task<void> {
    const { failure, isBlameKnown } = run.sample;
    if (!failure || isBlameKnown || failure.phase === 'check' || !(this.settings.wrapper || run.trial.surround)) return;
    const message = messageOf(failure.error);
    if (this.componentErrors.has(message)) return;
    const alone = (yield* this.replay(withoutComponent(run), run.limit)).sample.failure;
    if (alone && messageOf(alone.error) === message) failure.outside = true;
    else this.componentErrors.add(message);
  }

  private *runAll(...args: Parameters<Runner['runAll']>): Task<TrialRun[]> {
    const runs = yield* this.runner.runAll(...args);
    if (this.runner.hasRepaired) {
      this.runner.hasRepaired = false;
      // Other renderers may share the reconciler that was cut off.
      this.selfTests.clear();
      if (yield* this.selfTest()) {
        this.selfTests.set(this.renderer, 'stuck');
        this.book.add('stuck-renderer');
      }
    }
    return runs;
  }

  /** Returns the run of the known crash if the crash was not seen. */
  private *selfTest(): Task<TrialRun | undefined> {
    const [run] = yield* this.runner.runAll([knownCrash(this.renderer)], () => SELF_TEST_MS, Infinity);
    if (run && !sawKnownCrash(run, this.renderer)) return run;
    this.selfTests.set(this.renderer, 'passed');
    return undefined;
  }

  private *replay(trial: StagedTrial, limit: number): Task<TrialRun> {
    const [run] = yield* this.runAll([{ ...trial, isRepeat: true }], () => limit, Infinity);
    return run ?? (yield* this.replay(trial, limit));
  }

  notes(): Note[] {
    return this.book.all();
  }

  close(): void {
    if (this.closed) return;
    this.closed = true;
    // In a test, the user's own code may yet want to remove a listener.
    this.listeners.close(!!this.settings.isScan);
    this.standIns.release();
    this.context.warningMemory?.restore();
    this.runner.close();
  }
}

export function openStage(settings: StageSettings): Stage {
  return new OpenStage(settings);
}
