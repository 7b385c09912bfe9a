import { currentSample } from './ownership';
import { replace, type Patch } from './patch';
import type { Sample } from './sample';

type Log = (...args: unknown[]) => void;

const METHODS = 'log info debug warn error trace assert table dir group groupCollapsed groupEnd count timeEnd timeLog';

/** Keeps what samples log off the console. `onError` hears each call of `console.error`. */
export function quietConsole(onError?: (sample: Sample, args: unknown[], log: Log) => void): Patch[] {
  return METHODS.split(' ').map((method) =>
    replace<Log>(console, method, (original) => {
      const log: Log = (...args) => {
        const sample = currentSample();
        if (!sample) original.apply(console, args);
        else if (method === 'error') onError?.(sample, args, log);
      };
      return log;
    }),
  );
}
