import { stripVTControlCharacters } from 'node:util';
import { abortedResult, type AbortReason, type JsonError, type JsonResult, relativePath } from '../../report/json';
import { type Runner, RUNNER_TITLES } from '../project/find-runner';
import type { ScanSettings, Target } from './plan';
import { type RoundEnd, runRound } from './round';
import { UsageError } from '../usage-error';

export interface ScanListener {
  onResult(result: JsonResult): void;
  onAdvice(message: string): void;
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
 * Gives the targets to their runner, and reports exactly one result for each export. The runner does the scheduling. It is
 * started again only for what is left when a worker dies, which runners differ in surviving.
 */
export async function scan(
  runner: Runner,
  targets: readonly Target[],
  settings: ScanSettings,
  listener: ScanListener,
): Promise<void> {
  const pending = new Map(targets.map(({ file, names }) => [file, new Set(names)]));
  const namesIn = (file: string): string[] => [...(pending.get(file) ?? [])];
  let settled = 0;

  const settle = (file: string, result: JsonResult): void => {
    // Jest runs a file again after some kinds of death, so a result may come twice.
    if (!pending.get(file)?.delete(result.export)) return;
    if (pending.get(file)?.size === 0) pending.delete(file);
    settled++;
    listener.onResult(result);
  };
  const abort = (file: string, names: string[], reason: AbortReason, error: JsonError): void => {
    for (const name of names) {
      const subject = { file: relativePath(settings.cwd, file), export: name, runner: runner.name };
      settle(file, abortedResult(subject, settings.options.seed ?? settings.defaultSeed, reason, error));
    }
  };

  const run = async (files: string[]): Promise<void> => {
    const settledBefore = settled;
    const imported = new Set<string>();
    const refusals = new Map<string, JsonError>();
    const plan = { ...settings, runner, targets: files.map((file) => ({ file, names: namesIn(file) })) };
    const end = await runRound(plan, (entry) => {
      if (entry.kind === 'fatal') throw new UsageError(entry.message);
      if (entry.kind === 'advice') listener.onAdvice(entry.message);
      if (entry.kind === 'imported') imported.add(entry.file);
      if (entry.kind === 'refused') refusals.set(entry.file, entry.error);
      if (entry.kind === 'result') settle(entry.file, entry.result);
    });

    const suspects = end.suspects.filter((file) => pending.has(file));
    if (suspects.length > 1) {
      // One death can take the other workers with it, so each is tried alone.
      for (const file of suspects) await run([file]);
    } else if (suspects[0]) {
      const [file] = suspects;
      const error = deathOf(end, imported.has(file));
      if (imported.has(file)) abort(file, namesIn(file).slice(0, 1), 'worker-died', error);
      else abort(file, namesIn(file), 'import-failed', error);
    } else {
      for (const [file, error] of refusals) abort(file, namesIn(file), 'error', error);
    }
    if (settled === settledBefore) {
      const output = stripVTControlCharacters(end.output).trim();
      const how = end.silentFor ? 'stopped responding' : 'ended';
      throw new UsageError(
        `${RUNNER_TITLES[runner.name]} ${how} before it ran a component.${output && ` It printed:\n\n${output}`}`,
      );
    }
  };

  while (pending.size > 0) await run([...pending.keys()]);
}
