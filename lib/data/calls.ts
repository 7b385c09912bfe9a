import { withLoadedTypesSync } from '../load/load-types';
import { readCallFacts, readFaultFacts } from '../read/typescript/index';
import type { ReadKind } from '../read/typescript/project/facts';
import { causedBy, currentCause } from '../render/environment/ownership';
import { framesOf, isFramework } from '../render/errors/frames';
import { memoizedText } from '../platform/memoize';
import { packageOf } from '../platform/package-name';
import { type CallSite, callSites, type Frame, pathOf } from '../platform/stack';
import { nameOf } from '../values/print/thrown';
import type { Call, CallFacts } from './source';

/** A generic wrapper or two may stand between a request and the call that gives its type. */
const MAX_FRAMES = 6;

const isProjects = (frame: { file: string }): boolean => !isFramework(frame) && !packageOf(frame.file);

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
  readonly ungenerated: { hooks: string[]; file: string | undefined; untyped?: string }[] = [];
  private readonly mocked = new Set<string>();
  private readonly labels = new Map<string, string>();
  /** Those that the last run was the first to make. */
  private queries: { label: string; at: Frame[] }[] = [];
  private unresolved: {
    call: Call;
    kind: ReadKind;
    trace: Error;
    skip: number;
    part: number | undefined;
    onResolved?: (site: CallFacts, call: Call) => void;
  }[] = [];

  constructor(private readonly ignored?: readonly string[]) {}

  current(kind: ReadKind, onResolved?: (site: CallFacts, call: Call) => void): Call | undefined {
    const frames = rawFrames()
      .filter(({ owner }) => owner === 'project')
      .slice(skipped, skipped + MAX_FRAMES);
    if (frames.length === 0) return undefined;
    const query = kind === 'reply' ? (currentCause() as Call | undefined) : undefined;
    const places = frames.map(({ file, site }) => `${file}:${site.getLineNumber()}:${site.getColumnNumber()}`);
    const key = `${kind} ${part} ${places.join()} ${this.keys.get(query)}`;
    let call = this.known.get(key);
    if (!call) {
      this.known.set(key, (call = { kind, isResolved: false, query }));
      this.keys.set(call, key);
      this.unresolved.push({ call, kind, trace: new Error(), skip: skipped, part, onResolved });
    }
    return call;
  }

  /** Returns whether any has a type. A query's function makes a request, which is the query's business then. */
  resolve(adopt?: (call: Call) => void): boolean {
    const batch = this.unresolved.sort((a, b) => Number(b.kind === 'query') - Number(a.kind === 'query'));
    this.unresolved = [];
    this.queries = [];
    let [isTyped, hasQuery] = [false, false];
    for (const { call, kind, trace, skip, part, onResolved } of batch) {
      if (kind === 'reply' && hasQuery) {
        for (const [key, other] of this.known) if (other === call) this.known.delete(key);
        continue;
      }
      call.isResolved = true;
      call.site = this.siteOf(trace, skip, kind, part);
      const query = call.query?.site;
      if (query && call.site && !call.site.model) {
        const { label, shared = label } = call.site;
        call.site = { ...call.site, label: `${shared} in ${query.label}`, shared, hooks: query.hooks };
      }
      const untyped = call.site?.model ? undefined : call.site;
      adopt?.(call);
      if (!call.site) continue;
      // One untyped helper may fetch many things, each of its own shape.
      if (untyped && call.site.model)
        call.site.label = this.distinct(
          untyped.label,
          framesOf(trace)
            .filter(isProjects)
            .slice(0, MAX_FRAMES)
            .map(({ file, line }) => `${file}:${line}`)
            .join(),
        );
      // A mock that answers one of a hook's callers answers them all.
      if (call.isMocked) this.mocked.add(call.site.label);
      call.isMocked = this.mocked.has(call.site.label);
      if ((kind === 'query' || kind === 'reply') && (call.isMocked || !call.site.model)) {
        this.ungenerated.push({
          hooks: call.site.hooks,
          file: framesOf(trace).findLast(isProjects)?.file,
          untyped: call.isMocked ? undefined : (call.site.shared ?? call.site.label),
        });
      }
      if (kind === 'query') this.queries.push({ label: call.site.label, at: framesOf(trace).filter(isProjects) });
      onResolved?.(call.site, call);
      isTyped ||= call.site.model !== undefined && !call.isMocked;
      hasQuery ||= kind === 'query' && call.site.model !== undefined && !call.isMocked;
    }
    return isTyped;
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

  private siteOf(trace: Error, skip: number, kind: ReadKind, part?: number): CallFacts | undefined {
    const frames = framesOf(trace)
      .filter(isProjects)
      .slice(skip, skip + MAX_FRAMES);
    let first: CallFacts | undefined;
    let isPassedOn = true;
    const hooks: string[] = [];
    for (const frame of frames) {
      const facts = readCallFacts(frame, kind, { part });
      if (!facts) break;
      const asks = kind === 'query' || kind === 'reply' ? facts.asks : undefined;
      if (!isPassedOn && !asks) break;
      hooks.push(...facts.hooks);
      const model = isPassedOn
        ? facts.model && withLoadedTypesSync(facts.model, { near: frame.file, ignored: this.ignored })
        : undefined;
      const site = { ...facts, model, hooks, within: first?.within ?? facts.within };
      if (model || facts.key)
        return {
          ...site,
          label: this.distinct(
            facts.label,
            facts.label === `${facts.callee}()` ? facts.callee : `${frame.file}:${frame.line}`,
          ),
        };
      if (first && asks) {
        const label = this.distinct(asks, `${frame.file}:${frame.line}`);
        first = { ...first, label, shared: first.shared ?? first.label };
      }
      first ??= site;
      isPassedOn &&= facts.passesOn === true;
    }
    return first;
  }

  private distinct(label: string, place: string, count = 1): string {
    const numbered = count > 1 ? `${label} #${count}` : label;
    if (!this.labels.has(numbered)) this.labels.set(numbered, place);
    return this.labels.get(numbered) === place ? numbered : this.distinct(label, place, count + 1);
  }
}
