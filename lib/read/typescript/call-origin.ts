import path from 'node:path';
import { parseStack } from '../../platform/stack';
import type { CallOrigin } from '../origin';

const CALLER_FRAMES = 12;

/** V8 formats a trace, and the runner maps it to the source, only when `stack` is first read. */
function capture(above: Function, frames: number): { stack?: unknown } {
  const holder = {};
  const limit = Error.stackTraceLimit;
  Error.stackTraceLimit = frames;
  Error.captureStackTrace(holder, above);
  Error.stackTraceLimit = limit;
  return holder;
}

function framesOf(holder: { stack?: unknown }): CallOrigin['callers'] {
  return parseStack(String(holder.stack))
    .filter(({ file }) => path.isAbsolute(file))
    .map(({ file, line, column }) => ({ file: path.normalize(file.replace(/\?[\w=&.-]+$/, '')), line, column }));
}

/** Where `fn`, which must be running, was called from. */
export function callOrigin(callee: string, fn: Function): CallOrigin | undefined {
  const deep = capture(fn, CALLER_FRAMES);
  const nearest = framesOf(capture(fn, 1))[0] ?? framesOf(deep)[0];
  if (!nearest) return undefined;
  return {
    kind: 'call',
    callee,
    ...nearest,
    get callers() {
      return framesOf(deep).slice(1);
    },
  };
}
