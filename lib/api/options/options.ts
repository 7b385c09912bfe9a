import type { ComponentProps, ComponentType, JSXElementConstructor, ReactNode } from 'react';
import type { CheckContext, Fault, Renderer } from '../../render/contract';
import type { Allowance } from '../../render/errors/allowance';
import type { InputKind, Treatment } from '../../judge/evidence';
import type { Scenario } from '../../engine/result';
import type { Props } from '../../values/value';

// oxlint-disable-next-line typescript/no-explicit-any -- The only props type that every component is assignable to.
export type AnyComponent = JSXElementConstructor<any>;

/** A component's props, or any object where it declares none. */
export type PropsOf<Component extends AnyComponent> =
  unknown extends ComponentProps<Component> ? Props : ComponentProps<Component>;

/** An `fc.Arbitrary`, from our copy of fast-check or from yours. */
export interface ArbitraryLike<Type> {
  generate(...args: never[]): { readonly value: Type };
  shrink(...args: never[]): unknown;
}

/** A Standard Schema, such as one of zod, Valibot or ArkType. */
export interface SchemaLike<Type> {
  readonly '~standard': { readonly types?: { readonly output: Type } | undefined };
}

type KeyOfAny<P> = P extends unknown ? keyof P : never;
type ValueInAny<P, Key> = P extends unknown ? (Key extends keyof P ? P[Key] : never) : never;

type Given<Type> = Type | ArbitraryLike<Type>;
type Inside<Type> = Type extends readonly (infer Item)[] ? Inside<Item> : Type extends Function ? never : Type & object;

/** A plain object leads further in, and through a list to each of its items. */
type Fields<Type> = {
  [Key in KeyOfAny<Type>]?:
    | Given<ValueInAny<Type, Key>>
    | ([Inside<ValueInAny<Type, Key>>] extends [never] ? never : Fields<Inside<ValueInAny<Type, Key>>>);
};

export interface ArbitraryOfOptions<Type> {
  /** The kind of values to generate. Default: `'ordinary'`. */
  input?: InputKind;
  /** Per type name, an arbitrary or a schema to use at any depth: `{ Dayjs: …, UserId: …, Date: …, number: … }`. */
  types?: Record<string, ArbitraryLike<unknown> | SchemaLike<unknown>>;
  /** A rule that the types cannot state. It holds for shrunk values too. */
  filter?: (value: Type) => boolean;
}

export interface PropsOfOptions<P> extends ArbitraryOfOptions<P> {
  /** Per prop, a fixed value, an arbitrary or a schema. With the first two, it never gets a wrong type. */
  props?: {
    [Key in KeyOfAny<P>]?: ValueInAny<P, Key> | ArbitraryLike<ValueInAny<P, Key>> | SchemaLike<ValueInAny<P, Key>>;
  };
  /** Fixed values or arbitraries for nested fields, as in `{ user: { zip: '12345' } }`. The other fields still vary. */
  fields?: Fields<P>;
}

export interface FuzzOptions<P = Props> extends Omit<PropsOfOptions<P>, 'input'> {
  /** An integer from 1 to 100. A run is one mount, with at most one update. Default: fast-check's global count, else 100. */
  numRuns?: number;
  /** Default: fast-check's global seed, else the test runner's, else a random one. In CI, one from the component's name replaces a random one. */
  seed?: number;
  /** Searches to make, on consecutive seeds. Each failure is reported once. Default: 1. */
  seeds?: number;
  /** Prop sets to run first, shrink if they fail, and vary. Props that the `props` option gives may be left out. */
  examples?: readonly Partial<P>[];
  /** The same, for crashes that need an update or events. */
  scenarios?: readonly Scenario<Partial<P>>[];
  /** A component that supplies providers, or a parent that inspects or clones its child. */
  wrapper?: ComponentType<{ children: ReactNode }>;
  /** Default: `'dom'` where `document` exists, else `'server'`. */
  renderer?: Renderer;
  /** For crashes that need a wrong type. Default: `'warn'`, but `'fail'` in `fuzzComponent`. */
  invalid?: Treatment;
  /** For crashes that need an extreme value. Default: `'warn'`, but `'fail'` in `fuzzComponent`. */
  extreme?: Treatment;
  /** For crashes that need `null` in a prop of data, where only PropTypes' "optional" allows that. Default: `'fail'`. */
  nulls?: 'fail' | 'warn';
  /** Errors thrown on purpose: parts of the message, regular expressions or error classes. */
  allow?: readonly Allowance[];
  /** Your own assertion on each valid sample. It fails by throwing or returning `false`. */
  check?: (context: CheckContext<P>) => unknown;
  /** In the DOM, render again with changed props. Default: `true`. */
  updates?: boolean;
  /**
   * In the DOM, fire the events that elements listen for, or with `'open'` only those that reveal content. Default:
   * `false`, as handlers may call real services.
   */
  events?: boolean | 'open';
  /** Supply a provider or a parent where a sample fails for the lack of it. Default: `true`. */
  autoSetup?: boolean;
  /** Also generate what the component reads from elsewhere: replies, contexts, stores, the URL, storage. Default: `false`. */
  data?: boolean;
  /** With `data`, start each reply from what the project's mocks and stories answer, and vary that. Default: `false`. */
  dataExamples?: boolean;
  /** With `data`, learn the shape of what has no type from how the code uses it. Default: `false`. */
  dataLearning?: boolean;
  /** With `data`, also generate a request's statuses, and the sources that `data` alone leaves real. Default: `false`. */
  dataExtras?: boolean;
  /** With `events: true`, also repeat presses, fill forms and choose from selects. Default `false`; the scan does it. */
  eventExtras?: boolean;
  /** With `data`, let a store, a context or a query take a new value while the component is mounted. Default: `false`. */
  dataUpdates?: boolean;
  /** Further faults to report. */
  failOn?: readonly Fault[];
  /** Milliseconds after which a render counts as a hang. Default: 1000. */
  renderTimeout?: number;
  /** Milliseconds after which no further run is made. Default: 30000. */
  timeLimit?: number;
}

type Defaulted =
  | 'numRuns'
  | 'seeds'
  | 'invalid'
  | 'extreme'
  | 'updates'
  | 'events'
  | 'autoSetup'
  | 'data'
  | 'renderTimeout'
  | 'timeLimit'
  | 'failOn';

/** A call's options, checked, over the configured ones and the defaults. */
export type Settings = FuzzOptions & Required<Pick<FuzzOptions, Defaulted>>;
