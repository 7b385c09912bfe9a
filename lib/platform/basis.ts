// What a search read besides its component, so that a later scan can tell whether it would go the same way.
import { digest } from './built-in-modules';
import type { Task } from './task';

/** The way to a value: the name of a source, and then members and lists of arguments. */
export type Reading = (string | unknown[])[];

export interface Basis {
  /** Files of the project that were loaded, and the folders of packages. */
  files: string[];
  /** By each reading as portable text, the digest of its value. */
  readings: Record<string, string>;
}

const spellingsOf = (top: string): [spelling: string, mark: string][] => [
  [JSON.stringify(top).slice(1, -1), '<fuzz-prop:top>'],
  [top.replaceAll('\\', '/'), '<fuzz-prop:top/>'],
];

/** JSON that is the same wherever the folder `top` is checked out. */
export function portable(value: unknown, top: string): string {
  const text = JSON.stringify([value], (_, it) =>
    /^\[object (?:Map|Set)\]$/.test(Object.prototype.toString.call(it)) ? [...it] : it,
  );
  return spellingsOf(top).reduce((so, [spelling, mark]) => so.replaceAll(spelling, mark), text);
}

export function fromPortable(text: string, top: string): unknown {
  return JSON.parse(spellingsOf(top).reduce((so, [spelling, mark]) => so.replaceAll(mark, () => spelling), text))[0];
}

/** Searches take turns, so there is at most one. */
let open: { basis: Basis; top: string } | undefined;

export function* recording<Result>(into: typeof open, task: Task<Result>): Task<Result> {
  open = into;
  try {
    return yield* task;
  } finally {
    open = undefined;
  }
}

export const isRecording = (): boolean => open !== undefined;

export function noteFile(file: string | undefined): void {
  if (file && open && !open.basis.files.includes(file)) open.basis.files.push(file);
}

/** Returns the value. */
export function noted<Value>(reading: Reading, value: Value): Value {
  if (open) open.basis.readings[portable(reading, open.top)] ??= digest(portable(value, open.top));
  return value;
}
