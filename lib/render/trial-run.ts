import { createElement, type ElementType, type ReactElement } from 'react';
import { withHookResults } from '../values/hook-call';
import type { Props } from '../values/value';
import { now } from '../platform/clock';
import type { CheckContext, Failure, Outcome, Phase, Shallow, StageSettings, Step } from './contract';
import { restoreCookies } from './environment/cookies';
import type { ListenerSweeper } from './environment/listeners';
import { drainMicrotasks } from './environment/ownership';
import { PageSnapshot } from './environment/page';
import type { Scope } from './environment/sample';
import { unmark, type WindowErrors } from './environment/window-errors';
import { explore } from './events/explore';
import { fire, isUnsendable } from './events/fire';
import { isOpener, open } from './events/open';
import type { PressBudget, Rationed } from './events/press-budget';
import type { PressHistory } from './events/press-history';
import { findTarget, selectorFor } from './events/selectors';
import type { FaultOrder } from './faults/fault-order';
import type { WarningMemory } from './faults/warning-memory';
import { htmlOf, portalNodes } from './portals';
import { garbageText } from './faults/garbage-text';
import { watchMutations } from './faults/mutated-props';
import type { Guard } from './hangs/guard';
import type { NoteBook } from './notes';
import { stringsIn } from './prop-strings';
import { isThenable } from './renderers/client';
import { fibersBelow, findFiber, labelOf } from './renderers/fibers';
import type { ReactRuntime } from './renderers/react';
import type { View } from './renderers/view';
import { Output } from './shallow';
import { traceOf } from './trace';
import { varietyOf } from './variety';

/** Synchronous work with pauses. It yields the most real milliseconds that it would like to wait. */
export type Script<Result = void> = Generator<number, Result, void>;

/** What the trials of one stage share. */
export interface StageContext {
  settings: StageSettings;
  /** The component, or what watches it for `'undeclared-prop'`. */
  component: ElementType;
  /** The wrapper and the component as one, once the wrapper was seen to need the real element as its child. */
  joined?: ElementType;
  runtime: ReactRuntime;
  guard: Guard;
  notes: NoteBook;
  pressBudget: PressBudget;
  presses: PressHistory;
  faults: FaultOrder;
  /** Only where React's warnings are faults. */
  warningMemory?: WarningMemory;
  createView(sample: Scope): View;
  /** Only where there is a DOM. */
  page?: { errors: WindowErrors; listeners: ListenerSweeper };
}

/** A render and its effects are two or three pieces of work, so this allows some hundreds of renders in a row. */
const MAX_WORK = 1000;
/** Each timer has a render's limit to itself, and those of one step have this many together. */
const LIMITS_OF_TIMERS = 3;
/** After this many pieces, work that is using up its time is ended by us, which is gentler than the guard. */
const MUCH_WORK = 150;
/** In multiples of `renderTimeout`: how long to wait for a suspended tree, and for a promise of the user's. */
const PATIENCE = { suspended: 3, promise: 10 };
const POLL_MS = 10;
/** Longer text from the props is not typed into fields, and would not be part of a selector. */
const LONGEST_TYPED = 40;

/** From the least that a step can show to the most. */
const DEPTHS: (Shallow | undefined)[] = ['empty', 'waiting', 'closed', undefined];

const Nothing = (): null => null;

/** A trial of the stage's own may put another component in the place of the user's. */
export interface StagedTrial extends Rationed {
  component?: ElementType;
  wrapper?: false;
  /** It must do just what it did before. */
  isRepeat?: boolean;
  /** It only asks which props reach the component. */
  isProbe?: boolean;
  /** Dialogs are answered with no. */
  declines?: boolean;
}

/** The same trial with nothing inside the wrapper. */
export function withoutComponent({ trial, steps }: TrialRun): StagedTrial {
  const { props, update, surround, declines } = trial;
  return { props, update, surround, declines, steps, valid: false, component: Nothing };
}

/** One trial, from mount to clean-up. */
export class TrialRun {
  readonly view: View;
  readonly steps: Step[] = [];

  /** The longest time that one step had the processor. */
  slowest = 0;
  /** For a probe: the names of the props with which the component was mounted. */
  received: string | undefined;
  private rendered = false;
  private surround: ((element: ReactElement) => ReactElement) | undefined;
  private handled: Failure | undefined;
  private variety: number | undefined;
  private shallow: Shallow | undefined = 'empty';
  private unanswered = false;
  private isForced = false;
  private readonly snapshot: PageSnapshot | undefined;
  private readonly propSets: Props[] = [];
  private readonly mutations: (() => Failure | undefined)[] = [];

  constructor(
    private readonly context: StageContext,
    readonly trial: StagedTrial,
    readonly sample: Scope,
    /** The milliseconds that each step may take. */
    readonly limit: number,
  ) {
    this.view = context.createView(sample);
    this.snapshot = context.page && new PageSnapshot();
  }

  outcome(): Outcome {
    const failure = this.sample.failure ?? (this.trial.valid ? this.sample.fault : undefined);
    if (failure && this.isForced) failure.isForced = true;
    const { steps, variety, handled } = this;
    const shallow = failure ? undefined : this.shallow;
    return {
      ...(failure && { failure }),
      ...(handled && { handled }),
      ...(this.sample.noticed.size > 0 && { noticed: [...this.sample.noticed.values()] }),
      rendered: this.rendered || this.sample.hasLeft,
      variety,
      ...(shallow && { shallow }),
      ...(this.unanswered && { unanswered: true }),
      steps,
    };
  }

  private get going(): boolean {
    return !this.sample.failure && !this.sample.stop && !this.sample.hasLeft;
  }

  *perform(): Script {
    const { trial, view } = this;
    try {
      yield* this.show('mount', trial.props(), (element) => view.mount(element));
      if (this.going && trial.update && view.update) {
        yield* this.show('update', trial.update(), (element) => view.update?.(element));
      }
      if (this.going && (trial.steps || trial.explore !== undefined)) yield* this.fireEvents();
      if (this.going && trial.change) {
        yield* this.step('update', trial.change);
        if (this.going && trial.valid) this.lookForFaults();
      }
    } finally {
      yield* this.finish();
    }
  }

  /** Also for a trial that was cut off. */
  *finish(): Script {
    const { sample, context } = this;
    const { phase } = sample;
    this.rendered ||= this.view.rendered;
    yield* this.step('unmount', () => this.view.unmount());
    sample.phase = phase;
    this.clearAway();
    context.page?.listeners.sweep(sample);
  }

  /** The part of the clean-up that runs none of the component's code. */
  clearAway(): void {
    this.sample.ended = true;
    this.sample.timers.clear();
    this.context.runtime.dropWork();
    this.snapshot?.restore();
    if (this.sample.cookies) restoreCookies(this.sample.cookies);
    if (this.context.runtime.isReact18) unmark(this.sample.failure?.error);
  }

  private *show(phase: Phase, props: Props, render: (element: ReactElement) => unknown): Script {
    const { settings, joined } = this.context;
    const { component = joined ?? this.context.component, surround } = this.trial;
    const wrapper = component !== joined && (this.trial.wrapper ?? settings.wrapper);
    const judged = this.trial.valid;
    this.propSets.push(props);
    if (judged && settings.failOn.includes('mutated-props')) this.mutations.push(watchMutations(props));
    let shown = props;
    const enclose = (real: Props): ReactElement =>
      this.view.enclose(component, (shown = real), !surround && !wrapper && real === props);
    yield* this.step(phase, () => {
      this.surround ??= surround?.() ?? ((it) => it);
      const element = this.surround(withHookResults(props, enclose));
      return render(wrapper ? createElement(wrapper, null, element) : element);
    });
    this.rendered ||= this.view.rendered;
    if (phase === 'mount') this.unanswered = this.sample.unanswered;
    if (!this.going || this.view.isSuspended()) return;
    if (this.trial.isProbe) {
      const own = findFiber(this.view.root?.current, ({ elementType }) => elementType === this.context.component);
      return void (this.received = own && Object.keys(Object(own.memoizedProps)).sort().join());
    }
    if (phase === 'mount') this.variety = varietyOf(this.view);
    if (!this.view.isPresent()) return this.rendered ? undefined : this.context.notes.add('hidden-by-wrapper');
    if (!judged) return;
    this.lookForFaults();
    if (settings.check) yield* this.check(settings.check, shown);
  }

  private *fireEvents(): Script {
    const { snapshot, trial, sample } = this;
    if (!snapshot || (trial.spares && this.shallow !== 'closed')) return;
    // The page changes only in a step, and what is worked out from the list is kept for as long as the list is.
    let listed: Element[] | undefined;
    const elements = (): Element[] => (listed ??= snapshot.newElements());
    let texts: string[] | undefined;
    const propTexts = (): string[] => (texts ??= stringsIn(this.propSets).filter((it) => it.length <= LONGEST_TYPED));
    const seed = trial.explore ?? 0;
    const name = (element: Element): string => selectorFor(element, elements(), propTexts());
    const opening = open(seed, () => this.view.ownFiber?.(), name);
    const choose = (): Iterable<Step> =>
      trial.opensOnly
        ? opening
        : explore(seed, elements, sample, propTexts(), {
            opening,
            history: this.context.presses,
            hasExtras: !!this.context.settings.eventExtras,
          });
    let before: Set<Element> | undefined;
    for (const step of trial.steps ?? choose()) {
      if (trial.opensOnly && !trial.steps) before ??= new Set(elements());
      if (!trial.steps) this.context.pressBudget.charge(trial, this.view.ownFiber?.());
      const found = findTarget(step.target, elements(), trial.retarget ? { propTexts: propTexts() } : undefined);
      if (!found) continue;
      if (trial.isRecalled && trial.opensOnly && !isOpener(found.element, this.view.ownFiber?.())) continue;
      if (step.event === 'submit' && isUnsendable(found.element)) {
        if (trial.isRecalled) continue;
        this.isForced = true;
      }
      this.steps.push({ ...step, target: found.selector });
      yield* this.step('event', () => fire(step, found.element));
      listed = undefined;
      if (!this.going) return;
      if (trial.valid) this.lookForFaults();
    }
    if (!before) return;
    const revealed = elements().filter((it) => !before.has(it));
    const shown = revealed.map((it) => (it.firstElementChild ? it.localName : `${it.textContent}${Object(it).value}`));
    this.context.pressBudget.record(JSON.stringify([this.steps, shown]));
  }

  /** `early`: timers are still to run, so only substance is final. It may be gone afterwards, as a toast would be. */
  private measureDepth(early: boolean): void {
    if (!early) this.trial.onShown?.(traceOf(this.view));
    if (!this.shallow) return;
    const { sample, view } = this;
    const isPending = early || sample.requested || sample.unsettled.size > 0;
    const isSuspended = view.isSuspended();
    const output = new Output(isSuspended || isPending, isSuspended || sample.unanswered);
    view.inspect(output);
    const shown = output.verdict(isSuspended || (isPending && !view.isPresent()));
    const shallow = shown === 'empty' && sample.requested ? 'waiting' : shown;
    if (early ? !shallow : DEPTHS.indexOf(shallow) > DEPTHS.indexOf(this.shallow)) this.shallow = shallow;
  }

  private lookForFaults(): void {
    const { sample, context } = this;
    for (const findMutation of this.mutations) context.faults.add(sample, findMutation());
    if (context.settings.failOn.includes('garbage-text'))
      context.faults.add(sample, garbageText(this.view, this.propSets));
    const garbage = context.settings.warnings && garbageText(this.view, this.propSets);
    if (garbage) sample.noticed.set(garbage.identity, garbage);
  }

  private *check(check: NonNullable<StageSettings['check']>, props: Props): Script {
    const { sample, view } = this;
    const { phase } = sample;
    this.beat('check');
    sample.checking = true;
    try {
      let verdict: unknown;
      const portals = portalNodes(view);
      const read = new Set<keyof CheckContext>();
      const given = (): CheckContext =>
        new Proxy(
          {
            props,
            html: view.html() + portals.map(htmlOf).join(''),
            container: view.container,
            baseElement: view.container?.ownerDocument.body,
          },
          { get: (target, key: keyof CheckContext) => (read.add(key), target[key]) },
        );
      sample.attempt(() => (verdict = check(given())));
      if (isThenable(verdict)) verdict = yield* this.waitFor(verdict, 'check');
      if (portals.length > 0 && read.has('container') && !read.has('baseElement'))
        this.context.notes.add('portal-unchecked');
      if (verdict === false) {
        sample.failure ??= { phase: 'check', error: new Error('check returned false.'), identity: 'check' };
      }
      yield* this.flush();
    } finally {
      sample.checking = false;
      sample.phase = phase;
    }
  }

  /** Does something to the tree, and lets all that follows from it happen. */
  private *step(phase: Phase, action: () => unknown): Script {
    const { sample, context } = this;
    const { promises } = sample;
    this.beat(phase);
    sample.timers.extend();
    sample.caught = undefined;
    let result: unknown;
    sample.attempt(() => (result = action()));
    this.collectErrors(phase === 'event');
    // What a synchronous `act` returns has a `then` too, but is no promise.
    if (isThenable(result) && 'catch' in result) yield* this.waitFor(result, 'renderer');
    yield* this.flush();
    if (phase !== 'unmount' && this.going) {
      if (!context.settings.synchronous) yield* this.waitWhileSuspended();
      else if (sample.promises > promises || this.view.isSuspended()) context.notes.add('needs-async');
      // Only a boundary of the wrapper's can take the component away.
      const { caught } = this.sample;
      if (caught && !this.view.isPresent()) sample.fail(caught.error, true);
      else if (caught) this.handled ??= { phase, error: caught.error };
      if (this.going) this.measureDepth(false);
      const { mounted } = context.settings;
      if (mounted && this.trial.valid)
        for (const { type } of fibersBelow(this.view.ownFiber?.())) mounted.add(labelOf(type));
    }
    this.beat(phase);
  }

  private beat(phase: Phase): void {
    const { guard } = this.context;
    this.slowest = Math.max(this.slowest, guard.spent());
    this.sample.phase = phase;
    guard.beat(this.limit);
  }

  /** Runs React's work, promise callbacks and timers, in a browser's order, until none is left. */
  private *flush(): Script {
    const { sample, view } = this;
    const { runtime, guard } = this.context;
    let [work, busy] = [0, 0];
    let drained = false;
    while (work < MUCH_WORK || (work < MAX_WORK && guard.spent() < this.limit * 0.8)) {
      runtime.reclaimQueue();
      let wantsPromises = false;
      if (runtime.hasWork) sample.attempt(() => (wantsPromises = runtime.work()));
      else if (!view.work?.()) {
        if (!drained) {
          yield* this.microtasks();
          drained = true;
          continue;
        }
        busy += guard.spent();
        if (busy > this.limit * LIMITS_OF_TIMERS && sample.timers.takeNext()) {
          sample.timers.clear();
          this.context.notes.add('slow-timers');
        }
        const timer = this.going || sample.phase === 'unmount' ? sample.timers.takeNext() : undefined;
        if (!timer) return this.collectErrors(false);
        if (sample.phase !== 'unmount' && view.root) this.measureDepth(true);
        this.beat(sample.phase);
        work = 0;
        sample.attempt(timer);
      }
      work++;
      drained = false;
      this.collectErrors(false);
      if (wantsPromises) yield* this.microtasks();
    }
    sample.stop ??= 'updates';
  }

  private *microtasks(): Script {
    if (!this.context.settings.synchronous && !drainMicrotasks(this.sample)) yield 0;
    this.context.guard.obey();
  }

  private collectErrors(afterEvent: boolean): void {
    const { runtime, page } = this.context;
    for (const error of runtime.takeErrors()) this.sample.fail(error);
    for (const error of page?.errors.takeUnhandled(afterEvent) ?? []) this.sample.fail(error);
  }

  /** Lets real time pass, for work that we cannot hurry, until `done`. Returns false if patience ran out first. */
  private *waitUntil(done: () => boolean, patience: number): Script<boolean> {
    const end = now() + patience;
    while (this.going && !done()) {
      if (now() >= end) return false;
      this.beat(this.sample.phase);
      const takeBack = this.snapshot?.lend();
      yield POLL_MS;
      takeBack?.();
      yield* this.flush();
    }
    return true;
  }

  private *waitWhileSuspended(): Script {
    const { notes, settings } = this.context;
    const { sample, view } = this;
    const hopeless = sample.requested || notes.has('still-suspended') || notes.has('hidden-by-wrapper');
    const patience = hopeless ? 0 : settings.renderTimeout * PATIENCE.suspended;
    // A wrapper may show its children only once something has loaded.
    const isLoading = (): boolean =>
      !sample.entered &&
      !sample.caught &&
      (sample.unsettled.size > 0 || sample.hasRealWork || sample.realTimers.length > 0);
    yield* this.waitUntil(() => !view.isSuspended() && !isLoading(), patience);
    if (this.going && view.isSuspended()) notes.add('still-suspended');
  }

  private *waitFor(promise: PromiseLike<unknown>, option: 'check' | 'renderer'): Script<unknown> {
    const { settings } = this.context;
    let settled: { value: unknown } | undefined;
    promise.then(
      (value) => (settled = { value }),
      (error: unknown) => settings.synchronous || this.sample.fail(error),
    );
    if (settings.synchronous) {
      throw new TypeError(
        `${option} returned a promise, which a synchronous run cannot wait for. ` +
          'Use fuzzProp at the top level of the file, or await checkComponent.',
      );
    }
    yield* this.flush();
    const patience = settings.renderTimeout * PATIENCE.promise;
    if (yield* this.waitUntil(() => settled !== undefined, patience)) return settled?.value;
    throw new Error(
      `The promise from ${option} did not settle in ${patience} ms. If it needs longer, raise renderTimeout.`,
    );
  }
}
