import { fileURLToPath } from 'node:url';

export interface Frame {
  /** The function's name, if it has one. */
  name?: string;
  file: string;
  line: number;
  column: number;
}

const FRAME = /^\s+at (?:async )?(?:(.*?) \((.+):(\d+):(\d+)\)|(.+):(\d+):(\d+))$/;

/** The frame on one line of a V8 stack trace, if it has a position. */
export function parseFrame(text: string): Frame | undefined {
  const match = FRAME.exec(text);
  if (!match) return undefined;
  const place = match[2] ?? match[5] ?? '';
  return {
    ...(match[1] ? { name: match[1] } : {}),
    file: place.startsWith('file://') ? fileURLToPath(place) : place,
    line: Number(match[3] ?? match[6]),
    column: Number(match[4] ?? match[7]),
  };
}

export function parseStack(stack: string): Frame[] {
  return stack.split('\n').flatMap((line) => parseFrame(line) ?? []);
}
