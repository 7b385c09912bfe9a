import { stripVTControlCharacters } from 'node:util';
import { abortedResult, type AbortReason, type JsonError, type JsonResult, relativePath } from '../report/json';
import type { Note } from '../values/note';
import { type Runner, RUNNER_TITLES } from './project/find-runner';
import type { Counter } from './coverage';
import type { Entry } from './journal';
import type { ScanSettings, Target } from './plan';
import { type RoundEnd, runRound } from './round';
import { UsageError } from './usage-error';
import { seedFor } from './seed';

export interface ScanListener {
  /** `isShared`: other files ran in the same environment. */
  onResult(result: JsonResult, isShared: boolean): void;
  onAdvice(message: string): void;
  onCoverage(file: string, counters: Counter[]): void;
  onRead?(file: string, isShared?: boolean): void;
}

function deathOf({ silentFor, output }: RoundEnd, wasImported: boolean): JsonError {
  const when = wasImported ? 'while this component was being fuzzed' : 'while the file was being imported';
  const what = silentFor
    ? `did not respond for ${Math.round(silentFor / 1000)} s`
    : /heap out of memory|ran out of memory/.test(output)
      ? 'ran out of memory'
      : 'ended';
  return { name: 'Error', message: `The worker process ${what} ${when}.`, stack: '' };
}

/**
 * Gives the targets to their runner, and reports exactly one result for each export. The runner is started again for what
 * is left when a worker dies, which runners differ in surviving.
 */
export async function scan(
  runner: Runner,
  targets: readonly Target[],
  settings: ScanSettings,
  listener: ScanListener,
  signal: AbortSignal,
): Promise<void> {
  const pending = new Map(targets.map(({ file, names }) => [file, new Set(names)]));
  const namesIn = (file: string): string[] => [...(pending.get(file) ?? [])];
  const toIsolate = new Set<string>();
  const measured = new Set<string>();
  let steps = 0;

  const isolate = (file: string): void => {
    if (!toIsolate.has(file)) steps++;
    toIsolate.add(file);
  };
  const settle = (file: string, result: JsonResult, isShared = false): void => {
    // Jest runs a file again after some kinds of death, so a result may come twice.
    if (!pending.get(file)?.has(result.export)) return;
    pending.get(file)?.delete(result.export);
    if (pending.get(file)?.size === 0) pending.delete(file);
    steps++;
    listener.onResult(result, isShared);
  };
  const abort = (file: string, names: string[], reason: AbortReason, error: JsonError, notes: Note[] = []): void => {
    for (const name of names) {
      const subject = { file: relativePath(settings.cwd, file), export: name, runner: runner.name };
      const seed = seedFor(settings.options.seed ?? settings.defaultSeed, subject);
      settle(file, { ...abortedResult(subject, seed, reason, error), notes });
    }
  };

  const run = async (files: string[], isAlone: boolean): Promise<void> => {
    const stepsBefore = steps;
    const shared = new Set<string>();
    const refusals = new Map<string, JsonError>();
    const chosen = new Set(files);
    const plan = {
      ...settings,
      runner,
      isolate: isAlone,
      coverage: settings.coverage && files.some((file) => !measured.has(file)),
      targets: targets.filter(({ file }) => chosen.has(file)).map((it) => ({ ...it, names: namesIn(it.file) })),
    };
    const onEntry = (entry: Entry): void => {
      if (entry.kind === 'fatal') throw new UsageError(entry.message);
      if (entry.kind === 'advice') listener.onAdvice(entry.message);
      if (entry.kind === 'read') listener.onRead?.(entry.file, entry.isShared);
      if (entry.kind === 'opened' && entry.isShared) shared.add(entry.file);
      if (entry.kind === 'refused') refusals.set(entry.file, entry.error);
      if (entry.kind === 'result') settle(entry.file, entry.result, shared.has(entry.file));
      if (entry.kind === 'coverage') {
        measured.add(entry.file);
        listener.onCoverage(entry.file, entry.counters);
      }
    };
    const end = await runRound(plan, onEntry, signal);

    const suspects = end.suspects.filter(({ file }) => pending.has(file));
    const [suspect] = suspects;
    if (suspects.length > 1 || (suspect && shared.has(suspect.file))) {
      // One death can take the other workers with it, or be another file's doing, so each is tried alone.
      for (const { file } of suspects) await run([file], true);
    } else if (suspect) {
      const { file, name } = suspect;
      if (name) abort(file, [name], 'worker-died', deathOf(end, true));
      else abort(file, namesIn(file), 'import-failed', deathOf(end, false));
    } else {
      for (const [file, error] of refusals) {
        if (shared.has(file)) isolate(file);
        else abort(file, namesIn(file), 'error', error);
      }
      // A worker that died between two components has left no suspect.
      if (steps === stepsBefore) shared.forEach(isolate);
    }
    if (steps === stepsBefore) {
      const output = stripVTControlCharacters(end.output).trim();
      const how = end.silentFor ? 'stopped responding' : 'ended';
      throw new UsageError(
        `${RUNNER_TITLES[runner.name]} ${how} before it ran a component.${output && ` It printed:\n\n${output}`}`,
      );
    }
  };

  for (const { file, unparsed } of targets) {
    if (!unparsed) continue;
    const message = `The file does not parse: ${unparsed.message}`;
    const shown = relativePath(settings.cwd, file);
    const stack = `SyntaxError: ${message}\n    at ${shown}:${unparsed.line}:${unparsed.column}`;
    const note = { code: 'not-parsed', message: `Correct the syntax of ${shown}, or --ignore it.` };
    abort(file, unparsed.names, 'import-failed', { name: 'SyntaxError', message, stack }, [note]);
  }
  while (pending.size > 0) {
    const toShare = settings.isolate ? [] : [...pending.keys()].filter((file) => !toIsolate.has(file));
    await (toShare.length > 0 ? run(toShare, false) : run([...pending.keys()], true));
  }
}
