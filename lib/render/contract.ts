import type { ComponentType, ElementType, ReactElement, ReactNode } from 'react';
import type { Note } from '../values/note';
import type { Props } from '../values/value';
import type { Allowance } from './errors/allowance';
import type { Patch } from './environment/patch';
import type { Task } from '../platform/task';

/** One event. `target` is a CSS selector. `value` is the text for a change or input, and the key for a key event. */
export interface Step {
  event: string;
  target: string;
  value?: string;
}

/** When a failure happened. `'mount'` covers effects, and `'check'` covers `failOn`. */
export type Phase = 'mount' | 'update' | 'event' | 'unmount' | 'hang' | 'check';

/** A fault, other than a crash, that `failOn` can ask for. */
export type Fault = 'console-error' | 'garbage-text' | 'mutated-props' | 'undeclared-prop';

/** Renders an element. React Testing Library's `render` fits. */
export type CustomRenderer = (
  element: ReactElement,
) => void | { rerender?(element: ReactElement): unknown; unmount?(): unknown };

/** Why a pass did not get to a component's substance: it showed nothing, only that it waits, or only what opens it; or a library's data was out of reach. */
export type Shallow = 'empty' | 'waiting' | 'closed';

export type Renderer = 'dom' | 'server' | CustomRenderer;

/** What `check` is given for each valid sample. */
export interface CheckContext<P = Props> {
  props: P;
  /** What is in the container, and then what is in portals. */
  html: string;
  /** Only where the sample is mounted in a DOM. It does not hold portals. */
  container: HTMLElement | undefined;
  /** The page's body, which holds the container and the portals. Only where there is a container. */
  baseElement: HTMLElement | undefined;
}

export interface StageSettings {
  component: ElementType;
  wrapper?: ComponentType<{ children: ReactNode }>;
  /** Without one: `'dom'` where `document` exists, else `'server'`. */
  renderer?: Renderer;
  check?: (context: CheckContext) => unknown;
  failOn: readonly Fault[];
  /** Messages that are no fault, and must not hide one. */
  allow?: readonly Allowance[];
  renderTimeout: number;
  /** Whether the component declares this prop, for `'undeclared-prop'`. */
  declares: (prop: string) => boolean;
  /** Further changes to the environment, in force while a sample's code runs. */
  patches?: readonly Patch[];
  /** Exploring also repeats presses and fills forms. */
  eventExtras?: boolean;
  /** Nobody chose the presses or the limit: a large page is pressed less often, and a step that is only slow is no hang. */
  isScan?: boolean;
  /** Gains the `labelOf` each component that a valid sample shows. */
  mounted?: Set<string | undefined>;
  /** Gains each warning of React's. With it, outcomes say what was `noticed`. */
  warnings?: Set<string>;
  /** The caller cannot wait, so no task may yield. */
  synchronous: boolean;
}

/** One run: a mount, then at most one update, then events, then a change of data, then an unmount. */
export interface Trial {
  /** Builds fresh props on each call. */
  props: () => Props;
  update?: () => Props;
  /** Builds what the component is to read from elsewhere, by source. */
  data?: () => Props;
  /** Gives what the component reads from elsewhere its new values, after the events. */
  change?: () => void;
  /** Puts providers and parents around the component, inside the wrapper. Called anew for each mount. */
  surround?: () => (element: ReactElement) => ReactElement;
  /** Events to fire exactly. A step whose target is missing is skipped. */
  steps?: readonly Step[];
  /** While shrinking: a step whose `:nth-of-type` target is gone may use the last one left. `Outcome.steps` tells which. */
  retarget?: boolean;
  /** Asks the stage to choose the events, from this seed. */
  explore?: number;
  /** With `explore`: only the events that reveal content. */
  opensOnly?: boolean;
  /** An earlier search chose the steps, perhaps among all events. With `opensOnly`, those that do more are skipped. */
  isRecalled?: boolean;
  /** Is told what the component shows after each step, as a text to compare. */
  onShown?: (trace: string) => void;
  /** `check` and `failOn` judge valid samples only. */
  valid: boolean;
  /** The trial shrinks or varies a hang that was confirmed, so the stage may give up on it much sooner. */
  expectsHang?: boolean;
}

export interface Failure {
  phase: Phase;
  /** As thrown, or an Error of ours for a hang, a fault, or a `check` that returned `false`. */
  error: unknown;
  /** Says which failures are the same, where the error's stack cannot: for hangs, faults and `check`. */
  identity?: string;
  /** The wrapper or a surrounding provider threw it, and not the component. */
  outside?: boolean;
  /** A boundary inside the component caught it. Only a comparison with a base counts that. */
  isCaught?: boolean;
  /** It cannot happen twice in one process, as with a warning that a library prints once, so it cannot be shrunk. */
  once?: boolean;
  /** It follows a `submit` step that a browser would have refused. */
  isForced?: boolean;
}

export interface Outcome {
  failure?: Failure;
  /** The first error that a boundary inside the component caught. */
  handled?: Failure;
  /** Garbage in the output and React's warnings, which fail nothing. */
  noticed?: Failure[];
  /** The first render finished, whatever happened later. */
  rendered: boolean;
  /** How many different kinds of element the mount showed, if it succeeded. */
  variety?: number;
  /** Set if nothing that this trial showed, at any step, was the component's substance. */
  shallow?: Shallow;
  /** A request that the mount made got no reply. */
  unanswered?: boolean;
  /** The events fired, up to and including one that failed. */
  steps: Step[];
}

/** Where one component is rendered, again and again. */
export interface Stage {
  readonly canUpdate: boolean;
  readonly canFireEvents: boolean;
  /**
   * Runs trials in order, and stops after the first that fails, so there may be fewer outcomes than trials. It may also
   * stop early, after at least one, once `deadline` (in terms of `searchTime()`) has passed. Throws only for a wrong set-up.
   */
  run(trials: readonly Trial[], deadline: number): Task<Outcome[]>;
  /** What could not be checked, each once. */
  notes(): Note[];
  /** Puts the environment back as it was. */
  close(): void;
}
