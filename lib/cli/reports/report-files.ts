import { existsSync, mkdirSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { foldersAbove } from '../../platform/paths';
import { toHtml } from '../../report/html/page';
import { toSarif } from '../../report/ci/sarif';
import { type JsonReport, relativePath } from '../../report/json';
import { packageRoot } from '../../platform/package-root';
import { manifestIn } from '../../scan/project/manifest';
import type { Arguments } from '../arguments';
import { UsageError } from '../../scan/usage-error';
import { realFile } from '../../scan/reports/real-file';
import { checkTarget, FORMATS, redirectedOutput } from './targets';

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
  const problems: string[] = [];
  for (const format of FORMATS) {
    const name = args[format];
    if (!name) continue;
    const file = path.resolve(cwd, name);
    try {
      // Something else may have been put there during the scan.
      checkTarget(name, format, cwd);
      if (!existsSync(file)) mkdirSync(path.dirname(realFile(file)), { recursive: true });
      writeFileSync(redirectedOutput(file) ?? file, texts[format]());
    } catch (error) {
      problems.push(error instanceof UsageError ? error.message : `Cannot write ${name}: ${(error as Error).message}`);
    }
  }
  if (problems.length > 0) throw new UsageError(problems.join(' '));
}
