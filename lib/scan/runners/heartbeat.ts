import { now } from '../../platform/clock';
import { realClearTimeout, realSetTimeout } from '../../render/environment/host';

export interface Heartbeat {
  /** Work was done. */
  progress(): void;
  stop(): void;
}

/**
 * Calls `beat` about once an `interval`, while work is done or waited for. A provider may import most of an application,
 * which on a slow machine takes minutes and is no hang. A wait that outlasts `patience` is one.
 */
export function heartbeat(beat: () => void, interval: number, patience: number): Heartbeat {
  let [heard, worked] = [-Infinity, now()];
  let timer: NodeJS.Timeout;
  const say = (): void => {
    if (now() - heard < interval || now() - worked > patience) return;
    heard = now();
    beat();
  };
  const tick = (): void => {
    say();
    timer = realSetTimeout(tick, interval).unref();
  };
  tick();
  return { progress: () => ((worked = now()), say()), stop: () => realClearTimeout(timer) };
}
