import { exportedComponents } from '../component/exported-components';
import { locate } from '../component/locate';
import { implementationIn } from '../component/trail';
import { type Unparsed, unparsedIn } from '../component/unparsed';
import { Effects } from '../imports/effects';
import type { FoundComponents, Subject } from '../protocol';
import { modelOf, record } from './answer';
import type { Compiler } from './compiler';
import { ProjectFinder } from './project';
import type { View } from './view';
import { slashed } from '../../../platform/paths';

export interface ScannedFile extends FoundComponents {
  /** By export: the file that declares it, and the first and last line of its code if that is in this file. */
  places: Record<string, { from: string; lines?: [number, number] }>;
  /** It mounts an app as it loads, so its components are left out. */
  isEntry?: true;
  /** Why its tsconfig does not parse. */
  configProblem?: string;
  unparsed?: Unparsed;
  /** The exports of which nothing tells whether they are components. */
  untold?: string[];
}

function linesOf(view: View, file: string, name: string): [number, number] | undefined {
  const trail = locate(view, file, { kind: 'export', name, members: [] })?.trail ?? [];
  const node = implementationIn(trail) ?? trail.at(-1);
  const source = node?.getSourceFile();
  if (!node || source?.fileName !== file) return undefined;
  const lineAt = (position: number): number => source.getLineAndCharacterOfPosition(position).line + 1;
  return [lineAt(node.getStart()), lineAt(node.end)];
}

/** Finds each file's components and caches their props. One that several files export goes to the one that declares it. */
export function scan(compiler: Compiler, files: { file: string; cache: string }[], onFile: () => void): ScannedFile[] {
  const all = files.map(({ file, cache }) => ({ cache, found: { file, names: [], places: {} } as ScannedFile }));
  const seen = new Set<string>();
  const scanned = new Set(files.map(({ file }) => slashed(file)));
  const finder = new ProjectFinder(compiler.api);
  for (const { project, members } of finder.group(all, ({ found }) => found.file)) {
    const session = compiler.sessionFor(members.map(({ found }) => found.file));
    const configProblem = finder.syntaxErrorIn(project);
    for (const { found, cache } of members) {
      const { file } = found;
      found.configProblem = configProblem;
      const components = compiler.attempt(
        () => exportedComponents(session.view('lean'), slashed(file), (name) => (found.untold ??= []).push(name)),
        () => [],
      );
      found.unparsed = compiler.attempt(
        () => unparsedIn(session.view('lean'), slashed(file), components.length > 0),
        () => undefined,
      );
      const source = components.length > 0 ? session.view('lean').file(slashed(file)) : undefined;
      if (source && new Effects(session.view('lean').checker).of(source) === 'mounts') found.isEntry = true;
      for (const { name, identity, exportedFrom } of found.isEntry ? [] : components) {
        if (seen.has(identity) || (exportedFrom !== slashed(file) && scanned.has(exportedFrom))) continue;
        seen.add(identity);
        found.names.push(name);
        const lines = compiler.attempt(
          () => linesOf(session.view('lean'), slashed(file), name),
          () => undefined,
        );
        found.places[name] = { from: exportedFrom, lines };
        const subject: Subject = { kind: 'export', name, members: [] };
        record(session, { about: 'model', file, subject }, modelOf(session, file, subject), cache);
      }
      for (const name of found.unparsed?.names ?? []) {
        found.names.push(name);
        found.places[name] = { from: file };
      }
      onFile();
    }
  }
  return all.map(({ found }) => found);
}
