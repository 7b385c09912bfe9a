import type { Declared } from '../../../schema/schema';
import type { Need } from './need';

/** A need, as the callers are asked about it. */
export interface NeedQuery extends Need {
  /** Data is trusted not to hold it, so it counts only if the project writes, computes or parses it, or a user types it. */
  strict?: boolean;
  /** Only a user counts: as the author of `text`, also of what is `stored`, or of what it is `parsed` from. */
  origin?: 'text' | 'stored' | 'parsed';
}

export interface Export extends Line {
  name: string;
}

export interface Line {
  file: string;
  line: number;
}

/** The source files of one package, without its tests and stories. Paths are absolute. */
export interface Package {
  files: string[];
  /** The entry points that others import, or `all` if they cannot be told. */
  entries: string[] | 'all';
  /** Folders of components that were copied in from a UI kit. */
  vendored: string[];
  /** The tests, stories and their helpers that cast something. */
  fixtures: string[];
  /** Those of `files` that seem to serve the tests. They are callers, but say nothing of what real data holds. */
  support?: string[];
}

/** Whether a caller can give a component props that meet all of these needs. */
export interface Question {
  file: string;
  /** Of the export. */
  name: string;
  needs: NeedQuery[];
}

/** Whether the project shows that a required field can hold one of these values. `file` is the component's. */
export interface FieldQuestion {
  file: string;
  name: string;
  declared: Declared;
  values: string[];
  /** It is known to come from outside. */
  isReply?: boolean;
  /** It may be left out whether or not any code expects that. */
  isLooseFlag?: boolean;
}

/** Where a value can come from. */
export type Supply =
  | 'constant'
  | 'omitted'
  | 'data'
  | 'computed'
  | 'user'
  | 'parsed'
  // In the last three, the callers are not known.
  | 'no-caller'
  | 'published'
  | 'passed-on';

/** Why a value cannot get there. `other-constant` is not the same as a value known to crash, but may crash too. */
export type Obstacle =
  | 'guard'
  | 'default'
  | 'type'
  | 'trusted'
  | 'unused'
  | 'other-constant'
  | 'different'
  | 'not-passed';

export interface Witness<Kind> extends Line {
  kind: Kind;
  /** The expression there, or the name of the component whose callers are meant. */
  text: string;
  /** The index of the need that it is about. */
  need?: number;
}

export type Answer = {
  /** The exported components that render it. */
  callers: Export[];
  /** It is also rendered where none of those leads. */
  hasOtherCallers?: boolean;
} & (
  | {
      verdict: 'sends';
      /** Absent if it has no known caller. */
      site?: Line & { caller?: string };
      supply: Witness<Supply>;
      /** Set if the value passes code that could not be read. Running all of these can tell, if there are any. */
      doubts?: Export[];
    }
  | { verdict: 'ruled-out'; obstacle: Witness<Obstacle>; sites: number }
);

export interface CallerReader {
  /** Nothing if the source cannot be read. */
  ask(home: Package, question: Question): Answer | undefined;
  askOfField(home: Package, question: FieldQuestion): Witness<'guard' | 'example' | 'flag'> | undefined;
  close(): void;
}
