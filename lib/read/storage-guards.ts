import path from 'node:path';
import { realFs } from '../platform/built-in-modules';
import { memoizedText } from '../platform/memoize';
import { isTestCode, sourcesUnder } from './typescript/project/files';

const STORAGE = /\b(?:local|session)Storage\b/;
const READ = /\b(?:local|session)Storage\??\.getItem\(/;
/** It writes a key and removes it at once, or only looks at the object. */
const PROBE = /\.setItem\(.*\);?\s*[\w.]+\.removeItem\(|^(?![^]*Storage\??\.\w)(?![^]*\.[gs]etItem\()/;

/** The bodies of a text's `try` blocks, and the text without them. */
function splitAtTries(text: string): { tried: string[]; rest: string } {
  const tried: string[] = [];
  let [rest, from, depth] = ['', 0, 0];
  for (const { 0: token, index } of text.matchAll(/\btry\s*\{|[{}]/g)) {
    if (depth === 0 && token.length === 1) continue;
    if (depth === 0) [rest, from] = [rest + text.slice(from, index), index];
    depth += token === '}' ? -1 : 1;
    if (depth === 0) tried.push(text.slice(from, (from = index)));
  }
  return { tried, rest: rest + text.slice(from) };
}

const codeOf = (file: string): string => realFs.readFileSync(file, 'utf8').replaceAll(/^\s*(?:\/\/|\/?\*).*/gm, '');

const storageFilesIn = memoizedText((folder) =>
  sourcesUnder(folder, STORAGE)
    .filter((file) => !isTestCode(folder, file) && path.basename(path.dirname(file)) !== 'mocks')
    .map((file) => splitAtTries(codeOf(file))),
);

/**
 * Whether the project counts on finding its own JSON in storage: the file that reads it writes JSON there and nothing else,
 * and no file that reads storage catches a parse.
 */
export function trustsStoredJson(folder: string, reader: string): boolean {
  const writes = [...codeOf(reader).matchAll(/\.setItem\([^,]*,\s*(JSON\.stringify\()?/g)];
  const isDoubted = storageFilesIn(folder).some(
    ({ tried, rest }) => tried.some((it) => it.includes('JSON.parse')) && /\.getItem\(/.test(rest + tried.join()),
  );
  return writes.length > 0 && writes.every(([, json]) => json) && !isDoubted;
}

/**
 * Whether the project in a folder means to work where storage is blocked: at least as many of its files catch a read of
 * storage as leave one bare. A `try` around `JSON.parse` may be there for the text alone, and counts for neither.
 */
export const expectsBlockedStorage = memoizedText((folder): boolean => {
  const files = storageFilesIn(folder);
  // A probe's answer may be kept from before storage was blocked, and would then vouch for it.
  if (files.some(({ tried }) => tried.some((it) => STORAGE.test(it) && PROBE.test(it)))) return false;
  const guarded = files.filter(({ tried }) => tried.some((it) => READ.test(it) && !it.includes('JSON.parse'))).length;
  return guarded > 0 && guarded >= files.filter(({ rest }) => READ.test(rest)).length;
});
