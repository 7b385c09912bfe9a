import {
  abortedResult,
  type AbortReason,
  type JsonResult,
  relativePath,
  type Subject,
  toJsonError,
  toJsonResult,
} from '../../report/json';
import { searchAsync, withConfigured } from '../../api/engine';
import { realFs } from '../../store/built-in-modules';
import { combineSearches } from '../scan/combine-searches';
import { record } from '../scan/journal';
import type { Assignment } from '../scan/plan';

/** What Jest and Vitest both offer. */
export interface Registry {
  test(name: string, body: () => Promise<void>, timeout: number): void;
  afterAll(hook: () => void): void;
}

type Exports = Record<string, unknown>;
type Imported = { exports: Exports } | { error: unknown };
type Wrapper = { component: unknown; source: Subject['wrapper'] };

/** The longest that a timer can wait. Our own time limit ends a search, and the command ends a silent worker. */
const NO_TIMEOUT = 2 ** 31 - 1;

function exportOf(exports: Exports, name: string): unknown {
  // `module.exports = Component` is a default export too.
  return name === 'default' && !('default' in exports) ? exports : exports[name];
}

function readSource(file: string): string | undefined {
  try {
    return realFs.readFileSync(file, 'utf8');
  } catch {
    return undefined;
  }
}

async function fuzzExport(
  assignment: Assignment,
  subject: Subject,
  component: unknown,
  wrapper: unknown,
): Promise<JsonResult> {
  const { file, cwd, journal, seeds, defaultSeed } = assignment;
  const origin = { kind: 'export', file, name: subject.export } as const;
  const search = async (overrides: { seed?: number }): Promise<JsonResult> => {
    record(journal, { kind: 'searching', timeLimit: assignment.options.timeLimit ?? withConfigured().timeLimit });
    const options = { ...assignment.options, ...(wrapper ? { wrapper } : {}), ...overrides };
    const result = await searchAsync({ component, origin, options, runnerSeed: defaultSeed });
    return toJsonResult(result, subject, { root: cwd, readSource });
  };
  let result = await search({});
  for (let index = 1; index < seeds && result.stoppedEarly !== 'exhausted'; index++) {
    result = combineSearches(result, await search({ seed: (result.seed + index) | 0 }));
  }
  return result;
}

/** The default export, or the only one that has a component's name. Without one, the whole scan ends. */
function wrapperIn(imported: Imported, { wrapper = '', cwd, journal }: Assignment): Wrapper | undefined {
  const file = relativePath(cwd, wrapper);
  const fail = (problem: string): undefined =>
    void record(journal, { kind: 'fatal', message: `--wrapper: ${file} ${problem}` });
  if ('error' in imported) return fail(`could not be imported. ${toJsonError(imported.error, cwd).message}`);
  const { exports } = imported;
  const isComponent = (name: string): boolean => {
    const value = exportOf(exports, name);
    return typeof value === 'function' || '$$typeof' in Object(value);
  };
  const names = isComponent('default')
    ? ['default']
    : Object.keys(exports).filter((name) => /^(?:\p{Lu}|wrapper$)/u.test(name) && isComponent(name));
  const [name] = names;
  if (!name || names.length > 1) return fail('must export the component that supplies the providers as its default.');
  return { component: exportOf(exports, name), source: { file, export: name } };
}

function register(assignment: Assignment, registry: Registry, imported: Imported, wrapperModule?: Imported): void {
  const { file, names, cwd, journal, options, defaultSeed, runner } = assignment;
  const wrapper = wrapperModule && wrapperIn(wrapperModule, assignment);
  if (wrapperModule && !wrapper) return;
  record(journal, { kind: 'imported', file });

  const resultOf = async (name: string): Promise<JsonResult> => {
    const subject = { file: relativePath(cwd, file), export: name, runner: runner.name, wrapper: wrapper?.source };
    const abort = (reason: AbortReason, error: unknown): JsonResult =>
      abortedResult(subject, options.seed ?? defaultSeed, reason, toJsonError(error, cwd));
    if ('error' in imported) return abort('import-failed', imported.error);
    try {
      const component = exportOf(imported.exports, name);
      // The wrapper's file may be among those scanned, and a router refuses to stand inside another.
      const around = wrapper?.component === component ? undefined : wrapper?.component;
      return await fuzzExport(assignment, subject, component, around);
    } catch (error) {
      return abort(Object(error).code === 'FUZZ_PROP_CANNOT_GENERATE' ? 'cannot-generate' : 'error', error);
    }
  };
  for (const name of names) {
    registry.test(
      name,
      async () => record(journal, { kind: 'result', file, result: await resultOf(name) }),
      NO_TIMEOUT,
    );
  }
  registry.afterAll(() => record(journal, { kind: 'closed', file }));
}

function open({ journal, file }: Assignment): void {
  record(journal, { kind: 'opened', file, pid: process.pid });
}

/**
 * Registers a test for each component of a file. The imports happen now, and not inside a test, because a module may
 * register hooks, as Testing Library does.
 */
export async function scanFile(
  assignment: Assignment,
  registry: Registry,
  load: (file: string) => Promise<Exports>,
): Promise<void> {
  const attempt = async (file: string): Promise<Imported> => {
    try {
      return { exports: await load(file) };
    } catch (error) {
      return { error };
    }
  };
  open(assignment);
  const wrapper = assignment.wrapper ? await attempt(assignment.wrapper) : undefined;
  register(assignment, registry, await attempt(assignment.file), wrapper);
}

/** `scanFile` for a test file that cannot wait. */
export function scanFileSync(assignment: Assignment, registry: Registry, load: (file: string) => Exports): void {
  const attempt = (file: string): Imported => {
    try {
      return { exports: load(file) };
    } catch (error) {
      return { error };
    }
  };
  open(assignment);
  const wrapper = assignment.wrapper ? attempt(assignment.wrapper) : undefined;
  register(assignment, registry, attempt(assignment.file), wrapper);
}
