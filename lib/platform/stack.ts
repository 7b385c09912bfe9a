import { fileURLToPath } from 'node:url';

export interface Frame {
  /** The function's name, if it has one. */
  name?: string;
  file: string;
  line: number;
  column: number;
}

const FRAME = /^\s+at (?:async )?(?:(.*?) \((.+):(\d+):(\d+)\)|(.+):(\d+):(\d+))$/;

/** ES modules are named by their URL. */
export function pathOf(place: string): string {
  return place.startsWith('file://') ? fileURLToPath(place) : place;
}

/** The frame on one line of a V8 stack trace, if it has a position. */
export function parseFrame(text: string): Frame | undefined {
  const match = FRAME.exec(text);
  if (!match) return undefined;
  const file = pathOf(match[2] ?? match[5] ?? '');
  const line = Number(match[3] ?? match[6]);
  const column = Number(match[4] ?? match[7]);
  return match[1] ? { name: match[1], file, line, column } : { file, line, column };
}

export function parseStack(stack: string): Frame[] {
  return stack.split('\n').flatMap((line) => parseFrame(line) ?? []);
}

/** V8's, spelt out so that our declarations need no types of Node's. */
export interface CallSite {
  getFileName(): string | null | undefined;
  getFunctionName(): string | null;
  getTypeName(): string | null;
  getLineNumber(): number | null;
  getColumnNumber(): number | null;
  isAsync(): boolean;
}

/** The running code's frames as V8 has them, from the caller of `above`. It is far quicker than a trace with source maps. */
export function callSites(depth: number, above: Function): CallSite[] {
  const { prepareStackTrace, stackTraceLimit } = Error;
  const holder: { stack?: unknown } = {};
  Object.assign(Error, { prepareStackTrace: (_error: Error, sites: unknown) => sites, stackTraceLimit: depth });
  try {
    Error.captureStackTrace(holder, above);
    return Array.isArray(holder.stack) ? holder.stack : [];
  } finally {
    Object.assign(Error, { prepareStackTrace, stackTraceLimit });
  }
}
