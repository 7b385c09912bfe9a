import path from 'node:path';

/** A path with forward slashes on every system. */
export const slashed = (file: string): string => file.replaceAll(path.sep, '/');
