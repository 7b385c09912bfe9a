import { withLoadedTypesSync } from '../load/load-types';
import type { Frame } from '../platform/stack';
import { readCallFacts } from '../read/typescript/index';
import type { ReadKind } from '../read/typescript/project/facts';
import { holds } from '../schema/map-schema';
import type { Model, Schema } from '../schema/schema';
import { Space } from '../schema/space';
import type { CallFacts } from './source';

/** Reads a call's type and name from the project's frames that led to it, innermost first. */
export class CallSites {
  /** The sources that scenarios and stored failures name. They keep that name, and the type that goes with it. */
  readonly named = new Set<string>();
  private readonly labels = new Map<string, string>();

  constructor(private readonly ignored?: readonly string[]) {}

  /** The frames from `origin` on are not on the call's stack: they are those of the effect or query that makes it. */
  read(frames: Frame[], kind: ReadKind, part?: number, origin = frames.length): CallFacts | undefined {
    const isAsking = kind === 'query' || kind === 'reply';
    let first: CallFacts | undefined;
    /** The first whose type depends on a type parameter. */
    let open: { site: CallFacts; index: number } | undefined;
    let isPassedOn = true;
    const hooks: string[] = [];
    for (const [index, frame] of frames.entries()) {
      const facts = readCallFacts(frame, kind, { part });
      if (!facts) break;
      isPassedOn &&= index < origin;
      const asks = isAsking ? facts.asks : undefined;
      if (!isPassedOn && !asks && !open && origin === frames.length) break;
      hooks.push(...facts.hooks);
      const place = `${frame.file}:${frame.line}`;
      // A library's own hook asks for something else at each call, even where no key shows in its name.
      const isShared = facts.label === `${facts.callee}()` && (!isAsking || facts.hooks.includes(facts.callee));
      const site = { ...facts, hooks, within: first?.within ?? facts.within };

      const given = open && readCallFacts(frame, kind, { part, below: frames.slice(open.index, index) });
      if (open && given?.model && !given.isOpen) {
        const shared = open.site.model ? open.site.label : facts.label;
        const own = ((isShared && asks) || facts.label) + (open.site.suffix ?? '');
        const label = this.named.has(shared) && shared !== own ? shared : this.distinct(own, place);
        return this.loaded({ ...open.site, model: given.model, error: given.error, isOpen: false, label }, frame);
      }
      if (given && !given.isOpen) open = undefined;
      if (isPassedOn && facts.isOpen && isAsking) open ??= { site, index };
      else if ((isPassedOn && facts.model && !open?.site.model) || facts.key)
        return this.loaded({ ...site, label: this.distinct(facts.label, isShared ? facts.callee : place) }, frame);

      if (first && asks) {
        const label = this.distinct(asks + (first.suffix ?? ''), place);
        first = { ...first, label, shared: first.shared ?? first.label };
      }
      first ??= { ...site, model: undefined };
      isPassedOn &&= facts.passesOn === true;
    }
    const at = open?.site.model && frames[open.index];
    return open && at
      ? this.loaded({ ...open.site, label: this.distinct(open.site.label, `${at.file}:${at.line}`) }, at)
      : first && { ...first, isOpen: open !== undefined };
  }

  distinct(label: string, place: string, count = 1): string {
    const numbered = count > 1 ? `${label} #${count}` : label;
    if (!this.labels.has(numbered)) this.labels.set(numbered, place);
    return this.labels.get(numbered) === place ? numbered : this.distinct(label, place, count + 1);
  }

  private loaded(site: CallFacts, { file }: Frame): CallFacts {
    const load = (model?: Model): Model | undefined =>
      model && withLoadedTypesSync(model, { near: file, ignored: this.ignored });
    return { ...site, model: load(site.model), error: load(site.error) };
  }
}

const isVague = (model: Model): boolean => holds(model, ({ kind }) => kind === 'open');

export const hasGuesses = (model: Model): boolean => holds(model, ({ guess }) => guess === true);

/** Whether it holds instances that wrap untyped JSON, as those of a base class do. Only the application knows their real class. */
export function wrapsGuesses(model: Model): boolean {
  const space = new Space(model);
  const isGuess = (args: Schema): boolean => {
    const shape = space.resolve(args);
    const first = shape.kind === 'tuple' ? shape.required > 0 && shape.items[0] : args;
    return !!first && space.isGuess(first);
  };
  const wraps = (it: Schema): boolean =>
    it.kind === 'checked'
      ? wraps(it.inner)
      : it.kind === 'call' && it.of.startsWith('new ') && it.args.slice(0, 1).some(isGuess);
  return holds(model, wraps);
}

/** Whether it has a list that can only be empty. */
export function isHollow(model: Model): boolean {
  const space = new Space(model);
  return holds(
    model,
    (it) => it.kind === 'array' && !space.canBuild(it.item) && space.resolve(it.item).kind !== 'never',
  );
}

/** A part typed `any` says less than the query's own type, unless that holds a class which only the application can make. */
export function isAsWellKnown(request: Model, query: Model): boolean {
  return !isVague(request) || isVague(query) || holds(query, (it) => it.provenance?.kind === 'lookalike');
}
