import {
  calledName,
  callOrigin,
  conclude,
  countAssertion,
  defaultSeed,
  fastCheckSettings,
  MAX_RUNS,
  printOnce,
  search,
  searchAsync,
  withConfigured,
} from '../api/shared';
import type { AnyComponent, FuzzOptions, PropsOf } from '../api/options/options';
import type { SearchRequest } from '../api/search';
import { eachTitle } from './each-title';

/** `timeout` is the milliseconds that the test's searches share. */
type Rest<Options> = [options?: Options, timeout?: number] | [timeout: number];
type Cells<Row> = Row extends readonly unknown[] ? Row : [Row];

/** Registers one test that searches a component for crashes. Inside a running test, it searches there and then. */
export interface FuzzPropCall {
  <Component extends AnyComponent>(component: Component, ...rest: Rest<FuzzOptions<PropsOf<Component>>>): void;
  <Component extends AnyComponent>(
    label: string,
    component: Component,
    ...rest: Rest<FuzzOptions<PropsOf<Component>>>
  ): void;
  /** One test for each component. `%s` in the label is its name. */
  each(components: readonly AnyComponent[]): {
    (...rest: Rest<FuzzOptions>): void;
    (label: string, ...rest: Rest<FuzzOptions>): void;
  };
  /** One test of a component for each row, from which a function makes the options. */
  each<const Row>(
    rows: readonly Row[],
  ): <Component extends AnyComponent>(
    label: string,
    component: Component,
    options: (...row: Cells<Row>) => FuzzOptions<PropsOf<Component>>,
    timeout?: number,
  ) => void;
}

export interface FuzzPropModifiers extends FuzzPropCall {
  only: FuzzPropCall;
  skip: FuzzPropCall;
  /** The test passes only while the component still crashes. */
  failing: FuzzPropCall;
}

export interface FuzzProp extends FuzzPropModifiers {
  /** Runs beside other concurrent tests. The searches themselves take turns. */
  concurrent: FuzzPropModifiers;
  todo(labelOrComponent: string | AnyComponent): void;
}

type Modifier = 'only' | 'skip' | 'failing';

export interface Test {
  title: string;
  modifier?: 'only' | 'skip';
  isConcurrent: boolean;
  /** The seed that it will use, unless something is configured before it runs. */
  seed: number;
  /** Is given the test's own `expect`, where the runner has one. */
  run(expect?: Parameters<typeof countAssertion>[0]): Promise<void>;
}

/** What a test runner has to provide. */
export interface Runner {
  /** Whether a test or a hook is running, so that no test can be registered. */
  isRunning(): boolean;
  /** Registers a test that no time-out of the runner's ends. */
  register(test: Test): void;
  todo(title: string): void;
}

function isFuzzError(error: unknown): boolean {
  return (error as Error | undefined)?.name === 'FuzzError';
}

const titleFor = (name = 'The component'): string => `${name} does not crash`;

/** The options, with a time-out argument as their `timeLimit`. */
function optionsFrom(rest: unknown[]): unknown {
  const [options = {}, timeout, ...more] = typeof rest[0] === 'number' ? [undefined, ...rest] : rest;
  // `fuzzComponent` takes a count of runs in this place.
  if (typeof rest[0] === 'number' && rest[0] <= MAX_RUNS)
    throw new RangeError(`A number is a time-out in milliseconds. For a count of runs, pass { numRuns: ${rest[0]} }.`);
  if (more.length > 0 || (timeout !== undefined && !(typeof timeout === 'number' && timeout >= 0)))
    throw new TypeError('After the options, fuzzProp takes only a time-out: a number of milliseconds.');
  if (options === null || typeof options !== 'object' || Array.isArray(options)) return options;
  const configured = withConfigured();
  const { seeds = configured.seeds, numRuns = configured.numRuns, timeLimit = Infinity } = options as FuzzOptions;
  const asked = fastCheckSettings().numRuns;
  if (asked !== undefined && (numRuns ?? seeds) === undefined && !(asked >= 1 && asked <= MAX_RUNS)) {
    printOnce(
      `fuzz-prop note: fast-check's global numRuns is ${asked}, but a search has 1 to ${MAX_RUNS} runs, so it gets ${MAX_RUNS}. Set numRuns or seeds to choose.`,
    );
  }
  if (timeout === undefined) return options;
  // To Vitest, 0 means no limit.
  return {
    ...options,
    timeLimit: Math.min(timeLimit, (timeout || Infinity) / (Number(seeds) >= 1 ? Number(seeds) : 1)),
  };
}

export function createFuzzProp(runner: Runner): FuzzProp {
  function variant(isConcurrent: boolean, modifier?: Modifier): FuzzPropCall {
    function add(request: Omit<SearchRequest, 'options'>, rest: unknown[]): void {
      const { label, name } = request;
      if (runner.isRunning()) {
        if (modifier === 'skip')
          throw new Error('fuzzProp.skip cannot be called inside a test. Skip that test instead.');
        const options = optionsFrom(rest);
        countAssertion();
        return expecting(modifier, () => conclude(search({ ...request, options, isOnlyPrinted: true }), options));
      }
      const given = (rest[0] as FuzzOptions | undefined)?.seed ?? withConfigured().seed;
      runner.register({
        title: label ?? titleFor(name),
        // `failing` is ours and not the runner's, which would take a wrong import or option for the expected crash.
        modifier: modifier === 'failing' ? undefined : modifier,
        isConcurrent,
        seed: Number.isInteger(given) ? (given as number) : defaultSeed(name ?? ''),
        async run(expect) {
          const options = optionsFrom(rest);
          const result = await searchAsync({ ...request, options, isOnlyPrinted: true });
          countAssertion(expect);
          expecting(modifier, () => conclude(result, options));
        },
      });
    }

    function fuzzProp(...args: unknown[]): void {
      const label = typeof args[0] === 'string' && args.length > 1 ? args[0] : undefined;
      const [component, ...rest] = args.slice(label === undefined ? 0 : 1);
      const origin = callOrigin('fuzzProp', fuzzProp);
      add({ component, origin, label, name: calledName(component, origin) }, rest);
    }

    function each(table: unknown): (...args: unknown[]) => void {
      if (!Array.isArray(table) || table.length === 0 || 'raw' in table)
        throw new TypeError('fuzzProp.each needs an array of components or of rows, with at least one in it.');
      const listed = callOrigin('fuzzProp', each);
      return function forEach(...args) {
        const template = typeof args[0] === 'string' ? args[0] : undefined;
        const rest = args.slice(template === undefined ? 0 : 1);
        const [subject, optionsFor, ...timeout] = rest;
        const hasRows = typeof optionsFor === 'function';
        if (!hasRows && (typeof subject === 'function' || '$$typeof' in Object(subject)))
          throw new TypeError('fuzzProp.each(rows) needs a label, a component, and a function from a row to options.');
        const origin = hasRows ? callOrigin('fuzzProp', forEach) : listed;
        for (const [index, row] of table.entries()) {
          const component = hasRows ? subject : row;
          const name = calledName(component, origin, hasRows ? 0 : index);
          const cells = !hasRows ? [name ?? 'The component'] : Array.isArray(row) ? row : [row];
          const label = template && eachTitle(template, cells, index);
          add({ component, origin, label, name }, hasRows ? [optionsFor(...cells), ...timeout] : rest);
        }
      };
    }
    return Object.assign(fuzzProp, { each });
  }

  const modifiers = (isConcurrent: boolean): FuzzPropModifiers =>
    Object.assign(variant(isConcurrent), {
      only: variant(isConcurrent, 'only'),
      skip: variant(isConcurrent, 'skip'),
      failing: variant(isConcurrent, 'failing'),
    });
  function todo(subject: unknown): void {
    runner.todo(typeof subject === 'string' ? subject : titleFor(calledName(subject, callOrigin('fuzzProp', todo))));
  }
  return Object.assign(modifiers(false), { concurrent: modifiers(true), todo });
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
