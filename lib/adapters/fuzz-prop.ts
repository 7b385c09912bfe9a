import { callOrigin, conclude, search, searchAsync, withConfigured } from '../api/shared';
import type { AnyComponent, FuzzOptions, PropsOf } from '../api/options/options';
import { ownNameOf } from '../values/component-name';

/** Registers one test that searches a component for crashes. Inside a running test, it searches there and then. */
export interface FuzzPropCall {
  <Component extends AnyComponent>(component: Component, options?: FuzzOptions<PropsOf<Component>>): void;
  <Component extends AnyComponent>(
    label: string,
    component: Component,
    options?: FuzzOptions<PropsOf<Component>>,
  ): void;
}

export interface FuzzProp extends FuzzPropCall {
  only: FuzzPropCall;
  skip: FuzzPropCall;
  /** The test passes only while the component still crashes. */
  failing: FuzzPropCall;
}

export type Modifier = 'only' | 'skip' | 'failing';

/** What a test runner has to provide. */
export interface Runner {
  /** Whether a test or a hook is running, so that no test can be registered. */
  isRunning(): boolean;
  /** Registers a test that no time-out of the runner's ends. `test` is given the runner's seed. `seed` is the user's. */
  register(title: string, modifier: Modifier | undefined, test: (seed?: number) => Promise<void>, seed?: number): void;
}

function isFuzzError(error: unknown): boolean {
  return (error as Error | undefined)?.name === 'FuzzError';
}

export function createFuzzProp(runner: Runner): FuzzProp {
  const variant = (modifier?: Modifier): FuzzPropCall =>
    function fuzzProp(...args: unknown[]): void {
      const label = typeof args[0] === 'string' && args.length > 1 ? args[0] : undefined;
      const [component, options] = args.slice(label === undefined ? 0 : 1);
      const origin = modifier === 'skip' ? undefined : callOrigin('fuzzProp', fuzzProp);
      const request = { component, origin, options, label, isOnlyPrinted: true };
      if (!runner.isRunning()) {
        const title = label ?? `${ownNameOf(component) ?? 'The component'} does not crash`;
        const test = async (runnerSeed?: number): Promise<void> => {
          const result = await searchAsync({ ...request, runnerSeed });
          expecting(modifier, () => conclude(result, options));
        };
        const given = (options as FuzzOptions | undefined)?.seed ?? withConfigured().seed;
        const seed = Number.isInteger(given) ? given : undefined;
        // `failing` is ours and not the runner's, which would take a wrong import or option for the expected crash.
        return runner.register(title, modifier === 'failing' ? undefined : modifier, test, seed);
      }
      if (modifier === 'skip') throw new Error('fuzzProp.skip cannot be called inside a test. Skip that test instead.');
      expecting(modifier, () => conclude(search(request), options));
    };
  return Object.assign(variant(), { only: variant('only'), skip: variant('skip'), failing: variant('failing') });
}

function expecting(modifier: Modifier | undefined, end: () => { component: string; seed: number }): void {
  if (modifier !== 'failing') return void end();
  let passed;
  try {
    passed = end();
  } catch (error) {
    if (isFuzzError(error)) return;
    throw error;
  }
  throw new Error(
    `${passed.component} was expected to crash, but passed (seed ${passed.seed}). If it is fixed, remove .failing.`,
  );
}
