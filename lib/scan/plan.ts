import type { Extension } from '../read/typescript/imports/module-facts';
import type { Unparsed } from '../read/typescript/component/unparsed';
import type { Comparison } from '../engine/past/questions';
import type { KnownInput } from '../engine/saved/known';
import type { RecordedReply } from '../values/recorded';
import type { Value } from '../values/value';
import type { ScanOptions } from './options';
import type { Runner } from './project/find-runner';
import type { ScanSeed } from './seed';

/** What an application finds on its page before it loads. */
export interface Page {
  /** Each is `written` out somewhere, or `made` up. The user gets its `advice` if it is read. */
  globals: { name: string; written?: unknown; made?: Value; advice: string }[];
  elements: { tag: string; id: string }[];
  /** The head's `<meta>` tags and icons. */
  head?: { tag: string; attributes: Record<string, string> }[];
}

/** A file, and the exports of it that are still to be fuzzed. */
export interface Target {
  file: string;
  names: string[];
  /** By export, the baseline's inputs, which are tried before the search. */
  known?: Record<string, KnownInput[]>;
  /** By export, what this version is asked in place of a search. */
  asked?: Record<string, Comparison['asked']>;
  unparsed?: Unparsed;
  /** Files to import first, in this order. */
  before?: string[];
  extensions?: (Extension & { from: string })[];
  page?: Page;
  /** Files that change another's state as they load. A target shares no environment with one that brings what it shuns. */
  brings?: string[];
  shuns?: string[];
}

/** What a scan is to do, whichever runner does it. Paths are absolute. */
export interface ScanSettings extends Pick<
  ScanOptions,
  'wrapper' | 'environment' | 'workers' | 'isolate' | 'coverage' | 'against'
> {
  /** Where the command ran. */
  cwd: string;
  /** Only those that were given, so that the rest come from `configure`. */
  options: Pick<ScanOptions, 'seed' | 'invalid' | 'extreme' | 'autoSetup' | 'timeLimit'> & {
    events?: boolean | 'open';
    data?: boolean;
    numRuns?: number;
  };
  /** The seed, unless an option or `configure` gives one. */
  defaultSeed: ScanSeed;
  seeds?: number;
  /** The project's outermost folder, if results are to be remembered. */
  top?: string;
  /** No report will list those crashes, so they need not be shrunk. */
  onlyCountsWrongTypes?: boolean;
  allowLocalhost?: boolean;
  recordings?: RecordedReply[];
  /** What `--ignore` names, which set-up must not import. */
  ignored?: string[];
  /** In place of what a framework's Jest config lists, which leaves no way to exempt a package. */
  untransformed?: string[];
  /** The config's transform left JSX in the project's files, so ours takes its place. */
  ownTransform?: boolean;
  /** Packages that Node could not load, which Vitest is to load as a bundler would. */
  inlined?: string[];
  /** The extensions of files that Vite could not parse, which are to load as their text. */
  asText?: string[];
}

/** What the command tells a runner and its workers, through a file. */
export interface ScanPlan extends ScanSettings {
  runner: Runner;
  targets: Target[];
  /** The folder in which they answer. */
  journal: string;
  /** A folder for their own files, which is removed with the journal. */
  scratch: string;
}

export const PLAN_VARIABLE = 'FUZZ_PROP_PLAN';

/** Starting a runner and importing a file have no limit of their own, and on a cold cache either can take minutes. */
export const LOAD_PATIENCE = 600_000;
