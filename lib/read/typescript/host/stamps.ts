import fs from 'node:fs';
import path from 'node:path';
import { digest } from '../../../platform/built-in-modules';

/** The state of everything on disk that an answer rests on. An absent path has an empty stamp. */
export interface Stamps {
  files: Record<string, string>;
  /** A folder's time changes with every save in it, so its listing has the last word. */
  folders: Record<string, [stamp: string, listing: string]>;
}

/** File times come from a coarser clock than `Date.now`, and on some file systems count whole seconds, or two. */
const CLOCK_LAG_MS = 20;
const COARSE_CLOCK_LAG_MS = 2000;

function statsOf(file: string): fs.Stats | undefined {
  try {
    return fs.statSync(file, { throwIfNoEntry: false });
  } catch {
    return undefined;
  }
}

/** With the change time, which no tool can set back. */
function stampOf(stats: fs.Stats | undefined): string {
  return stats ? `${stats.ino}:${stats.size}:${stats.mtimeMs}:${stats.ctimeMs}` : '';
}

function mayHaveChangedSince(time: number, stats: fs.Stats | undefined): boolean {
  if (!stats) return false;
  return stats.ctimeMs > time - (stats.ctimeMs % 1000 === 0 ? COARSE_CLOCK_LAG_MS : CLOCK_LAG_MS);
}

/** The names that could change how an import resolves, and where links lead. */
function listingOf(folder: string): string {
  try {
    const entries = fs.readdirSync(folder, { withFileTypes: true });
    const names = entries.flatMap((entry) => {
      if (entry.name.startsWith('.') || entry.name === 'coverage' || entry.name === '__snapshots__') return [];
      if (entry.isSymbolicLink()) return `${entry.name}>${fs.readlinkSync(path.join(folder, entry.name))}`;
      return entry.isDirectory() || /\.[cm]?[jt]sx?$|^package\.json$/.test(entry.name) ? entry.name : [];
    });
    return names.length > 0 ? digest(names.sort().join('/')) : '';
  } catch {
    return '';
  }
}

/** Stamps what was read from the time `since` on. A file that changed meanwhile makes the stamps worthless. */
export function takeStamps(files: Iterable<string>, folders: Iterable<string>, since: number): Stamps | undefined {
  const stamps: Stamps = { files: {}, folders: {} };
  for (const file of files) {
    const stats = statsOf(file);
    if (mayHaveChangedSince(since, stats)) return undefined;
    stamps.files[file] = stampOf(stats);
  }
  for (const folder of folders) {
    const stats = statsOf(folder);
    const isRecent = mayHaveChangedSince(since, stats);
    if (isRecent && hasNewSource(folder, since)) return undefined;
    stamps.folders[folder] = [isRecent ? 'recent' : stampOf(stats), listingOf(folder)];
  }
  return stamps;
}

function hasNewSource(folder: string, since: number): boolean {
  try {
    const sources = fs.readdirSync(folder).filter((name) => /\.[cm]?[jt]sx?$/.test(name));
    return sources.some((name) => mayHaveChangedSince(since, statsOf(path.join(folder, name))));
  } catch {
    return false;
  }
}

export function areFresh({ files, folders }: Stamps): boolean {
  return (
    Object.entries(files).every(([file, stamp]) => stampOf(statsOf(file)) === stamp) &&
    Object.entries(folders).every(
      ([folder, [stamp, listing]]) => stampOf(statsOf(folder)) === stamp || listingOf(folder) === listing,
    )
  );
}
