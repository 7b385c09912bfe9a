import path from 'node:path';
import { isKnownAs } from '../integrations';
import type { ProjectFacts, Site } from '../read/typescript/project/facts';

/** An element, by its component's key in the facts and the file that it stands in. */
export interface Ancestor {
  id: string;
  file: string;
}

export const fileOf = (id: string): string => id.slice(0, id.lastIndexOf('#'));

function shared([first = [], ...rest]: Ancestor[][]): Ancestor[] {
  return first.filter(({ id }) => rest.every((other) => other.some((it) => it.id === id)));
}

const common = ([first = [], ...rest]: string[][]): string[] =>
  first.filter((it) => rest.every((other) => other.includes(it)));

/** What the application puts around its components, read from the entry down. */
export class Ancestry {
  private readonly frames: string[];

  constructor(
    private readonly facts: ProjectFacts,
    private readonly entries: string[],
  ) {
    this.frames = Object.keys(facts)
      .filter((id) => facts[id]?.exported?.name === 'default' && isKnownAs('frameFile', fileOf(id)))
      .sort((a, b) => path.dirname(fileOf(a)).length - path.dirname(fileOf(b)).length);
  }

  get isApplication(): boolean {
    return this.entries.length + this.frames.length > 0;
  }

  /** The elements on every path to a component, outermost first. A path that breaks off is taken to start at a route. */
  above(id: string): Ancestor[] {
    const outlets = Object.keys(this.facts).filter((it) => isKnownAs('routesTag', it));
    const routed = outlets.flatMap((it) => this.facts[it]?.sites ?? []).map((site) => this.walk([site], undefined));
    const shell = this.frames[0] ? this.partsOf(this.frames[0]) : shared(routed.filter((it) => it !== undefined));
    // What mounts a part of the shell is not inside that part.
    const outside = shell.findIndex(({ file }) => file === fileOf(id));
    const start = outside < 0 ? shell : shell.slice(0, outside);
    return this.walk([{ around: [], owner: id, file: '', isPlain: true, waits: [] }], start) ?? start;
  }

  /** What the application waits for on every path to a component. `routed` gives a page's routes, each as its layouts. */
  awaitedAbove(id: string, routed: (id: string) => string[][]): string[] {
    const over = (tag: string, seen: string[] = []): string[] => {
      const { waits = [], wraps = [] } = seen.includes(tag) ? {} : (this.facts[tag] ?? {});
      return [...waits, ...wraps.flatMap((part) => over(part, [...seen, tag]))];
    };
    const known = new Map<string, string[]>();
    const above = (inner: string): string[] => {
      if (known.has(inner)) return known.get(inner) as string[];
      known.set(inner, []);
      const frames = this.framesAround(inner);
      const paths = frames
        ? [frames.flatMap((it) => over(it))]
        : (this.facts[inner]?.sites ?? []).map(({ waits, around, owner }) => [
            ...waits,
            ...around.flatMap((it) => over(it)),
            ...(owner ? above(owner) : []),
          ]);
      const byRoute = routed(inner).map((layouts) => layouts.flatMap((it) => over(it)));
      known.set(inner, [...new Set([...common(paths), ...common(byRoute)])]);
      return known.get(inner) as string[];
    };
    return above(id);
  }

  /** The component and all that render it, nearest first, and whether each path up from it ends in an entry. */
  ownersOf(id: string): { owners: string[]; isTraced: boolean } {
    const owners = new Set([id]);
    let isTraced = true;
    for (const it of owners) {
      const { sites = [] } = this.facts[it] ?? {};
      const ends = sites.length > 0 ? sites.filter(({ owner }) => !owner).map(({ file }) => file) : [fileOf(it)];
      isTraced &&= ends.every((file) => this.entries.includes(file));
      for (const { owner } of sites) if (owner) owners.add(owner);
    }
    return { owners: [...owners], isTraced };
  }

  /** The elements that a component of the project puts around its children. */
  partsOf(id: string): Ancestor[] {
    return (this.facts[id]?.wraps ?? []).map((part) => ({ id: part, file: fileOf(id) }));
  }

  /**
   * Whether every path to a component can be followed from an entry, and nothing on any could provide a context.
   * `own` is its key if it is the project's. A package's may come from inside any package's component.
   */
  neverProvides(id: string, own: string | undefined): boolean {
    const isClear = (tag: string, seen: string[] = []): boolean => {
      const { wraps, contexts = [], isPlain } = this.facts[tag] ?? {};
      if (!path.isAbsolute(tag)) return tag.startsWith('react#') || own !== undefined;
      if (contexts.includes(own ?? '') || seen.includes(tag)) return false;
      if (contexts.includes(tag.replace(/\.Provider$/, ''))) return true;
      return !!isPlain && !!wraps?.every((part) => isClear(part, [...seen, tag]));
    };
    const owners = new Set([id]);
    let isReached = false;
    for (const owner of owners) {
      const { sites = [] } = this.facts[owner] ?? {};
      const frames = this.framesAround(owner);
      if (frames ? !frames.every((it) => isClear(it)) : sites.length === 0) return false;
      isReached ||= frames !== undefined;
      for (const site of sites) {
        if (!site.isPlain || !site.around.every((it) => isClear(it))) return false;
        if (site.owner) owners.add(site.owner);
        else if (this.entries.includes(site.file)) isReached = true;
        else return false;
      }
    }
    return isReached;
  }

  /** The layouts around a page or a layout that a framework mounts by its file's name. */
  private framesAround(id: string): string[] | undefined {
    const file = fileOf(id);
    if (this.facts[id]?.exported?.name !== 'default' || !isKnownAs('serverFile', file)) return undefined;
    const frames = this.frames.filter((it) => file.startsWith(`${path.dirname(fileOf(it))}/`));
    return frames.length > 0 ? frames.filter((it) => it !== id) : undefined;
  }

  /** Nothing if no path leads to a start. */
  private walk(
    sites: Site[],
    start: Ancestor[] | undefined,
    known = new Map<string, Ancestor[] | undefined>(),
  ): Ancestor[] | undefined {
    const aboveOwner = (owner: string): Ancestor[] | undefined => {
      if (known.has(owner)) return known.get(owner);
      known.set(owner, undefined);
      const { sites: next = [] } = this.facts[owner] ?? {};
      const framed = this.framesAround(owner)?.flatMap((it) => this.partsOf(it));
      known.set(owner, framed ?? (next.length > 0 ? this.walk(next, start, known) : start));
      return known.get(owner);
    };
    const paths = sites.flatMap(({ around, owner, file }) => {
      const outer = this.entries.includes(file) && !this.facts[owner ?? '']?.sites.length ? [] : undefined;
      const above = outer ?? (owner ? aboveOwner(owner) : start);
      return above ? [[...above, ...around.toReversed().map((id) => ({ id, file }))]] : [];
    });
    return paths.length > 0 ? shared(paths) : undefined;
  }
}
