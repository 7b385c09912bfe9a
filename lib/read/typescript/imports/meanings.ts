import { existsSync, readFileSync, realpathSync } from 'node:fs';
import { isBuiltin } from 'node:module';
import path from 'node:path';
import { projectOf } from '../../../platform/cache';
import { installedFolder, packageNamed } from '../../../platform/package-name';
import { foldersAbove, slashed } from '../../../platform/paths';
import type { Wanted } from './outline';
import { guesser } from './specifiers';

const NOT_BUILT = /\.(?:test|spec|stories)\.\w+$|\.md$|[\\/]__tests__[\\/]|[\\/]package\.json$/;
const DECLARATIONS = /\.d\.[cm]?ts$/;

const isInstalled = (file: string): boolean => file.split(path.sep).includes('node_modules');

/** A package that the compiler did not follow must not be taken for a file of the same name. */
const isPackage = (text: string, importer: string): boolean =>
  isBuiltin(text) || installedFolder(text, importer) !== undefined;

function textOf(file: string): string {
  try {
    return readFileSync(file, 'utf8');
  } catch {
    return '';
  }
}

/** Each key of a config with the string that follows it, as an alias is written for any runner or bundler. */
function aliasesIn(config: string): { folder: string; key: string; target: string }[] {
  const pairs =
    /(?:['"/]\^?([@~#$\w][\w@/.-]*?)\/?(?:\(\.[*+]\))?\$?['"/]|\b(\w+))\s*(?::|,\s*replacement:)(?=[^'"`:{]*['"`]([^'"`]+))/g;
  return [...textOf(config).matchAll(pairs)].map(([, quoted, bare, target = '']) => ({
    folder: path.dirname(config),
    key: quoted ?? bare ?? '',
    target: target.replace(/^<rootDir>|\$1$/g, ''),
  }));
}

/** What an import may load, given where the compiler says that its types are. `isBuilt` if the files are only its sources. */
export function meaningsAmong(
  all: string[],
  configs: string[],
): (wanted: Wanted, importer: string, resolved?: string) => { files: string[]; isBuilt?: boolean } {
  const guess = guesser(all);
  const known = new Set(all);
  const aliases = configs.filter((file) => !/lock/.test(path.basename(file))).flatMap(aliasesIn);
  const workspaces = new Map(
    all
      .filter((file) => path.basename(file) === 'package.json')
      .map((file) => [/"name"\s*:\s*"([^"]+)"/.exec(textOf(file))?.[1], path.dirname(file)]),
  );
  const sources = new Map<string, string[]>();
  const sourcesIn = (folder: string): string[] => {
    if (!sources.has(folder))
      sources.set(
        folder,
        all.filter((it) => it.startsWith(folder + path.sep) && !NOT_BUILT.test(it)),
      );
    return sources.get(folder) ?? [];
  };
  const aliased = (text: string, importer: string): string[] =>
    aliases
      .filter(({ key, folder }) => `${text}/`.startsWith(`${key}/`) && importer.startsWith(folder + path.sep))
      .map(({ key, folder, target }) => path.join(folder, target, text.slice(key.length)));
  const like = (file: string): string[] => guess(`./${path.basename(file)}`, file);

  return ({ text, ending }, importer, resolved) => {
    const isRelative = text.startsWith('.');
    const places = isRelative ? [path.join(importer, '..', text.replace(/\?.*/, ''))] : aliased(text, importer);
    if (ending !== undefined) {
      const starts = isRelative ? places : [...places, `/${text.replace(/^(?:[@~#$][^/]*\/|\/)/, '')}`];
      const fits = (file: string): boolean => starts.some((start) => slashed(file).includes(slashed(start)));
      const folder = starts[0] === '/' ? projectOf(importer) : '';
      return { files: all.filter((file) => file.endsWith(ending) && file.startsWith(folder) && fits(file)) };
    }
    const own = resolved && !isInstalled(resolved) ? [resolved] : [];
    // A script beside its declarations, or a deleted file that used to come first, has the same stem.
    const files = [
      ...own,
      ...[...own, ...places].flatMap(like),
      ...(resolved || isPackage(text, importer) ? [] : guess(text, importer)),
    ];
    if (isRelative && !resolved) files.push(...places.filter((it) => path.extname(it) && existsSync(it)));
    const real = own.filter((it) => existsSync(it)).map((it) => realpathSync.native(it));
    const isSource = real.some((it) => known.has(it) && !DECLARATIONS.test(it));
    const home = isSource
      ? undefined
      : (real.map(projectOf)[0] ?? (isRelative ? undefined : workspaces.get(packageNamed(text))));
    const isBuilt = home !== undefined && !foldersAbove(importer).includes(home);
    return {
      files: [...new Set([...files, ...(isBuilt ? sourcesIn(home) : [])])].filter((it) => !isInstalled(it)),
      isBuilt,
    };
  };
}
