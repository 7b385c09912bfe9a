import { createRequire } from 'node:module';
import path from 'node:path';
import { readConfigureGlobal } from 'fast-check';
import { shellWord } from '../values/print/escape';
import { type FastCheckSettings, state } from './options/state';

/** The test runner that we are running in. It is found through globals, since `core` imports none. */
export interface Host {
  name: 'jest' | 'vitest';
  seed?: number;
  testFile?: string;
  /** Tests are running, so no more can be registered. Only Jest tells. */
  hasStarted?: boolean;
}

interface Globals {
  __vitest_worker__?: {
    filepath?: string;
    config?: { sequence?: { seed?: number }; expect?: { requireAssertions?: boolean } };
    current?: { context?: { _local?: boolean; expect: Expect } };
  };
  [key: symbol]: { seed?: number; hasStarted?: boolean; state?: { testPath?: string } } | undefined;
}

export function currentHost(): Host | undefined {
  const globals = globalThis as unknown as Globals;
  const vitest = globals.__vitest_worker__;
  if (vitest) return { name: 'vitest', seed: vitest.config?.sequence?.seed, testFile: vitest.filepath };
  const key = Object.getOwnPropertySymbols(globalThis).find(({ description }) => description === 'JEST_STATE_SYMBOL');
  const testFile = globals[Symbol.for('$$jest-matchers-object')]?.state?.testPath;
  return key && { name: 'jest', seed: globals[key]?.seed, hasStarted: globals[key]?.hasStarted, testFile };
}

/** The project may have a fast-check of another version than ours. One that no test has loaded has no settings. */
function projectsSettings(): FastCheckSettings | undefined {
  try {
    const load = createRequire(currentHost()?.testFile ?? '');
    return load.cache[load.resolve('fast-check')]?.exports.readConfigureGlobal();
  } catch {
    return undefined;
  }
}

/** What `fc.configureGlobal` has set, in any copy of fast-check that we can reach. */
export function fastCheckSettings(): FastCheckSettings {
  const copies = [readConfigureGlobal(), state.readImportedFastCheck?.(), projectsSettings()];
  const first = (key: keyof FastCheckSettings): number | undefined =>
    copies.find((it) => it?.[key] !== undefined)?.[key];
  return { seed: first('seed'), numRuns: first('numRuns') };
}

interface Expect {
  getState(): { assertionCalls: number; isExpectingAssertions?: boolean; expectedAssertionsNumber?: number | null };
  setState(state: { assertionCalls: number }): void;
}

/** A search is the assertion of a test that must have one. A test that counts its own is left alone. */
export function countAssertion(own?: Expect): void {
  const vitest = (globalThis as unknown as Globals).__vitest_worker__;
  const context = vitest?.current?.context;
  const shared = Reflect.get(globalThis, vitest ? Symbol.for('expect-global') : 'expect') as Expect | undefined;
  const expect = own ?? (context?._local ? context.expect : shared);
  const { assertionCalls, isExpectingAssertions, expectedAssertionsNumber } = expect?.getState?.() ?? {};
  const isRequired = isExpectingAssertions || vitest?.config?.expect?.requireAssertions;
  if (isRequired && assertionCalls === 0 && expectedAssertionsNumber == null) expect?.setState({ assertionCalls: 1 });
}

/** The command that runs the current test file with this seed. Nothing outside a runner, or if the code fixes a seed. */
export function replayCommand(seed: number, isFixed: boolean): string | undefined {
  const host = currentHost();
  if (!host?.testFile) return undefined;
  const relative = path.relative(process.cwd(), host.testFile).replaceAll(path.sep, '/');
  const file = shellWord(relative.startsWith('-') ? `./${relative}` : relative);
  const isRunners = !isFixed && fastCheckSettings().seed === undefined;
  if (host.name === 'vitest') return `npx vitest run ${file}${isRunners ? ` --sequence.seed=${seed}` : ''}`;
  // Jest reads a plain argument as a regular expression.
  const byPath = /[^\w./ -]/.test(relative) ? '--runTestsByPath ' : '';
  return `npx jest ${byPath}${file}${isRunners ? ` --seed=${seed}` : ''}`;
}
