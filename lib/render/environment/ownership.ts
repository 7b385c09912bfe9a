// Follows each sample through the promises and callbacks that it starts. So a late error is laid at the right door, and
// tests that run at the same time never meet our console or timers.
import { createHook, executionAsyncId, executionAsyncResource } from 'node:async_hooks';
import { hasDom, hostProcess, realSetImmediate } from './host';
import type { Patch } from './patch';
import { interceptProcessEvents } from './process-events';
import type { Scope } from './sample';

const owners = new WeakMap<object, Scope>();
const causes = new WeakMap<object, object>();
let directCause: object | undefined;
let current: Scope | undefined;
/** The callback through which a sample's code is running by itself. */
let visit: { id: number; leave: (() => void) | undefined } | undefined;
/** The sample for which microtasks are being run. Its environment is in force already. */
let draining: Scope | undefined;
let watchers = 0;
let hadDom = false;
let stopWatching: (() => void) | undefined;

/** Thrown, and caught again, only to make Node forget the callbacks that were cut off. */
const RESET = new Error('fuzz-prop is resetting the asynchronous context.');

const IN_PROCESS = new Set(['Timeout', 'Immediate', 'TickObject', 'Microtask']);

export function currentSample(): Scope | undefined {
  return current;
}

/** For use inside `inEnvironment`: what runs from here on is this sample's. */
export function becomeSample(sample: Scope | undefined): void {
  current = sample;
  // The hang guard may have cut its action off.
  directCause = undefined;
}

/** Runs `action`, and what follows its awaits, for a cause. Timers and React's work, which it may set off, have none. */
export function causedBy<Result>(cause: object, action: () => Result): Result {
  const outer = directCause;
  directCause = cause;
  try {
    return action();
  } finally {
    directCause = outer;
  }
}

export function currentCause(): object | undefined {
  return directCause ?? causes.get(executionAsyncResource());
}

export function inEnvironment<Result>(environment: Patch, action: () => Result): Result {
  const outer = { current, visit, draining };
  const undo = environment();
  try {
    return action();
  } finally {
    ({ current, visit, draining } = outer);
    undo();
  }
}

/** An error in a hook ends the process, and a late callback may find that the runner has torn the DOM down. */
function enter({ environment }: Scope): (() => void) | undefined {
  return hasDom() === hadDom ? environment() : undefined;
}

const hook = createHook({
  init(id, type, trigger, resource: object) {
    if (!current) return;
    owners.set(resource, current);
    if (type === 'PROMISE') {
      const cause = currentCause();
      if (cause) causes.set(resource, cause);
      current.promises++;
      current.unsettled.add(id);
      current.onPromise?.(resource as Promise<unknown>, id, trigger);
    } else if (type === 'Timeout' && !current.checking) current.realTimers.push(resource as NodeJS.Timeout);
    else if (!IN_PROCESS.has(type)) current.hasRealWork = true;
  },
  promiseResolve(id) {
    current?.unsettled.delete(id);
  },
  before(id) {
    const owner = current ? undefined : owners.get(executionAsyncResource());
    if (!owner) return;
    current = owner;
    visit = { id, leave: draining ? undefined : enter(owner) };
  },
  after(id) {
    if (visit?.id !== id) return;
    const owner = current;
    visit.leave?.();
    visit = current = undefined;
    owner?.onActivity?.();
  },
});

/** If the hang guard strikes inside a promise hook, V8 reports its internal marker as an error. No real value throws here. */
function isTermination(error: unknown): boolean {
  try {
    return Object(error) === undefined;
  } catch {
    return true;
  }
}

function takeError(event: string, ...[error, promise]: unknown[]): boolean {
  const running = current ?? draining;
  if (event === 'rejectionHandled' && owners.has(error as object)) return true;
  if (error === RESET || (event === 'uncaughtExceptionMonitor' && running) || isTermination(error)) return true;
  const owner =
    event === 'unhandledRejection' ? owners.get(promise as object) : event === 'uncaughtException' && running;
  if (owner) owner.fail(error);
  return Boolean(owner);
}

/** Starts to follow samples, and returns what stops it. */
export function watchOwnership(): () => void {
  hadDom = hasDom();
  if (watchers++ === 0) {
    const undo = interceptProcessEvents(takeError);
    hook.enable();
    stopWatching = () => {
      hook.disable();
      undo();
    };
  }
  return () => {
    if (--watchers === 0) stopWatching?.();
  };
}

/** Runs `action` on a turn of its own, the only place where `drainMicrotasks` works. */
export function onFreshTurn<Result>(action: () => Result): Promise<Result> {
  return new Promise((resolve, reject) => {
    realSetImmediate(() => {
      const id = executionAsyncId();
      try {
        resolve(action());
      } catch (error) {
        reject(error);
      }
      // Node aborts if a callback that it entered never returns, unless an uncaught error explains it.
      if (executionAsyncId() !== id && executionAsyncId() !== 0) throw RESET;
    });
  });
}

/**
 * Runs promise callbacks and reports unhandled rejections now, inside the hang guard, which an `await` would leave.
 * Returns false on a Node that cannot.
 */
export function drainMicrotasks(sample: Scope): boolean {
  const { _tickCallback: drain } = hostProcess as { _tickCallback?: () => void };
  if (!drain) return false;
  // A sample can wake code that is not its own, such as another test's, so each callback declares its owner.
  [draining, current] = [sample, undefined];
  sample.attempt(drain);
  [draining, current, visit] = [undefined, sample, undefined];
  return true;
}
