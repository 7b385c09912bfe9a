import {
  abortedResult,
  type AbortReason,
  type JsonResult,
  relativePath,
  type ExportRef,
  toJsonError,
} from '../../report/json';
// The engine's own `toJsonResult`, since only that copy knows what its generated functions were built from.
import { locationOf, searchAsync, toJsonResult, withConfigured } from '../../api/shared';
import type { Comparison, Past } from '../../engine/past/questions';
import type { Reported } from '../../judge/same-failure';
import type { Failure } from '../../render/contract';
import { faultWords } from '../../report/fault-words';
import { joinSeal } from '../../render/environment/network';
import { globalObjects, hasDom } from '../../render/environment/host';
import { buildValue } from '../../values/build';
import type { Basis } from '../../platform/basis';
import { runAsync, runSync } from '../../platform/task';
import { define } from '../../render/environment/patch';
import { installWebApis } from '../../render/environment/stand-ins/install';
import { labelOf } from '../../render/renderers/fibers';
import { realFs } from '../../platform/built-in-modules';
import { combineSearches } from '../combine-searches';
import { record } from '../journal';
import { LOAD_PATIENCE, type Page, type ScanPlan, type Target } from '../plan';
import { withoutAddresses } from '../seal/addresses';
import { seedFor } from '../seed';
import { extendPackages, startPackages } from './extend-packages';
import { heartbeat } from './heartbeat';
import { claim, type Turn } from './rota';

/** What Jest and Vitest both offer. */
export interface Registry {
  test(name: string, body: () => Promise<void>, timeout: number): void;
}

type Exports = Record<string, unknown>;
type Imported = { exports: Exports } | { error: unknown };
type Wrapper = { component: unknown; source: ExportRef['wrapper'] };

/** The longest that a timer can wait. Our own time limit ends a search, and the command ends a silent worker. */
const NO_TIMEOUT = 2 ** 31 - 1;

/** Examining a crash goes on past the time limit, so a search says this often that it is alive. */
const HEARTBEAT = 5000;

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

function toJsonPast({ answers, crashes, ...past }: Past, root: string): Past<Reported> {
  const reported = ({ error, phase }: Failure): Reported => {
    const at = locationOf(error);
    const source = at && readSource(at.file);
    return {
      error: toJsonError(error, root),
      phase,
      location: at && { ...at, file: relativePath(root, at.file) },
      fault: at && source !== undefined ? faultWords(source, at.line, at.column) : undefined,
    };
  };
  return {
    ...past,
    crashes: crashes.map(reported),
    answers: answers.map((it) => ({ ...it, crash: it.crash && reported(it.crash) })),
  };
}

async function fuzzExport(
  plan: ScanPlan,
  { file, known, asked }: Target,
  subject: ExportRef,
  component: unknown,
  wrapper: unknown,
  basis: Basis | undefined,
): Promise<JsonResult> {
  const { cwd, top, journal, seeds = withConfigured().seeds ?? 1 } = plan;
  const runnerSeed = seedFor(plan.defaultSeed, subject);
  const origin = { kind: 'export', file, name: subject.export } as const;
  const mounted = new Set<string | undefined>();
  const comparison: Comparison | undefined = plan.against ? { asked: asked?.[subject.export] } : undefined;
  const search = async (seed: number | undefined): Promise<JsonResult> => {
    // The scan's own defaults give way to `configure`, and that to a flag.
    const { timeLimit, events, ...configured } = withConfigured();
    const { data = true, dataExamples = true, dataLearning = true, dataExtras = true } = configured;
    const beat = (): void => record(journal, { kind: 'searching', timeLimit: plan.options.timeLimit ?? timeLimit });
    const { progress, stop } = heartbeat(beat, HEARTBEAT, LOAD_PATIENCE);
    const options = {
      // Where requests get through, a press could change what a developer's own backend holds.
      events: events ?? (plan.allowLocalhost ? 'open' : true),
      data,
      dataExamples,
      dataLearning,
      dataExtras,
      eventExtras: configured.eventExtras ?? true,
      dataUpdates: configured.dataUpdates ?? true,
      ...(plan.recordings && { data: true, dataExamples: true }),
      ...plan.options,
      ...(wrapper ? { wrapper } : {}),
      seeds: 1,
      seed,
    };
    const scan = {
      ignored: plan.ignored,
      recordings: plan.recordings,
      known: known?.[subject.export],
      hasDefaultEvents: (plan.options.events ?? events) === undefined,
      maySettle: (plan.options.numRuns ?? configured.numRuns) === undefined,
      onlyCountsWrongTypes: plan.onlyCountsWrongTypes,
      onProgress: progress,
      mounted,
      comparison,
      record: basis && top ? { basis, top } : undefined,
    };
    const result = await searchAsync({ component, origin, options, runnerSeed, scan }).finally(stop);
    const restricted = {
      ...(options.events !== true && { events: options.events }),
      ...(options.data === false && { data: options.data }),
    };
    const json = toJsonResult(result, subject, { root: cwd, readSource });
    return Object.keys(restricted).length > 0 ? { ...json, restricted } : json;
  };
  let result = await search(plan.options.seed === undefined ? undefined : seedFor(plan.options.seed, subject));
  for (let index = 1; index < seeds && result.stoppedEarly !== 'exhausted'; index++) {
    result = combineSearches(result, await search((result.seed + index) | 0));
  }
  const past = comparison?.past && toJsonPast(comparison.past, cwd);
  return {
    ...result,
    past,
    basis,
    oddities: comparison?.oddities,
    tree: { own: labelOf(component), mounted: [...mounted].filter((it) => it !== undefined) },
  };
}

/** The default export, or the only one that has a component's name. Without one, the whole scan ends. */
function wrapperIn(imported: Imported, { wrapper = '', cwd, journal }: ScanPlan): Wrapper | undefined {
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

async function resultOf(
  plan: ScanPlan,
  target: Target,
  name: string,
  imported: Imported,
  wrapper: Wrapper | undefined,
): Promise<JsonResult> {
  const { cwd, options, defaultSeed, runner } = plan;
  const subject = { file: relativePath(cwd, target.file), export: name, runner: runner.name, wrapper: wrapper?.source };
  const basis: Basis | undefined = plan.top ? { files: [], readings: {} } : undefined;
  const abort = (reason: AbortReason, error: unknown): JsonResult => ({
    ...abortedResult(subject, seedFor(options.seed ?? defaultSeed, subject), reason, toJsonError(error, cwd)),
    basis,
  });
  if ('error' in imported) return abort('import-failed', imported.error);
  try {
    await runAsync(extendPackages(target));
    const component = exportOf(imported.exports, name);
    if (target.asked && component === undefined)
      return abort('cannot-generate', new Error(`It has no export ${name}.`));
    // The wrapper's file may be among those scanned, and a router refuses to stand inside another.
    const around = wrapper?.component === component ? undefined : wrapper?.component;
    return await fuzzExport(plan, target, subject, component, around, basis);
  } catch (error) {
    return abort(Object(error).code === 'FUZZ_PROP_CANNOT_GENERATE' ? 'cannot-generate' : 'error', error);
  }
}

/** What the runner's config or a set-up file has put there comes first. The user hears of each global that is read. */
function installPage({ globals, elements, head = [] }: Page, { journal, allowLocalhost }: ScanPlan): void {
  for (const { name, written, made, advice } of globals) {
    const variable = /\.env\.(\w+)$/.exec(name)?.[1];
    if (variable) {
      // Vitest's `import.meta.env` is this object too. It holds only text, in which `false` would be true.
      if (typeof written === 'string') process.env[variable] ??= withoutAddresses(variable, written, !!allowLocalhost);
      continue;
    }
    const holders = globalObjects();
    if (holders.some((holder) => name in holder)) continue;
    const settle = (value: unknown): unknown => {
      for (const holder of holders) define(holder, name, { value, writable: true })();
      return value;
    };
    const get = (): unknown => {
      record(journal, { kind: 'advice', message: advice });
      return settle(made ? buildValue(made) : written);
    };
    for (const holder of holders) define(holder, name, { get, set: settle })();
  }
  for (const { tag, attributes } of hasDom() ? head : []) {
    const element = document.head.appendChild(document.createElement(tag));
    for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
  }
  for (const { tag, id } of hasDom() ? elements : []) {
    if (!document.getElementById(id)) document.body.appendChild(document.createElement(tag)).id = id;
  }
}

/**
 * Yields each file to import, and registers a test for each component. The imports happen now, and not inside a test,
 * because a module may register hooks, as Testing Library does.
 */
function* register(plan: ScanPlan, turn: Turn, registry: Registry): Generator<string, void, Imported> {
  const { journal } = plan;
  const { targets, isShared, isHelp, folder } = turn;
  const tests: [name: string, body: () => Promise<void>][] = [];
  // A runner refuses a file without a test.
  if (targets.length === 0) return registry.test('nothing is left', async () => {}, NO_TIMEOUT);
  let wrapper: Wrapper | undefined;
  installWebApis();
  joinSeal();
  if (targets[0]?.page) installPage(targets[0].page, plan);
  // A second import of a file that failed would find the rest of its cycle half loaded.
  const failures = new Map<string, Imported>();
  function* load(files: string[]): Generator<string, Imported, Imported> {
    let imported: Imported = { exports: {} };
    for (const file of files) {
      imported = failures.get(file) ?? (yield file);
      if ('error' in imported) return (failures.set(file, imported), imported);
    }
    return imported;
  }
  for (const target of targets) {
    const { file, names, before = [] } = target;
    record(journal, { kind: 'opened', file, isShared, pid: process.pid });
    if (plan.wrapper && !(wrapper ??= wrapperIn(yield plan.wrapper, plan))) return;
    const imported = yield* load([...before, file]);
    record(journal, { kind: 'closed', file });
    for (const name of names) {
      const test = async (): Promise<void> => {
        if (!claim(folder, file, name)) return;
        record(journal, { kind: 'opened', file, name, isShared, pid: process.pid });
        record(journal, { kind: 'result', file, result: await resultOf(plan, target, name, imported, wrapper) });
        record(journal, { kind: 'closed', file });
      };
      tests.push([name, test]);
    }
  }
  for (const [name, test] of isHelp ? tests.reverse() : tests) registry.test(name, test, NO_TIMEOUT);
}

/** Is the whole of a test file, which scans the targets of its turn. */
export async function scanFiles(
  plan: ScanPlan,
  turn: Turn,
  registry: Registry,
  load: (file: string) => Promise<Exports>,
): Promise<void> {
  await runAsync(startPackages(turn.targets, false));
  const steps = register(plan, turn, registry);
  for (let step = steps.next(); !step.done;) {
    const imported = await load(step.value).then(
      (exports) => ({ exports }),
      (error: unknown) => ({ error }),
    );
    step = steps.next(imported);
  }
}

/** `scanFiles` for a test file that cannot wait. */
export function scanFilesSync(plan: ScanPlan, turn: Turn, registry: Registry, load: (file: string) => Exports): void {
  const attempt = (file: string): Imported => {
    try {
      return { exports: load(file) };
    } catch (error) {
      return { error };
    }
  };
  runSync(startPackages(turn.targets, true));
  const steps = register(plan, turn, registry);
  for (let step = steps.next(); !step.done;) step = steps.next(attempt(step.value));
}
