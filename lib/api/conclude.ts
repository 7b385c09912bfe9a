import type { FuzzResult } from '../engine/result';
import { formatNote, formatWarnings } from '../report/text';
import { shallowNotes } from '../engine/shallow';
import { withConfigured } from './options/configure';
import { FuzzError } from './fuzz-error';
import { replayCommand } from './host';
import type { FuzzOptions } from './options/options';
import { state } from './options/state';

/** Past `console`, so that it brings no stack trace and trips no set-up that fails on console output. */
export function printOnce(line: string): void {
  if (state.printed.has(line)) return;
  state.printed.add(line);
  process.stderr.write(`${line}\n`);
}

/** Ends a test: throws the report, or prints the notes and one line for the warnings. */
export function conclude(result: FuzzResult, options: unknown): FuzzResult {
  if (result.status !== 'passed') {
    const isSeedFixed = ((options as FuzzOptions | undefined)?.seed ?? withConfigured().seed) !== undefined;
    throw new FuzzError(result, replayCommand(result.seed, isSeedFixed));
  }
  for (const note of [...result.notes, ...shallowNotes(result)]) printOnce(formatNote(result.component, note));
  if (result.findings.length > 0) printOnce(formatWarnings(result));
  return result;
}
