import path from 'node:path';
import type * as Tinyglobby from 'tinyglobby';

// Required, so that the bundle takes its CommonJS build: the other one needs import.meta.
export const { convertPathToPattern, globSync, isDynamicPattern } = require('tinyglobby') as typeof Tinyglobby;

/** On Windows a backslash in a glob parts folders. Elsewhere it escapes. */
export function withSlashes(pattern: string, { sep }: { sep: string } = path): string {
  return pattern.replaceAll(sep, '/');
}
