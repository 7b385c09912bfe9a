import type { DeclaredRoute } from '../../values/route';
import type { WrittenExamples } from '../../values/recorded';
import type { Model } from '../../schema/schema';
import type { GlobalFacts, ModuleGraph, PageScript } from './imports/module-facts';
import type {
  FaultFacts,
  MemberRead,
  Operand,
  ProjectFacts,
  ReadFacts,
  ReadKind,
  ReadSetting,
  Snippet,
  UseFacts,
} from './project/facts';

/** Our functions that take a component. `arbitraryOf` takes a type instead. */
export const COMPONENT_CALLEES: readonly string[] = [
  'fuzzProp',
  'fuzzComponent',
  'checkComponent',
  'propsOf',
  'generateProps',
  'describeProps',
];

/** Something in a file that has a type. `members` are properties to follow from it, as in `Menu.Item`. */
export type Subject =
  | { kind: 'expression'; start: number; end: number; members: string[] }
  | { kind: 'type'; start: number; end: number }
  | { kind: 'export'; name: string; members: string[] };

/** One-based, as in a stack trace. */
export type Position = [line: number, column: number];

/** A call of one of our functions. */
export interface Call {
  callee: string;
  start: Position;
  end: Position;
  subject: Subject;
  /**
   * `fixed`: the source says which component it is. `varies`: only the value can, as in a loop. `annotated`: it varies,
   * but whatever it holds was declared to take the same props.
   */
  binding: 'fixed' | 'varies' | 'annotated';
  /** Read ahead, unless the component varies or the test is skipped. */
  model?: Model;
}

/** A component that a file mentions, with what could tell it from others at run time. */
export interface Candidate {
  subject: Subject;
  /** The names that its function or `displayName` could have. An anonymous function has `''`. */
  names: string[];
  /** The file that holds its function, or else its declaration. */
  file: string;
  /** The same for every mention of one component. */
  identity: string;
  /** Property names in its function, which compilation keeps. Absent if it has no function in view. */
  words?: string[];
}

export interface Answers {
  calls: Call[];
  candidates: Candidate[];
  model: Model;
  code: Model;
  project: ProjectFacts;
  modules: ModuleGraph;
  routes: DeclaredRoute[];
  globals: GlobalFacts;
  examples: WrittenExamples;
  slice: Snippet | null;
  read: ReadFacts | null;
  fault: FaultFacts | null;
  uses: UseFacts;
}

export type Question =
  | { about: 'calls'; file: string }
  | { about: 'candidates'; file: string }
  | { about: 'model'; file: string; subject: Subject }
  /** `file` is any name in the project's top folder. */
  | { about: 'project' | 'modules' | 'routes' | 'examples'; file: string }
  | { about: 'globals'; file: string; scripts: PageScript[] }
  /** Some exports of a file, without the rest of it. */
  | { about: 'slice'; project: string; file: string; names: string[] }
  /** The calls that one component makes lie in many files, so the program of their `project` serves for all. */
  | ({ about: 'read'; project: string; file: string; line: number; column: number; kind: ReadKind } & ReadSetting)
  /** What the project takes one value for. `file` is that of the first read. */
  | { about: 'uses'; project: string; file: string; reads: MemberRead[] }
  /** What is at a frame of a crash. */
  | { about: 'fault'; project: string; file: string; line: number; column: number; operand: Operand }
  /** What a function's text shows of its props. `file` only says whose cache to use. */
  | { about: 'code'; file: string; code: string };

export interface FoundComponents {
  file: string;
  /** Export names, with `default` for the default export. */
  names: string[];
}

/** What the compiler's thread is asked to do. It stores what it learns in the folder `cache`. `run` numbers the test files. */
export type Job = { question: Question; cache: string; run: number } | { scan: { file: string; cache: string }[] };

/** `json` is the answer's text, so that each realm parses objects of its own. */
export type Reply = { id: number; json: string } | { id: number; failure: string };

/** What the test's sandbox sees of the world outside. */
export interface Host {
  /** Asks from the cache, or else the compiler. Within one `run`, the disk is not checked twice in a moment. */
  ask(question: Question, cache: string, run: object): string;
  prefetch(question: Question, cache: string, run: object): void;
  scan(files: { file: string; cache: string }[], onScanned?: (files: number) => void): string;
  /** The file that defines a function. */
  fileOf(fn: object): string | undefined;
}
