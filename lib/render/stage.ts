import type { Note } from '../values/note';
import { messageOf } from '../values/print/thrown';
import { now } from './clock';
import type { Outcome, Renderer, Stage, StageSettings, Trial } from './contract';
import { quietConsole } from './environment/console';
import { hasDom } from './environment/host';
import { ListenerSweeper, trackElementListeners, trackPageListeners } from './environment/listeners';
import { noNetwork } from './environment/network';
import { combine, held, type Patch } from './environment/patch';
import { standIns } from './environment/stand-ins';
import { quickComputedStyles } from './environment/styles';
import { virtualTimers } from './environment/timers';
import { WindowErrors } from './environment/window-errors';
import { recordConsoleError } from './faults/console-error';
import { watchPropReads } from './faults/undeclared-prop';
import { Guard } from './hangs/guard';
import { noHugeArrays } from './hangs/huge-arrays';
import { Referee } from './hangs/referee';
import { NoteBook } from './notes';
import { withoutComponent, type Play, type StagedTrial, type Theatre } from './play';
import { CustomView, domViews } from './renderers/client';
import { ReactRuntime } from './renderers/react';
import { serverViews } from './renderers/server';
import { Runner } from './runner';
import type { Task } from './task';

function viewsFor(renderer: Renderer, runtime: ReactRuntime): Theatre['createView'] {
  if (typeof renderer === 'function') return (sample) => new CustomView(runtime, sample, renderer);
  if (renderer === 'dom' && !hasDom()) {
    throw new Error(
      "renderer: 'dom' needs a document, and there is none. Run the test in jsdom or happy-dom, or use renderer: 'server'.",
    );
  }
  try {
    return renderer === 'dom' ? domViews(runtime) : serverViews(runtime);
  } catch (cause) {
    if ((cause as NodeJS.ErrnoException).code !== 'MODULE_NOT_FOUND') throw cause;
    throw new Error('react-dom is not installed. Install it, or pass a function as renderer.', { cause });
  }
}

class OpenStage implements Stage {
  canUpdate: boolean;
  readonly canFireEvents: boolean;
  private readonly book = new NoteBook();
  private readonly runner: Runner;
  private readonly referee: Referee;
  private readonly repeats = new Set<string | undefined>();
  private readonly componentErrors = new Set<string>();
  private readonly standIns = held(combine(hasDom() ? standIns() : []));
  private eventPatch: Patch | undefined;
  private closed = false;

  constructor(private readonly settings: StageSettings) {
    const { failOn, component, declares } = settings;
    const renderer = settings.renderer ?? (hasDom() ? 'dom' : 'server');
    const runtime = new ReactRuntime();
    const errors = hasDom() ? new WindowErrors(runtime.isReact18) : undefined;
    const theatre: Theatre = {
      settings,
      component: failOn.includes('undeclared-prop') ? watchPropReads(component, declares) : component,
      runtime,
      createView: viewsFor(renderer, runtime),
      guard: new Guard(),
      notes: this.book,
      ...(errors && { page: { errors, listeners: new ListenerSweeper() } }),
    };
    const environment = combine([
      runtime.patch,
      ...quietConsole(failOn.includes('console-error') ? recordConsoleError : undefined),
      ...virtualTimers(),
      ...noNetwork(),
      ...noHugeArrays(),
      ...(errors ? [errors.patch, this.standIns.patch, quickComputedStyles(), ...trackPageListeners()] : []),
      ...(settings.patches ?? []),
      () => this.eventPatch?.() ?? (() => {}),
    ]);
    this.canUpdate = renderer !== 'server';
    this.canFireEvents = renderer !== 'server' && hasDom();
    this.runner = new Runner(theatre, environment);
    this.referee = new Referee(settings.renderTimeout, this.book, (trial, limit) => this.replay(trial, limit));
  }

  *run(trials: readonly Trial[], deadline: number): Task<Outcome[]> {
    if (this.book.has('stuck-renderer')) return trials.map(() => ({ rendered: false, steps: [] }));
    if (this.canFireEvents && trials.some(({ explore }) => explore !== undefined)) {
      this.eventPatch ??= combine(trackElementListeners());
    }
    const outcomes: Outcome[] = [];
    while (outcomes.length < trials.length) {
      const rest = trials.slice(outcomes.length);
      for (const play of yield* this.runner.playAll(rest, (trial) => this.referee.limitOf(trial), deadline)) {
        if (play.outcome().rendered && !play.view.update && !play.sample.failure && !play.sample.stop)
          this.canUpdate = false;
        const outcome = yield* this.referee.judge(play);
        outcomes.push(outcome);
        if (!outcome.failure) continue;
        if (outcome.failure.identity?.startsWith('console-error')) yield* this.tellIfOnce(play, outcome);
        else yield* this.tellIfOutside(play);
        return outcomes;
      }
      if (outcomes.length > 0 && (now() > deadline || this.book.has('stuck-renderer'))) break;
    }
    return outcomes;
  }

  /** React prints many warnings only once. The way to know is to try again. */
  private *tellIfOnce({ trial, limit }: Play, { failure }: Outcome): Task<void> {
    if (!failure || this.repeats.has(failure.identity)) return;
    const again = yield* this.replay(trial, limit);
    if (again.sample.fault?.identity === failure.identity) this.repeats.add(failure.identity);
    else failure.once = true;
  }

  /** No boundary sees the error of a timer, a promise or a clean-up. It is the wrapper's if it needs no component. */
  private *tellIfOutside(play: Play): Task<void> {
    const { failure, isBlameKnown } = play.sample;
    if (!failure || isBlameKnown || failure.phase === 'check' || !(this.settings.wrapper || play.trial.surround))
      return;
    const message = messageOf(failure.error);
    if (this.componentErrors.has(message)) return;
    const alone = (yield* this.replay(withoutComponent(play), play.limit)).sample.failure;
    if (alone && messageOf(alone.error) === message) failure.outside = true;
    else this.componentErrors.add(message);
  }

  private *replay(trial: StagedTrial, limit: number): Task<Play> {
    const [play] = yield* this.runner.playAll([trial], () => limit, Infinity);
    return play ?? (yield* this.replay(trial, limit));
  }

  notes(): Note[] {
    return this.book.all();
  }

  close(): void {
    if (this.closed) return;
    this.closed = true;
    this.standIns.release();
    this.runner.close();
  }
}

export function openStage(settings: StageSettings): Stage {
  return new OpenStage(settings);
}
