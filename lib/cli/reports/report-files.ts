import { accessSync, constants, existsSync, mkdirSync, statSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { toHtml } from '../../report/html/page';
import type { JsonReport } from '../../report/json';
import type { Arguments } from '../arguments';
import { foldersAbove } from '../project/source-files';
import { UsageError } from '../usage-error';

const FORMATS = ['json', 'html'] as const;

function problemWriting(file: string): string | undefined {
  // `--json src/App.tsx`, meant as a switch and a path, must not cost the user that file.
  if (/\.[cm]?[jt]sx?$/.test(file) || /^(?:package|[jt]sconfig.*)\.json$/.test(path.basename(file))) {
    return 'that names a source file';
  }
  const nearest = foldersAbove(file).find((above) => existsSync(above)) ?? file;
  if (statSync(nearest).isDirectory() === (nearest === file)) {
    return nearest === file ? 'that is a folder' : `${nearest} is not a folder`;
  }
  try {
    accessSync(nearest, constants.W_OK);
    return undefined;
  } catch {
    return `${nearest} is not writable`;
  }
}

/** Called before the scan, so that a wrong path does not waste it. */
export function checkReportFiles(args: Arguments, cwd: string): void {
  for (const format of FORMATS) {
    const file = args[format];
    const problem = file && problemWriting(path.resolve(cwd, file));
    if (problem)
      throw new UsageError(`Cannot write --${format} to ${file}: ${problem}. Try --${format} report.${format}`);
  }
  if (args.json && args.html && path.resolve(cwd, args.json) === path.resolve(cwd, args.html)) {
    throw new UsageError('--json and --html name the same file.');
  }
}

export function writeReportFiles(report: JsonReport, args: Arguments, cwd: string): void {
  for (const format of FORMATS) {
    const file = args[format] && path.resolve(cwd, args[format]);
    if (!file) continue;
    try {
      mkdirSync(path.dirname(file), { recursive: true });
      writeFileSync(file, format === 'html' ? toHtml(report) : `${JSON.stringify(report, null, 2)}\n`);
    } catch (error) {
      throw new UsageError(`Cannot write ${args[format]}: ${(error as Error).message}`);
    }
  }
}
