import { types } from 'node:util';
import type { Failure } from '../contract';
import { messageOf, nameOf } from '../../values/print/thrown';
import type { Frame } from '../../values/stack';
import { framesOf, isFramework } from './frames';

/** Equal for the same failure: the same class, thrown at the same position, from the same place in the component. */
export function identityOf({ error, identity }: Failure): string {
  if (identity !== undefined) return identity;
  if (Object(error) !== error) return `thrown ${error === null ? 'null' : typeof error}`;
  if (messageOf(error).startsWith('Maximum call stack size exceeded')) return 'stack overflow';
  const frames = framesOf(error);
  const start = frames.findIndex((frame) => !isFramework(frame));
  const end = frames.findIndex((frame, index) => index > start && isFramework(frame));
  const caller = start < 0 ? undefined : frames.at(end < 0 ? -1 : end - 1);
  return `${throwSiteOf(error, frames)} ${positionOf(caller)}`;
}

export function throwSiteOf(error: unknown, frames = framesOf(error)): string {
  return `${nameOf(error)} ${positionOf(frames[0])}`;
}

function positionOf(frame: Frame | undefined): string {
  return frame ? `${frame.file}:${frame.line}:${frame.column}` : '';
}

export type Allowance = string | RegExp | (abstract new (...args: never[]) => unknown);

export function isAllowed(error: unknown, allowances: readonly Allowance[]): boolean {
  return allowances.some((allowance) => {
    if (typeof allowance === 'string') return messageOf(error).includes(allowance);
    if (types.isRegExp(allowance)) return messageOf(error).search(allowance) >= 0;
    // Node's own errors are of another realm than the classes that a Jest test sees.
    return error instanceof allowance || (allowance.name in globalThis && nameOf(error) === allowance.name);
  });
}
