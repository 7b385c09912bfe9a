import { exportedComponents } from '../component/exported-components';
import type { FoundComponents, Subject } from '../protocol';
import { modelOf, record } from './answer';
import type { Compiler } from './compiler';
import { ProjectFinder, slashed } from './project';

interface Scanned {
  file: string;
  cache: string;
}

function byProject(compiler: Compiler, files: Scanned[]): Scanned[][] {
  const finder = new ProjectFinder(compiler.api);
  const groups = new Map<string, Scanned[]>();
  for (const scanned of files) {
    const { configFile, folder } = finder.ownerOf(scanned.file);
    const group = groups.get(configFile ?? folder) ?? [];
    groups.set(configFile ?? folder, group);
    group.push(scanned);
  }
  return [...groups.values()];
}

/** Finds each file's components and caches their props. One that several files export goes to the one that declares it. */
export function scan(compiler: Compiler, files: Scanned[]): FoundComponents[] {
  const names = new Map(files.map(({ file }): [string, string[]] => [file, []]));
  const seen = new Set<string>();
  const scanned = new Set(files.map(({ file }) => slashed(file)));
  for (const group of byProject(compiler, files)) {
    const session = compiler.sessionFor(group.map(({ file }) => file));
    for (const { file, cache } of group) {
      const found = compiler.attempt(
        () => exportedComponents(session.view('lean'), slashed(file)),
        () => [],
      );
      for (const { name, identity, exportedFrom } of found) {
        if (seen.has(identity) || (exportedFrom !== slashed(file) && scanned.has(exportedFrom))) continue;
        seen.add(identity);
        names.get(file)?.push(name);
        const subject: Subject = { kind: 'export', name, members: [] };
        record(session, { about: 'model', file, subject }, modelOf(session, file, subject), cache);
      }
    }
  }
  return files.map(({ file }) => ({ file, names: names.get(file) ?? [] }));
}
