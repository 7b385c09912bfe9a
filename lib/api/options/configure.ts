import type { Treatment } from '../../judge/evidence';
import type { FuzzOptions, Settings } from './options';
import { state } from './state';
import { FUZZ_OPTIONS, MAX_RUNS, validOptions } from './validate';

/**
 * Sets defaults for every later call, for example in a set-up file. Returns a function that undoes it.
 *
 * @example configure({ wrapper: Providers });
 */
export function configure(options: FuzzOptions): () => void {
  const layer = validOptions<FuzzOptions>(options, FUZZ_OPTIONS);
  state.layers.push(layer);
  return () => {
    state.layers = state.layers.filter((other) => other !== layer);
  };
}

/** Checked options over the configured ones. Each replaces the one before, except that `types` and `allow` add up. */
export function withConfigured(options: FuzzOptions = {}): FuzzOptions {
  return [...state.layers, options].reduce((below, above) => ({
    ...below,
    ...above,
    types: { ...below.types, ...above.types },
    allow: [...(below.allow ?? []), ...(above.allow ?? [])],
  }));
}

/** `globalRuns` is fast-check's count, which may be any number. */
export function settingsFor(options: unknown, treatment: Treatment, globalRuns = MAX_RUNS): Settings {
  return {
    numRuns: globalRuns >= 1 ? Math.min(Math.floor(globalRuns), MAX_RUNS) : MAX_RUNS,
    seeds: 1,
    invalid: treatment,
    extreme: treatment,
    updates: true,
    events: false,
    autoSetup: true,
    data: false,
    failOn: [],
    renderTimeout: 1000,
    timeLimit: 30_000,
    ...withConfigured(validOptions(options, FUZZ_OPTIONS)),
  };
}
