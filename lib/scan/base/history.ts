// Where each file and line of the work tree was in the base. Paths are relative to the top, with forward slashes.
import { existsSync, readFileSync, statSync } from 'node:fs';
import path from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { memoizedText } from '../../platform/memoize';
import { SCRIPT } from '../../platform/paths';
import { LINE_END } from '../../report/fault-words';
import { escapeRegExp } from '../../values/print/escape';
import { contentsOf, lacking, type TreeFile } from './git';

export interface Place {
  file: string;
  line: number;
}

/** The share of its lines that a file keeps when it is renamed, as git has it. */
const SIMILAR = 0.5;
const MOST_PAIRS = 16e6;
const LOCK_FILES = ['package-lock.json', 'npm-shrinkwrap.json', 'yarn.lock', 'pnpm-lock.yaml', 'bun.lock', 'bun.lockb'];
const DEPENDENCY_FIELDS = ['dependencies', 'devDependencies', 'optionalDependencies', 'overrides', 'resolutions'];

const linesOf = (text: string): string[] => text.split(LINE_END).map((line) => line.trim());

/** For each line of `now` that `before` has too, its number there. Both count from 1. */
export function keptLines(before: readonly string[], now: readonly string[]): Map<number, number> {
  const kept = new Map<number, number>();
  let [start, endBefore, endNow] = [0, before.length, now.length];
  while (start < endBefore && start < endNow && before[start] === now[start]) kept.set(++start, start);
  while (start < endBefore && start < endNow && before[endBefore - 1] === now[endNow - 1])
    kept.set(endNow--, endBefore--);
  const [rows, width] = [endBefore - start, endNow - start + 1];
  if (rows * width > MOST_PAIRS) return kept;
  const longest = new Uint16Array((rows + 1) * width);
  const at = (row: number, column: number): number => longest[row * width + column] ?? 0;
  const isSame = (row: number, column: number): boolean => before[start + row] === now[start + column];
  for (let row = rows - 1; row >= 0; row--)
    for (let column = width - 2; column >= 0; column--)
      longest[row * width + column] = isSame(row, column)
        ? at(row + 1, column + 1) + 1
        : Math.max(at(row + 1, column), at(row, column + 1));
  for (let row = 0, column = 0; row < rows && column < width - 1;) {
    if (isSame(row, column)) kept.set(start + ++column, start + ++row);
    else if (at(row + 1, column) >= at(row, column + 1)) row++;
    else column++;
  }
  return kept;
}

function similarity(before: string, now: string): number {
  const [old, lines] = [before, now].map((text) => new Set(linesOf(text).filter((line) => /\w/.test(line)))) as [
    Set<string>,
    Set<string>,
  ];
  return [...lines].filter((line) => old.has(line)).length / Math.max(1, old.size, lines.size);
}

function dependenciesIn(manifest: string): unknown {
  try {
    const fields = JSON.parse(manifest.replace(/^\uFEFF/, '') || '{}');
    return DEPENDENCY_FIELDS.map((name) => fields[name] ?? {});
  } catch {
    return manifest;
  }
}

const declares = (text: string, name: string): boolean =>
  new RegExp(`\\b(?:function|class|const|let|var)\\s+${escapeRegExp(name)}(?![\\w$])`).test(text);

export class History {
  private readonly files: Map<string, TreeFile>;
  /** The base's text of each script and manifest that differs. */
  private readonly texts = new Map<string, string>();

  constructor(
    private readonly top: string,
    readonly tree: readonly TreeFile[],
    readonly changed: ReadonlySet<string>,
  ) {
    this.files = new Map(tree.map((it) => [it.file, it]));
    const isRead = ({ file }: TreeFile): boolean =>
      this.isChanged(file) && (SCRIPT.test(file) || path.basename(file) === 'package.json');
    for (const [{ file }, content] of contentsOf(tree.filter(isRead)))
      this.texts.set(file, String(content ?? lacking(file)));
  }

  isChanged(file: string): boolean {
    return this.changed.has(file);
  }

  private readonly textNow = memoizedText((file: string): string => {
    const place = path.join(this.top, file);
    return statSync(place, { throwIfNoEntry: false })?.isFile() ? readFileSync(place, 'utf8') : '';
  });

  /** Its name in the base, if it is not new. */
  readonly fileBefore = memoizedText((file: string): { file?: string } => {
    if (this.files.has(file) || !this.isChanged(file)) return { file };
    const stem = (it: string): string => path.posix.parse(it).name;
    const scored = [...this.texts]
      .filter(([old]) => !existsSync(path.join(this.top, old)))
      .map(([old, text]) => ({
        old,
        score: similarity(text, this.textNow(file)) + (stem(old) === stem(file) ? SIMILAR / 2 : 0),
      }));
    return { file: scored.filter(({ score }) => score >= SIMILAR).sort((a, b) => b.score - a.score)[0]?.old };
  });

  /** Where the base has a component, which may have moved to another file or been renamed with its own. */
  exportBefore(file: string, name: string): { file: string; name: string } | undefined {
    const old = this.fileBefore(file).file;
    const text = old === undefined ? undefined : this.texts.get(old);
    if (
      old !== undefined &&
      (text === undefined ||
        name === 'default' ||
        text.split(/[^\p{ID_Continue}$]+/u).includes(name) ||
        /export\s*\*/.test(text))
    )
      return this.files.has(old) ? { file: old, name } : undefined;
    const left = [...this.texts].find(([other, was]) => declares(was, name) && !declares(this.textNow(other), name));
    if (left) return { file: left[0], name };
    const stem = old === undefined ? '' : path.posix.parse(old).name;
    return old && text && name === path.posix.parse(file).name && declares(text, stem)
      ? { file: old, name: stem }
      : undefined;
  }

  private readonly keptIn = memoizedText((file: string): Map<number, number> => {
    const text = this.texts.get(this.fileBefore(file).file ?? '');
    return text === undefined ? new Map() : keptLines(linesOf(text), linesOf(this.textNow(file)));
  });

  /** Nothing for a line that the change wrote. */
  placeBefore({ file, line }: Place): Place | undefined {
    if (!this.isChanged(file)) return { file, line };
    const [old, number] = [this.fileBefore(file).file, this.keptIn(file).get(line)];
    return old === undefined || number === undefined ? undefined : { file: old, line: number };
  }

  /** Whether the change took away or rewrote this line of the base. `renamed` is a file that may have been its file. */
  isGone({ file, line }: Place, renamed: string): boolean {
    if (!this.isChanged(file)) return false;
    const now = this.fileBefore(renamed).file === file ? renamed : file;
    return ![...this.keptIn(now).values()].includes(line);
  }

  /** The lines of a file that the change wrote, and those that follow some which it took away. */
  changedLinesIn(file: string): number[] {
    if (!this.isChanged(file) || !SCRIPT.test(file)) return [];
    const kept = this.keptIn(file);
    return linesOf(this.textNow(file)).flatMap((text, index) => {
      const [old, previous] = [kept.get(index + 1), index === 0 ? 0 : kept.get(index)];
      return text && (old === undefined || (previous !== undefined && old > previous + 1)) ? index + 1 : [];
    });
  }

  /** A changed file that says which packages this file gets. */
  changedDependenciesOf(file: string): string | undefined {
    const folder = path.posix.dirname(file);
    const lock = LOCK_FILES.map((name) => path.posix.join(folder, name)).find((it) => this.changed.has(it));
    const manifest = path.posix.join(folder, 'package.json');
    const was = this.texts.get(manifest);
    const differs =
      was !== undefined && !isDeepStrictEqual(dependenciesIn(was), dependenciesIn(this.textNow(manifest)));
    return differs
      ? manifest
      : (lock ?? (folder === '.' || folder.startsWith('..') ? undefined : this.changedDependenciesOf(folder)));
  }
}
