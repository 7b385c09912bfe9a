import type { FuzzResult } from '../engine/result';
import { formatNote, formatWarnings } from '../report/text';
import { shallowNotes } from '../engine/shallow';
import { withConfigured } from './options/configure';
import { FuzzError } from './fuzz-error';
import { currentHost, replayCommand } from './host';
import type { FuzzOptions } from './options/options';
import { state } from './options/state';

/** Past `console`, so that it brings no stack trace and trips no set-up that fails on console output. */
export function printOnce(line: string): void {
  if (state.printed.has(line)) return;
  state.printed.add(line);
  process.stderr.write(`${line}\n`);
}

/** Without isolation, several test files share the state. */
const warnedKey = (): string => `warned in ${currentHost()?.testFile}`;

/** A test file prints one line of warnings, so that its notes are seen. */
export function mayPrintWarning(): boolean {
  return !state.printed.has(warnedKey());
}

/** Ends a test: throws the report, or prints the notes and the file's one line of warnings. */
export function conclude(result: FuzzResult, options: unknown): FuzzResult {
  if (result.status !== 'passed') {
    const isSeedFixed = ((options as FuzzOptions | undefined)?.seed ?? withConfigured().seed) !== undefined;
    throw new FuzzError(result, replayCommand(result.seed, isSeedFixed));
  }
  for (const note of [...result.notes, ...shallowNotes(result)]) printOnce(formatNote(result.component, note));
  if (result.findings.length > 0 && mayPrintWarning()) {
    state.printed.add(warnedKey());
    process.stderr.write(`${formatWarnings(result)} Later warnings in this file are not shown.\n`);
  }
  return result;
}
