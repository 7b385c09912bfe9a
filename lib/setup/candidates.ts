import path from 'node:path';
import { readCallFacts } from '../read/typescript/index';
import type { ComponentFacts, ReadFacts } from '../read/typescript/project/facts';
import type { Task } from '../platform/task';
import { buildValue } from '../values/build';
import { packageOf } from '../platform/package-name';
import { sourceOf } from '../values/print/source';
import { primitive } from '../values/value';
import { defaultOf } from './hook-spy';
import { LIBRARIES } from './libraries';
import * as mounting from './mounting';
import type { Exports, Modules } from '../platform/modules';
import type { Suspicion } from './suspicion';
import { plausibleValueOf } from './plausible';
import type { Project } from './project';
import { candidatesOf, familyOf, projectCandidates } from './project-candidates';
import type { Candidate, Provider } from './provider';

const MAX_VALUE_LENGTH = 200;
const MAX_WRAPPING = 4;

/** What the project says of the context, if its own code reads it. */
export function contextFactsOf({ context, frames: [read] }: Suspicion): ReadFacts | undefined {
  return context && read && !packageOf(read.file) ? readCallFacts(read, 'context') : undefined;
}

function ownContextOf(need: Suspicion): string | undefined {
  const id = contextFactsOf(need)?.context?.id;
  return id && path.isAbsolute(id) ? id : undefined;
}

const librariesOf = (names: string[]): typeof LIBRARIES =>
  LIBRARIES.filter(({ packages }) => names.some((name) => packages.test(name)));

const mountedByUs = (names: string[] = []): typeof LIBRARIES => librariesOf(names).filter((it) => !it.isFallback);

/** Whether the application is seen to render the component with no provider of this context. */
export function isNeverProvided(project: Project, need: Suspicion): boolean {
  if (need.evidence !== 'own' && need.evidence !== 'required') return false;
  const own = ownContextOf(need);
  // A framework mounts its own providers, and a library with a fallback can do without one.
  const mayDoWithout = librariesOf(need.packages).some((it) => it.isFallback || it.contexts);
  const isKnown = own !== undefined || (need.packages.length > 0 && !mayDoWithout);
  return isKnown && project.ancestry.neverProvides(project.id, own);
}

/** Lists what might meet a need, in the order to try. The project is read only if the libraries have no answer. */
export class Candidates {
  constructor(
    private readonly project: Project,
    private readonly modules: Modules,
  ) {}

  /** `asker` is the key of the component that has the need, unless that is the one under test. */
  *for(need: Suspicion, present: readonly Provider[], asker?: string): Generator<Candidate> {
    const libraries = librariesOf(need.packages);
    const ofLibraries = (isFallback: boolean): Candidate[] =>
      libraries.filter((it) => !!it.isFallback === isFallback).flatMap((it) => this.ofLibrary(it, need, present));
    if (need.evidence === 'library') {
      const absent = [...ofLibraries(false), ...ofLibraries(true)].filter(
        ({ id }) => !present.some((it) => it.id === id),
      );
      return yield* absent;
    }
    const read = contextFactsOf(need);
    const own = ownContextOf(need);
    if (!own) yield* ofLibraries(false);
    const isNew = ({ id }: Candidate): boolean => !present.some((provider) => provider.id === id);
    yield* projectCandidates(this.project, this.modules, asker ?? this.project.id, need, own).filter(isNew);
    if (!own) yield* [...ofLibraries(true), ...this.namedByError(need).filter(isNew)];
    // One package may read another's context, as an adapter does the router's.
    const around = own ? [] : this.project.ancestorsOf(asker ?? this.project.id);
    for (const library of mountedByUs(around.flatMap((id) => this.project.facts[id]?.packages ?? [])))
      if (!libraries.includes(library)) yield* this.ofLibrary(library, need, present).filter(isNew);
    if (read) yield* this.fromType(need, read);
  }

  /**
   * What the application has above the component that may provide a context which was read, nearest first. Of a package's
   * context only its family is asked, unless the sample `hasFailed`.
   */
  *above(need: Suspicion, present: readonly Provider[], hasFailed: boolean): Generator<Candidate> {
    const { project } = this;
    const own = ownContextOf(need);
    const factsOf = (id: string): Partial<ComponentFacts> => project.facts[id] ?? {};
    const read = contextFactsOf(need)?.context?.id.split('#')[0];
    const packages = read && !own ? [read] : need.packages;
    const [library] = own ? [] : mountedByUs(packages.slice(0, 1));
    if (library) {
      const isAbove =
        library.contexts || project.above.some(({ id }) => mountedByUs(factsOf(id).packages).includes(library));
      if (isAbove && !present.some(({ id }) => id === library.name)) yield* this.ofLibrary(library, need, present);
      return;
    }
    // A layout's boxes and menus have contexts too, which their children do without.
    const provides = (id: string, depth = 0): boolean =>
      /Provider|Theme|Config/.test(factsOf(id).name ?? '') ||
      (depth < MAX_WRAPPING && !!factsOf(id).wraps?.some((part) => provides(part, depth + 1)));
    const families = packages.map(familyOf);
    const likely = project.above.filter(({ id }) => {
      const { contexts = [], packages: used = [] } = factsOf(id);
      // A router or a client is ours to mount, so of a wrapper with one only the other parts are taken.
      if (mountedByUs(used).length > 0 || present.some((it) => it.id === id)) return false;
      if (own) return contexts.includes(own);
      // Code that was cut out has no place in a file, so its context may be any of the project's.
      if (packages.length === 0) return contexts.length > 0 && provides(id);
      return provides(id) && used.some((it) => hasFailed || families.includes(familyOf(it)));
    });
    // A wrapper gives its parts their props, so it goes before them.
    const parts = new Set(likely.flatMap(({ id }) => factsOf(id).wraps ?? []));
    const wholes = likely.filter(({ id }) => !parts.has(id)).reverse();
    for (const { id, file } of new Set([...wholes, ...likely]))
      yield* candidatesOf(project, this.modules, id, file).slice(0, 1);
  }

  /** A package that only another depends on may be out of the project's own reach. */
  private *loadPackage(specifier: string, { frames }: Suspicion): Task<Exports> {
    try {
      return yield* this.modules.load(specifier, this.project.file);
    } catch (error) {
      if (!frames[0]) throw error;
      return yield* this.modules.load(specifier, frames[0].file);
    }
  }

  private ofLibrary(library: (typeof LIBRARIES)[number], need: Suspicion, providers: readonly Provider[]): Candidate[] {
    const { name } = library;
    const present = providers.find(({ id }) => id === name)?.jsx;
    const load = this.loadPackage.bind(this);
    const routes = () => this.project.routes.get(name) ?? [];
    return library.imports.map((specifiers) => ({
      id: name,
      isOutermost: true,
      *load() {
        const modules: Exports[] = [];
        for (const specifier of specifiers) modules.push(yield* load(specifier, need));
        const provider = library.mount(modules, mounting, { ...need, present, routes });
        return provider && { id: name, from: specifiers[0] ?? name, ...provider };
      },
    }));
  }

  /** Most libraries say what is missing: "MantineProvider was not found", "must be used within `Tabs`". */
  private namedByError(need: Suspicion): Candidate[] {
    const names = [
      ...new Set(
        need.message
          .split('\n')[0]
          ?.match(/\b\p{Lu}\w+(?:\.\p{Lu}\w+)?/gu)
          ?.reverse(),
      ),
    ].slice(0, 4);
    const load = this.loadPackage.bind(this);
    return need.packages.slice(0, 3).flatMap((from) =>
      names.map((name) => ({
        id: `${from}#${name}`,
        *load() {
          const type = name.split('.').reduce((holder, key) => holder?.[key], yield* load(from, need));
          return type && { id: `${from}#${name}`, jsx: `<${name}>`, from, make: () => type };
        },
      })),
    );
  }

  private fromType({ context, frames: [read] }: Suspicion, facts: ReadFacts): Candidate[] {
    // A flag that says whether there is a parent is off by default.
    const value = context && defaultOf(context) === false ? primitive(true) : plausibleValueOf(facts.model, 1);
    if (!context || !read || !value) return [];
    const { id = `${read.file}:${read.line}`, name = 'Context' } = facts.context ?? {};
    const source = sourceOf(value);
    const provider: Provider = {
      id,
      jsx: `<${name}.Provider value={${source.length > MAX_VALUE_LENGTH ? `${source.slice(0, MAX_VALUE_LENGTH)}…` : source}}>`,
      from: `${read.file}:${read.line}`,
      make: () => mounting.around(context.Provider, { value: buildValue(value) }),
    };
    return [
      {
        id,
        // oxlint-disable-next-line require-yield -- It has nothing to wait for.
        *load() {
          return provider;
        },
      },
    ];
  }
}
