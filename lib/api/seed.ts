import perfHooks from 'node:perf_hooks';
import { unmocked } from '../platform/built-in-modules';
import { isSet, seedOfName } from '../platform/ci';
import { commandLineOf } from '../platform/command-line';
import { currentHost, fastCheckSettings } from './host';

const DAY = 86_400_000;

let commandLines: string | undefined;

/** A worker is told the seed and not where it came from, so the runner's own process is asked. */
function isOnCommandLine(seed: number): boolean {
  const isIn = (text: string): boolean =>
    [...text.matchAll(/--(?:sequence\.)?seed["']?[= ]["']?([^\s"']+)/g)].some(([, it]) => Number(it) === seed);
  if (isIn(process.argv.join(' '))) return true;
  // A forked worker has a channel to its parent. Any other is a thread of the runner's process.
  return isIn((commandLines ??= commandLineOf(process.send ? process.ppid : process.pid)));
}

/** Vitest's own choice is the time at which it started. */
function isClockReading(seed: number): boolean {
  return Math.abs(unmocked('node:perf_hooks', perfHooks).performance.timeOrigin - seed) < DAY;
}

/** The seed of a search whose options give none. */
export function defaultSeed(name: string): number {
  const global = fastCheckSettings().seed;
  if (global !== undefined) return global;
  const { name: runner, seed } = currentHost() ?? {};
  const isCi = isSet(process.env.CI);
  if (seed === undefined) return isCi ? seedOfName(name) : Math.floor(Math.random() * 2 ** 31);
  if (runner === 'vitest' && !isClockReading(seed)) return seed;
  // Only 32 bits count. Without the rest, the seed of a Replay line cannot be taken for Vitest's own.
  return isCi && !isOnCommandLine(seed) ? seedOfName(name) : seed | 0;
}
