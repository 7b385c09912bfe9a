import { spawnSync } from 'node:child_process';
import { constants } from 'node:os';

const ECHO_MS = 1000;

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
 * Aborts, with the exit code as its reason, at the first signal, so that what is finished can be reported. A second one
 * exits, which still runs the listeners that end the runner. Call it late: a handler waits while the compiler blocks.
 */
export function abortOnSignals(): AbortSignal {
  const controller = new AbortController();
  let abortedAt = Infinity;
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP'] as const) {
    process.on(signal, () => {
      const code = 128 + constants.signals[signal];
      // npm passes on the Ctrl-C that the terminal has sent us already.
      if (Date.now() - abortedAt > ECHO_MS) process.exit(code);
      abortedAt = Math.min(abortedAt, Date.now());
      controller.abort(code);
    });
  }
  return controller.signal;
}
