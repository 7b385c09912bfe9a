import path from 'node:path';
import { types } from 'node:util';
import type { Failure } from '../render/contract';
import { messageOf, nameOf, stackOf } from '../report/thrown';
import { packageRoot } from '../values/package-root';
import { parseStack, type Frame } from '../values/stack';
import type { Allowance } from './options';

const FRAMEWORK =
  /^node:|[\\/]node_modules[\\/](react|react-dom|scheduler|react-test-renderer|jsdom|happy-dom|jest-[\w-]+|@vitest|@testing-library|@sinonjs)[\\/]/;
const OUR_FOLDERS = ['dist', 'lib'].map((folder) => path.join(packageRoot, folder) + path.sep);

function isOurs({ file }: Frame): boolean {
  return OUR_FOLDERS.some((folder) => file.startsWith(folder));
}

function isFramework(frame: Frame): boolean {
  return FRAMEWORK.test(frame.file) || isOurs(frame) || !/[\\/]/.test(frame.file);
}

/** The frames from the throw out to where we called in, which is the same for every render. */
export function framesOf(error: unknown): Frame[] {
  const stack = stackOf(error) ?? '';
  const message = messageOf(error);
  // The message may quote a prop that looks like a frame.
  const frames = parseStack(
    message && stack.includes(message) ? stack.slice(stack.indexOf(message) + message.length) : stack,
  );
  const first = frames.findIndex((frame) => !isOurs(frame));
  const end = frames.findLastIndex(
    (frame, index) => index > first && isOurs(frame) && !isOurs(frames[index - 1] as Frame),
  );
  const entry = frames.findIndex(
    (frame, index) => index > first && isOurs(frame) && FRAMEWORK.test(frames[index - 1]?.file ?? ''),
  );
  return first < 0 ? [] : frames.slice(first, entry >= 0 ? entry : end >= 0 ? end : undefined);
}

/** The frames of the component and of what it called, without React's. */
export function componentFrames(error: unknown): Frame[] {
  return framesOf(error).filter((frame) => !isFramework(frame));
}

/** The line at fault: the innermost frame in the project's own code, else the innermost of a package. */
export function locationOf(error: unknown): Frame | undefined {
  const frames = componentFrames(error);
  return frames.find(({ file }) => !/[\\/]node_modules[\\/]/.test(file)) ?? frames[0];
}

/** Equal for the same failure: the same class, thrown at the same position, from the same place in the component. */
export function identityOf({ error, identity }: Failure): string {
  if (identity !== undefined) return identity;
  if (Object(error) !== error) return `thrown ${error === null ? 'null' : typeof error}`;
  if (messageOf(error).startsWith('Maximum call stack size exceeded')) return 'stack overflow';
  const frames = framesOf(error);
  const start = frames.findIndex((frame) => !isFramework(frame));
  const end = frames.findIndex((frame, index) => index > start && isFramework(frame));
  const caller = start < 0 ? undefined : frames.at(end < 0 ? -1 : end - 1);
  const places = [frames[0], caller].map((frame) => frame && `${frame.file}:${frame.line}:${frame.column}`);
  return [nameOf(error), ...places].join(' ');
}

export function isAllowed(error: unknown, allowances: readonly Allowance[]): boolean {
  return allowances.some((allowance) => {
    if (typeof allowance === 'string') return messageOf(error).includes(allowance);
    if (types.isRegExp(allowance)) return messageOf(error).search(allowance) >= 0;
    // Node's own errors are of another realm than the classes that a Jest test sees.
    return error instanceof allowance || (allowance.name in globalThis && nameOf(error) === allowance.name);
  });
}
