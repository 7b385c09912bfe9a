import { spawnSync } from 'node:child_process';
import { existsSync, realpathSync } from 'node:fs';
import path from 'node:path';
import { seenFrom } from '../../platform/paths';
import { UsageError } from '../usage-error';

export interface Change {
  /** The top of the repository, and the commit that its working tree is compared with. */
  top: string;
  base: string;
  /** Absolute paths, those of deleted files too. */
  changed: string[];
  /** Every file of the repository and of its submodules. */
  all: string[];
}

/** Without optional locks `git status` leaves the index alone. `git diff` would still refresh it, so it is not used. */
const run = (cwd: string, args: string[], input?: string) =>
  spawnSync('git', ['--no-optional-locks', ...args], { cwd, input, maxBuffer: 2 ** 30 });

function answer(folder: string, ...args: string[]): string | undefined {
  const { status, stdout } = run(folder, args);
  return status === 0 ? String(stdout).trim() : undefined;
}

function output(folder: string, problem: string, ...args: string[]): string {
  const { status, stdout, stderr, error } = run(folder, args);
  if (status === 0) return String(stdout);
  throw new UsageError(`${problem}\n${error?.message ?? stderr}`.trim());
}

/** With no `base`, as for a submodule whose old commit was not fetched, every file counts as changed. */
function filesOf(top: string, base: string | undefined, flag: string): Pick<Change, 'changed' | 'all'> {
  const list = (command: string, ...args: string[]): string[] =>
    output(top, `${flag}: git ${command} failed.`, command, '-z', ...args)
      .split('\0')
      .filter((line) => line && !/(?:^|[/\s])node_modules\//.test(line));
  const absolute = (file: string): string => path.resolve(top, file);
  const plainly = ['--no-renames', '--ignore-submodules=none'];
  const uncommitted = list('status', '--porcelain', '--untracked-files=all', ...plainly).map((line) => line.slice(3));
  const staged = list('ls-files', '--stage').map((line) => ({ line, file: line.slice(line.indexOf('\t') + 1) }));
  const tracked = staged.map(({ file }) => file);
  const committed = base ? list('diff-tree', '-r', '--name-only', ...plainly, base, 'HEAD') : tracked;
  const changed = new Set([...committed, ...uncommitted].map(absolute));
  const all = new Set([...tracked.map(absolute), ...changed]);
  const nested = [
    ...staged.filter(({ line }) => line.startsWith('160000')).map(({ file }) => file),
    ...uncommitted.filter((file) => file.endsWith('/')),
  ];
  for (const name of nested) {
    const folder = absolute(name);
    if (!existsSync(path.join(folder, '.git'))) continue;
    const old = base && answer(top, 'rev-parse', '--verify', `${base}:${name}`);
    const inner = filesOf(folder, old && answer(folder, 'rev-parse', '--verify', `${old}^{commit}`), flag);
    changed.delete(folder);
    for (const file of inner.changed) changed.add(file);
    for (const file of inner.all) all.add(file);
  }
  return { changed: [...changed], all: [...all] };
}

function whyNoBase(ref: string, cwd: string, flag: string): string {
  if (existsSync(path.resolve(cwd, ref))) return `${ref} is not a commit. Put the paths to scan before ${flag}.`;
  if (answer(cwd, 'rev-parse', '--is-shallow-repository') === 'true') {
    return `this clone is shallow, and holds no commit that is shared with ${ref}. Fetch the history: fetch-depth: 0 in actions/checkout, GIT_DEPTH: 0 in GitLab, or git fetch --unshallow.`;
  }
  return /^[\da-f]{40,}$/.test(ref)
    ? `no commit is shared with ${ref}, which a forced push may have replaced. Fetch it (git fetch origin ${ref}), or name another.`
    : `no commit is shared with ${ref}. Check the name, and fetch the history (fetch-depth: 0 in actions/checkout).`;
}

/** What differs between the working tree and the commit at which it left `ref`. Errors name `flag`. */
export function readChange(ref: string, cwd: string, flag = '--changed'): Change {
  const top = realpathSync.native(
    output(cwd, `${flag}: it needs Git, and a repository.`, 'rev-parse', '--show-toplevel').trim(),
  );
  const base = answer(top, 'merge-base', '--end-of-options', ref, 'HEAD');
  if (!base) throw new UsageError(`${flag}: ${whyNoBase(ref, cwd, flag)}`);
  return { top, base, ...filesOf(top, base, flag) };
}

/** The text that each of the files had at the base, if it was there. */
export function textsAtBase({ top, base }: Change, files: string[]): Record<string, string> {
  const asked = files.filter((file) => !file.includes('\n'));
  const { stdout } = run(top, ['cat-file', '--batch'], asked.map((it) => `${base}:${seenFrom(top, it)}\n`).join(''));
  const texts: Record<string, string> = {};
  let at = 0;
  for (const file of asked) {
    const start = stdout.indexOf('\n', at) + 1;
    const size = /^[\da-f]+ \w+ (\d+)\n$/.exec(stdout.toString('utf8', at, start))?.[1];
    if (size) texts[file] = stdout.toString('utf8', start, start + Number(size));
    at = size ? start + Number(size) + 1 : start;
  }
  return texts;
}
