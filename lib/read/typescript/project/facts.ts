import type { Model } from '../../../schema/schema';

/** What a project's source shows of how its components are mounted, by `file#Name` or `package#Name`. */
export type ProjectFacts = Record<string, ComponentFacts>;

export interface ComponentFacts {
  name: string;
  /** Where the project exports it. */
  exported?: { file: string; name: string };
  /** The components that stand around it or render it, nearest first. */
  parents: string[];
  /** The project's contexts that it may provide to its children. */
  contexts: string[];
  /** The packages whose components it puts around its children. */
  packages: string[];
  /** The simplest places where it is given children. */
  mounts: Mount[];
  /** The literal props of its call sites, tests and stories. */
  examples: Record<string, unknown>[];
}

/** One element of the project, cut out with the declarations that it needs, so that the rest of its file never runs. */
export interface Mount {
  file: string;
  line: number;
  /** The opening tag, with the attributes that were kept. */
  jsx: string;
  attributes: string[];
  /** A CommonJS module. Its default export renders the element around `children`, and passes further props on. */
  code: string;
  /** The specifiers that `code` requires, as seen from `file`. */
  imports: string[];
}

/** What a call in the project's code takes from the outside, and so which part of it has the type. */
export type ReadKind = 'context' | 'query' | 'reply' | 'state' | 'stored' | 'result';

export interface ReadFacts {
  /** The call as a report names it: `useOrders()`. */
  label: string;
  /** Absent if the project does not say. */
  model?: Model;
  /** For `useContext`: the key of the context in `ProjectFacts`, and its name. */
  context?: { id: string; name: string };
  /** How the typed value is held: as JSON text, or as the `data` of a response. */
  within?: 'json' | 'data';
}
