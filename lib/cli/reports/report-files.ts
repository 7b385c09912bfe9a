import { accessSync, constants, existsSync, mkdirSync, statSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { toHtml } from '../../report/html/page';
import { toSarif } from '../../report/ci/sarif';
import { type JsonReport, relativePath } from '../../report/json';
import { packageRoot } from '../../values/package-root';
import { manifestIn } from '../project/manifest';
import type { Arguments } from '../arguments';
import { foldersAbove } from '../project/source-files';
import { UsageError } from '../usage-error';

const FORMATS = ['json', 'html', 'sarif'] as const;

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
  const flags = new Map<string, string>();
  for (const format of [...FORMATS, 'baseline'] as const) {
    const file = args[format];
    const other = file && flags.get(path.resolve(cwd, file));
    if (other) throw new UsageError(`--${other} and --${format} name the same file.`);
    if (file) flags.set(path.resolve(cwd, file), format);
    if (format === 'baseline' && !args.updateBaseline) continue;
    const problem = file && problemWriting(path.resolve(cwd, file));
    if (problem)
      throw new UsageError(
        `Cannot write --${format} to ${file}: ${problem}. Try --${format} ${format === 'baseline' ? 'baseline.json' : `report.${format}`}`,
      );
  }
}

/** Turns a report's path into one from the top of the repository, as code hosts need it. */
export function repositoryPaths(cwd: string): (file: string) => string {
  const top = foldersAbove(cwd).find((folder) => existsSync(path.join(folder, '.git'))) ?? cwd;
  return (file) => relativePath(top, path.resolve(cwd, file));
}

export function writeReportFiles(report: JsonReport, args: Arguments, cwd: string): void {
  const json = (value: object): string => `${JSON.stringify(value, null, 2)}\n`;
  const texts = {
    json: () => json(report),
    html: () => toHtml(report),
    sarif: () => json(toSarif(report, repositoryPaths(cwd), manifestIn(packageRoot)?.version)),
  };
  for (const format of FORMATS) {
    const file = args[format] && path.resolve(cwd, args[format]);
    if (!file) continue;
    try {
      mkdirSync(path.dirname(file), { recursive: true });
      writeFileSync(file, texts[format]());
    } catch (error) {
      throw new UsageError(`Cannot write ${args[format]}: ${(error as Error).message}`);
    }
  }
}
