import type { FuzzOptions } from './options';

export interface FastCheckSettings {
  seed?: number;
  numRuns?: number;
}

interface State {
  /** `import` gives another copy of fast-check than `require` does, with settings of its own. */
  readImportedFastCheck?: () => FastCheckSettings;
  /** The calls of `configure` that have not been undone, oldest first. */
  layers: FuzzOptions[];
  /** The notes that have been printed. */
  printed: Set<string>;
  /** Settles when the last asynchronous search has ended. */
  queue: Promise<unknown>;
}

const KEY = Symbol.for('fuzz-prop.state');

/** It lives on the global object, so that it survives `jest.resetModules()`. */
export const state: State = ((globalThis as { [KEY]?: State })[KEY] ??= {
  layers: [],
  printed: new Set(),
  queue: Promise.resolve(),
});
