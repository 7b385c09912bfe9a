import path from 'node:path';
import { digest, realFs as fs } from './built-in-modules';

/** Of the envelope only. An area whose data changes shape says so in its data or its keys. */
const FORMAT = 1;

/** Per area. Past either, the entries that were written longest ago are deleted. */
export const MAX_ENTRIES = 4000;
export const MAX_BYTES: number = 128 * 1024 * 1024;

/** Listing a folder costs more than writing to it, so only about one write in this many does. */
const WRITES_PER_SWEEP = 16;
const LARGE_ENTRY_BYTES = 1024 * 1024;
const ABANDONED_AFTER_MS = 60_000;

/** The nearest folder with a package.json, else the file's own. */
export function projectOf(file: string): string {
  const start = path.dirname(path.resolve(file));
  for (let folder = start; ; folder = path.dirname(folder)) {
    if (fs.existsSync(path.join(folder, 'package.json'))) return folder;
    if (folder === path.dirname(folder)) return start;
  }
}

/** The cache of the project that owns the file `near`. It never lies inside an installed package or a source folder. */
export function cacheFolder(near: string): string {
  if (process.env.FUZZ_PROP_CACHE_DIR) return path.resolve(process.env.FUZZ_PROP_CACHE_DIR);
  const [outsidePackages = near] = path.resolve(near).split(/(?<=[\\/]node_modules)[\\/]/);
  const project = projectOf(outsidePackages);
  let owner = project;
  while (!fs.existsSync(path.join(owner, 'node_modules')) && owner !== path.dirname(owner)) owner = path.dirname(owner);
  return path.join(owner === path.dirname(owner) ? project : owner, 'node_modules', '.cache', 'fuzz-prop');
}

function entryFile(cache: string, area: string, key: string): string {
  return path.join(cache, area, `${digest(key)}.json`);
}

/** What `writeEntry` stored, or `undefined` if it is missing, damaged or of another format. */
export function readEntry(near: string, area: string, key: string): unknown {
  return readFrom(cacheFolder(near), area, key);
}

/** `readEntry` for a known cache folder. */
export function readFrom(cache: string, area: string, key: string): unknown {
  try {
    const text = fs.readFileSync(entryFile(cache, area, key), 'utf8');
    const start = text.indexOf('\n') + 1;
    const body = text.slice(start, -1);
    return text.slice(0, start) === headerOf(body) ? JSON.parse(body) : undefined;
  } catch {
    return undefined;
  }
}

/** The checksum catches damage that leaves the JSON well formed. */
function headerOf(body: string): string {
  return `{"version":${FORMAT},"checksum":"${digest(body)}","data":\n`;
}

/** Stores `data` as JSON, whole or not at all. A disk that refuses it costs only time. */
export function writeEntry(near: string, area: string, key: string, data: unknown): void {
  writeTo(cacheFolder(near), area, key, data);
}

/** `writeEntry` for a known cache folder. */
export function writeTo(cache: string, area: string, key: string, data: unknown): void {
  let temporary: string | undefined;
  try {
    const file = entryFile(cache, area, key);
    const body = JSON.stringify(data);
    if (body.length > MAX_BYTES / 4) return;
    temporary = `${file}.${process.pid}-${Math.random().toString(36).slice(2)}.tmp`;
    fs.mkdirSync(path.dirname(file), { recursive: true });
    fs.writeFileSync(temporary, `${headerOf(body)}${body}}`, { flag: 'wx' });
    fs.renameSync(temporary, file);
    const isItsTurn = parseInt(path.basename(file).slice(0, 4), 16) % WRITES_PER_SWEEP === 0;
    if (isItsTurn || body.length > LARGE_ENTRY_BYTES) sweep(path.dirname(file));
  } catch {
    if (temporary) remove(temporary);
  }
}

export function removeEntry(near: string, area: string, key: string): void {
  remove(entryFile(cacheFolder(near), area, key));
}

function remove(file: string): void {
  try {
    fs.unlinkSync(file);
  } catch {
    // It is gone already, or the disk is read-only.
  }
}

/** Ages are measured from the newest file, as the test may have faked the clock. */
function sweep(folder: string): void {
  const files = fs
    .readdirSync(folder)
    .filter((name) => /^[\da-f]{32}\.json(\..+\.tmp)?$/.test(name))
    .flatMap((name) => {
      const stats = fs.statSync(path.join(folder, name), { throwIfNoEntry: false });
      return stats ? { name, size: stats.size, time: stats.mtimeMs } : [];
    })
    .sort((a, b) => b.time - a.time);
  const now = files[0]?.time ?? 0;
  let bytes = 0;
  files.forEach(({ name, size, time }, index) => {
    bytes += size;
    const isAbandoned = name.endsWith('.tmp') && now - time > ABANDONED_AFTER_MS;
    if (isAbandoned || index >= MAX_ENTRIES || bytes > MAX_BYTES) remove(path.join(folder, name));
  });
}
