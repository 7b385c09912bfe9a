import path from 'node:path';

export const SCRIPT: RegExp = /\.[cm]?[jt]sx?$/;

/** A path with forward slashes on every system. */
export const slashed = (file: string): string => file.replaceAll(path.sep, '/');

/** Relative to a folder, unless it is so already. */
export const seenFrom = (folder: string, file: string): string =>
  slashed(path.isAbsolute(file) ? path.relative(folder, file) : file);

/** Nearest first, starting with the folder itself. */
export function foldersAbove(folder: string): string[] {
  const parent = path.dirname(folder);
  return parent === folder ? [folder] : [folder, ...foldersAbove(parent)];
}
