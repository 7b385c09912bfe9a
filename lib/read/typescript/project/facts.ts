import type { Model, Schema } from '../../../schema/schema';
import type { Feedback } from '../../../values/feedback';
import type { Effect } from '../imports/module-facts';

/** What a project's source shows of how its components are mounted, by `file#Name` or `package#Name`. */
export type ProjectFacts = Record<string, ComponentFacts>;

export interface ComponentFacts {
  name: string;
  /** Where the project exports it. */
  exported?: { file: string; name: string };
  /** The components that stand around it or render it, nearest first. */
  parents: string[];
  /** Where the application renders it. Tests and stories are left out. */
  sites: Site[];
  /** The elements that it puts around its children, outermost first. */
  wraps: string[];
  /** Nothing else can come between it and its children. */
  isPlain: boolean;
  /** The project's contexts that it may provide to its children. */
  contexts: string[];
  /** The packages whose components it puts around its children. */
  packages: string[];
  guards: Guard[];
  /** What has come whenever it shows its children, as a site has it. */
  waits: string[];
  /** The simplest places where it is given children, in the application and then in its tests. */
  mounts: Mount[];
  /** The literal props of its call sites, tests and stories. */
  examples: Record<string, unknown>[];
  /** The ways in which the application's call sites give its callbacks back to it as props. */
  feedback?: Feedback[];
}

export interface Site {
  file: string;
  /** The elements around it, nearest first. */
  around: string[];
  /** The declaration that it stands in. */
  owner?: string;
  /** Nothing else can come between it and its owner, or the root that renders it. */
  isPlain: boolean;
  /** What its owner waits for first: a query by its name or as `useMe()`, and a part of a state as `holder.part`. */
  waits: string[];
}

/** A place where a component decides what to render by a value from a hook. */
export interface Guard {
  /** The hooks, variables and members that the condition reads. */
  reads: string[];
  /** The components that it may withhold, and `children` for what it is given or a route's content. */
  over: string[];
}

/** Code that was cut out with the declarations that it needs, so that the rest of its file never runs. */
export interface Snippet {
  file: string;
  /** A CommonJS module. */
  code: string;
  /** What `code` requires: the specifier as seen from `file`, the project's file behind it, and the exports used, or `*`. */
  imports: { specifier: string; file?: string; names: string[] }[];
  /** What its own declarations would do. */
  effect?: Effect;
}

/** One element of the project, whose default export makes a component that renders it around `children`, with further props. */
export interface Mount extends Snippet {
  line: number;
  isInTest: boolean;
  /** The opening tag, with the attributes that were kept. */
  jsx: string;
  attributes: string[];
  /** Makes its `store` anew, where the application has only one. */
  store?: Snippet;
}

/**
 * What a call in the project's code takes from the outside, and so which part of it has the type. `argument` is its first type
 * argument. A `selector` makes no call, and the type is that of its first parameter.
 */
export type ReadKind =
  | 'context'
  | 'query'
  | 'reply'
  | 'state'
  | 'stored'
  | 'cookie'
  | 'result'
  | 'argument'
  | 'selector';

export interface ReadSetting {
  /** Which of its queries is meant, if the call makes several. */
  part?: number;
  /** The calls that this one leads to, innermost first. The type is that of the first, with the type arguments of the rest. */
  below?: { file: string; line: number; column: number }[];
}

export interface ReadFacts {
  /** The call as a report names it: `useOrders()`. */
  label: string;
  callee: string;
  /** Its name, if it tells a function of the project's what to read, by a type or by a literal such as an address. */
  asks?: string;
  /** The name that it has in common with the other callers of that function. */
  shared?: string;
  /** Of the callee and the function that it stands in, those that are hooks. */
  hooks: string[];
  /** Its function hands the value to its own caller, who may know the type. */
  passesOn?: boolean;
  /** For a query: what it has in common with a loader's call that fetches it. */
  query?: string;
  /** For a cookie: its name. */
  key?: string;
  /** Absent if the project does not say. */
  model?: Model;
  /** The type depends on a type parameter, which a caller gives. */
  isOpen?: boolean;
  /** For a query: the type of its error, if that is more than an `Error`. */
  error?: Model;
  /** For a request: its function returns the value as it is. */
  isReturned?: boolean;
  /** Which of a call's queries it is, as `[1]`. */
  suffix?: string;
  /** For `useContext`: the key of the context in `ProjectFacts`, and its name. */
  context?: { id: string; name: string };
  /** How the typed value is held: as JSON text, or as the `data` of a response. */
  within?: 'json' | 'data';
}

/**
 * What to follow at a frame: an undefined `name`, the `holder` of a member, a `callee`, the `input` that a call threw
 * on, what is `passed` to a function of the project's, or each `tag` of the file.
 */
export type Operand = 'name' | 'holder' | 'callee' | 'input' | 'passed' | 'tag';

/** Where a value enters the project's code. A `parameter` is one of a function that is no component. */
export interface Origin {
  kind: 'global' | 'browser' | 'asset' | 'hook' | 'prop' | 'parameter';
  name: string;
  /** It is looked up, parsed or tested, so that its content matters and not only its type. */
  isKey?: boolean;
  /** For a lookup in the page: the id that it asks for. */
  id?: string;
  /** What it would be called as a source of data. */
  labels: string[];
}

export interface FaultFacts {
  origins: Origin[];
  /** It is a `throw`, or it `asserts`: it calls a function that is declared to, or never to return. */
  refuses: boolean;
  asserts: boolean;
  /** The members of a union that its `switch` has no case for. */
  unhandled: unknown[];
}

/** A place where the project's code read a member of a value. `receiver` is the name of the class of `this` there. */
export interface MemberRead {
  file: string;
  line: number;
  column: number;
  key: string;
  receiver?: string;
}

export interface UseFacts {
  /** What the code around each read does with the value. These are guesses. */
  used: Schema[];
  /** A tuple of the types that the project states for it, the most telling first. */
  model?: Model;
  /** The first is what the class that holds the value declares. */
  isHeld?: boolean;
}
