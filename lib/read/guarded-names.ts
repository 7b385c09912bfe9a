import { foldersAbove } from '../platform/paths';
import { realFs } from '../platform/built-in-modules';
import path from 'node:path';
import { isTestCode, sourcesUnder } from './typescript/project/files';

/** A field after a plain dot, and before what expects it to be missing; or one with a default; or one tested as a list. `toString()` is all that trips over an absent flag. */
const GUARDED =
  /(?<!\?)\.(\w+)(?:\?\.|\.toString\(\)| \?\?| \|\| [[{]| &&|\) [{r]| [!=]==? (?:null|undefined))|[{,]\s+(\w+) = [[{'"]|isArray\([\w.]+\.(\w+)\)/g;

const namesUnder = new Map<string, Set<string>>();
const namesNear = new Map<string, Set<string>>();

/** The names of the fields that this file seems to guard. */
export function guardedNamesIn(file: string): string[] {
  return [...realFs.readFileSync(file, 'utf8').matchAll(GUARDED)].map((groups) => groups.slice(1).join(''));
}

function guardedNamesUnder(folder: string): Set<string> {
  const files = sourcesUnder(folder, /./).filter((file) => !isTestCode(folder, file));
  const names = new Set(files.flatMap(guardedNamesIn));
  namesUnder.set(folder, names);
  return names;
}

/** The names of the fields that the package of this file seems to guard somewhere. Mere text, so it only steers the search. */
export function guardedNamesNear(file: string): ReadonlySet<string> {
  if (!namesNear.has(file)) {
    const folder = foldersAbove(path.dirname(file)).find((it) => realFs.existsSync(path.join(it, 'package.json')));
    namesNear.set(file, folder ? (namesUnder.get(folder) ?? guardedNamesUnder(folder)) : new Set());
  }
  return namesNear.get(file) as Set<string>;
}
