import { isTestOrStory } from '../project/files';
import type { Effect, ModuleGraph } from './module-facts';

/** The file that stands in the way of an import. */
export interface Ban {
  file: string;
  reason: Effect | 'ignored' | 'unused';
}

/** The files that `starts` lead to, with those, nearest first. */
export function closure(starts: Iterable<string>, next: (file: string) => string[]): Set<string> {
  const found = new Set(starts);
  for (const file of found) for (const imported of next(file)) found.add(imported);
  return found;
}

/** Says which of a project's files start it, and which may be imported beside one that has been. */
export class Loadable {
  /** Importing one of these again runs nothing. */
  private readonly loaded: Set<string>;
  /** What the application or its tests import. */
  private readonly used: Set<string>;

  constructor(
    readonly graph: ModuleGraph,
    loaded: string,
    private readonly isNamedAsIgnored: (file: string) => boolean,
  ) {
    this.loaded = closure([loaded], (file) => graph[file]?.imports ?? []);
    const files = Object.keys(graph);
    const imported = new Set(files.flatMap(this.importsOf));
    // What nothing imports is an entry, a test, a framework's page or a library's index, unless it is a script.
    const isScript = (file: string): boolean => graph[file]?.effect === 'writes' || this.isIgnored(file);
    const starts = [...this.entries, ...files.filter((file) => !imported.has(file) && !isScript(file))];
    this.used = closure([...starts, loaded].flatMap(this.importsOf), this.importsOf);
  }

  /** The files that mount an application as they load. */
  get entries(): string[] {
    return Object.keys(this.graph).filter((file) => this.graph[file]?.effect === 'mounts' && !this.isIgnored(file));
  }

  /** Whether a file that starts the application imports a package, itself or in a file beside the way to `file`. */
  importsAtStart(name: string, file: string): boolean {
    const imported = new Set(Object.keys(this.graph).flatMap(this.importsOf));
    const leadsThere = (from: string): boolean => closure([from], this.importsOf).has(file);
    const has = (it: string): boolean => !this.loaded.has(it) && !!this.graph[it]?.packages?.includes(name);
    return Object.keys(this.graph)
      .filter((it) => (this.graph[it]?.effect === 'mounts' || !imported.has(it)) && !isTestOrStory(it))
      .some((it) => (has(it) || this.importsOf(it).some((next) => has(next) && !leadsThere(next))) && leadsThere(it));
  }

  /** Not even a part of such a file may run. */
  isIgnored(file: string): boolean {
    return !this.loaded.has(file) && this.isNamedAsIgnored(file);
  }

  /** Why a file must not be imported, for what it is or for what it would bring in. */
  refusalOf(start: string): Ban | undefined {
    if (this.loaded.has(start)) return undefined;
    for (const file of closure([start], (it) => this.importsOf(it).filter((next) => !this.loaded.has(next)))) {
      const effect = this.graph[file]?.effect ?? (isTestOrStory(file) ? 'tests' : undefined);
      const reason = this.isIgnored(file) ? 'ignored' : effect;
      if (reason) return { file, reason };
    }
    return this.used.has(start) ? undefined : { file: start, reason: 'unused' };
  }

  private readonly importsOf = (file: string): string[] => {
    const { imports = [], mayImport = [] } = this.graph[file] ?? {};
    return [...imports, ...mayImport];
  };
}
