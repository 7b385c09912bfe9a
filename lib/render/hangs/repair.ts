// A render that is cut off skips React's `finally` blocks, so React believes for ever that it is still at work, and
// renders nothing more. The flags are private to its modules, where only a debugger can reach them. Loading React afresh
// would not do: the rest of the test file holds on to this copy.
import type { Debugger, Session } from 'node:inspector';
import type { FiberRoot } from '../renderers/fibers';
import type { Dispatcher, ReactModule } from '../renderers/react';

/** Each runs by itself, since a version of React has only some of these names. */
const RECONCILER = [
  'executionContext = 0',
  'resetWorkInProgressStack(), (workInProgress = null)',
  'for (let it = workInProgress.return; it; it = it.return) unwindInterruptedWork(it.alternate, it, 0)',
  'resetContextDependencies()',
  'resetHooksAfterThrow()',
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

/** Reading the name first fails if there is no such variable, where assigning would make a global. */
function assignments(value: string, names: string): string[] {
  return names.split(' ').map((name) => `${name}, (${name} = ${value})`);
}

export class Repairer {
  private session: Session | undefined;

  /** Returns whether the renderer that `dispatcher` came from works again. */
  repair(react: ReactModule, dispatcher: Dispatcher, root: FiberRoot): boolean {
    // What was cut off must not be started again.
    Object.assign(root, { pendingLanes: 0, callbackNode: null, callbackPriority: 0, finishedWork: null });
    try {
      this.runInside((trap) => react.isValidElement(trap), ACT, 'true');
      return this.runInside((trap) => dispatcher.readContext(trap), RECONCILER, 'executionContext === 0');
    } catch {
      return false; // This Node has no inspector.
    }
  }

  close(): void {
    this.session?.disconnect();
    this.session = undefined;
  }

  private connect(): Session {
    if (this.session) return this.session;
    const session = new (require('node:inspector') as typeof import('node:inspector')).Session();
    session.connect();
    session.post('Debugger.enable');
    return (this.session = session);
  }

  /** Runs statements in the scope of whichever function reads from the object that `enter` is given. */
  private runInside(enter: (trap: object) => unknown, statements: string[], proof: string): boolean {
    const session = this.connect();
    const expression = `${statements.map((it) => `try { ${it} } catch {}`).join('\n')}\n${proof}`;
    let proved = false;
    const onPause = ({ params }: { params: Debugger.PausedEventDataType }): void => {
      const reader = params.callFrames[params.callFrames.findIndex((it) => it.functionName === 'springTrap') + 1];
      session.post(
        'Debugger.evaluateOnCallFrame',
        { callFrameId: reader?.callFrameId ?? '', expression },
        (_, reply) => {
          proved = reply?.result.value === true;
        },
      );
    };
    const sprung = new Error('The trap has sprung.');
    function springTrap(): never {
      session.post('Debugger.pause');
      throw sprung;
    }
    session.once('Debugger.paused', onPause);
    try {
      enter(new Proxy({}, { get: springTrap }));
    } catch (error) {
      if (error !== sprung) throw error;
    } finally {
      session.off('Debugger.paused', onPause);
    }
    return proved;
  }
}
