// When two failures are the same: within a search, between the reports of searches, and across edits.
import type { Failure, Phase } from '../render/contract';
import { framesOf, isFramework } from '../render/errors/frames';
import { messageOf, nameOf } from '../values/print/thrown';
import type { Frame } from '../platform/stack';

/** A failure as a report holds it. */
export interface Reported {
  error: { name: string; message: string };
  phase?: Phase;
  location?: Frame;
  /** The words of the code at `location`. */
  fault?: string;
}

/** A stack overflows at any line. V8 gives that no class of its own. */
export function isOverflow(message: string): boolean {
  return message.startsWith('Maximum call stack size exceeded');
}

function positionOf(frame: Frame | undefined): string {
  return frame ? `${frame.file}:${frame.line}:${frame.column}` : '';
}

export function throwSiteOf(error: unknown, frames = framesOf(error)): string {
  return `${nameOf(error)} ${positionOf(frames[0])}`;
}

/** Within a search: the same class, thrown at the same position, from the same place in the component. */
export function identityOf({ error, identity }: Failure): string {
  if (identity !== undefined) return identity;
  if (Object(error) !== error) return `thrown ${error === null ? 'null' : typeof error}`;
  if (isOverflow(messageOf(error))) return 'stack overflow';
  const frames = framesOf(error);
  const start = frames.findIndex((frame) => !isFramework(frame));
  const end = frames.findIndex((frame, index) => index > start && isFramework(frame));
  const caller = start < 0 ? undefined : frames.at(end < 0 ? -1 : end - 1);
  return `${throwSiteOf(error, frames)} ${positionOf(caller)}`;
}

/** For one sample in two settings. Libraries throw for all their contexts from one line, so the message counts too. */
export function failureKey(failure: Failure | undefined): string | undefined {
  return failure && `${identityOf(failure)} ${messageOf(failure.error)}`;
}

/** Between reports: the same class at the same line at fault. A message may quote the input, so it is the last resort. */
export function causeOf({ error, phase, location }: Reported): string {
  if (phase === 'hang') return phase;
  const isPlaced = location && phase !== 'check' && !isOverflow(error.message);
  return `${error.name} ${isPlaced ? positionOf(location) : error.message}`;
}

/** Whether its cause is a line of the project's. No other says enough to join the crashes of two components by. */
export function isInProject({ error, phase, location }: Reported): boolean {
  return !!location && phase !== 'hang' && !location.file.includes('node_modules/') && !isOverflow(error.message);
}

/** Between components: `owner` keeps apart the crashes that no line of the project's joins. */
export function sharedCauseOf(failure: Reported, owner: string): string {
  return isInProject(failure) ? causeOf(failure) : `${causeOf(failure)} ${owner}`;
}

/** What is left of a message without the parts that differ between users of one provider or module. */
function essenceOf(message: string): string {
  return (message.trim().split('\n')[0] ?? '')
    .replace(/^(Cannot destructure property) '[^']*'/, '$1')
    .replace(/^(Cannot find module '[^.][^']*') from .*/, '$1')
    .replace(/^((?:Failed to resolve import|Cannot find package) ["'][^.][^"']*["']) .*/, '$1')
    .replaceAll(/__vi\w*_import_\d+__/g, '');
}

/** Between components that could not be fuzzed. */
export function setupCauseOf({ name, message }: Reported['error'], reason?: string, remedy?: string): string {
  // A syntax error's first line may say nothing of its cause, and each file needs a fix of its own.
  return [reason, name, essenceOf(message), remedy ?? (name === 'SyntaxError' ? message : '')].join('\n');
}

/** Across edits, for code scanning, which would open its alerts anew if this changed. */
export function fingerprintOf(file: string, component: string, what: Reported | string): string {
  return JSON.stringify([file, component, ...(typeof what === 'string' ? [what] : [what.error.name, what.fault])]);
}

/** Across edits, for a baseline. It holds no position. */
export interface LastingCause {
  /** The error's class, or `hang`. */
  problem: string;
  /** The file at fault. */
  in?: string;
  /** The words of the code at fault, or else of the message. */
  at?: string;
}

const wordsOf = (text: string, most: number): string => (text.match(/\p{L}+/gu) ?? []).slice(0, most).join(' ');

/** What a message quotes may be the input, unless the failure came before there was any. */
export function lastingCauseOf(failure: Reported, hadInput = true): LastingCause {
  const { error, phase, location, fault } = failure;
  if (phase === 'hang') return { problem: phase };
  if (fault && isInProject(failure)) return { problem: error.name, in: location?.file, at: fault };
  const unquoted = (error.message.split('\n')[0] ?? '').replaceAll(/(["'`]).*?\1|\d+/g, '');
  return { problem: error.name, at: hadInput ? wordsOf(unquoted, 8) : wordsOf(essenceOf(error.message), 16) };
}

/** Version 1 of the baseline read the first line of a file with a byte-order mark from one letter too far. */
export function isSameCause(listed: LastingCause, cause: LastingCause, mayBeShifted = false): boolean {
  const isShifted = mayBeShifted && cause.at?.split(' ').some((word) => word.slice(1) === listed.at?.split(' ')[0]);
  return listed.problem === cause.problem && listed.in === cause.in && (listed.at === cause.at || !!isShifted);
}
