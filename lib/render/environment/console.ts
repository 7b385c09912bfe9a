import { currentSample } from './ownership';
import { replace, type Patch } from './patch';
import type { Scope } from './sample';

type Log = (...args: unknown[]) => void;

const METHODS = 'log info debug warn error trace assert table dir group groupCollapsed groupEnd count timeEnd timeLog';

/** React logs each error that a boundary catches. React 18 only says where it was. */
function noteCaughtError(sample: Scope, args: unknown[]): void {
  const where = args.findIndex((it) => typeof it === 'string' && it.startsWith('The above error occurred'));
  if (where < 0) return;
  const message = String(args[where]).replace('The above error', 'An error').split(/:?\n/)[0];
  sample.caught = { error: where > 0 ? args[where - 1] : new Error(message) };
}

/** Keeps what samples log off the console. `onError` hears each call of `console.error`. */
export function quietConsole(onError?: (sample: Scope, args: unknown[], log: Log) => void): Patch[] {
  return METHODS.split(' ').map((method) =>
    replace<Log>(console, method, (original) => {
      const log: Log = (...args) => {
        const sample = currentSample();
        if (!sample) original.apply(console, args);
        else if (method === 'error') {
          noteCaughtError(sample, args);
          onError?.(sample, args, log);
        }
      };
      return log;
    }),
  );
}
