// When two failures are the same: within a search, and between the reports of searches.
import type { Failure, Phase } from '../render/contract';
import { framesOf, isFramework } from '../render/errors/frames';
import { messageOf, nameOf } from '../values/print/thrown';
import type { Frame } from '../platform/stack';

/** A failure as a report holds it. */
export interface Reported {
  error: { name: string; message: string };
  phase?: Phase;
  location?: Frame;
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
