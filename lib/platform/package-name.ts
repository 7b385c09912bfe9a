import path from 'node:path';
import { realFs } from './built-in-modules';
import { foldersAbove } from './paths';

/** Yarn's `pnpm` linker keeps `@scope/name` in `.store/@scope-name-npm-1.0.0-HASH/package`, or `…-virtual-HASH/package`. */
const IN_STORE = /(?<=node_modules)([\\/])\.store\1([^\\/]+?)-(?:npm-\d[^\\/]*|[^\\/-]+)-[\da-f]{10}\1package(?=\1|$)/g;

const scopedNames = new Map<string, string>();

/** Only the manifest can tell which hyphen ends the scope. */
function scopedName(slug: string, folder: string): string {
  try {
    if (!scopedNames.has(slug)) {
      const manifest = process.getBuiltinModule('node:fs').readFileSync(`${folder}/package.json`, 'utf8');
      scopedNames.set(slug, (JSON.parse(manifest) as { name: string }).name);
    }
  } catch {
    // The path is part of a longer text, or is not of this machine.
  }
  return scopedNames.get(slug) ?? slug.replace('-', '/');
}

/** A path, or a text with paths, as if each package lay in `node_modules/NAME`. It is for matching, not for opening. */
export function inFlatLayout(text: string): string {
  if (!text.includes('.store')) return text;
  return text.replace(IN_STORE, (found: string, separator: string, slug: string, at: number) => {
    const name = slug.startsWith('@') ? scopedName(slug, text.slice(0, at) + found) : slug;
    return separator + name.replace('/', separator);
  });
}

/** The installed package that a file belongs to. `@types/scope__name` counts as `@scope/name`. */
export function packageOf(file: string): string | undefined {
  const name = /.*\/node_modules\/((?:@[^/]+\/)?[^/]+)/.exec(inFlatLayout(file).replaceAll('\\', '/'))?.[1];
  return name?.replace(/^@types\/(.+)__/, '@$1/').replace(/^@types\//, '');
}

export const packageNamed = (specifier: string): string => packageOf(`/node_modules/${specifier}`) ?? '';

/** The folder of the installed package that a file's import names, if it names one. */
export function installedFolder(specifier: string, importer: string): string | undefined {
  if (!/^@?\w/.test(specifier) || path.isAbsolute(specifier)) return undefined;
  return foldersAbove(importer)
    .map((folder) => path.join(folder, 'node_modules', packageNamed(specifier)))
    .find((folder) => realFs.existsSync(folder));
}
