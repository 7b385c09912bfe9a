// A render that is cut off skips React's `finally` blocks, so React believes for ever that it is still at work, and
// renders nothing more. The flags are private to its modules, where only a debugger can reach them. Loading React afresh
// would not do: the rest of the test file holds on to this copy.
import { AsyncResource, createHook, executionAsyncResource } from 'node:async_hooks';
import type { Debugger, Session } from 'node:inspector';
import { pauseInside, post } from '../../platform/inspector';
import { hostProcess } from '../environment/host';
import type { FiberRoot } from '../renderers/fibers';
import type { Dispatcher, ReactModule } from '../renderers/react';

/** Each runs by itself, since a version of React has only some of these names. */
const RECONCILER = [
  'executionContext = 0',
  'resetHooksAfterThrow()',
  'resetHooksOnUnwind(workInProgress)',
  // The fiber that was cut off may or may not have pushed its contexts. Only this list, which development builds keep, tells.
  `for (let left = fiberStack.length, top; left-- > 0 && (top = fiberStack.findLast(Boolean)); ) {
    unwindInterruptedWork(top.alternate, top, 0);
  }
  workInProgress = null`,
  'resetWorkInProgressStack(), (workInProgress = null)',
  'for (let it = workInProgress.return; it; it = it.return) unwindInterruptedWork(it.alternate, it, 0)',
  'resetContextDependencies()',
  'finishQueueingConcurrentUpdates()',
  'ReactDOMSharedInternals.p = 0',
  'while (disabledDepth > 0) reenableLogs()',
  ...assignments(
    'null',
    'workInProgress workInProgressRoot current syncQueue rootWithPendingPassiveEffects nextEffect',
  ),
  ...assignments('null', 'pendingEffectsRoot pendingFinishedWork rootWithNestedUpdates currentReplayingEvent'),
  ...assignments('0', 'workInProgressRootRenderLanes workInProgressSuspendedReason pendingEffectsStatus'),
  ...assignments(
    '0',
    'pendingPassiveEffectsLanes pendingEffectsLanes currentUpdatePriority currentEventTransitionLane',
  ),
  ...assignments('null', 'currentHook workInProgressHook currentlyRenderingFiber currentlyRenderingFiber$1'),
  ...assignments('0', 'nestedUpdateCount nestedPassiveUpdateCount'),
  ...assignments(
    'false',
    'isRendering isFlushingWork isFlushingSyncQueue isFlushingPassiveEffects isInsideEventHandler',
  ),
  ...assignments('false', 'isRunningInsertionEffect didScheduleMicrotask didScheduleMicrotask_act reentry'),
  ...assignments('false', 'hasUncaughtError hasRethrowError'),
  ...assignments('true', '_enabled'),
];

/** For a renderer of the user's that calls `act`. */
const ACT = [...assignments('0', 'actScopeDepth'), ...assignments('false', 'isFlushing')];

/** Node ignores new hooks, AsyncLocalStorage's among them, while it believes that one is running. */
const ASYNC_HOOKS = ['active_hooks.call_depth = 0', 'if (active_hooks.tmp_array) restoreActiveHooks()'];

/** Has Node's `async_hooks` read from `trap`. */
function enterAsyncHooks(trap: object): void {
  const resource = new AsyncResource('fuzz-prop');
  resource.runInAsyncScope(() => {
    Object.setPrototypeOf(resource, trap);
    try {
      executionAsyncResource();
    } finally {
      Object.setPrototypeOf(resource, AsyncResource.prototype);
    }
  });
}

function asyncHooksWork(): boolean {
  let heard = false;
  const hook = createHook({ init: () => void (heard = true) }).enable();
  new AsyncResource('fuzz-prop').emitDestroy();
  hook.disable();
  return heard;
}

/** Reading the name first fails if there is no such variable, where assigning would make a global. */
function assignments(value: string, names: string): string[] {
  return names.split(' ').map((name) => `${name}, (${name} = ${value})`);
}

export class Repairer {
  private session: Session | undefined;

  /** Returns whether the renderer that `dispatcher` came from works again. */
  repairReact(react: ReactModule, dispatcher: Dispatcher, root: FiberRoot): boolean {
    // What was cut off must not be started again.
    Object.assign(root, { pendingLanes: 0, callbackNode: null, callbackPriority: 0, finishedWork: null });
    this.runInside((trap) => react.isValidElement(trap), ACT, 'true');
    return this.runInside((trap) => dispatcher.readContext(trap), RECONCILER, 'executionContext === 0');
  }

  /** Work that is cut off among promises is often inside one of Node's hooks. */
  repairNode(): void {
    if (!asyncHooksWork()) this.runInside(enterAsyncHooks, ASYNC_HOOKS, 'true');
  }

  close(): void {
    this.session?.disconnect();
    this.session = undefined;
  }

  private connect(): Session {
    if (this.session) return this.session;
    const session = new (require('node:inspector') as { Session: typeof Session }).Session();
    session.connect();
    session.post('Debugger.enable');
    return (this.session = session);
  }

  /** Runs statements in the scope of whichever function reads from the object that `enter` is given. */
  private runInside(enter: (trap: object) => unknown, statements: string[], proof: string): boolean {
    if (!hostProcess.features.inspector) return false;
    const session = this.connect();
    const expression = `${statements.map((it) => `try { ${it} } catch {}`).join('\n')}\n${proof}`;
    let proved = false;
    pauseInside(session, enter, ({ callFrameId }) => {
      const reply = post<Debugger.EvaluateOnCallFrameReturnType>(session, 'Debugger.evaluateOnCallFrame', {
        callFrameId,
        expression,
      });
      proved = reply?.result.value === true;
    });
    return proved;
  }
}
