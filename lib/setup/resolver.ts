import { failureKey } from '../judge/same-failure';
import type { Outcome } from '../render/contract';
import type { Task } from '../platform/task';
import { packageOf } from '../platform/package-name';
import { componentFrames } from '../render/errors/frames';
import { type AnyContext, defaultOf } from './hook-spy';
import { LIBRARIES } from './libraries';
import { type Candidates, isNeverProvided } from './candidates';
import { isShown, type Suspicion, suspicionsOf } from './suspicion';
import type { Project } from './project';
import type { Candidate, Provider } from './provider';
import type { Tryout } from './tryout';
import { revealing } from './reveal';

/** A need that nothing met. */
export interface Unmet {
  need: Suspicion;
  /** The application has no provider of it either. */
  isNeverProvided?: boolean;
  /** The likeliest provider in the project, and what it threw. */
  seen?: { usage: NonNullable<Candidate['usage']>; error?: unknown };
}

export interface Resolution {
  providers: Provider[];
  outcome: Outcome;
  unmet?: Unmet;
}

type Render = Tryout['probe'];

const MAX_RENDERS = 150;
const MAX_NESTING = 4;

/** The elements that were seen not to provide a context, for as long as the worker has that context. */
const NOT_FROM = new WeakMap<AnyContext, Set<string>>();

const isHidden = ({ rendered, failure }: Outcome): boolean => !rendered && !failure;
const throwingPackageOf = ({ failure }: Outcome): string | undefined =>
  packageOf(componentFrames(failure?.error)[0]?.file ?? '');
/** The package that was to be served now throws, as a router does inside another. */
const isNewlyRefused = ({ packages }: Suspicion, before: Outcome, after: Outcome): boolean =>
  packages.includes(throwingPackageOf(after) ?? '') && throwingPackageOf(after) !== throwingPackageOf(before);
const isLibrary = ({ id }: Provider): boolean =>
  LIBRARIES.some(({ name, contexts }) => id === name || contexts?.includes(id));

/** Adds providers, one need at a time, until a sample no longer fails for the lack of one. */
export class Resolver {
  private readonly useless = new Set<string>();

  constructor(
    private readonly tryout: Tryout,
    private readonly candidates: Candidates,
    private readonly project: Project,
    private readonly isScan: boolean,
  ) {}

  private get mayGoOn(): boolean {
    return this.tryout.renders < MAX_RENDERS;
  }

  *resolve(providers: Provider[], outcome: Outcome): Task<Resolution> {
    const { component } = this.tryout;
    let best = yield* this.settle({ providers, outcome }, component, 0);
    if (best.providers === providers) return best;
    if (best.outcome.shallow === 'empty')
      best = (yield* this.revealed(best.providers, component, (it) => it.rendered && !it.shallow)) ?? best;
    // A parent that was tried first may only have brought in the one that mattered.
    for (const provider of best.providers.length > 1 ? best.providers.toReversed() : []) {
      if (providers.includes(provider)) continue;
      const fewer = best.providers.filter((it) => it !== provider);
      const without = yield* component(fewer);
      const isAsGood = without.rendered === best.outcome.rendered && without.shallow === best.outcome.shallow;
      if (isAsGood && failureKey(without.failure) === failureKey(best.outcome.failure))
        best = { ...best, providers: fewer };
    }
    return best;
  }

  /** Adds the application's providers of contexts that the sample read without one. */
  *supply(start: Provider[], outcome: Outcome, reads: Suspicion[]): Task<Provider[]> {
    let best: Resolution = { providers: start, outcome };
    for (const need of reads) {
      const context = need.context as AnyContext;
      const others = NOT_FROM.get(context) ?? new Set();
      NOT_FROM.set(context, others);
      const candidates = [...this.candidates.above(need, best.providers, !!best.outcome.failure)].filter(
        ({ id }) => !others.has(id),
      );
      // A theme's provider reads the theme outside it, which is no lack of the component's.
      if (candidates.length * best.providers.length > 0 && (yield* this.tryout.provide(best.providers, context)))
        continue;
      for (const candidate of candidates) {
        if (!this.mayGoOn) break;
        const providers = (yield* this.placed(candidate, best.providers, 0)).next;
        if (!providers) continue;
        const isGiven = yield* this.tryout.provide(providers, context);
        if (!isGiven) {
          if (isGiven === false && !candidate.isOutermost) others.add(candidate.id);
          continue;
        }
        const tried = yield* this.tryout.component(providers);
        // A package may refuse a second provider, as a router does.
        const isRefused = best.outcome.failure ? isNewlyRefused(need, best.outcome, tried) : throwingPackageOf(tried);
        if (isRefused || tried.failure?.outside || isHidden(tried)) continue;
        best = { providers, outcome: tried };
        break;
      }
    }
    return best.providers;
  }

  /** The providers with the candidate in its place, if it shows its children there, and otherwise what it threw. */
  private *placed(
    candidate: Candidate,
    providers: Provider[],
    depth: number,
  ): Task<{ next?: Provider[]; error?: unknown }> {
    const others = providers.filter(({ id }) => id !== candidate.id);
    const at = Math.min(this.positionOf(candidate, others), others.length - Number(depth > 0));
    const outer = yield* this.mount(candidate, others.slice(0, at), depth);
    if (!outer?.outcome.rendered || outer.outcome.failure) return { error: outer?.outcome.failure?.error };
    const inner = others.slice(at).filter(({ id }) => !outer.providers.some((it) => it.id === id));
    return { next: [...outer.providers, ...inner] };
  }

  /** At a `depth` above 0, the needs are those of the last provider, and are met outside it. */
  private *settle(start: Resolution, render: Render, depth: number): Task<Resolution> {
    let current = start;
    while (current.outcome.failure && depth <= MAX_NESTING && this.mayGoOn) {
      const { providers } = current;
      let next = current;
      for (const need of yield* suspicionsOf(current.outcome.failure, (observer) => render(providers, observer))) {
        const tried = yield* this.meet(current, need, render, depth);
        if (tried.providers !== providers || !next.unmet) next = tried;
        if (next.providers !== providers || next.unmet?.isNeverProvided) break;
      }
      if (next.providers === providers) return next;
      current = next;
    }
    return current;
  }

  private *meet(current: Resolution, need: Suspicion, render: Render, depth: number): Task<Resolution> {
    const { providers } = current;
    if (this.isScan && depth === 0 && isNeverProvided(this.project, need))
      return { ...current, unmet: { need, isNeverProvided: true } };
    const key = failureKey(current.outcome.failure);
    const asker = depth > 0 ? providers.at(-1)?.id : undefined;
    let seen: Unmet['seen'];
    let wasProvided = false;
    const parts = this.isScan ? this.project.partsOf(providers.map(({ id }) => id)) : [];
    for (const candidate of this.candidates.for(need, providers, asker)) {
      if (!this.mayGoOn) break;
      // A wrapper has mounted it with the application's props, which a second one would hide.
      if (depth === 0 && parts.includes(candidate.id)) continue;
      const { next, error } = yield* this.placed(candidate, providers, depth);
      if (candidate.usage) seen ??= { usage: candidate.usage, error };
      if (!next) continue;
      // One that lacks the context can only trade the failure for another, as a test's stock theme does over the real one.
      const mustProvide = this.isScan && candidate.usage && need.evidence !== 'library' ? need.context : undefined;
      if (mustProvide && (yield* this.tryout.provide(next, mustProvide)) === false) continue;
      let isProvided = need.context !== undefined;
      const before = need.context && defaultOf(need.context);
      const outcome = yield* render(next, {
        context: (context, value) => ((isProvided &&= context !== need.context || !Object.is(value, before)), value),
      });
      if (!isShown(need) && isNewlyRefused(need, current.outcome, outcome)) continue;
      if (failureKey(outcome.failure) !== key && (depth > 0 || !outcome.failure?.outside))
        return { providers: next, outcome };
      wasProvided ||= isProvided;
    }
    // A failure that stays when its context is provided is the component's own.
    return wasProvided || !isShown(need) ? current : { ...current, unmet: { need, seen } };
  }

  /** The candidate inside `outer` and whatever it needs itself, as far as that can be had. */
  private *mount(candidate: Candidate, outer: Provider[], depth: number): Task<Resolution | undefined> {
    const { probe } = this.tryout;
    let loaded: Provider | undefined;
    try {
      loaded = yield* candidate.load();
    } catch (error) {
      return { providers: outer, outcome: { failure: { phase: 'mount', error }, rendered: false, steps: [] } };
    }
    let result: Resolution | undefined;
    for (let provider = loaded; provider; provider = provider === loaded ? provider.fallback?.() : undefined) {
      const name = [...outer, provider].map(({ id, jsx }) => id + jsx).join();
      if (this.useless.has(name)) continue;
      const providers = [...(result?.providers.slice(0, -1) ?? outer), provider];
      result = yield* this.settle({ providers, outcome: yield* probe(providers) }, probe, depth + 1);
      if (isHidden(result.outcome))
        result = (yield* this.revealed(result.providers, probe, (it) => it.rendered)) ?? result;
      if (result.outcome.rendered && !result.outcome.failure) return result;
      this.useless.add(name);
      if (result.unmet) break;
    }
    return result;
  }

  private *revealed(
    providers: Provider[],
    render: Render,
    shows: (outcome: Outcome) => boolean,
  ): Task<Resolution | undefined> {
    const isParent = (provider: Provider): boolean => !isLibrary(provider) && !/^<[\w.]*Provider\b/.test(provider.jsx);
    for (const changed of revealing(providers, isParent)) {
      const outcome = this.mayGoOn ? yield* render(changed) : undefined;
      if (outcome && !outcome.failure && shows(outcome)) return { providers: changed, outcome };
    }
    return undefined;
  }

  /** Outside the first provider that the application nests inside it. */
  private positionOf({ id, isOutermost }: Candidate, providers: Provider[]): number {
    const order = this.isScan ? this.project.above.map((it) => it.id) : [];
    const isNested = (inner: string): boolean =>
      order.includes(id) && order.includes(inner)
        ? order.indexOf(id) < order.indexOf(inner)
        : order.includes(id) ||
          (this.project.ancestorsOf(inner).includes(id) && !this.project.ancestorsOf(id).includes(inner));
    const isInside = (provider: Provider): boolean => !isLibrary(provider) && (isOutermost || isNested(provider.id));
    const index = providers.findIndex(isInside);
    return index < 0 ? providers.length : index;
  }
}
