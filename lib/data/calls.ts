import { readCallFacts, readFaultFacts } from '../read/typescript/index';
import type { ReadKind } from '../read/typescript/project/facts';
import { causedBy, currentCause } from '../render/environment/ownership';
import { framesOf, isFramework } from '../render/errors/frames';
import { memoizedText } from '../platform/memoize';
import { packageOf } from '../platform/package-name';
import { type CallSite, callSites, type Frame, pathOf } from '../platform/stack';
import { nameOf } from '../values/print/thrown';
import type { Model } from '../schema/schema';
import { CallSites, hasGuesses, isAsWellKnown, isHollow, wrapsGuesses } from './call-sites';
import type { Call, CallFacts } from './source';

/** A generic wrapper or two may stand between a request and the call that gives its type. */
const MAX_FRAMES = 6;

const isProjects = (frame: { file: string }): boolean => !isFramework(frame) && !packageOf(frame.file);

const projectFrames = (trace: Error, skip = 0): Frame[] =>
  framesOf(trace)
    .filter(isProjects)
    .slice(skip, skip + MAX_FRAMES);

interface Unresolved {
  call: Call;
  trace: Error;
  skip: number;
  part: number | undefined;
  /** The query or effect that makes it. */
  cause: Call | undefined;
  onResolved?: (site: CallFacts, call: Call) => void;
}

interface RawFrame {
  owner: 'project' | 'package';
  file: string;
  site: CallSite;
}

const placeOf = memoizedText((name): Omit<RawFrame, 'site'> | undefined => {
  const file = pathOf(name);
  // What a mock reads in order to answer is not the component's.
  return isFramework({ file }) || /[\\/](?:__mocks__|mocks)[\\/]/.test(file)
    ? undefined
    : { file, owner: packageOf(file) ? 'package' : 'project' };
});

export function rawFrames(depth = 30): RawFrame[] {
  return callSites(depth, callSites).flatMap((site) => {
    const place = placeOf(site.getFileName() ?? '');
    return place ? { ...place, site } : [];
  });
}

/** Whether the project itself has called a package's hook of this name. */
export function isCallingHook(name: RegExp): boolean {
  const frames = rawFrames(20);
  const caller = frames.findIndex(({ owner }) => owner === 'project');
  return name.test(frames[caller - 1]?.site.getFunctionName() ?? '');
}

/** Whether the project's own code, and not a package's, made the call that is running. */
export function isCalledByProject(): boolean {
  return rawFrames(16)[0]?.owner === 'project';
}

let skipped = 0;

/** For a function of the project's whose body we have replaced: the call that counts is the call of it. */
export function asItsCaller<Result>(action: () => Result): Result {
  skipped = 1;
  try {
    return action();
  } finally {
    skipped = 0;
  }
}

let part: number | undefined;

/** For one of the several queries that one call makes. */
export function asPart<Result>(index: number | undefined, action: () => Result): Result {
  part = index;
  try {
    return action();
  } finally {
    part = undefined;
  }
}

/** Runs a query's function, so that its requests know whose they are. */
export const asQuery: <Result>(call: Call, action: () => Result) => Result = causedBy;

/** Remembers the calls that renders make, and reads their types afterwards, when no render's time is counted. */
export class Calls {
  private readonly known = new Map<string, Call>();
  private readonly keys = new Map<Call | undefined, string>();
  /** The replies that are a mock's or of no known type, with the file of the component that asks for each. */
  ungenerated: { label: string; hooks: string[]; file: string | undefined; untyped?: string }[] = [];
  private readonly mocked = new Set<string>();
  /** Those that the last run was the first to make. */
  private queries: { label: string; at: Frame[] }[] = [];
  private unresolved: Unresolved[] = [];
  /** The files with a hook whose effect makes a request that only the hook's caller can describe. */
  private readonly effectFiles = new Set<string>();
  private readonly traces = new Map<Call, Error>();
  readonly sites: CallSites;

  /** `isNeededEarly`: the reply has to be in the cache at mount, where only a query's own can be put. */
  constructor(
    ignored: readonly string[] | undefined,
    private readonly isNeededEarly: (site: CallFacts) => boolean,
    private readonly learns: boolean,
  ) {
    this.sites = new CallSites(ignored);
  }

  /** An effect runs when the calls that led to it are off the stack, so those are kept for it. */
  effect(run: () => unknown): () => unknown {
    const isFollowed = this.effectFiles.size > 0 && this.effectFiles.has(rawFrames(10)[0]?.file ?? '');
    const call = isFollowed && this.current('result');
    if (!call) return run;
    this.unresolved = this.unresolved.filter((it) => it.call !== call);
    return () => causedBy(call, run);
  }

  current(kind: ReadKind, onResolved?: (site: CallFacts, call: Call) => void): Call | undefined {
    const frames = rawFrames()
      .filter(({ owner }) => owner === 'project')
      .slice(skipped, skipped + MAX_FRAMES);
    if (frames.length === 0) return undefined;
    const cause = kind === 'reply' ? (currentCause() as Call | undefined) : undefined;
    const places = frames.map(({ file, site }) => `${file}:${site.getLineNumber()}:${site.getColumnNumber()}`);
    const key = `${kind} ${part} ${places.join()} ${this.keys.get(cause)}`;
    let call = this.known.get(key);
    if (!call) {
      this.known.set(key, (call = { kind, isResolved: false, query: cause?.kind === 'query' ? cause : undefined }));
      this.keys.set(call, key);
      const trace = new Error();
      this.traces.set(call, trace);
      this.unresolved.push({ call, trace, skip: skipped, part, cause, onResolved });
    }
    return call;
  }

  /** Returns whether any has a type. A query's function makes a request, which is the query's business then. */
  resolve(hasFailed: boolean, adopt?: (call: Call) => void): boolean {
    const batch = this.unresolved.sort((a, b) => Number(b.call.kind === 'query') - Number(a.call.kind === 'query'));
    this.unresolved = [];
    this.queries = [];
    let [isTyped, hasQuery] = [false, false];
    const followed = new Set(this.effectFiles);
    for (const entry of batch) {
      const { call, trace, cause, onResolved } = entry;
      const { kind } = call;
      const site = kind === 'reply' && hasQuery && !call.query?.isBelow ? 'later' : this.siteOf(entry);
      const isOfHook =
        site !== 'later' && kind === 'reply' && !cause && site?.hooks.length && (site.isOpen || !site.model);
      const files = isOfHook ? projectFrames(trace).filter(({ file }) => !followed.has(file)) : [];
      if (site === 'later' || files.length > 0) {
        for (const { file } of files) this.effectFiles.add(file);
        this.known.delete(this.keys.get(call) ?? '');
        isTyped = true;
        continue;
      }
      Object.assign(call, { isResolved: true, site });
      const requests = batch.filter((it) => it.call.query === call);
      if (site && !hasFailed && this.isAnsweredBelow(call, requests) && !this.isNeededEarly(site)) {
        Object.assign(call, { isBelow: true, site: { ...site, model: undefined } });
        continue;
      }
      if (site && kind === 'query' && this.isLeftToRun(site, requests)) call.site = { ...site, model: undefined };
      if (site && call.query) call.site = this.inQuery(site, call.query);
      const untyped = call.site?.model ? undefined : call.site;
      adopt?.(call);
      if (!call.site) continue;
      // One untyped helper may fetch many things, each of its own shape.
      if (untyped && call.site.model) {
        const places = projectFrames(trace).map(({ file, line }) => `${file}:${line}`);
        call.site.label = this.sites.distinct(untyped.label, places.join());
      }
      this.record(call, call.site, trace);
      onResolved?.(call.site, call);
      const isOurs = call.site.model !== undefined && !call.isMocked;
      isTyped ||= isOurs;
      hasQuery ||= isOurs && kind === 'query';
    }
    return isTyped;
  }

  /** Whether only the query's own function can make its data, so that its type is of no use. */
  private isLeftToRun({ model, label }: CallFacts, requests: Unresolved[]): boolean {
    if (!this.learns || !model || this.sites.named.has(label)) return false;
    return wrapsGuesses(model) || (requests.length > 0 && isHollow(model));
  }

  /** A request's facts, with the name and the hooks that it has as this query's. */
  private inQuery(site: CallFacts, { site: query, isBelow }: Call): CallFacts {
    if (!query) return site;
    const { model, label, shared = label } = site;
    // What is learnt of a part typed `any` holds only for this query.
    const isOwn = !model || (this.learns && hasGuesses(model) && !this.sites.named.has(label));
    const named = isOwn
      ? { ...site, label: `${shared} in ${query.label}`, shared, hooks: query.hooks }
      : { ...site, hooks: [...site.hooks, ...query.hooks] };
    // The hook's name stands for the hook's own data, also where the request is written in it.
    if (isBelow && named.label.replace(/ #\d+$/, '') === query.label)
      named.label = `${site.callee}() in ${named.label}`.replace(/ #2$/, '');
    return named;
  }

  private record(call: Call, { label, hooks, model, shared = label }: CallFacts, trace: Error): void {
    // A mock that answers one of a hook's callers answers them all.
    if (call.isMocked) this.mocked.add(label);
    call.isMocked = this.mocked.has(label);
    if (call.kind !== 'query' && call.kind !== 'reply') return;
    const at = framesOf(trace).filter(isProjects);
    if (call.isMocked || !model)
      this.ungenerated.push({ label, hooks, file: at.at(-1)?.file, untyped: call.isMocked ? undefined : shared });
    if (call.kind === 'query') this.queries.push({ label, at });
  }

  /** The new query, if this error is how the very call that made it refuses to go on while it is pending. */
  insistedOn(error: unknown): string[] {
    const frames = framesOf(error).filter(isProjects);
    const isThrownIn = ({ file, line }: Frame): boolean => frames.some((it) => it.file === file && it.line === line);
    const made = this.queries.filter(({ at }) => at.slice(0, 2).some(isThrownIn)).slice(-1);
    const isRefusal =
      made[0] && nameOf(error) !== 'TypeError' && frames[0] && readFaultFacts(frames[0], 'callee')?.refuses;
    return isRefusal ? made.map(({ label }) => label) : [];
  }

  /** Whether the request's own type is better to answer with than its query's: it is as well known, and the function changes it. */
  private isAnsweredBelow(query: Call, requests: Unresolved[]): boolean {
    const { site, isMocked } = query;
    if (!site?.model || isMocked || this.sites.named.has(site.label) || requests.length === 0) return false;
    // Only the function can make its rows, and what it makes them of is learnt from that.
    if (this.learns && isHollow(site.model)) return true;
    // A mock that refuses the request would leave the query with nothing but failure.
    if (requests.some(({ call }) => call.isMocked)) return false;
    const below = requests.map((it) => this.siteOf(it));
    if (below.some((it) => it?.model && this.sites.named.has(it.label))) return true;
    if (!below.every((it) => it?.model && !it.isOpen && isAsWellKnown(it.model, site.model as Model))) return false;
    const isChanged = ({ trace }: Unresolved): boolean =>
      projectFrames(trace).some((frame) => !readCallFacts(frame, 'reply')?.isReturned);
    return requests.some(isChanged);
  }

  private siteOf({ call, trace, skip, part, cause }: Unresolved): CallFacts | undefined {
    const own = projectFrames(trace, skip);
    const above = cause && this.traces.get(cause);
    if (!above) return this.sites.read(own, call.kind, part);
    // Under a query, a request without a type is named after that.
    const alone = call.query && this.sites.read(own, call.kind);
    return alone && !alone.isOpen
      ? alone
      : this.sites.read([...own, ...projectFrames(above)], call.kind, part, own.length);
  }
}
