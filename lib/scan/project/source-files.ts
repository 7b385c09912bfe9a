import { existsSync, readdirSync, realpathSync, statSync } from 'node:fs';
import path from 'node:path';
import { foldersAbove, SCRIPT } from '../../platform/paths';
import { globSync, isDynamicPattern, withSlashes } from './glob';
import { type IgnoreFile, ignoreFileIn, inheritedIgnoreFiles, isIgnored } from '../../read/typescript/imports/ignored';
import { UsageError } from '../usage-error';

const NO_COMPONENTS =
  /(?:^|\.)(?:test|spec)\.[^.]+$|\.(?:d|test-d|stories|story|cy|e2e|bench|config|setup|min)\.[^.]+$/;
const SKIPPED_FOLDER = /^(?:\..*|node_modules|__(?:tests|mocks|fixtures|snapshots|stories)__)$/;
/** Skipped only beside a package.json: further in, `build` or `test` may well be a route or a feature. */
const SKIPPED_AT_TOP = /^(?:dist|build|out|coverage|storybook-static|tests?|spec|e2e|cypress)$/;

/** Links to folders are not followed, so a loop of them cannot trap the walk. */
function walk(folder: string, inherited: readonly IgnoreFile[]): string[] {
  const ignoreFiles = [...inherited, ...ignoreFileIn(folder)];
  const entries = readdirSync(folder, { withFileTypes: true });
  const isTop = entries.some(({ name }) => name === 'package.json');
  return entries.flatMap((entry) => {
    const file = path.join(folder, entry.name);
    if (entry.isDirectory()) {
      const isSkipped = SKIPPED_FOLDER.test(entry.name) || (isTop && SKIPPED_AT_TOP.test(entry.name));
      return isSkipped || isIgnored(ignoreFiles, file, true) ? [] : walk(file, ignoreFiles);
    }
    if (!SCRIPT.test(entry.name) || NO_COMPONENTS.test(entry.name) || entry.name.startsWith('.')) return [];
    const isFile = entry.isFile() || statSync(file, { throwIfNoEntry: false })?.isFile();
    return isFile && !isIgnored(ignoreFiles, file, false) ? [file] : [];
  });
}

const filesUnder = (folder: string): string[] => walk(folder, inheritedIgnoreFiles(folder));

function matchesOf(pattern: string, cwd: string): string[] {
  return globSync(withSlashes(pattern), {
    cwd,
    absolute: true,
    followSymbolicLinks: false,
    ignore: ['**/node_modules/**'],
  }).map((file) => path.resolve(file));
}

function expand(pattern: string, cwd: string): string[] {
  // A path that exists is never a glob: Next.js has folders named [id] and (shop).
  const literal = path.resolve(cwd, pattern);
  const stats = existsSync(literal) ? statSync(literal) : undefined;
  if (stats?.isDirectory()) return filesUnder(literal);
  if (stats) {
    if (!SCRIPT.test(literal)) {
      const hint = literal.endsWith('.json') ? ' To join reports, pass --merge.' : '';
      throw new UsageError(`${pattern} is not a JavaScript or TypeScript file.${hint}`);
    }
    // The shell's expansion of src/*.tsx names the tests too.
    return NO_COMPONENTS.test(path.basename(literal)) ? [] : [literal];
  }
  if (!isDynamicPattern(pattern)) throw new UsageError(`There is no file or folder ${pattern}.`);
  const matches = new Set(matchesOf(pattern, cwd));
  if (matches.size === 0) throw new UsageError(`No file matches ${pattern}.`);
  const parts = pattern.split('/');
  const fixedParts = parts.slice(
    0,
    parts.findIndex((part) => isDynamicPattern(part)),
  );
  return filesUnder(path.resolve(cwd, fixedParts.join('/'))).filter((file) => matches.has(file));
}

/** The files and folders that `--ignore` names. */
export function ignoredPaths(patterns: readonly string[], cwd: string): string[] {
  const skipped = patterns.flatMap((pattern) => {
    const literal = path.resolve(cwd, pattern);
    return existsSync(literal) ? [literal] : matchesOf(pattern, cwd);
  });
  return [...new Set(skipped.flatMap((file) => [file, realpathSync.native(file)]))];
}

/** Says whether `--ignore` names a file, or a folder above it. */
export function ignoredBy(patterns: readonly string[], cwd: string): (file: string) => boolean {
  const skippedSet = new Set(ignoredPaths(patterns, cwd));
  return (file) => foldersAbove(file).some((above) => skippedSet.has(above));
}

/** The real, absolute paths of the files that may hold components, sorted. Only the native call spells a drive one way. */
export function findSourceFiles(patterns: readonly string[], ignored: readonly string[], cwd: string): string[] {
  const isSkipped = ignoredBy(ignored, cwd);
  const files = (patterns.length > 0 ? patterns : ['.'])
    .flatMap((pattern) => expand(withSlashes(pattern), cwd))
    .filter((file) => !isSkipped(file));
  return [...new Set(files.map((file) => realpathSync.native(file)))].sort();
}
