import timers from 'node:timers';
import { runInThisContext } from 'node:vm';

/** Node's own `process`. Jest gives tests a copy, which never hears of uncaught errors. */
export const hostProcess = runInThisContext('process') as NodeJS.Process;

type TimerName = 'setTimeout' | 'clearTimeout' | 'setImmediate';

/** Vitest's fake timers replace `node:timers` too, but keep the originals on their clock. */
function unfaked<Name extends TimerName>(name: Name): (typeof timers)[Name] {
  const timer = timers[name] as (typeof timers)[Name] & { clock?: Record<string, (typeof timers)[Name]> };
  return timer.clock?.[`_${name}`] ?? timer;
}

export const realSetTimeout = unfaked('setTimeout');
export const realClearTimeout = unfaked('clearTimeout');
export const realSetImmediate = unfaked('setImmediate');

/** jsdom drives all animation frames from one interval of this length, and never restarts it if someone else stops it. */
export const JSDOM_FRAME_INTERVAL = 1000 / 60;

export type Globals = Record<string, unknown>;

export function hasDom(): boolean {
  return typeof document !== 'undefined' && typeof window !== 'undefined';
}

/** Test runners make `window` the global object. Where a DOM was set up by hand, they are two. */
export function globalObjects(): Globals[] {
  return [...new Set<unknown>(hasDom() ? [globalThis, window] : [globalThis])] as Globals[];
}
