// A clone of an installed application, in which commits can be checked out and files edited.
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { git as tryGit } from '../shipped/take-back.mjs';

const SETTINGS = ['user.name=Benchmark', 'user.email=bench@example.com', 'commit.gpgsign=false', 'core.hooksPath=none'];

export function git(folder, ...args) {
  const { status, text, stderr } = tryGit(folder, ...SETTINGS.flatMap((it) => ['-c', it]), ...args);
  if (status !== 0) throw new Error(`git ${args[0]} failed in ${folder}:\n${stderr}`);
  return text.trim();
}

export const pathsOf = (folder, verb, ...args) =>
  git(folder, verb, '-z', ...args)
    .split('\0')
    .filter(Boolean);

/** Hard links keep the real path of each package inside the clone, as after an install. Caches are left out. */
function link(from, to) {
  fs.mkdirSync(to, { recursive: true });
  for (const entry of fs.readdirSync(from, { withFileTypes: true })) {
    if (/^\.(?:cache|vite)/.test(entry.name)) continue;
    const [source, target] = [from, to].map((folder) => path.join(folder, entry.name));
    if (entry.isDirectory()) link(source, target);
    else if (entry.isSymbolicLink()) fs.symlinkSync(fs.readlinkSync(source), target);
    else {
      try {
        fs.linkSync(source, target);
      } catch {
        fs.copyFileSync(source, target);
      }
    }
  }
}

/** `base` is the application’s commit with its uncommitted changes. The clone goes when the process ends. */
export function cloneOf(app) {
  const source = git(app, 'rev-parse', '--show-toplevel');
  const head = git(app, 'rev-parse', 'HEAD');
  const root = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'fuzz-prop-pulls-')));
  process.on('exit', () => fs.rmSync(root, { recursive: true, force: true }));
  git(root, 'clone', '--quiet', '--shared', '--no-checkout', source, '.');
  git(root, 'fetch', '--quiet', 'origin', 'refs/replace/*:refs/replace/*');
  git(root, 'checkout', '--quiet', '--detach', head);
  // An older commit may not ignore them.
  fs.appendFileSync(path.join(root, '.git/info/exclude'), '\nnode_modules\n.env\n.env.local\n');

  const copy = (file) => fs.cpSync(path.join(source, file), path.join(root, file));
  const changed = pathsOf(source, 'diff-index', '--name-only', 'HEAD');
  for (const file of [...changed, ...pathsOf(source, 'ls-files', '--others', '--exclude-standard')]) {
    if (fs.existsSync(path.join(source, file))) copy(file);
    else fs.rmSync(path.join(root, file), { force: true });
  }
  for (const file of pathsOf(source, 'ls-files', '--others', '--ignored', '--exclude-standard', '--directory')) {
    if (path.basename(file) === 'node_modules') link(path.join(source, file), path.join(root, file));
    else if (/^\.env(?:\.local)?$/.test(path.basename(file))) copy(file);
  }
  git(root, 'add', '--all');
  git(root, 'add', '--renormalize', '.');
  git(root, 'commit', '--quiet', '--allow-empty', '--message', 'Set up');

  const folder = path.join(root, git(app, 'rev-parse', '--show-prefix'));
  function checkOut(commit) {
    git(root, 'checkout', '--quiet', '--force', '--detach', commit);
    git(root, 'clean', '--quiet', '--force', '-d');
  }
  return { folder, base: git(root, 'rev-parse', 'HEAD'), checkOut };
}
