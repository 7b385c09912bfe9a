import { createElement, type ReactElement } from 'react';
import type { Trial } from '../render/contract';
import { keepingCookies } from '../render/environment/cookies';
import { hasDom } from '../render/environment/host';
import { currentSample } from '../render/environment/ownership';
import { keepStorage } from '../render/environment/page';
import type { Patch } from '../render/environment/patch';
import type { Task } from '../platform/task';
import { callbackAt, changedSource, changeOf, isChange } from '../schema/whole';
import { type HookObserver, spyOnHooks } from '../setup/hook-spy';
import type { RoutesAbove } from '../setup/routes';
import type { Modules } from '../platform/modules';
import type { Note } from '../values/note';
import type { Route } from '../values/route';
import type { Props } from '../values/value';
import { Calls } from './calls';
import { followRequests } from './dormant-requests';
import { Examples } from './examples/examples';
import { withStarts } from './examples/fit';
import { Holders } from './holders';
import { Learner } from './learn/learner';
import { readersFor } from './readers';
import { buildable } from './sample-data';
import type { DataAccess, FeedSettings, Reader, Source } from './source';
import { StatefulCaller } from './stateful-caller';

/** Each costs runs to explore, and a component that reads more is better served by the first. */
const MAX_SOURCES = 40;

/** Knows what a component reads besides its props, and holds each sample's values of that. */
export class DataFeed implements DataAccess {
  readonly sources = new Map<string, Source>();
  readonly patches: Patch[];
  readonly preloaded = new Set<string>();
  /** The sources that a mount has read, which a mutation's reply is not. */
  readonly askedOnMount = new Set<string>();
  readonly calls: Calls;
  readonly examples?: Examples;
  errorProbe: DataAccess['errorProbe'];
  /** Grows with each source that is added or refined. */
  revision = 0;
  /** A sample's data may hold a change or feedback from now on. */
  mayChange = false;
  readonly learner: Learner;
  private readonly readers: Reader[];
  readonly holders: Holders;
  readonly limits = new Map<string, Note>();
  private values: Props = {};
  private hasChanged = false;
  private listeners: { kind: Source['kind']; tell: () => unknown }[] = [];
  /** The parts of a state whose generated values the last sample read. */
  readonly statesRead = new Set<string>();
  private undos: (() => void)[] = [];
  /** The last sample lacked a reply that the application waits for. */
  isTooEarly = false;
  /** Reading them means reading the whole project, which a component with no router and no query is spared. */
  private routes: RoutesAbove | 'wanted' | undefined;

  constructor(readonly settings: FeedSettings) {
    const { ignored, examples, learns = false } = settings;
    if (examples) this.examples = new Examples(this, examples);
    this.readers = readersFor(this, (router) => this.routesOf(router));
    this.holders = new Holders(this.readers);
    this.calls = new Calls(ignored, (site) => this.isWaitedFor(site), learns);
    this.learner = new Learner(this, ignored);
    if (!learns) this.learner.stop();
    const contexts = this.readers.filter((reader) => reader.context);
    const stores = this.readers.filter((reader) => reader.store);
    const observer: HookObserver = {
      effect: (run) => this.calls.effect(run),
      // The stand-in with which set-up tests a context is a function, and has whatever a reader looks for.
      context: (context, real) =>
        typeof real === 'function' ? real : contexts.reduce((value, reader) => reader.context?.(context, value), real),
      store: (subscribe, real) => stores.reduce((value, reader) => reader.store?.(subscribe, value), real),
    };
    this.patches = [spyOnHooks(() => observer), ...this.readers.flatMap(({ patches = [] }) => patches)];
  }

  *prepare(modules: Modules, file: string): Task<void> {
    for (const reader of this.readers) if (reader.prepare) yield* reader.prepare(modules, file);
  }

  readonly call: DataAccess['call'] = (kind, onResolved) =>
    this.calls.current(kind, (site, call) => {
      onResolved?.(site, call);
      if (kind === 'query' || kind === 'reply') this.learner.meet(call);
    });

  declare(source: Source): void {
    if (this.sources.has(source.label) || this.routes === 'wanted') return;
    if (source.isExtra && !this.settings.hasExtras) return;
    if (this.sources.size >= MAX_SOURCES) return this.noteLimit(MAX_SOURCES, 'sources of data', source.label);
    const model = source.kind === 'reply' || source.kind === 'loaded' ? buildable(source.model) : source.model;
    if (!model) return;
    this.sources.set(source.label, { ...source, model });
    this.revision++;
    if (this.isWaitedFor(source)) this.await(source.label);
  }

  private isWaitedFor({ label, query }: Pick<Source, 'label' | 'query'>): boolean {
    const isLoaded = (all: readonly Route[]): boolean =>
      all.length > 0 && all.every(({ loads }) => loads?.includes(query ?? ''));
    const isAwaited = [label, query].some((name) => name && this.settings.awaited.includes(name));
    return isAwaited || (!!query && [...this.settings.readRoutes().values()].some(isLoaded));
  }

  /** Gives a source a better model, for the rounds to come. */
  refine(label: string, better: Source['model']): void {
    const [source, model] = [this.sources.get(label), buildable(better)];
    if (!source || !model) return;
    source.model = withStarts(model, source.model.root.starts);
    this.revision++;
  }

  /** A render is no place to read them, so the one that first asks is made again. */
  private routesOf(router: string): readonly Route[] {
    this.routes ??= currentSample() ? 'wanted' : this.settings.readRoutes();
    return this.routes === 'wanted' ? [] : (this.routes.get(router) ?? []);
  }

  /** Between runs. Returns whether the last one asked for them. */
  readWantedRoutes(): boolean {
    if (this.routes !== 'wanted') return false;
    this.routes = this.settings.readRoutes();
    return true;
  }

  await(label: string): void {
    const source = this.sources.get(label);
    if (source?.kind !== 'reply') return;
    source.isAwaited = this.isTooEarly = true;
    this.preloaded.add(label);
  }

  noteLimit(most: number, kind: string, label: string): void {
    const message = `The limit of ${most} ${kind} was reached, so ${label.replaceAll(/\s/g, ' ')} and any after it were not varied. Fuzz the parts that read them on their own.`;
    if (!this.limits.has(kind)) this.limits.set(kind, { code: 'limit-reached', message });
  }

  /** The libraries that the component uses and whose data could not be generated. */
  outOfReach(): Note[] {
    const remedy = 'Its data was not varied. Give that with a wrapper or a mock, and tell us the version that you use.';
    const all = this.readers.flatMap((reader) => reader.outOfReach?.() ?? []);
    return all.map((why) => ({ code: 'library-unread', message: `${why} ${remedy}` }));
  }

  has(label: string): boolean {
    return this.sources.has(label) || this.learner.probed.has(label);
  }

  valueOf(label: string): unknown {
    if (currentSample()?.phase === 'mount') this.askedOnMount.add(label);
    this.isTooEarly ||= this.values[label] === undefined && this.sources.get(label)?.isAwaited === true;
    if (this.values[label] !== undefined && this.sources.get(label)?.kind === 'state') this.statesRead.add(label);
    const next = this.hasChanged && this.sources.get(label)?.kind === 'reply' ? this.nextOf(label) : undefined;
    return next ?? this.values[label];
  }

  nextOf(label: string): unknown {
    return this.values[changeOf(label)];
  }

  onChange(kind: Source['kind'], tell: () => unknown): void {
    this.listeners.push({ kind, tell });
  }

  afterSample(undo: () => void): void {
    this.undos.push(undo);
  }

  /** The same trial, which begins a sample with its data. */
  fed({ props, data, ...trial }: Trial): Trial {
    const fed = { ...trial, props: () => (this.begin(data?.() ?? {}), props()) };
    const values = Object.entries((this.mayChange && data?.()) || {});
    const labels = values.flatMap(([label]) => (isChange(label) ? changedSource(label) : []));
    const links = values.flatMap(([label, text]) => (callbackAt(label) ? [[callbackAt(label), text]] : []));
    if (labels.length + links.length === 0) return fed;
    const feedback = Object.fromEntries(links);
    const called = (child: ReactElement): ReactElement => createElement(StatefulCaller, { feedback, child });
    const surround: Trial['surround'] = () => {
      const all = [
        links.length > 0 ? called : undefined,
        trial.surround?.(),
        ...this.readers.map((reader) => reader.around?.(labels)),
      ];
      return (element) => all.reduce((inner, around) => around?.(inner) ?? inner, element);
    };
    return { ...fed, surround, change: labels.length > 0 ? () => this.change(labels) : undefined };
  }

  private change(labels: string[]): void {
    this.hasChanged = true;
    const kinds = labels.map((label) => this.sources.get(label)?.kind);
    for (const [index, label] of labels.entries()) if (kinds[index] === 'state') this.statesRead.add(label);
    // A query that fails again says so to its readers, and its promise is ours.
    for (const { kind, tell } of this.listeners.splice(0))
      if (kinds.includes(kind)) Promise.resolve(tell()).catch(() => {});
  }

  private begin(values: Props): void {
    this.end();
    this.values = values;
    this.isTooEarly = false;
    this.statesRead.clear();
    this.afterSample(followRequests());
    this.holders.keep();
    for (const reader of this.readers) reader.begin?.();
  }

  end(): void {
    this.values = {};
    this.hasChanged = false;
    this.listeners = [];
    if (this.undos.length === 0) return;
    const undoAll = (): void => {
      for (const undo of this.undos.splice(0).reverse()) undo();
    };
    if (!hasDom()) return undoAll();
    // The page has been put back already, and a persisted store writes to it when its state is.
    const restoreStorage = keepStorage();
    keepingCookies(undoAll);
    restoreStorage();
  }
}
