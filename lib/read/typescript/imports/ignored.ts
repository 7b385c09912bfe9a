import path from 'node:path';
import ignore, { type Ignore } from 'ignore';
import { realFs } from '../../../platform/built-in-modules';
import { foldersAbove, slashed } from '../../../platform/paths';

export interface IgnoreFile {
  folder: string;
  rules: Ignore;
}

export function ignoreFileIn(folder: string): IgnoreFile[] {
  const file = path.join(folder, '.gitignore');
  return realFs.existsSync(file)
    ? [{ folder, rules: ignore({ ignorecase: false }).add(realFs.readFileSync(file, 'utf8')) }]
    : [];
}

/** The .gitignore files above a folder, outermost first. Any that ignores the folder itself is overruled by naming it. */
export function inheritedIgnoreFiles(folder: string): IgnoreFile[] {
  const chain = foldersAbove(folder);
  const holding = (name: string): number => chain.findIndex((above) => realFs.existsSync(path.join(above, name)));
  const top = holding('.git') >= 0 ? holding('.git') : holding('package.json');
  return chain
    .slice(1, top + 1)
    .reverse()
    .flatMap(ignoreFileIn)
    .filter((ignoreFile) => !isIgnored([ignoreFile], folder, true));
}

export function isIgnored(ignoreFiles: readonly IgnoreFile[], file: string, isFolder: boolean): boolean {
  return ignoreFiles.reduce((verdict, { folder, rules }) => {
    const { ignored, unignored } = rules.test(slashed(path.relative(folder, file)) + (isFolder ? '/' : ''));
    return ignored || (verdict && !unignored);
  }, false);
}

/** Says whether a file is in or under one of `paths`, or a .gitignore that bears on the project's folder names it. */
export function ignoredIn(project: string, paths: readonly string[]): (file: string) => boolean {
  const named = new Set(paths);
  const known = new Map([[project, [...inheritedIgnoreFiles(project), ...ignoreFileIn(project)]]]);
  const rulesIn = (folder: string): IgnoreFile[] => {
    const above = path.dirname(folder);
    if (!known.has(folder)) known.set(folder, above === folder ? [] : [...rulesIn(above), ...ignoreFileIn(folder)]);
    return known.get(folder) as IgnoreFile[];
  };
  return (given) => {
    const file = path.resolve(given);
    return foldersAbove(file).some((it) => named.has(it)) || isIgnored(rulesIn(path.dirname(file)), file, false);
  };
}
