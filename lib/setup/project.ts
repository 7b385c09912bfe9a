import path from 'node:path';
import { expectsBlockedStorage, trustsStoredJson } from '../read/storage-guards';
import { projectMarkerOf, readProjectFacts, readWrittenExamples } from '../read/typescript/index';
import { guardedNamesNear } from '../read/guarded-names';
import type { WrittenExamples } from '../values/recorded';
import type { ComponentFacts, ProjectFacts } from '../read/typescript/project/facts';
import { isTestCode, sourcesUnder } from '../read/typescript/project/files';
import { type Ancestor, Ancestry } from './ancestry';
import { ProjectCode } from './project-code';
import { type RoutesAbove, routesAbove } from './routes';
import { dependantsOf } from './workspace';

const MAX_DEPENDANTS = 3;

/** One component's place in its project. Nothing is read until something is asked. */
export class Project {
  readonly code: ProjectCode;
  private read: ProjectFacts | undefined;
  private mounter: Project | undefined;
  private paths: Ancestry | undefined;
  private elements: Ancestor[] | undefined;
  private routesAbove: RoutesAbove | undefined;

  constructor(
    /** A file of the project: the component's own, or else the test's. */
    readonly file: string,
    /** What the component may be called where it is declared. */
    private readonly names: (string | undefined)[],
    private readonly ignored: readonly string[] = [],
    /** The component's own project, and the manifest of another that uses it. */
    private readonly use?: { of: Project; by: string },
  ) {
    this.code = new ProjectCode(file, ignored, use?.by);
  }

  get facts(): ProjectFacts {
    if (this.read || !this.use) return (this.read ??= readProjectFacts(this.file));
    const facts = { ...readProjectFacts(this.use.by) };
    for (const [id, own] of Object.entries(this.use.of.facts)) {
      const { sites = [], mounts = [] } = facts[id] ?? {};
      facts[id] = { ...own, sites: [...sites, ...own.sites], mounts: [...mounts, ...own.mounts] };
    }
    return (this.read = facts);
  }

  /** This, or for a package of a workspace the first application that has something around the component. */
  get application(): Project {
    if (this.mounter) return this.mounter;
    const users = this.ancestry.isApplication ? [] : dependantsOf(this.file).slice(0, MAX_DEPENDANTS);
    const projects = users.map((by) => new Project(this.file, this.names, this.ignored, { of: this, by }));
    return (this.mounter = projects.find((it) => it.ancestry.isApplication && it.above.length > 0) ?? this);
  }

  /** The component's key in the facts. */
  get id(): string {
    const file = this.file.replaceAll('\\', '/');
    const ids = [...this.names, 'default'].map((name) => `${file}#${name}`);
    return ids.find((id) => id in this.facts) ?? (ids[0] as string);
  }

  get own(): ComponentFacts | undefined {
    return this.facts[this.id];
  }

  get routes(): RoutesAbove {
    return (this.routesAbove ??= routesAbove(this));
  }

  get expectsBlockedStorage(): boolean {
    const marker = projectMarkerOf(this.file);
    return !!marker && expectsBlockedStorage(path.dirname(marker));
  }

  trustsStoredJson(reader: string): boolean {
    const marker = projectMarkerOf(this.file);
    return !!marker && trustsStoredJson(path.dirname(marker), reader);
  }

  /** What its stories, tests and mocks write out. */
  get writtenExamples(): WrittenExamples {
    return readWrittenExamples(this.file);
  }

  /** Whether some file of its package seems to guard a field of this name. */
  guards(name: string): boolean {
    return guardedNamesNear(this.file).has(name);
  }

  /** The application's files that give an element this id. */
  filesThatRender(id: string): string[] {
    const folder = path.dirname(projectMarkerOf(this.file) ?? this.file);
    const files = sourcesUnder(folder, new RegExp(`\\sid=\\{?["'\`]${id}["'\`]`));
    return files.filter((file) => !isTestCode(folder, file));
  }

  get ancestry(): Ancestry {
    return (this.paths ??= new Ancestry(this.facts, this.code.loadable.entries));
  }

  /** What the application always has around the component, outermost first. Each is followed by its own parts. */
  get above(): Ancestor[] {
    if (this.elements) return this.elements;
    const found = new Map<string, Ancestor>();
    const add = (element: Ancestor): void => {
      if (found.has(element.id) || element.id === this.id) return;
      found.set(element.id, element);
      this.ancestry.partsOf(element.id).forEach(add);
    };
    this.ancestry.above(this.id).forEach(add);
    return (this.elements = [...found.values()]);
  }

  /** All that these components put around their children, however deep. */
  partsOf(ids: string[]): string[] {
    const found = new Set(ids.flatMap((id) => this.facts[id]?.wraps ?? []));
    for (const id of found) for (const part of this.facts[id]?.wraps ?? []) found.add(part);
    return [...found];
  }

  /** The replies, the parts of a state and the contexts that are there whenever the application shows the component. */
  get awaited(): string[] {
    const { facts } = this;
    // A route may name a component by its export.
    const keys = new Map(
      Object.entries(facts).map(([id, { exported }]) => [`${exported?.file}#${exported?.name}`, id]),
    );
    const keysOf = (ids: string[]): string[] => ids.map((id) => keys.get(id) ?? id);
    const routes = [...this.routes.values()].flat();
    const waits = this.ancestry.awaitedAbove(this.id, (id) =>
      routes.filter(({ shows }) => keysOf(shows).includes(id)).map(({ layouts }) => keysOf(layouts)),
    );
    return [...waits, ...this.above.flatMap(({ id }) => facts[id]?.contexts ?? [])];
  }

  /** All that stands around a component somewhere in the project, nearest first. */
  ancestorsOf(id: string): string[] {
    const found = new Set([id]);
    for (const next of found) for (const parent of this.facts[next]?.parents ?? []) found.add(parent);
    return [...found].slice(1);
  }
}
