import { inspect } from 'node:util';

/** Anything can be thrown, even an object whose getters throw. */
function textAt(error: unknown, key: string): string | undefined {
  try {
    const value = (error as Record<string, unknown> | undefined)?.[key];
    return typeof value === 'string' ? value : undefined;
  } catch {
    return undefined;
  }
}

export function stackOf(error: unknown): string | undefined {
  return textAt(error, 'stack');
}

/** The error's class, or nothing for a thrown value that is no error. */
export function nameOf(error: unknown): string | undefined {
  if (textAt(error, 'message') === undefined) return undefined;
  const name = textAt(error, 'name');
  return name && name !== 'Error' ? name : textAt((error as object).constructor, 'name') || name;
}

export function messageOf(error: unknown): string {
  if (typeof error === 'string') return error;
  return textAt(error, 'message') ?? inspect(error, { depth: 1, breakLength: Infinity });
}
