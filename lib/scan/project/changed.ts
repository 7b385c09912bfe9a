import { execFileSync, spawnSync } from 'node:child_process';
import { existsSync, realpathSync } from 'node:fs';
import path from 'node:path';
import type { ImportRequest } from '../../read/typescript/imports/importers';
import { projectOf } from '../../platform/cache';
import { distFile } from '../../platform/package-root';
import { UsageError } from '../usage-error';
import { slashed } from '../../platform/paths';

/** What every component at or below its folder depends on without importing it. */
const SETTINGS =
  /^(?:package(?:-lock)?\.json|(?:yarn|bun)\.lockb?|pnpm-lock\.yaml|[jt]sconfig.*\.json|\.env.*|\.babelrc.*|\.swcrc|(?:jest|vite|vitest|babel|next)\.(?:.+\.)?(?:config|workspace)\..+)$/;
/** The same for every component of its package: set-up files, mocks, and declarations, which may be global. */
const AMBIENT =
  /(?:^|\/)(?:setup[-_.]?(?:tests?|jest|vitest)|(?:jest|vitest|tests?)[-_./]?setup)[^/]*\.[cm]?[jt]sx?$|\/__mocks__\/|\.d\.[cm]?ts$/i;

export interface Change {
  /** The top of the repository, and the commit that its working tree is compared with. */
  top: string;
  base: string;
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
  return { top, base, changed, all: [...new Set([...list('ls-files'), ...changed])] };
}

function importersFrom(request: ImportRequest): Map<string, string[]> {
  const options = { input: JSON.stringify(request), encoding: 'utf8', maxBuffer: 2 ** 30 } as const;
  return new Map(JSON.parse(execFileSync(process.execPath, [distFile('import-reader.mjs')], options)));
}

/** The files that a change can affect. `shared` are those that every component depends on, such as the wrapper. */
export function affectedFiles(files: string[], { changed, all }: Change, shared: string[]): string[] {
  if (changed.length === 0) return [];
  const ambient = all.filter((file) => AMBIENT.test(slashed(file)));
  const importers = importersFrom({ roots: [...files, ...shared, ...ambient], all });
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
