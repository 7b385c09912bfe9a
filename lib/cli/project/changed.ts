import { spawnSync } from 'node:child_process';
import { existsSync, realpathSync } from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import type * as Reader from '../../read/typescript/imports/import-reader.esm.entry';
import { projectOf } from '../../store';
import { distFile } from '../../values/package-root';
import { UsageError } from '../usage-error';

const SOURCE = /\.[cm]?[jt]sx?$/;
/** What every component at or below its folder depends on without importing it. */
const SETTINGS =
  /^(?:package(?:-lock)?\.json|(?:yarn|bun)\.lockb?|pnpm-lock\.yaml|[jt]sconfig.*\.json|\.env.*|\.babelrc.*|\.swcrc|(?:jest|vite|vitest|babel|next)\.(?:.+\.)?(?:config|workspace)\..+)$/;
/** The same for every component of its package: set-up files, mocks, and declarations, which may be global. */
const AMBIENT =
  /(?:^|\/)(?:setup[-_.]?(?:tests?|jest|vitest)|(?:jest|vitest|tests?)[-_./]?setup)[^/]*\.[cm]?[jt]sx?$|\/__mocks__\/|\.d\.[cm]?ts$/i;

export interface Change {
  /** Absolute paths, those of deleted files too. */
  changed: string[];
  /** Every file of the repository. */
  all: string[];
}

/** What differs between the working tree and the commit at which it left `ref`. */
export function readChange(ref: string, cwd: string): Change {
  const git = (folder: string, problem: string, ...args: string[]): string => {
    const { status, stdout, stderr, error } = spawnSync('git', args, {
      cwd: folder,
      encoding: 'utf8',
      maxBuffer: 2 ** 30,
    });
    if (status === 0) return stdout;
    throw new UsageError(`--changed: ${problem}\n${error?.message ?? stderr}`.trim());
  };
  const top = realpathSync(git(cwd, 'it needs Git, and a repository.', 'rev-parse', '--show-toplevel').trim());
  const noBase = existsSync(path.resolve(cwd, ref))
    ? `${ref} is not a commit. Put the paths to scan before --changed.`
    : `no commit is shared with ${ref}. Check the name, and fetch the history (fetch-depth: 0 in actions/checkout).`;
  const base = git(top, noBase, 'merge-base', '--end-of-options', ref, 'HEAD').trim();
  const list = (command: string, ...args: string[]): string[] =>
    git(top, `git ${command} failed.`, command, '-z', ...args)
      .split('\0')
      .filter((file) => file && !/(?:^|\/)node_modules\//.test(file))
      .map((file) => path.join(top, file));
  const untracked = list('ls-files', '--others', '--exclude-standard');
  const changed = [...list('diff', '--name-only', '--no-renames', base, '--'), ...untracked];
  return { changed, all: [...new Set([...list('ls-files'), ...changed])] };
}

const slashed = (file: string): string => file.replaceAll(path.sep, '/');
const stemOf = (file: string): string => file.replace(/(?:\.d)?\.[cm]?[jt]sx?$/, '').replace(/\/index$/, '');

/** For an import that the compiler cannot follow, every file that it may mean: `@/ui/Card` is any that ends so. */
function guesser(all: readonly string[]): (specifier: string, importer: string) => string[] {
  const byName = new Map<string, string[]>();
  for (const file of all) {
    const name = path.posix.basename(stemOf(slashed(file)));
    byName.set(name, [...(byName.get(name) ?? []), file]);
  }
  return (specifier, importer) => {
    const bare = specifier.replace(/\?.*/, '');
    const ending = stemOf(
      bare.startsWith('.')
        ? slashed(path.resolve(importer, '..', bare))
        : `/${bare.replace(/^(?:[@~#$][^/]*\/|[@~#$/])/, '')}`,
    );
    return (byName.get(path.posix.basename(ending)) ?? []).filter((file) => stemOf(slashed(file)).endsWith(ending));
  };
}

/** By file, those that import it, for all that the roots reach. */
async function importersFrom(roots: readonly string[], all: readonly string[]): Promise<Map<string, string[]>> {
  const { readImports } = (await import(pathToFileURL(distFile('import-reader.mjs')).href)) as typeof Reader;
  const guess = guesser(all);
  const importers = new Map<string, string[]>(roots.map((file) => [file, []]));
  for (let unread = [...importers.keys()]; unread.length > 0;) {
    const imports = await readImports(unread.filter((file) => SOURCE.test(file) && existsSync(file)));
    unread = [];
    for (const [importer, list] of imports) {
      for (const imported of list.flatMap(({ specifier, file }) =>
        file ? path.resolve(file) : guess(specifier, importer),
      )) {
        if (imported.split(path.sep).includes('node_modules')) continue;
        if (!importers.has(imported)) unread.push(imported);
        importers
          .set(imported, importers.get(imported) ?? [])
          .get(imported)
          ?.push(importer);
      }
    }
  }
  return importers;
}

/** The files that a change can affect. `shared` are those that every component depends on, such as the wrapper. */
export async function affectedFiles(files: string[], { changed, all }: Change, shared: string[]): Promise<string[]> {
  if (changed.length === 0) return [];
  const ambient = all.filter((file) => AMBIENT.test(slashed(file)));
  const importers = await importersFrom([...files, ...shared, ...ambient], all);
  const affected = new Set(changed);
  for (const file of affected) for (const importer of importers.get(file) ?? []) affected.add(importer);
  if (shared.some((file) => affected.has(file))) return files;
  const wholeFolders = [
    ...changed.filter((file) => SETTINGS.test(path.basename(file))).map((file) => path.dirname(file)),
    ...ambient.filter((file) => affected.has(file)).map(projectOf),
  ];
  return files.filter(
    (file) => affected.has(file) || wholeFolders.some((folder) => file.startsWith(folder + path.sep)),
  );
}
