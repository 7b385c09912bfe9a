import { INTEGRATIONS } from '../../integrations';
import type { Failure, Phase } from '../contract';
import type { Stop } from '../hangs/guard';
import type { Patch } from './patch';
import { isRefusal } from './seal';
import { TimerQueue } from './timer-queue';

export interface Listener {
  target: EventTarget;
  type: string;
  remove(): void;
  callback: unknown;
  capture: boolean;
  options: unknown;
}

export interface CookieChanges {
  /** What the page could read before the first. */
  before: string;
  /** For each cookie that was set, the text that removes it. */
  removals: Set<string>;
}

/** What one trial has set going, and what has gone wrong in it. */
export class Scope {
  phase: Phase = 'mount';
  failure: Failure | undefined;
  /** By identity, the faults that are only to be told of. */
  readonly noticed: Map<string | undefined, Failure> = new Map();
  /** Otherwise the failure may be the wrapper's, though it is not marked `outside`. */
  isBlameKnown = false;
  /** Set if it was given up. What it throws after that is of our making. */
  stop: Stop | undefined;
  /** An error escaped from a place where React expects none, and left it unable to render. */
  jammedReact = false;
  /** Its tree is gone, so React's work is no longer its business. */
  ended = false;
  /** Hears of errors that come after its outcome was handed over. */
  onLateError: ((error: unknown) => void) | undefined;
  /** Called when some of its code has run by itself, to end a wait. */
  onActivity: (() => void) | undefined;
  /** React has got as far as the component. What goes wrong before that is the wrapper's doing. */
  entered = false;
  /** The latest error that somebody's error boundary caught in this step. */
  caught: { error: unknown } | undefined;
  /** The promises that it has made, and the ids of those that are still pending. */
  promises = 0;
  readonly unsettled = new Set<number>();
  onPromise: ((promise: Promise<unknown>, id: number, parentId: number) => void) | undefined;
  /** It has started real input or output. */
  hasRealWork = false;
  /** It made a request that will never be answered. */
  requested = false;
  /** One of its requests is left open for good. */
  unanswered = false;
  /** It has opened a dialog or a window, and `declines` gives the answer. */
  hasAsked = false;
  /** Set once it has changed a cookie. */
  cookies: CookieChanges | undefined;
  /** We refused it a connection, so its later errors are of our making. */
  refused = false;
  /** It sent the user to another page, which is no crash, and shows nothing more. */
  hasLeft = false;
  /** While the user's `check` runs, timers keep real time. */
  checking = false;
  /** The first fault that `failOn` asked for. A crash outranks it. */
  fault: Failure | undefined;
  readonly timers = new TimerQueue();
  /** Timers that it set through functions which it had saved before we replaced them. */
  readonly realTimers: NodeJS.Timeout[] = [];
  listeners: Listener[] = [];

  /** `environment` is in force whenever this sample's code runs, and at no other time. */
  constructor(
    readonly environment: Patch,
    readonly declines = false,
  ) {}

  /** Only the first error counts: the rest tend to follow from it. `outside` is given where it is known. */
  fail(error: unknown, outside = this.entered ? undefined : true): void {
    // It may be reading what became of a request that was refused at import.
    if (isRefusal(error)) this.requested = this.refused = true;
    if (this.refused || this.stop) return;
    if (INTEGRATIONS.some(({ isNavigation }) => isNavigation?.(Object(error)))) return void (this.hasLeft = true);
    // React's `act` bundles the errors of one render.
    const { name, message, errors } = Object(error) as Partial<AggregateError>;
    if (name === 'AggregateError' && message === '' && errors?.length) return this.fail(errors[0], outside);
    this.jammedReact ||= message === 'Should not already be working.';
    if (this.onLateError) this.onLateError(error);
    else if (!this.failure) {
      this.failure = { phase: this.phase, error, ...(outside && { outside }) };
      this.isBlameKnown = outside !== undefined;
    }
  }

  attempt(action: () => unknown): void {
    try {
      action();
    } catch (error) {
      this.fail(error);
    }
  }
}
