import type { ReactElement } from 'react';
import type { ReadFacts, ReadKind } from '../read/typescript/project/facts';
import type { Patch } from '../render/environment/patch';
import type { Model, Schema } from '../schema/schema';
import type { HookObserver } from '../setup/hook-spy';
import type { Modules } from '../platform/modules';
import type { Task } from '../platform/task';
import type { RoutesAbove } from '../setup/routes';
import type { RecordedReply, WrittenExamples } from '../values/recorded';
import type { Sent } from './wire';

/** One thing that a component reads from elsewhere. It is a part of each sample, like a prop. */
export interface Source {
  /** How reports and `scenarios` name it: `useOrders()`, `CartContext.items`, `localStorage.theme`. */
  label: string;
  /**
   * A `reply` succeeds, fails or is pending. What a route has `loaded` is always there. `state` is the application's own,
   * and a `user` can put anything in the rest.
   */
  kind: 'reply' | 'loaded' | 'state' | 'user';
  model: Pick<Model, 'root' | 'definitions'>;
  /** If it is never absent: its value where a scenario gives none. Otherwise, absent leaves the real value. */
  usual?: unknown;
  /** The values that break most readers, which each get a run as soon as the source is known. */
  firsts?: unknown[];
  /** A reply that has come, and has succeeded, before the component is shown. */
  isAwaited?: boolean;
  /** It is generated only with `dataExtras`. */
  isExtra?: boolean;
  /** Few users meet any value of it but the real one. */
  isRare?: boolean;
  /** The application makes it itself, so a guard against a server's gaps says nothing of it. */
  isOwn?: boolean;
  /** For a key of web storage: the file that reads it. */
  readIn?: string;
  /** A reply that is given as a response, so that it can fail with a status. */
  hasStatus?: boolean;
  /** What a route's loader would know its query by. */
  query?: string;
  /** It has parts that no type describes, and its model is what was learnt of them. */
  isLearnt?: boolean;
  /** The hooks through which it was read. */
  hooks?: string[];
  /** What the project's own mocks, stories and recordings give it, as they have it. */
  examples?: Example[];
}

export interface Example {
  value: unknown;
  /** `file:line`, the name of a recording, or `a running mock`. */
  from: string;
  /** A server or a running mock gave it. A story may show a broken state on purpose. */
  isReal?: boolean;
}

export const BLOCKED_STORAGE = 'browser.storage';

/** A request's failure in detail: the status of its response, or 0 if none came. Without a `body`, one is made up. */
export interface Failed {
  status: number;
  body?: unknown;
  value?: undefined;
}

/** How a sample holds a reply: its value, how it failed or just `null`, and nothing while it is pending. */
export type Reply = { value: unknown; status?: undefined } | Failed | null | undefined;

/** A call in the project's code that brings something in. */
export type CallFacts = ReadFacts;

/** Stands for the call that is running. Its `site` is known from the next batch of runs on, if the project has one. */
export interface Call {
  kind: ReadKind;
  site?: CallFacts;
  isResolved: boolean;
  /** A mock of the user's has answered it. */
  isMocked?: boolean;
  /** With `examples`: the type that the project states, before they gave a shape to the rest. */
  declared?: Model;
  /** For a request: the query or mutation whose function makes it. */
  query?: Call;
  /** For a query: its own function runs, and the requests of that are answered. */
  isBelow?: boolean;
  /** It is answered with a response, so it can fail with a status. */
  hasStatus?: boolean;
  isExtra?: boolean;
  /** The last request that it made. */
  sent?: Sent;
  examples?: Example[];
}

export interface ExampleAccess {
  /** `result` is what a query's function or a request returned. */
  listen(call: Call, result: unknown): void;
  /** The body to answer a new request with, if this render is there to see what the application makes of an example. */
  bodyFor(call: Call): unknown;
}

/** Where the examples that are not running come from. The project is read only once a request has been made. */
export interface ExampleStore {
  recordings: readonly RecordedReply[];
  written(): WrittenExamples;
}

export interface FeedSettings {
  component: unknown;
  ignored?: readonly string[];
  readRoutes(): RoutesAbove;
  /** What the application waits for before it shows the component: `useMe()`, `useSession.user`. */
  awaited: readonly string[];
  examples?: ExampleStore;
  /** Whether the project, or a scenario, expects a browser that blocks site data. */
  mayBlockStorage(): boolean;
  learns?: boolean;
  hasExtras?: boolean;
}

/** What a reader may use. */
export interface DataAccess {
  /** The project's call that is running, if there is one. `onResolved` hears of its type, once, after the run. */
  call(kind: ReadKind, onResolved?: (site: CallFacts, call: Call) => void): Call | undefined;
  /** Makes a source a part of the samples to come. */
  declare(source: Source): void;
  has(label: string): boolean;
  /** Says that a source was left out, since there were already so many of its kind. */
  noteLimit(most: number, kind: string, label: string): void;
  /** The replies that the component cannot do without. They are in the cache when it mounts, as if a parent had waited. */
  readonly preloaded: Set<string>;
  readonly settings: FeedSettings;
  /** Absent unless the search starts from the project's examples. */
  readonly examples?: ExampleAccess;
  /** While a crash is examined: failed responses have whatever is read of their body, or have the status of a success. */
  readonly errorProbe?: 'any-body' | 'status-200';
  /** This sample's value of a source. */
  valueOf(label: string): unknown;
  /** The value that a source takes at the end of this sample's run, if it takes one. */
  nextOf(label: string): unknown;
  /** Runs when a source of this kind has taken its new value in this sample, to tell those who read it. */
  onChange(kind: 'reply' | 'state', tell: () => unknown): void;
  /** Runs when this sample has ended. */
  afterSample(undo: () => void): void;
}

/** What is known about reading one kind of data. */
export interface Reader extends HookObserver {
  patches?: Patch[];
  /** Once, before the first run. `file` is one of the project's. */
  prepare?(modules: Modules, file: string): Task<void>;
  /** If this is a store or a client of its library: what to call before each sample, to have it put back afterwards. */
  keeper?(value: unknown): (() => void) | undefined;
  /** Why it could not take hold of its library, if the component has used that. */
  outOfReach?(): string | undefined;
  /** Before each mount. */
  begin?(): void;
  /** For a sample in which these sources change: what it needs directly around the component. */
  around?(labels: string[]): (element: ReactElement) => ReactElement;
}

export function modelOf(root: Schema): Source['model'] {
  return { root, definitions: {} };
}

export function oneOf(...texts: string[]): Schema {
  return { kind: 'union', members: texts.map((value) => ({ kind: 'literal', value })) };
}
