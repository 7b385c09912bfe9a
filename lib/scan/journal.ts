import { closeSync, openSync, readdirSync, readSync, statSync } from 'node:fs';
import path from 'node:path';
import { threadId } from 'node:worker_threads';
import type { JsonError, JsonResult } from '../report/json';
import { realFs } from '../platform/built-in-modules';
import type { Counter } from './coverage';

/** What a runner and its workers tell the command. Files are absolute paths. */
export type Entry =
  /** Something that the user should know, and that stops nothing. */
  | { kind: 'advice'; message: string }
  /** A file is being imported, or its export `name` fuzzed. `isShared`: other files run in the same test file. */
  | { kind: 'opened'; file: string; name?: string; isShared: boolean; pid: number }
  /** A search starts, with the limit that a flag or `configure` gave it. */
  | { kind: 'searching'; timeLimit?: number }
  | { kind: 'result'; file: string; result: JsonResult }
  /** The runner has read this file. `isShared`: its config names it. */
  | { kind: 'read'; file: string; isShared?: boolean }
  | { kind: 'closed'; file: string }
  | { kind: 'coverage'; file: string; counters: Counter[] }
  /** The runner's own account of a file that it could not run. */
  | { kind: 'refused'; file: string; error: JsonError }
  /** Nothing can be scanned. */
  | { kind: 'fatal'; message: string };

/** Written at once, so it outlives a worker that dies, and to a file for each writer, so entries never interleave. */
export function record(journal: string, entry: Entry): void {
  realFs.appendFileSync(path.join(journal, `${process.pid}-${threadId}`), `${JSON.stringify(entry)}\n`);
}

/** Returns a function that gives the entries completed since its last call. */
export function followJournal(journal: string): () => Entry[] {
  const offsets = new Map<string, number>();
  const readNew = (name: string): Entry[] => {
    const file = path.join(journal, name);
    const offset = offsets.get(name) ?? 0;
    const buffer = Buffer.alloc(statSync(file).size - offset);
    if (buffer.length === 0) return [];
    const descriptor = openSync(file, 'r');
    readSync(descriptor, buffer, 0, buffer.length, offset);
    closeSync(descriptor);
    const complete = buffer.subarray(0, buffer.lastIndexOf('\n') + 1);
    offsets.set(name, offset + complete.length);
    return complete
      .toString()
      .split('\n')
      .slice(0, -1)
      .map((line) => JSON.parse(line) as Entry);
  };
  return () => readdirSync(journal).flatMap(readNew);
}
