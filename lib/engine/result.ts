import type { Evidence, InputKind, Policy } from '../judge/evidence';
import type { Breach, Need } from '../read/typescript/callers/need';
import type { Phase, Shallow, Step } from '../render/contract';
import type { TypesFrom } from '../schema/schema';
import type { Note } from '../values/note';
import type { Frame } from '../platform/stack';
import type { Import } from '../values/value';

/** A mount, and what follows it. */
export interface Scenario<P = Record<string, unknown>> {
  props: P;
  /** The second render's props. */
  update?: P;
  steps?: Step[];
  /** With the `data` option, by source. A reply is its value, an `Error` for a failure, and absent while pending. */
  data?: Record<string, unknown>;
  /** The values that stores, contexts and queries take after the steps, by source. */
  dataUpdate?: Record<string, unknown>;
  /** With the `data` option: by callback, the prop that it returns as, such as `{ onChange: 'value' }`. */
  feedback?: Record<string, string>;
}

/** One distinct failure, with its minimal input. */
export interface Finding extends Scenario {
  /** `props` as JSX, ready to paste. */
  jsx: string;
  /** `update` as JSX. */
  updateJsx?: string;
  /** The data that matters, a line each: `useOrders() → []`. */
  dataLines?: string[];
  /** A `fuzzProp` call that always tries this input, ready to paste. */
  regression: string;
  /** The names from libraries and the project that `regression` uses. */
  imports?: Import[];
  /** The mildest kind of input that reproduces it. */
  input: InputKind;
  severity: 'error' | 'warning';
  /** The id of the rule that gave it its severity. docs/verdicts.md lists them. */
  rule: string;
  /** Why that rule fits, unless the crash speaks for itself. */
  reason?: string;
  /** In the scan: what was observed of it, so that it can be judged again with more. */
  evidence?: Evidence;
  phase: Phase;
  /** As thrown, with its own stack; our own Error for hangs and `failOn`. */
  error: unknown;
  /** The line at fault: the innermost frame in the project's own code, else the innermost of all. */
  location?: Frame;
  /** The props whose value matters. Absent if that was not worked out. */
  dependsOn?: string[];
  /** Why the input may not be minimal. `'flaky'`: the failure did not repeat. `'once'`: a library warns of it only once. */
  unshrunk?: 'flaky' | 'once' | 'time-limit';
  /** The input was saved by an earlier run, and still fails. */
  saved?: boolean;
  /** In the scan: its input was not shrunk, since it is only counted. */
  isPutOff?: true;
  /** In the scan: the parts of the props that matter, and the values of each that crash. */
  needs?: Need[];
  /** In the scan: the part whose value breaks its type, or has none. */
  breach?: Breach;
  /** In the scan: the input, as a baseline keeps it. */
  stored?: unknown;
  /** In the scan: inputs near it that render, as a baseline keeps them. */
  bounds?: unknown;
  /** In the scan: what `--against` asks the base. */
  probe?: unknown;
  /** In the scan: by the id of a baseline's entry, an input that crashes like this and that the entry does not cover. */
  beyond?: Record<string, string>;
  /** In the scan: why no caller in this project can cause it today. */
  latent?: string;
}

/** How one prop was exercised. */
export interface PropCoverage {
  prop: string;
  /** The runs that set it. */
  runs: number;
  /** For a union or a boolean: the runs that used each member. */
  members?: { type: string; runs: number }[];
}

/** A provider or a parent that was supplied automatically. */
export interface Supplied {
  /** Its opening tag, such as `<QueryClientProvider client={new QueryClient()}>`. */
  jsx: string;
  /** Where it was found: a place in the project, as `file:line`, or the name of a package. */
  from: string;
}

export interface FuzzResult {
  component: string;
  /** `'needs-setup'`: it was seen to lack something that its application has. It fails the test. */
  status: 'passed' | 'failed' | 'needs-setup';
  /** It passed, but no run got to its substance. */
  shallow?: Shallow;
  /** What was put around the component, outermost first. */
  setup?: Supplied[];
  /** In the scan: what the options say of the crashes that are not plainly bugs. */
  policy?: Policy;
  source: TypesFrom;
  seed: number;
  /** The runs made. */
  numRuns: number;
  /** `'exhausted'`: every possible sample was tried. `'settled'`, in a scan: further runs had long shown nothing new. */
  stoppedEarly?: 'exhausted' | 'settled' | 'time-limit';
  /** One per distinct failure, warnings included, most ordinary first. */
  findings: Finding[];
  notes: Note[];
  /** The component's own props, and the inherited ones that were set. */
  coverage: PropCoverage[];
  /** The further renders spent on confirming, shrinking and explaining findings. */
  shrinkRuns: number;
}
