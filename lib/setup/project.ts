import { readProjectFacts } from '../read/typescript/index';
import type { ComponentFacts, ProjectFacts } from '../read/typescript/project/facts';
import { type Ancestor, Ancestry } from './ancestry';
import { ProjectCode } from './project-code';
import { type RoutesAbove, routesAbove } from './routes';

/** One component's place in its project. Nothing is read until something is asked. */
export class Project {
  readonly code: ProjectCode;
  private read: ProjectFacts | undefined;
  private paths: Ancestry | undefined;
  private elements: Ancestor[] | undefined;
  private routesAbove: RoutesAbove | undefined;

  constructor(
    /** A file of the project: the component's own, or else the test's. */
    readonly file: string,
    /** What the component may be called where it is declared. */
    private readonly names: (string | undefined)[],
    ignored: readonly string[] = [],
  ) {
    this.code = new ProjectCode(file, ignored);
  }

  get facts(): ProjectFacts {
    return (this.read ??= readProjectFacts(this.file));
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

  /** All that stands around a component somewhere in the project, nearest first. */
  ancestorsOf(id: string): string[] {
    const found = new Set([id]);
    for (const next of found) for (const parent of this.facts[next]?.parents ?? []) found.add(parent);
    return [...found].slice(1);
  }
}
