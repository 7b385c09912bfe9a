import { packageNamed } from '../../../platform/package-name';
import { isTestOrStory } from '../project/files';
import { closure } from './loadable';
import { EVERYONE, type Extension, type ModuleGraph } from './module-facts';

/** Files that import each other, in the order in which they start to load. Most files are a ring of one. */
type Ring = [first: string, ...others: string[]];

/** The rings that `starts` lead to, in the order in which they finish loading. This is Tarjan's algorithm. */
function ringsFrom(starts: readonly string[], importsOf: (file: string) => string[]): Ring[] {
  const rings: Ring[] = [];
  const open: string[] = [];
  const depths = new Map<string, number>();
  const visit = (file: string): number => {
    const known = depths.get(file);
    if (known !== undefined) return known;
    const depth = open.push(file) - 1;
    depths.set(file, depth);
    const lowest = Math.min(depth, ...importsOf(file).map(visit));
    if (lowest < depth) return lowest;
    rings.push(open.splice(depth) as Ring);
    for (const member of rings.at(-1) ?? []) depths.set(member, Infinity);
    return Infinity;
  };
  starts.forEach(visit);
  return rings;
}

/** How a ring loads depends only on the file by which it is entered: its door. */
export class LoadOrder {
  private readonly doors = new Map<string, string>();
  private readonly changers: string[];
  /** The files that load whenever the application starts. */
  private readonly always: string[];

  constructor(
    private readonly graph: ModuleGraph,
    private readonly isIgnored: (file: string) => boolean,
  ) {
    const files = Object.keys(graph).filter((file) => !isTestOrStory(file) && graph[file]?.effect !== 'tests');
    const imported = new Set(files.flatMap(this.anyImportsOf));
    const largestFirst = (starts: string[]): string[] =>
      starts
        .map((file) => ({ file, size: closure([file], this.anyImportsOf).size }))
        .sort((a, b) => b.size - a.size || (a.file < b.file ? -1 : 1))
        .map(({ file }) => file);
    // Without an entry, as under a framework, the application starts from the files that nothing imports.
    const starts = [
      ...largestFirst(files.filter((file) => graph[file]?.effect === 'mounts')),
      ...largestFirst(files.filter((file) => !imported.has(file))),
    ];
    this.changers = files.filter((file) => graph[file]?.changes?.length);
    const entries = starts.filter((file) => graph[file]?.effect === 'mounts');
    this.always = ringsFrom(entries.slice(0, 1), this.importsOf).flat();
    const loaded = starts.flatMap((start) => [...closure([start], this.anyImportsOf)]);
    for (const ring of ringsFrom(loaded, this.importsOf)) for (const file of ring) this.doors.set(file, ring[0]);
  }

  /** What to import before a file, so that it loads as in the application. It would load each of them anyway. */
  before(file: string): string[] {
    const rings = ringsFrom([file], this.importsOf);
    const last = rings.findLastIndex(([first]) => this.doorOf(first) !== first);
    return rings
      .slice(0, last + 1)
      .flatMap(([first, ...others]) => (others.length > 0 || this.changers.includes(first) ? this.doorOf(first) : []))
      .filter((door) => !this.isIgnored(door) && !this.effectsOf(door).some(Boolean));
  }

  /** What the application always adds to the packages that a file uses, in other files than those that it loads. */
  extensionsFor(file: string): (Extension & { from: string })[] {
    const loaded = closure([file], this.importsOf);
    const used = new Set([...loaded].flatMap((it) => this.graph[it]?.packages ?? []));
    return this.always
      .filter((from) => !loaded.has(from) && !this.isIgnored(from))
      .flatMap((from) => this.graph[from]?.extensions?.map((it) => ({ ...it, from })) ?? [])
      .filter(({ of }) => used.has(packageNamed(of.module)));
  }

  /** Of the files that change another's state as they load: those that this one `brings`, and the rest that it could notice. */
  changersFor(file: string): { brings: string[]; shuns: string[] } {
    const [loaded, seen] = [closure([file], this.importsOf), closure([file], this.anyImportsOf).add(EVERYONE)];
    return {
      brings: this.changers.filter((it) => loaded.has(it)),
      shuns: this.changers.filter((it) => !loaded.has(it) && this.graph[it]?.changes?.some((owner) => seen.has(owner))),
    };
  }

  /** Whether importing a file would mount an application, if the page had an element for it. */
  mounts(file: string): boolean {
    return this.effectsOf(file).includes('mounts');
  }

  private effectsOf(file: string): (string | undefined)[] {
    return [...closure([file], this.importsOf)].map((it) => this.graph[it]?.effect);
  }

  private doorOf(file: string): string {
    return this.doors.get(file) ?? file;
  }

  private readonly importsOf = (file: string): string[] => this.graph[file]?.imports ?? [];

  private readonly anyImportsOf = (file: string): string[] => [
    ...this.importsOf(file),
    ...(this.graph[file]?.mayImport ?? []),
  ];
}
