import { spawnSync } from 'node:child_process';
import { constants } from 'node:os';

/** Ends a process that was started detached, with its workers and their compilers. */
export function killTree(pid: number): void {
  if (process.platform === 'win32') {
    spawnSync('taskkill', ['/pid', String(pid), '/t', '/f']);
    return;
  }
  try {
    process.kill(-pid, 'SIGKILL');
  } catch {
    // All of them have ended already.
  }
}

export function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch {
    return false;
  }
}

/**
 * Unlike dying of a signal, exiting runs the listeners that end the runner and remove its files. Call it only once
 * those exist: a handler has to wait while the compiler blocks the event loop.
 */
export function exitOnSignals(): void {
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP'] as const) {
    process.on(signal, () => process.exit(128 + constants.signals[signal]));
  }
}
