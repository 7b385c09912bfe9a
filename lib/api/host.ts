import path from 'node:path';
import { readConfigureGlobal } from 'fast-check';
import { shellWord } from '../values/print/escape';

/** The test runner that we are running in. It is found through globals, since `core` imports none. */
export interface Host {
  name: 'jest' | 'vitest';
  seed?: number;
  testFile?: string;
  /** Tests are running, so no more can be registered. Only Jest tells. */
  hasStarted?: boolean;
}

interface Globals {
  __vitest_worker__?: { filepath?: string; config?: { sequence?: { seed?: number } } };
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

export function defaultSeed(runnerSeed: number | undefined): number {
  return readConfigureGlobal().seed ?? runnerSeed ?? currentHost()?.seed ?? Math.floor(Math.random() * 2 ** 31);
}

/** The command that runs the current test file with this seed. Nothing outside a runner, or if the code fixes a seed. */
export function replayCommand(seed: number, isFixed: boolean): string | undefined {
  const host = currentHost();
  if (!host?.testFile) return undefined;
  const relative = path.relative(process.cwd(), host.testFile).replaceAll(path.sep, '/');
  const file = shellWord(relative.startsWith('-') ? `./${relative}` : relative);
  const isRunners = !isFixed && readConfigureGlobal().seed === undefined;
  if (host.name === 'vitest') return `npx vitest run ${file}${isRunners ? ` --sequence.seed=${seed}` : ''}`;
  // Jest reads a plain argument as a regular expression.
  const byPath = /[^\w./ -]/.test(relative) ? '--runTestsByPath ' : '';
  return `npx jest ${byPath}${file}${isRunners ? ` --seed=${seed}` : ''}`;
}
