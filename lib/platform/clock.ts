import { performance } from 'node:perf_hooks';

/** Real milliseconds, which fake timers do not affect. */
export const now: () => number = performance.now.bind(performance);
