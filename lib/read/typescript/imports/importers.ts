import { existsSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import type { API } from 'typescript/sync';
import { optionsFor } from '../compiler/options';
import { ProjectFinder } from '../compiler/project';
import { foldersAbove, SCRIPT, slashed } from '../../../platform/paths';
import { installedFolder } from '../../../platform/package-name';
import { meaningsAmong } from './meanings';
import { basisOf, type Outline, outlineOf, type Wanted } from './outline';
import { ALL, CODE, LOAD, partOf } from './parts';

export interface ImportRequest {
  roots: string[];
  /** Every file that an import may mean, deleted ones too. */
  all: string[];
  changed: string[];
  /** The text that changed scripts had. */
  before: Record<string, string>;
  /** Files that may define aliases. */
  configs: string[];
  /** Folders whose settings changed, so that all their files count as changed. */
  folders: string[];
  /** Only say what each file imports. */
  isForward?: boolean;
}

/** `packages` are the folders of those that it imports. */
type Module = Outline<string[]> & { packages?: string[] };

/** Imports are resolved, but nothing that they name is loaded. */
const ROOTS_ONLY = { types: [], lib: undefined, noLib: true, noResolve: true };
/** A line at the margin that loads a script, calls or assigns. It finds effects that are gone, too. */
const ACTING_LINE =
  /^(?:import\s*['"](?!.*\.(?:s?css|less)['"])|[\w$.]+\(|(?:window|globalThis|global)\b|(?:if|for|try|await|void)\b).*/gm;

const actingLines = (text = ''): string => String(text.match(ACTING_LINE));

/** The scripts that the roots reach. */
function readModules(
  api: API,
  { roots, all, configs, changed, before, isForward }: ImportRequest,
): Map<string, Module> {
  const finder = new ProjectFinder(api);
  const meaningsOf = meaningsAmong(all, configs);
  const isChanged = new Set(changed);
  const modules = new Map<string, Module>();
  const met = new Set(roots);
  const unread = [...met];
  const meet = (files: string[]): string[] => {
    for (const file of files) if (!met.has(file) && met.add(file)) unread.push(file);
    return files;
  };
  while (unread.length > 0) {
    const sources = unread.splice(0).filter((file) => {
      const real = existsSync(file) && realpathSync.native(file);
      if (!real || real === file) return real && SCRIPT.test(file);
      // A link passes on all of its target.
      const links = [{ from: meet([real]), name: ALL, loads: true, statements: [] }];
      modules.set(file, { links, pieces: [], locals: new Map(), mayExport: new Set(), acts: false });
      return false;
    });
    for (const { project, members } of finder.group(sources, (file) => file)) {
      const compilerOptions = { ...optionsFor(project, 'whole', ''), ...ROOTS_ONLY };
      const snapshot = api.createSnapshot({ createPrograms: [{ rootFiles: members.map(slashed), compilerOptions }] });
      const [program] = snapshot.operation.createdPrograms;
      const meanings = new Map<string, ReturnType<typeof meaningsOf>>();
      const follow = (wanted: Wanted, file: string): ReturnType<typeof meaningsOf> => {
        const key = [path.dirname(file), wanted.text, wanted.ending].join('\0');
        if (meanings.has(key)) return meanings.get(key) ?? { files: [] };
        const found = wanted.node && program.getResolvedModuleFromModuleSpecifier(wanted.node, slashed(file));
        const meaning = meaningsOf(wanted, file, found?.resolvedFileName && path.resolve(found.resolvedFileName));
        if (found) meanings.set(key, meaning);
        return meaning;
      };
      for (const file of members) {
        const source = program.getSourceFile(slashed(file));
        if (!source) continue;
        const outline = outlineOf(source);
        const isUnsound =
          isChanged.has(file) &&
          (program.getSyntacticDiagnostics(slashed(file)).length > 0 ||
            actingLines(before[file]) !== actingLines(source.text));
        const followed = outline.links.map((link) => {
          const { files, isBuilt } = follow(link.from, file);
          return { ...link, from: meet(files), name: isBuilt ? ALL : link.name };
        });
        const texts = isForward ? new Set(outline.links.map(({ from }) => from.text)) : [];
        const packages = [...texts].flatMap((text) => installedFolder(text, file) ?? []);
        modules.set(file, { ...outline, packages, links: followed, acts: outline.acts || isUnsound });
      }
      snapshot.dispose();
    }
  }
  return modules;
}

/** The changed scripts as they were. The compiler reads only files, so each is written out for a moment. */
function readOld(api: API, texts: [file: string, text: string][]): Map<string, Outline> {
  const folder = mkdtempSync(path.join(realpathSync.native(tmpdir()), 'fuzz-prop-old-'));
  try {
    const rootFiles = texts.map(([file, text], index) => {
      const copy = path.join(folder, `${index}-${path.basename(file)}`);
      writeFileSync(copy, text);
      return slashed(copy);
    });
    const compilerOptions = { ...ROOTS_ONLY, allowJs: true };
    const snapshot = api.createSnapshot({ createPrograms: [{ rootFiles, compilerOptions }] });
    const [program] = snapshot.operation.createdPrograms;
    const outlines = texts.flatMap(([file], index) => {
      const source = program.getSourceFile(rootFiles[index] as string);
      return source ? [[file, outlineOf(source)] as const] : [];
    });
    snapshot.dispose();
    return new Map(outlines);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

/** For each script that the roots reach, the files and the packages that it may load. */
export function readImports(api: API, request: ImportRequest): Map<string, string[]> {
  const modules = [...readModules(api, request)];
  return new Map(
    modules.map(([file, { links, packages = [] }]) => [
      file,
      [...new Set([...links.flatMap(({ from }) => from), ...packages])],
    ]),
  );
}

/** For each part of a file that the roots reach, the parts that depend on it. The change itself is the part `''`. */
export function readImporters(api: API, request: ImportRequest): Map<string, string[]> {
  const modules = readModules(api, request);
  const olds = readOld(
    api,
    Object.entries(request.before).filter(([file]) => modules.has(file)),
  );
  const changed = new Set([...request.changed, ...request.folders]);
  const edited = new Map<string, boolean>();
  const isChanged = (file: string): boolean => {
    if (!edited.has(file))
      edited.set(
        file,
        foldersAbove(file).some((it) => changed.has(it)),
      );
    return edited.get(file) === true;
  };
  const mayOffer = (file: string, name: string, seen = new Set<string>()): boolean => {
    const module = modules.get(file);
    if (seen.has(file)) return false;
    seen.add(file);
    if (!module || module.mayExport.has(name) || request.before[file]?.includes(name)) return true;
    return module.links.some(
      ({ as, from }) => as === name || (as === ALL && from.some((it) => mayOffer(it, name, seen))),
    );
  };

  type Need = [file: string, part: string] | 'change';
  const needsOf = (file: string, part: string): Need[] => {
    const { links = [], acts = false, mayExport } = modules.get(file) ?? {};
    const taken = (some: Module['links']): Need[] =>
      some.flatMap(({ from, name = ALL }) => from.map((it): Need => [it, name]));
    const ifChanged = (matters = true): Need[] => (matters && isChanged(file) ? ['change'] : []);
    if (part === CODE) return [...ifChanged(), ...taken(links.filter(({ as }) => !as)), [file, LOAD]];
    if (part === ALL) return [[file, CODE], ...taken(links.filter(({ as }) => as))];
    const old = request.before[file];
    const isNew = ({ statements }: Module['links'][number]): boolean =>
      statements.some((it) => !`\n${old ?? ''}`.includes(`\n${it}`));
    if (part === LOAD) {
      const loaded = links.filter(({ loads }) => loads);
      return [
        ...ifChanged(acts || (!modules.has(file) && !existsSync(file))),
        ...taken(links.filter(({ isActedOn }) => isActedOn)),
        ...loaded.flatMap(({ from }) => from.map((it): Need => [it, LOAD])),
      ];
    }
    const named = links.filter(({ as }) => as === part);
    if (named.length > 0) return [...ifChanged(named.some(isNew)), ...taken(named)];
    const stars = links.filter(({ as }) => as === ALL);
    const offering = stars.filter(({ from }) => from.some((it) => mayOffer(it, part)));
    const own = (): Need[] => {
      const [now, then] = [modules.get(file), olds.get(file)].map((it) => it && basisOf<unknown>(it, part));
      if (!now) return [[file, CODE]];
      const isSame = now.text === then?.text && !request.folders.some((it) => foldersAbove(file).includes(it));
      return [...ifChanged(!isSame), ...taken(now.links as Module['links']), [file, LOAD]];
    };
    if (offering.length === 0) return mayExport?.has(part) ? own() : [[file, ALL]];
    return [
      ...(mayExport?.has(part) ? own() : []),
      ...ifChanged(offering.some(isNew) || (old?.match(/[\w$]+(?=\s*[,}=(<:])/g) ?? ([] as string[])).includes(part)),
      ...offering.flatMap(({ from }) => from.map((it): Need => [it, mayOffer(it, part) ? part : LOAD])),
    ];
  };

  const importers = new Map<string, string[]>([['', []]]);
  const pending: [string, string][] = [];
  const importersOf = (need: Need): string[] => {
    const key = need === 'change' ? '' : partOf(...need);
    if (!importers.has(key) && importers.set(key, []) && need !== 'change') pending.push(need);
    return importers.get(key) ?? [];
  };
  for (const file of request.roots) importersOf([file, ALL]);
  for (const [file, part] of pending)
    for (const need of needsOf(file, part)) importersOf(need).push(partOf(file, part));
  return importers;
}
