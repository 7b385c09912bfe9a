import { packageRoot } from '../values/package-root';
import { HELP, parseArguments, replayCommand } from './arguments';
import { manifestIn } from './project/manifest';
import { mergeReports } from './reports/merge';
import { checkReportFiles, writeReportFiles } from './reports/report-files';
import { scanProject } from './scan/scan-project';
import { formatSummary } from './output/summary';
import { inert, type Terminal } from './output/terminal';
import { UsageError } from './usage-error';

export interface Console {
  /** For the results. */
  out: Terminal;
  /** For progress and errors. */
  err: Terminal;
}

async function run(argv: readonly string[], cwd: string, { out, err }: Console): Promise<number> {
  const args = parseArguments(argv);
  if (args.help || args.version) {
    out.write(args.help ? HELP : `${manifestIn(packageRoot)?.version}\n`);
    return 0;
  }
  checkReportFiles(args, cwd);
  const report = args.merge ? mergeReports(args.paths, cwd) : await scanProject(args, cwd, err);
  const { results } = report;
  if (args.merge && results.length === 0) throw new UsageError('No component found: the reports are empty.');

  const searched = results.find(({ aborted }) => !aborted) ?? results[0];
  const isWorthReplaying = results.some(({ status, findings }) => status === 'failed' || findings.length > 0);
  const footer = searched && isWorthReplaying && !args.merge ? [`Replay: ${replayCommand(args, searched.seed)}`] : [];
  out.write(`\n${formatSummary(results, out.paint, footer)}`);
  writeReportFiles(report, args, cwd);
  return results.every(({ status }) => status === 'passed') ? 0 : 1;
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
