import { existsSync, realpathSync } from 'node:fs';
import path from 'node:path';
import type { API } from 'typescript/sync';
import { optionsFor } from '../compiler/options';
import { ProjectFinder } from '../compiler/project';
import { foldersAbove, SCRIPT, slashed } from '../../../platform/paths';
import { meaningsAmong } from './meanings';
import { type Outline, outlineOf, type Wanted } from './outline';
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
}

type Module = Outline<string[]>;

/** Imports are resolved, but nothing that they name is loaded. */
const ROOTS_ONLY = { types: [], lib: undefined, noLib: true, noResolve: true };
/** A line at the margin that loads a script, calls or assigns. The base is not parsed, so this finds effects that are gone. */
const ACTING_LINE =
  /^(?:import\s*['"](?!.*\.(?:s?css|less)['"])|[\w$.]+\(|(?:window|globalThis|global)\b|(?:if|for|try|await|void)\b).*/gm;

const actingLines = (text = ''): string => String(text.match(ACTING_LINE));

/** The scripts that the roots reach. */
function readModules(api: API, { roots, all, configs, changed, before }: ImportRequest): Map<string, Module> {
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
      modules.set(file, { links, mayExport: new Set(), acts: false });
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
        const { links, mayExport, acts } = outlineOf(source);
        const isUnsound =
          isChanged.has(file) &&
          (program.getSyntacticDiagnostics(slashed(file)).length > 0 ||
            actingLines(before[file]) !== actingLines(source.text));
        const followed = links.map((link) => {
          const { files, isBuilt } = follow(link.from, file);
          return { ...link, from: meet(files), name: isBuilt ? ALL : link.name };
        });
        modules.set(file, { links: followed, mayExport, acts: acts || isUnsound });
      }
      snapshot.dispose();
    }
  }
  return modules;
}

/** For each part of a file that the roots reach, the parts that depend on it. The change itself is the part `''`. */
export function readImporters(api: API, request: ImportRequest): Map<string, string[]> {
  const modules = readModules(api, request);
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
    if (offering.length === 0) return [[file, mayExport?.has(part) ? CODE : ALL]];
    return [
      ...(mayExport?.has(part) ? [[file, CODE] as Need] : []),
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
