import { appendFileSync } from 'node:fs';
import path from 'node:path';
import { toAnnotations } from '../report/ci/annotations';
import { toStepSummary } from '../report/ci/step-summary';
import { fails } from '../report/overview';
import { packageRoot } from '../platform/package-root';
import { HELP, parseArguments } from './arguments';
import { applyBaseline } from '../scan/baseline';
import { readBaseline } from '../scan/baseline/baseline-file';
import { unscannedLines } from '../scan/baseline/compare';
import { formatSummary } from '../report/terminal/summary';
import { inert, type Terminal } from '../report/terminal/terminal';
import { manifestIn } from '../scan/project/manifest';
import { replayLines } from './replay';
import { mergeReports } from '../scan/reports/merge';
import { repositoryPaths, writeReportFiles } from './reports/report-files';
import { checkTargets } from './reports/targets';
import { scanProject } from '../scan/scan-project';
import { UsageError } from '../scan/usage-error';

export interface Console {
  /** For the results. */
  out: Terminal;
  /** For progress and errors. */
  err: Terminal;
  env: NodeJS.ProcessEnv;
}

async function run(argv: readonly string[], cwd: string, { out, err, env }: Console): Promise<number> {
  const args = parseArguments(argv, env);
  if (args.help || args.version) {
    out.write(args.help ? HELP : `${manifestIn(packageRoot)?.version}\n`);
    return 0;
  }
  checkTargets(args, cwd);
  const update = Boolean(args.updateBaseline);
  const baseline = args.baseline ? readBaseline(args.baseline, cwd, update) : undefined;
  const { report: scanned, signalCode } = args.merge
    ? { report: mergeReports(args.paths, cwd), signalCode: undefined }
    : await scanProject(args, cwd, err, baseline);
  if (update && scanned.against) {
    throw new UsageError('--update-baseline needs the old crashes too, so merge reports of a scan without --against.');
  }
  const { report, lines } = baseline
    ? await applyBaseline(scanned, baseline, cwd, update)
    : { report: scanned, lines: [] };

  // The files come first: after a time-out, there may be little time left.
  let failedWrite: unknown;
  try {
    writeReportFiles(report, args, cwd);
  } catch (error) {
    failedWrite = error;
  }
  if (env.GITHUB_ACTIONS === 'true') out.write(toAnnotations(report, repositoryPaths(cwd)));
  const unscanned = baseline ? unscannedLines(baseline, report, cwd) : [];
  const footer = [...lines, ...unscanned, ...(args.merge ? [] : replayLines(args, report.results, report.against))];
  try {
    if (env.GITHUB_STEP_SUMMARY)
      appendFileSync(path.resolve(cwd, env.GITHUB_STEP_SUMMARY), toStepSummary(report, footer));
  } catch (error) {
    err.write(`${inert(`Warning: cannot write to GITHUB_STEP_SUMMARY: ${(error as Error).message}`)}\n`);
  }
  out.write(`\n${formatSummary(report, out.paint, footer)}`);
  if (failedWrite) throw failedWrite;
  return signalCode ?? Number(report.results.some(fails));
}

/** The whole command. Returns its exit code. */
export async function main(argv: readonly string[], cwd: string, console: Console): Promise<number> {
  try {
    return await run(argv, cwd, console);
  } catch (error) {
    const message = error instanceof UsageError ? error.message : ((error as Error).stack ?? String(error));
    console.err.write(`${console.err.paint('red', 'fuzz-prop:')} ${inert(message)}\n`);
    return 2;
  }
}
