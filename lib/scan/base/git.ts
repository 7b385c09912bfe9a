// Reads a commit from git's objects. No command here takes a lock, reads the index for writing, or runs a hook or a filter.
import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import path from 'node:path';

export interface TreeFile {
  /** Relative to the top of the repository, with forward slashes. */
  file: string;
  kind: 'file' | 'program' | 'link';
  id: string;
  /** The folder of the repository that holds it, which is another for a submodule. */
  repository: string;
}

const KINDS: Record<string, TreeFile['kind']> = { '100755': 'program', '120000': 'link' };

function git(cwd: string, args: string[], input?: string): Buffer {
  // A partial clone would fetch the objects that it lacks, and store them.
  const { status, stdout, stderr, error } = spawnSync(
    'git',
    ['-c', 'protocol.allow=never', '-c', 'core.fsmonitor=false', ...args],
    {
      cwd,
      input,
      maxBuffer: 2 ** 30,
      env: { ...process.env, GIT_OPTIONAL_LOCKS: '0', GIT_NO_LAZY_FETCH: '1' },
    },
  );
  if (status === 0) return stdout;
  throw new Error(`git ${args[0]} failed: ${(error?.message ?? String(stderr)).trim().split('\n')[0]}`);
}

const linesOf = (output: Buffer): string[] => String(output).split('\0').filter(Boolean);

/** The files of a commit, with those of each submodule that is checked out. */
export function readTree(repository: string, commit: string): TreeFile[] {
  return linesOf(git(repository, ['ls-tree', '-r', '-z', '--full-tree', commit])).flatMap((line): TreeFile[] => {
    const [mode = '', type, id = ''] = line.slice(0, line.indexOf('\t')).split(/ +/);
    const file = line.slice(line.indexOf('\t') + 1);
    if (file.split(/[\\/]/).some((part) => part === '..' || part.toLowerCase() === '.git')) return [];
    if (type === 'blob') return [{ file, kind: KINDS[mode] ?? 'file', id, repository }];
    const inner = path.join(repository, file);
    if (!existsSync(path.join(inner, '.git'))) return [];
    return readTree(inner, id).map((it) => ({ ...it, file: `${file}/${it.file}` }));
  });
}

/** A partial clone may lack some. */
export function* contentsOf(files: readonly TreeFile[]): Generator<[TreeFile, Buffer | undefined]> {
  for (const repository of new Set(files.map((it) => it.repository))) {
    const own = files.filter((it) => it.repository === repository);
    const output = git(repository, ['cat-file', '--batch'], own.map(({ id }) => `${id}\n`).join(''));
    let at = 0;
    for (const it of own) {
      const body = output.indexOf('\n', at) + 1;
      const size = Number(output.toString('latin1', at, body).split(' ')[2]);
      yield [it, Number.isNaN(size) ? undefined : output.subarray(body, body + size)];
      at = Number.isNaN(size) ? body : body + size + 1;
    }
  }
}

export function lacking(file: string): never {
  throw new Error(`this clone lacks the earlier text of ${file}, so clone without --filter`);
}

/** What git ignores in the work tree. A folder stands for all that is in it. */
export function ignoredIn(top: string): string[] {
  return linesOf(git(top, ['ls-files', '-z', '--others', '--ignored', '--exclude-standard', '--directory']));
}
