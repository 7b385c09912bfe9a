// The base's files in a temporary folder, with the packages and the ignored files of the work tree.
import fs from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { foldersAbove, SCRIPT, slashed } from '../../platform/paths';
import { isRunning } from '../process-tree';
import { contentsOf, ignoredIn, lacking, type TreeFile } from './git';

export interface Copy {
  /** What stands for the top of the repository. */
  top: string;
  /** The ignored scripts that were brought along, relative to it. They are as the work tree has them. */
  built: string[];
  remove(): void;
}

const PREFIX = 'fuzz-prop-base-';
/** What a run can load. */
const LOADED =
  /\.(?:[cm]?[jt]sx?|json|s?css|less|graphql|gql|svg|wasm|ya?ml|mdx?|html)$|(?:^|[\\/])\.env[^\\/]*$|\.env$/;
/** An ignored folder with more than this is a cache or a bundle, and no generated code. */
const MOST_IGNORED = { entries: 5000, bytes: 64 * 2 ** 20 };
const LARGEST_ASSET = 2 ** 20;
/** What tools write into node_modules, which the copy must have for itself. */
const isCache = (name: string): boolean => /^\.(?:cache|tmp|vite.*)$/.test(name);

const remove = (folder: string): void => fs.rmSync(folder, { recursive: true, force: true, maxRetries: 5 });

/** A scan that was killed could not remove its copy. */
function sweep(parent: string): void {
  for (const name of fs.readdirSync(parent)) {
    const pid = name.startsWith(PREFIX) && /^(\d+)-\w{6}$/.exec(name.slice(PREFIX.length))?.[1];
    try {
      const folder = path.join(parent, name);
      const isOwn = pid && fs.lstatSync(folder).uid === (process.getuid?.() ?? 0);
      if (isOwn && !isRunning(Number(pid))) remove(folder);
    } catch {
      // Another scan is removing it.
    }
  }
}

function placeFor(file: string): string {
  fs.mkdirSync(path.dirname(file), { recursive: true });
  return file;
}

const exists = (file: string): boolean => !!fs.lstatSync(file, { throwIfNoEntry: false });

function link(target: string, place: string): void {
  if (exists(place)) return;
  const real = path.resolve(path.dirname(placeFor(place)), target);
  const stats = fs.statSync(real, { throwIfNoEntry: false });
  if (process.platform !== 'win32') fs.symlinkSync(target, place);
  // Windows lets anyone link a folder, but not a file.
  else if (stats?.isFile()) fs.copyFileSync(real, place);
  else fs.symlinkSync(real, place, 'junction');
}

/** Links each package. One of the workspace leads into the copy. */
function linkPackages(from: string, to: string, inCopy: (real: string) => string): void {
  for (const name of fs.readdirSync(from)) {
    const [source, place] = [path.join(from, name), path.join(to, name)];
    if (isCache(name) || !fs.existsSync(source)) continue;
    if (name.startsWith('@') && fs.statSync(source).isDirectory()) linkPackages(source, place, inCopy);
    else link(inCopy(fs.realpathSync.native(source)), place);
  }
}

/** The files in it that a run could load, or none if there are too many. */
function loadableIn(start: string): string[] {
  const [pending, files] = [[start], [] as string[]];
  let bytes = 0;
  for (const file of pending) {
    if (pending.length > MOST_IGNORED.entries || bytes > MOST_IGNORED.bytes) return [];
    try {
      if (fs.lstatSync(file).isDirectory()) {
        const names = fs.readdirSync(file);
        if (names.includes('.git') || names.length > MOST_IGNORED.entries) continue;
        pending.push(...names.filter((name) => name !== 'node_modules').map((name) => path.join(file, name)));
      } else if (LOADED.test(file) && fs.statSync(file).isFile()) {
        fs.accessSync(file, fs.constants.R_OK);
        bytes += fs.statSync(file).size;
        files.push(file);
      }
    } catch {
      // What we cannot read, the runner cannot either.
    }
  }
  return files;
}

function fill(copy: string, top: string, tree: readonly TreeFile[], changed: ReadonlySet<string>): string[] {
  const inCopy = (real: string): string => {
    const relative = path.relative(top, real);
    const parts = relative.split(path.sep);
    return parts[0] === '..' || path.isAbsolute(relative) || parts.includes('node_modules')
      ? real
      : path.join(copy, relative);
  };
  const links: [string, string][] = [];
  for (const [{ file, kind }, content] of contentsOf(tree.filter((it) => changed.has(it.file)))) {
    if (!content && SCRIPT.test(file)) lacking(file);
    if (!content) continue;
    if (kind === 'link') links.push([file, String(content)]);
    else fs.writeFileSync(placeFor(path.join(copy, file)), content, { mode: kind === 'program' ? 0o755 : 0o644 });
  }
  // The work tree has these as git's filters made them, and a sparse or a partial clone may have them nowhere else.
  for (const { file } of tree.filter((it) => !changed.has(it.file))) {
    const [source, place] = [path.join(top, file), path.join(copy, file)];
    const stats = fs.lstatSync(source, { throwIfNoEntry: false });
    if (stats?.isSymbolicLink()) links.push([file, fs.readlinkSync(source)]);
    // An import of a video or a font gives only its name.
    else if (stats?.isFile() && stats.size > LARGEST_ASSET && !LOADED.test(file)) fs.writeFileSync(placeFor(place), '');
    else if (stats?.isFile()) fs.copyFileSync(source, placeFor(place), fs.constants.COPYFILE_FICLONE);
  }

  const ignored = ignoredIn(top).filter((it) => !it.split('/').includes('node_modules'));
  const brought = [...new Set(ignored.flatMap((it) => loadableIn(path.resolve(top, it))))].filter(
    (it) => !exists(inCopy(it)),
  );
  for (const file of brought) fs.copyFileSync(file, placeFor(inCopy(file)));

  const folders = new Set(
    tree.flatMap(({ file }) => (path.basename(file) === 'package.json' ? path.dirname(file) : [])),
  );
  for (const folder of new Set(['.', ...folders])) {
    const packages = path.join(top, folder, 'node_modules');
    if (fs.existsSync(packages)) linkPackages(packages, path.join(copy, folder, 'node_modules'), inCopy);
  }
  for (const above of foldersAbove(path.dirname(top)).map((it) => path.join(it, 'node_modules')))
    if (fs.existsSync(above)) linkPackages(above, path.join(copy, '../node_modules'), inCopy);

  // Last, so that nothing is written through one.
  for (const [file, target] of links) {
    const place = path.join(copy, file);
    const isBelowLink = foldersAbove(path.dirname(place)).some((it) =>
      fs.lstatSync(it, { throwIfNoEntry: false })?.isSymbolicLink(),
    );
    if (!isBelowLink) link(inCopy(path.resolve(top, path.dirname(file), target)), place);
  }
  return brought.filter((it) => SCRIPT.test(it)).map((it) => slashed(path.relative(top, it)));
}

export function copyOf(
  top: string,
  tree: readonly TreeFile[],
  changed: ReadonlySet<string>,
  parent: string = fs.realpathSync.native(tmpdir()),
): Copy {
  sweep(parent);
  const folder = fs.mkdtempSync(path.join(parent, `${PREFIX}${process.pid}-`));
  const end = (): void => {
    process.off('exit', end);
    remove(folder);
  };
  process.once('exit', end);
  try {
    const copy = path.join(folder, path.basename(top) || 'repository');
    fs.mkdirSync(copy);
    return { top: copy, built: fill(copy, top, tree, changed), remove: end };
  } catch (error) {
    end();
    throw error;
  }
}
