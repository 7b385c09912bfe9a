import { randomInt } from 'node:crypto';
import { statSync } from 'node:fs';
import path from 'node:path';
import { setTimeout as delay } from 'node:timers/promises';
import { type JsonReport, type JsonResult, relativePath, toJsonReport } from '../report/json';
import type { StoredFailure } from '../engine/saved/format';
import { plural } from '../report/phrases';
import type { ScanOptions } from './options';
import { type Baseline, inputsFor, markKnown } from './baseline/known';
import { Base, type ScanElsewhere, withNeedsOfNew } from './base';
import { markLatent } from './latent';
import { showDiscovery, showProgress } from '../report/terminal/progress';
import { inert, type Terminal } from '../report/terminal/terminal';
import { readChange } from './project/changed';
import { findRunner, type Runner, type RunnerChoice, RUNNER_TITLES } from './project/find-runner';
import { ignoredPaths } from './project/source-files';
import { UsageError } from './usage-error';
import { arranger } from './arrange';
import { type Counter, coverageOf, joinCounters } from './coverage';
import { explainAbort } from './explain-abort';
import { readHar } from './har';
import { Memory } from './memory';
import { Confirmations } from './confirmations';
import type { ScanSettings, Target } from './plan';
import { abortOnSignals } from './process-tree';
import { isSet } from '../platform/ci';
import { scan, type ScanListener } from './scan';
import { findTargets } from './targets';
import { type Loading, nextLoading } from './unloaded';

function existingFile(flag: 'wrapper' | 'config', args: ScanOptions, cwd: string): string | undefined {
  const file = args[flag] && path.resolve(cwd, args[flag]);
  if (!file || statSync(file, { throwIfNoEntry: false })?.isFile()) return file;
  throw new UsageError(`--${flag}: there is no file ${args[flag]}.`);
}

function settingsOf(args: ScanOptions, cwd: string): ScanSettings {
  const { seed, invalid, extreme, events, data, autoSetup, timeLimit, environment, workers, isolate, coverage } = args;
  return {
    cwd,
    options: { numRuns: args.runs, seed, invalid, extreme, events, data, autoSetup, timeLimit },
    defaultSeed: isSet(process.env.CI) ? 'name' : randomInt(1, 1_000_000),
    seeds: args.seeds,
    onlyCountsWrongTypes: (args.json ?? args.html ?? args.sarif) === undefined,
    ignored: ignoredPaths(args.ignore, cwd),
    wrapper: existingFile('wrapper', args, cwd),
    recordings: args.har?.flatMap((file) => readHar(file, cwd)),
    environment,
    workers,
    isolate,
    allowLocalhost: args.allowLocalhost,
    coverage,
    against: args.against,
  };
}

function groupByRunner(targets: readonly Target[], choice: RunnerChoice): { runner: Runner; targets: Target[] }[] {
  const byFolder = new Map<string, Runner>();
  const groups = new Map<string, { runner: Runner; targets: Target[] }>();
  for (const target of targets) {
    const folder = path.dirname(target.file);
    const runner = byFolder.get(folder) ?? findRunner(folder, choice);
    byFolder.set(folder, runner);
    const group = groups.get(runner.root) ?? { runner, targets: [] };
    group.targets.push(target);
    groups.set(runner.root, group);
  }
  return [...groups.values()];
}

const componentsIn = (targets: readonly Target[]): number => targets.reduce((sum, { names }) => sum + names.length, 0);

function narrowed(targets: readonly Target[], keeps: (file: string, name: string) => boolean): Target[] {
  return targets
    .map((target) => ({ ...target, names: target.names.filter((name) => keeps(target.file, name)) }))
    .filter(({ names }) => names.length > 0);
}

/** A caller's run is evidence, so only its number of runs ends it. */
const NO_TIME_LIMIT = 3_600_000;

const NO_CACHE = 'Pass --no-cache to search again.';

function isOf(file: string, name: string, cwd: string): (result: JsonResult) => boolean {
  const shown = relativePath(cwd, file);
  return (result) => result.export === name && result.file === shown;
}

/** Enough to find the component's providers and sources of data again. */
const RUNS_OF_A_REPLAY = 6;

function withInputs(all: readonly Target[], replays: [JsonResult, StoredFailure[]][], cwd: string): Target[] {
  const inputsOf = (file: string, name: string): StoredFailure[] =>
    replays.find(([it]) => isOf(file, name, cwd)(it))?.[1] ?? [];
  return narrowed(all, (file, name) => inputsOf(file, name).length > 0).map((target) => ({
    ...target,
    known: Object.fromEntries(
      target.names.map((name) => [name, inputsOf(target.file, name).map((input) => ({ id: '', input }))]),
    ),
  }));
}

/** Finds the components that the arguments name, and fuzzes each on its project's runner. A signal ends it early. */
export async function scanProject(
  args: ScanOptions,
  cwd: string,
  terminal: Terminal,
  baseline: Baseline | undefined,
): Promise<{ report: JsonReport; signalCode?: number }> {
  const settings = settingsOf(args, cwd);
  const choice = { cwd, runner: args.runner, config: existingFile('config', args, cwd) };
  const { json, html, sarif, workers: _workers, ...asked } = args;
  const reports = [json, html, sarif].flatMap((file) => (file ? path.resolve(cwd, file) : []));
  // A seed that was drawn just now is not drawn again, and coverage needs every run.
  const isRepeatable = (args.seed !== undefined || settings.defaultSeed === 'name') && !args.coverage;
  const memory = isRepeatable && args.cache !== false ? new Memory(cwd, reports) : undefined;
  const request = [asked, baseline, settings.recordings, settings.onlyCountsWrongTypes];
  // What a change affects depends on the history too.
  const earlier = args.changed ? undefined : memory?.reportFor(request);
  if (earlier) {
    const count = plural(earlier.report.results.length, 'component');
    const line = `Nothing has changed since an earlier scan, so these are its results for ${count}. ${NO_CACHE}`;
    for (const it of [...earlier.lines, line]) terminal.write(`${inert(it)}\n`);
    return { report: earlier.report };
  }
  const scanLeft: typeof scan = memory ? (...given) => memory.scan(...given) : scan;
  const advice = new Set<string>();
  const say = (line: string): void => (advice.add(line), terminal.write(`${inert(line)}\n`));
  const found = findTargets(args, cwd, say, showDiscovery(terminal));
  const arranged = arranger(settings);
  const all = found.map(({ file, names, unparsed }) => ({
    file,
    names,
    unparsed,
    known: baseline && inputsFor(baseline, file),
  }));
  const groups = groupByRunner(all.map(arranged), choice);
  const places = new Map(found.map((target) => [relativePath(cwd, target.file), target.places]));
  const linesOf = (result: JsonResult): [number, number] | undefined => places.get(result.file)?.[result.export]?.lines;

  const signal = abortOnSignals();
  const progress = showProgress(terminal, componentsIn(all), args.against);
  const confirmations = new Confirmations(args.against);
  const counters = new Map<string, Counter[]>();
  const judged = (result: JsonResult): JsonResult =>
    baseline ? markKnown({ ...result, replayed: true }, baseline, cwd) : result;
  const listener: ScanListener = {
    onResult(given, isShared) {
      const result = judged({ ...explainAbort(given, cwd), line: linesOf(given)?.[0] });
      confirmations.add(result, isShared);
      progress.add(result);
    },
    onAdvice(message) {
      if (!advice.has(message)) progress.say(inert(message));
      advice.add(message);
    },
    onCoverage(file, more) {
      const key = relativePath(cwd, file);
      counters.set(key, joinCounters(counters.get(key) ?? [], more));
    },
  };
  const bundled = new Map<string, Loading>();
  const scanAgain = async (more: Target[], changes: Partial<ScanSettings>, to = listener): Promise<void> => {
    for (const { runner, targets } of groupByRunner(more.map(arranged), choice)) {
      const loading = bundled.get(runner.root);
      await scanLeft(runner, targets, { ...settings, coverage: false, ...loading, ...changes }, to, signal);
    }
  };
  const evidence: JsonResult[] = [];
  // Where requests get through, a press could change what a developer's own backend holds.
  const events = args.allowLocalhost && args.events !== true ? 'open' : true;
  const scanMore = async (callers: Target[]): Promise<JsonResult[]> => {
    const more = narrowed(callers, (file, name) => !evidence.some(isOf(file, name, cwd)));
    if (more.length > 0)
      progress.say(`Running ${plural(componentsIn(more), 'caller')} to see whether they can cause a crash.`);
    await scanAgain(
      more,
      { options: { ...settings.options, events, data: true, timeLimit: NO_TIME_LIMIT }, against: false },
      { ...listener, onResult: (result) => void evidence.push(result) },
    );
    return evidence;
  };
  const scanBase: ScanElsewhere = async (old, there, moved) => {
    progress.say(`Running the base's version of ${plural(componentsIn(old), 'component')}.`);
    const answered: JsonResult[] = [];
    const quiet: ScanListener = { onResult: (result) => void answered.push(result), onAdvice() {}, onCoverage() {} };
    const chosen = { ...choice, cwd: there.cwd, config: choice.config && moved(choice.config) };
    for (const { runner, targets } of groupByRunner(old.map(arranger(there)), chosen)) {
      const loading = [...bundled].find(([root]) => moved(root) === runner.root)?.[1];
      await scan(runner, targets, { ...there, ...loading }, quiet, signal);
    }
    return answered;
  };
  const base =
    args.against && args.changed
      ? new Base(readChange(args.changed, cwd, '--against'), settings, scanBase, signal)
      : undefined;
  const weigh = async (searched = confirmations.results, isLast = false): Promise<JsonResult[]> => {
    const weighed = await markLatent(searched, { cwd, latent: args.latent ?? 'warn', events, scanMore });
    const compared = (await base?.compare(weighed)) ?? weighed;
    const again = isLast ? undefined : withNeedsOfNew(searched, compared);
    return again ? weigh(again, true) : compared;
  };

  let results: JsonResult[];
  process.once('exit', progress.end);
  try {
    for (const { runner, targets } of groups) {
      const where = runner.root === cwd ? '' : ` in ${inert(relativePath(cwd, runner.root))}`;
      const what = `${plural(componentsIn(targets), 'component')} from ${plural(targets.length, 'file')}`;
      progress.say(`Fuzzing ${what} on ${RUNNER_TITLES[runner.name]} ${inert(runner.version)}${where}.`);
      await scanLeft(runner, targets, settings, listener, signal);
      for (;;) {
        const next = nextLoading(runner, confirmations.results, bundled.get(runner.root));
        const again = narrowed(targets, (file, name) => !!next?.unloaded.some(isOf(file, name, cwd)));
        if (!next || again.length === 0) break;
        progress.say(`Running ${plural(componentsIn(again), 'component')} again, with ${inert(next.how)}.`);
        bundled.set(runner.root, next.loading);
        await scanAgain(again, { coverage: settings.coverage });
      }
    }
    results = await weigh();
    const replays = confirmations.toReplay(results);
    if (replays.length > 0) {
      progress.say(
        `Replaying the crashes of ${plural(replays.length, 'component')} alone, to rule out what other files left behind.`,
      );
      await scanAgain(
        withInputs(all, replays, cwd),
        {
          isolate: true,
          seeds: 1,
          against: false,
          options: { ...settings.options, numRuns: RUNS_OF_A_REPLAY, seed: 1 },
        },
        { ...listener, onResult: (result) => confirmations.addReplay(result) },
      );
    }
    for (;;) {
      // The project's source has shown that a wrong type does happen, so its input is shown after all.
      const rough = results.filter(({ findings }) => findings.some((it) => it.isPutOff && it.evidence?.occurs));
      if (rough.length > 0) {
        await scanAgain(
          narrowed(all, (file, name) => rough.some(isOf(file, name, cwd))),
          { isolate: true, onlyCountsWrongTypes: false },
        );
        results = await weigh();
      }
      const doubtful = confirmations.toConfirm(results);
      if (doubtful.length === 0) break;
      progress.say(`Running ${plural(doubtful.length, 'component')} alone, to rule out what other files left behind.`);
      const coverage = settings.coverage && doubtful.some(({ file }) => !counters.has(file));
      await scanAgain(
        narrowed(all, (file, name) => doubtful.some(isOf(file, name, cwd))),
        { isolate: true, coverage },
      );
      if (confirmations.hasNews) results = await weigh();
    }
  } catch (error) {
    // Ctrl-C reaches the compiler too, whose end may be noticed before the signal is.
    await delay(50);
    if (!signal.aborted) throw error;
    results = confirmations.partialResults;
  } finally {
    process.off('exit', progress.end);
    progress.end();
    base?.close();
  }

  const withCoverage = (result: JsonResult): JsonResult => {
    const own = counters.get(result.file);
    return own && linesOf(result) ? { ...result, codeCoverage: coverageOf(own, linesOf(result)) } : result;
  };
  const report = toJsonReport(results.map(withCoverage), {
    shard: args.shard,
    changed: args.changed,
    against: base?.summary,
    partial: signal.aborted ? { components: componentsIn(all) } : undefined,
    codeCoverage: args.coverage ? [...counters].map(([file, own]) => ({ file, ...coverageOf(own) })) : undefined,
  });
  if (memory && !signal.aborted) {
    memory.save();
    if (!args.changed) memory.saveReport(request, report, [...advice]);
    const { size } = memory.recalled;
    if (size > 0)
      terminal.write(`An earlier scan gave the results of ${plural(size, 'unchanged component')}. ${NO_CACHE}\n`);
  }
  return { report, signalCode: signal.reason };
}
