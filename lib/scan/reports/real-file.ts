import { lstatSync, readlinkSync, realpathSync } from 'node:fs';
import path from 'node:path';

const MAX_LINKS = 40;

/** Where a write to this path lands, whether or not anything is there yet. Throws on a circle of links. */
export function realFile(file: string, links = 0): string {
  try {
    return realpathSync.native(file);
  } catch (error) {
    if (links > MAX_LINKS || path.dirname(file) === file) throw error;
    const place = path.join(realFile(path.dirname(file), links), path.basename(file));
    return isLink(place) ? realFile(path.resolve(place, '..', readlinkSync(place)), links + 1) : place;
  }
}

function isLink(file: string): boolean {
  try {
    return lstatSync(file).isSymbolicLink();
  } catch {
    return false;
  }
}
