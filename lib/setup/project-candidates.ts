import type { ElementType } from 'react';
import { INTEGRATIONS } from '../integrations';
import { mapBranches } from '../read/typescript/branches';
import { readDeclaredProps } from '../read/typescript/index';
import type { ComponentFacts, Mount } from '../read/typescript/project/facts';
import type { Task } from '../platform/task';
import type { Field } from '../schema/schema';
import { buildProps } from '../values/build';
import { jsxOf } from '../values/print/source';
import { compareRanks } from '../values/ranks';
import { around } from './mounting';
import type { Modules } from '../platform/modules';
import type { Suspicion } from './suspicion';
import { plausibleValueOf } from './plausible';
import type { Project } from './project';
import { type Candidate, type Provider, withProps } from './provider';

const MAX_COMPONENTS = 6;

/** Packages that are published together share contexts: `radix-ui` and `@radix-ui/react-menu`. */
export function familyOf(name: string): string {
  return INTEGRATIONS.map((it) => it.familyOf?.(name)).find(Boolean) ?? name.replace(/^@|\/.*|-dom$/g, '');
}

function sharedStart(a: string, b: string): number {
  return [...a, ''].findIndex((letter, index) => letter !== b[index]);
}

/** The project's components that may meet a need of `asker`, the likeliest first. */
function likelyProviders(project: Project, asker: string, need: Suspicion, context: string | undefined): string[] {
  const ancestors = project.ancestorsOf(asker);
  const families = need.packages.map(familyOf);
  const [home = '', askerName = ''] = asker.split(/#(?=[^#]*$)/);
  const words: string[] = need.message.replace(/\buse(\w+)Context\b/, ' $1 ').match(/\p{Lu}\w+/gu) ?? [];
  // `EmotionThemeContext` is likelier to come from a `ThemeProvider` than from any other of its family.
  const topics = need.context?.displayName?.replace(/Context$/, '').match(/\p{Lu}\p{Ll}{3,}/gu) ?? [];

  const rankOf = (id: string, { name, contexts, packages }: ComponentFacts): number[] | undefined => {
    const size = contexts.length + packages.length;
    // A bare `Context.Provider` is cut out of a component that would have given it more.
    if (context)
      return contexts.includes(context) ? [Number(id.startsWith(`${context}.`) || id === context), size] : undefined;
    const mention = words.lastIndexOf(name.split('.')[0] ?? '');
    const isRelated = packages.some((it) => families.includes(familyOf(it)));
    const isProvider = /Provider|Theme|Adapter/.test(name);
    if (!isRelated) return mention >= 0 && isProvider ? [4, size] : undefined;
    const kinship = id.startsWith(`${home}#`) ? sharedStart(name, askerName) : 0;
    if (mention >= 0 && mention === words.length - 1) return [0, -kinship, Number(!ancestors.includes(id)), size];
    // A `MenubarMenu` is what an error of its family calls `Menu`.
    const isNamed = kinship > 2 && name.slice(kinship) === words.at(-1);
    if (isNamed) return [1, -1];
    if (kinship > 2 && (kinship === name.length || /(?:Content|List|Item|Group|Provider|Sub)$/.test(name))) {
      return [1, Number(!project.facts[asker]?.parents.includes(id)), -kinship, name.length];
    }
    if (isProvider && topics.some((it) => name.includes(it))) return [2, -1, Number(!ancestors.includes(id)), size];
    if (ancestors.includes(id) && !isProvider) return [2, ancestors.indexOf(id)];
    return isProvider ? [ancestors.includes(id) ? 2 : 3, size] : undefined;
  };
  return Object.entries(project.facts)
    .filter(([id, { mounts, exported }]) => id !== asker && id !== project.id && (mounts.length > 0 || exported))
    .map(([id, facts]) => ({ id, rank: rankOf(id, facts) ?? [] }))
    .filter(({ rank }) => rank.length > 0)
    .sort((a, b) => compareRanks(a.rank, b.rank))
    .slice(0, MAX_COMPONENTS)
    .map(({ id }) => id);
}

function withRequiredProps(
  provider: Provider,
  { exported }: ComponentFacts,
  given: string[],
  wanted = /^/,
): Provider | undefined {
  const model = exported && readDeclaredProps(undefined, { kind: 'export', ...exported });
  const isLacking = ({ name }: Field): boolean => wanted.test(name) && ![...given, 'children'].includes(name);
  // A prop that is given need not be one that we could build.
  const props = model && plausibleValueOf({ ...model, root: mapBranches(model, (all) => all.filter(isLacking)) }, 0);
  if (props?.kind !== 'object' || props.entries.length === 0) return undefined;
  return withProps(provider, jsxOf('_', props).slice('<_ '.length, -' />'.length), () => buildProps(props));
}

function* mounted({ code }: Project, modules: Modules, mount: Mount): Task<() => ElementType> {
  const component = yield* code.prepare(modules, mount);
  const store = mount.store && (yield* code.prepare(modules, mount.store));
  return () => (store ? around(component().default(), { store: store().default() }) : component().default());
}

/** One of the application's and one of its tests'. One that may not run is kept only so that the advice can say why. */
function chosenMounts({ code }: Project, all: Mount[]): Mount[] {
  const usable = all.filter((mount) => !code.refusalOf(mount));
  const chosen = [false, true].flatMap((kind) => usable.find(({ isInTest }) => isInTest === kind) ?? []);
  return chosen.length > 0 ? chosen : all.slice(0, 1);
}

export function projectCandidates(
  project: Project,
  modules: Modules,
  asker: string,
  need: Suspicion,
  context?: string,
): Candidate[] {
  return likelyProviders(project, asker, need, context).flatMap((id) => candidatesOf(project, modules, id));
}

/** A component as the project mounts it, in `file` for choice, and then bare. */
export function candidatesOf(project: Project, modules: Modules, id: string, file?: string): Candidate[] {
  const facts = project.facts[id] as ComponentFacts;
  const { name, exported } = facts;
  const mounts = chosenMounts(
    project,
    facts.mounts.toSorted((a, b) => Number(b.file === file) - Number(a.file === file)),
  );
  const [module = ''] = id.split('#');
  const places = mounts.map(({ file, line }) => `${file}:${line}`);
  const usage = {
    name,
    module,
    from: exported?.file ?? places[0] ?? module,
  };
  const provider = (jsx: string, from: string, make: Provider['make'], given: string[]): Provider => {
    const bare = { id, jsx, from, make };
    // It may render without its required props, and then hand `undefined` to all below it or crash on the first event.
    const withHandlers = withRequiredProps(bare, facts, given, /^on[A-Z]/) ?? bare;
    const whole = withRequiredProps(bare, facts, given);
    return whole ? { ...whole, fallback: () => withHandlers } : withHandlers;
  };
  const candidates = mounts.map((mount, index): Candidate => ({
    id,
    usage,
    *load() {
      return provider(mount.jsx, places[index] ?? '', yield* mounted(project, modules, mount), mount.attributes);
    },
  }));
  if (
    !exported ||
    facts.contexts.includes(id) ||
    mounts.some((it) => it.attributes.length === 0 && !project.code.refusalOf(it))
  )
    return candidates;
  function* load(): Task<Provider> {
    const exports = yield* project.code.exportsOf(modules, module, exported?.name ?? '');
    return provider(`<${name}>`, module, () => exports()[exported?.name ?? ''], []);
  }
  return [...candidates, { id, usage, load }];
}
