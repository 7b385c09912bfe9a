import { randomInt } from 'node:crypto';
import { statSync } from 'node:fs';
import path from 'node:path';
import { findComponents } from '../../read/typescript/index';
import { type JsonReport, type JsonResult, relativePath, toJsonReport } from '../../report/json';
import { plural } from '../../report/phrases';
import type { Arguments } from '../arguments';
import { findRunner, type Runner, type RunnerChoice, RUNNER_TITLES } from '../project/find-runner';
import type { ScanSettings, Target } from './plan';
import { exitOnSignals } from './process-tree';
import { showProgress } from '../output/progress';
import { scan } from './scan';
import { findSourceFiles } from '../project/source-files';
import { inert, type Terminal } from '../output/terminal';
import { UsageError } from '../usage-error';

function existingFile(flag: 'wrapper' | 'config', args: Arguments, cwd: string): string | undefined {
  const file = args[flag] && path.resolve(cwd, args[flag]);
  if (!file || statSync(file, { throwIfNoEntry: false })?.isFile()) return file;
  throw new UsageError(`--${flag}: there is no file ${args[flag]}.`);
}

function findTargets(args: Arguments, cwd: string): Target[] {
  const files = findSourceFiles(args.paths, args.ignore, cwd);
  const where = args.paths.join(', ') || 'this folder';
  if (files.length === 0) {
    throw new UsageError(`No component found: ${where} holds no source files but tests, stories and ignored files.`);
  }
  const targets = findComponents(files).filter(({ names }) => names.length > 0);
  if (targets.length === 0) {
    throw new UsageError(
      `No component found in ${where} (${plural(files.length, 'file')}). A component is an export with a capitalised name, or a default export, that renders JSX.`,
    );
  }
  // Dealt out here and not by the runner: to notice a file that a dying worker lost, we must know whose it is.
  const { index = 1, count = 1 } = args.shard ?? {};
  return targets.filter((_, position) => position % count === index - 1);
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

/** Finds the components that the arguments name, and fuzzes each on its project's runner. */
export async function scanProject(args: Arguments, cwd: string, terminal: Terminal): Promise<JsonReport> {
  const { seed, invalid, extreme, events, data, autoSetup, timeLimit, environment, workers } = args;
  const settings: ScanSettings = {
    cwd,
    options: { numRuns: args.runs, seed, invalid, extreme, events, data, autoSetup, timeLimit },
    defaultSeed: randomInt(1, 1_000_000),
    seeds: args.seeds ?? 1,
    wrapper: existingFile('wrapper', args, cwd),
    environment,
    workers,
  };
  const choice = { cwd, runner: args.runner, config: existingFile('config', args, cwd) };
  if (terminal.isLive) terminal.write('Looking for components…\r');
  const all = findTargets(args, cwd);
  const groups = groupByRunner(all, choice);

  exitOnSignals();
  const results: JsonResult[] = [];
  const progress = showProgress(terminal, componentsIn(all));
  const advice = new Set<string>();
  process.once('exit', progress.end);
  try {
    for (const { runner, targets } of groups) {
      const where = runner.root === cwd ? '' : ` in ${inert(relativePath(cwd, runner.root))}`;
      const what = `${plural(componentsIn(targets), 'component')} from ${plural(targets.length, 'file')}`;
      progress.say(`Fuzzing ${what} on ${RUNNER_TITLES[runner.name]} ${inert(runner.version)}${where}.`);
      await scan(runner, targets, settings, {
        onResult(result) {
          results.push(result);
          progress.add(result);
        },
        onAdvice(message) {
          if (!advice.has(message)) progress.say(message);
          advice.add(message);
        },
      });
    }
  } finally {
    process.off('exit', progress.end);
    progress.end();
  }
  return toJsonReport(results, args.shard);
}
