import { execFileSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { projectOf } from '../../platform/cache';
import { distFile } from '../../platform/package-root';
import { foldersAbove, SCRIPT, slashed } from '../../platform/paths';
import type { ImportRequest } from '../../read/typescript/imports/importers';
import { ALL, CODE, LOAD, partOf } from '../../read/typescript/imports/parts';
import { type Change, textsAtBase } from './changed';

/** What every component at or below its folder depends on without importing it. */
export const SETTINGS: RegExp =
  /^(?:package(?:-lock)?\.json|(?:yarn|bun)\.lockb?|pnpm-lock\.yaml|[jt]sconfig.*\.json|\.env(?!.*\.(?:example|sample|template)$).*|\.babelrc.*|\.swcrc|(?:jest|vite|vitest|babel|next)\.(?:.+\.)?(?:config|workspace)\..+)$/;
/** The same for every component of its package: set-up files and mocks. */
const AMBIENT =
  /(?:^|\/)(?:setup[-_.]?(?:tests?|jest|vitest)|(?:jest|vitest|tests?)[-_./]?setup)[^/]*\.[cm]?[jt]sx?$|\/__mocks__\//i;
const MANIFEST = /^package(?:-lock)?\.json$/;
/** Fields of a manifest that no component feels. */
const INERT =
  'version scripts description keywords author contributors license homepage repository bugs funding files private publishConfig engines packageManager lint-staged prettier eslintConfig'.split(
    ' ',
  );

const textOf = (file: string): string => (existsSync(file) ? readFileSync(file, 'utf8') : '');

/** A manifest or npm's lock file, less what is inert. The scripts that run tests say how the runner is started. */
function essenceOf(text: string): string {
  try {
    const manifest = JSON.parse(text);
    const tests = Object.entries(manifest.scripts ?? {}).filter((it) => /^test|jest|vitest/.test(it.join(' ')));
    for (const field of INERT) for (const holder of [manifest, manifest.packages?.[''] ?? {}]) delete holder[field];
    return JSON.stringify([manifest, tests]);
  } catch {
    return text;
  }
}

const declaresGlobals = (text = ''): boolean =>
  text !== '' && (/\bdeclare\s+(?:global|module)\b/.test(text) || !/^(?:import|export)\b/m.test(text));

function importersFrom(request: ImportRequest): Map<string, string[]> {
  const options = { input: JSON.stringify(request), encoding: 'utf8', maxBuffer: 2 ** 30 } as const;
  return new Map(JSON.parse(execFileSync(process.execPath, [distFile('import-reader.mjs')], options)));
}

/** By each script that the roots reach, what it may load. */
export function importsFrom(roots: string[], all: string[], configs: string[]): Map<string, string[]> {
  return importersFrom({ roots, all, configs, changed: [], before: {}, folders: [], isForward: true });
}

/**
 * Tells whether a change can affect a part of one of `files`: by default, anything that it holds or passes on.
 * `shared` are the files that every component depends on, such as the wrapper.
 */
export function affectedBy(
  change: Change,
  files: string[],
  shared: string[],
): (file: string, part?: string) => boolean {
  const { top, changed, all } = change;
  if (changed.length === 0) return () => false;
  const isManifest = (file: string): boolean => MANIFEST.test(path.basename(file));
  const isSetting = (file: string): boolean => SETTINGS.test(path.basename(file));
  const before = textsAtBase(
    change,
    changed.filter((file) => SCRIPT.test(file) || isManifest(file)),
  );
  const folders = new Set([
    ...changed
      .filter((it) => isSetting(it) && !(isManifest(it) && essenceOf(before[it] ?? '') === essenceOf(textOf(it))))
      .map((file) => path.dirname(file)),
    ...changed
      .filter((it) => /\.d\.[cm]?ts$/.test(it) && [before[it], textOf(it)].some(declaresGlobals))
      .map(projectOf),
  ]);
  const isInFolder = (file: string): boolean => foldersAbove(file).some((above) => folders.has(above));
  if (files.every(isInFolder)) return () => true;

  const ambient = all.filter((file) => AMBIENT.test(slashed(file.slice(top.length))));
  const configs = [...all.filter(isSetting), ...shared];
  const roots = [...files, ...shared, ...ambient];
  const importers = importersFrom({ roots, all, changed, before, configs, folders: [...folders] });
  const reachedFrom = (part: string): Set<string> => {
    const reached = new Set([part]);
    for (const next of reached) for (const importer of importers.get(next) ?? []) reached.add(importer);
    return reached;
  };
  const affected = reachedFrom('');
  const isReached = (file: string, part = ALL): boolean => affected.has(partOf(file, part));
  if (shared.some((file) => isReached(file))) return () => true;
  for (const file of ambient) if (isReached(file)) folders.add(projectOf(file));

  // Any script may throw as it loads. If nothing that is scanned would load it, one file that does is added.
  for (const file of changed.filter((it) => importers.has(partOf(it, LOAD)))) {
    const loading = reachedFrom(partOf(file, LOAD));
    const loaders = files.filter((it) => loading.has(partOf(it, LOAD)) && !/\.ts$|index\.js$/.test(it));
    if (loaders.some((it) => isReached(it, CODE))) continue;
    for (const loader of loaders.slice(0, 1)) affected.add(partOf(loader, CODE)).add(partOf(loader, ALL));
  }
  return (file, part) => isReached(file, part) || isInFolder(file);
}
