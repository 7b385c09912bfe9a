import { existsSync } from 'node:fs';
import path from 'node:path';
import type { StringLiteral } from 'typescript/ast';
import type { API } from 'typescript/sync';
import { optionsFor } from '../compiler/options';
import { ProjectFinder } from '../compiler/project';
import { SCRIPT, slashed } from '../../../platform/paths';
import { guesser } from './specifiers';

export interface ImportRequest {
  roots: string[];
  /** Every file that an import may mean, deleted ones too. */
  all: string[];
}

/** Imports are resolved, but nothing that they name is loaded. */
const ROOTS_ONLY = { types: [], lib: undefined, noLib: true, noResolve: true };

/** For each file that the roots reach, those that import it: statically or not, for its types, or with `require`. */
export function readImporters(api: API, { roots, all }: ImportRequest): Map<string, string[]> {
  const finder = new ProjectFinder(api);
  const guess = guesser(all);
  const importers = new Map<string, string[]>(roots.map((file) => [file, []]));
  const unread = [...importers.keys()];
  const add = (imported: string, importer: string): void => {
    if (imported.split(path.sep).includes('node_modules')) return;
    if (!importers.has(imported)) unread.push(imported);
    importers
      .set(imported, importers.get(imported) ?? [])
      .get(imported)
      ?.push(importer);
  };
  while (unread.length > 0) {
    const sources = unread.splice(0).filter((file) => SCRIPT.test(file) && existsSync(file));
    for (const { project, members } of finder.group(sources, (file) => file)) {
      const compilerOptions = { ...optionsFor(project, 'whole', ''), ...ROOTS_ONLY };
      const snapshot = api.createSnapshot({ createPrograms: [{ rootFiles: members.map(slashed), compilerOptions }] });
      const [program] = snapshot.operation.createdPrograms;
      for (const file of members) {
        for (const node of (program.getSourceFile(slashed(file))?.imports ?? []) as StringLiteral[]) {
          const resolved = program.getResolvedModuleFromModuleSpecifier(node, slashed(file))?.resolvedFileName;
          for (const imported of resolved ? [path.resolve(resolved)] : guess(node.text, file)) add(imported, file);
        }
      }
      snapshot.dispose();
    }
  }
  return importers;
}
