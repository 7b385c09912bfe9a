import { performance } from 'node:perf_hooks';
import { realFs } from './built-in-modules';
import type { Task } from './task';

/** Real milliseconds, which fake timers do not affect. */
export const now: () => number = performance.now.bind(performance);

const PRECISION_MS = 25;
const queued = { milliseconds: 0, readAt: -Infinity };
let setAside = 0;

/** How long this thread has waited for a processor that others held. Only Linux tells. */
function timeQueued(): number {
  if (now() - queued.readAt < PRECISION_MS) return queued.milliseconds;
  try {
    const nanoseconds = Number(realFs.readFileSync('/proc/thread-self/schedstat', 'latin1').split(' ')[1]);
    Object.assign(queued, { milliseconds: nanoseconds / 1e6 || 0, readAt: now() });
  } catch {
    queued.readAt = Infinity;
  }
  return queued.milliseconds;
}

/** The clock of the time limit. It stands still while the project is read or loaded, and while a busy machine runs something else. */
export const searchTime = (): number => now() - timeQueued() - setAside;

/** Returns what starts it again. */
export function stopClock(): () => void {
  const stoppedAt = searchTime();
  return () => void (setAside += Math.max(0, searchTime() - stoppedAt));
}

export function offTheClock<Result>(work: () => Result): Result {
  const restart = stopClock();
  try {
    return work();
  } finally {
    restart();
  }
}

export function* taskOffTheClock<Result>(task: Task<Result>): Task<Result> {
  const restart = stopClock();
  try {
    return yield* task;
  } finally {
    restart();
  }
}
