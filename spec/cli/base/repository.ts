import { execFileSync } from 'node:child_process';

export function git(cwd: string, ...args: string[]): string {
  const settings = ['user.name=Spec', 'user.email=spec@example.com', 'commit.gpgsign=false'].flatMap((it) => [
    '-c',
    it,
  ]);
  return execFileSync('git', [...settings, ...args], { cwd, encoding: 'utf8', stdio: 'pipe' }).trim();
}

/** Makes the folder a repository with one commit, which is returned. */
export function committed(folder: string): string {
  git(folder, 'init');
  git(folder, 'add', '.');
  git(folder, 'commit', '-m', 'base');
  return git(folder, 'rev-parse', 'HEAD');
}
