// Takes a fix back in a work tree, by the application's own history, and puts the tree back as it was.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';

/** What a fix adds to these would give its trigger away. */
const isExample = (file) => /\.(?:test|spec|stories)\.|__(?:tests|snapshots|mocks)__/.test(file);

export function git(folder, ...args) {
  const { status, stdout, stderr } = spawnSync('git', args, { cwd: folder, encoding: 'utf8', maxBuffer: 2 ** 28 });
  return { status, text: stdout, stderr };
}

export const hasFix = (folder, commit) => git(folder, 'merge-base', '--is-ancestor', commit, 'HEAD').status === 0;

/** Today's text without the fix. Where later work changed the same lines, the lines from before the fix win. */
function without(root, commit, file) {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'take-back-'));
  try {
    const [fixed, before] = [commit, `${commit}^`].map((revision, index) => {
      fs.writeFileSync(path.join(folder, `${index}`), git(root, 'show', `${revision}:${file}`).text);
      return path.join(folder, `${index}`);
    });
    return git(root, 'merge-file', '--stdout', '--theirs', file, fixed, before).text;
  } finally {
    fs.rmSync(folder, { recursive: true });
  }
}

/** The files to change, by absolute path, with their new text. It is `undefined` for one to remove. */
export function editsOf(app, { fix, file: metIn, rewrite }) {
  const root = git(app, 'rev-parse', '--show-toplevel').text.trim();
  const fields = git(root, 'diff', '--no-renames', '--name-status', '-z', `${fix}^`, fix).text.split('\0');
  const edits = new Map();
  for (let index = 0; index + 1 < fields.length; index += 2) {
    const [change, file] = [fields[index], fields[index + 1]];
    const whole = path.join(root, file);
    if (rewrite && !isExample(file)) continue;
    if (change === 'D') {
      if (fs.existsSync(path.dirname(whole)) && !fs.existsSync(whole))
        edits.set(whole, git(root, 'show', `${fix}^:${file}`).text);
    } else if (!fs.existsSync(whole)) continue;
    else if (change === 'M' && /\.[cm]?[jt]sx?$/.test(file)) edits.set(whole, without(root, fix, file));
    // Later work may import a module that the fix added.
    else if (change === 'A' && isExample(file)) edits.set(whole, undefined);
  }
  for (const { file = metIn, find, put } of rewrite ?? []) {
    const whole = path.join(app, file);
    const text = edits.get(whole) ?? fs.readFileSync(whole, 'utf8');
    if (!new RegExp(find).test(text)) throw new Error(`${fix}: nothing in ${file} matches ${find}. Mend the list.`);
    edits.set(whole, text.replaceAll(new RegExp(find, 'g'), put));
  }
  const unsaved = git(root, 'status', '--porcelain', '--', ...edits.keys()).text.trim();
  if (edits.size > 0 && unsaved) throw new Error(`Commit or discard these changes first:\n${unsaved}`);
  return edits;
}

function write(file, content) {
  if (content === undefined) fs.rmSync(file, { force: true });
  else fs.writeFileSync(file, content);
}

/** Runs `action` with the edits made. */
export function withEdits(edits, action) {
  const before = [...edits.keys()].map((file) => [file, fs.existsSync(file) ? fs.readFileSync(file) : undefined]);
  try {
    for (const [file, text] of edits) write(file, text);
    return action();
  } finally {
    for (const [file, content] of before) write(file, content);
  }
}
