// Applies the listed edits, and decides which of them may share a scan.
import fs from 'node:fs';
import path from 'node:path';

export const KINDS = ['render', 'data', 'handler', 'state'];

/** `find` is literal text that occurs once, but for the width of its white space. */
export function editedText(app, { id, file, rewrite }) {
  let text = fs.readFileSync(path.join(app, file), 'utf8');
  for (const { find, put } of rewrite) {
    const pattern = new RegExp(find.replaceAll(/[$()*+.?[\\\]^{|}]/g, '\\$&').replaceAll(/\s+/g, '\\s+'), 'g');
    const count = text.match(pattern)?.length ?? 0;
    if (count !== 1) throw new Error(`${id}: ${file} has "${find}" ${count} times, not once. Mend edits.json.`);
    text = text.replace(pattern, () => put);
  }
  return text;
}

/** The file and all that it imports, however indirectly. A name that starts with `@/` or `~` is looked for in src. */
function reachOf(app, file, seen = new Set()) {
  if (seen.has(file)) return seen;
  seen.add(file);
  const text = fs.readFileSync(path.join(app, file), 'utf8');
  for (const [, name] of text.matchAll(/\b(?:from|import)[\s(]+['"]((?:\.|@\/|~)[^'"]*)/g)) {
    const stem = name.startsWith('.')
      ? path.posix.join(path.posix.dirname(file), name)
      : path.posix.join('src', name.slice(1));
    const found = ['', '/index']
      .flatMap((index) => ['.ts', '.tsx', '.js', '.jsx'].map((extension) => stem + index + extension))
      .find((it) => fs.existsSync(path.join(app, it)));
    if (found) reachOf(app, found, seen);
  }
  return seen;
}

/** Groups of at most `size`, in none of which one edit's file is, or imports, another's. */
export function batchesOf(app, edits, size) {
  const reach = new Map(edits.map(({ file }) => [file, reachOf(app, file)]));
  const areApart = (a, b) => !reach.get(a.file).has(b.file) && !reach.get(b.file).has(a.file);
  const batches = [];
  for (const edit of edits) {
    const batch = batches.find((it) => it.length < size && it.every((other) => areApart(edit, other)));
    if (batch) batch.push(edit);
    else batches.push([edit]);
  }
  return batches;
}
