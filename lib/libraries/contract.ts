import type { Field, Schema } from '../schema/schema';
import type { Template } from '../values/value';

/** How to make the real objects of one library. It is a description, and imports nothing of the library. */
export interface Library {
  /** The module that holds its code, for a type that `file` declares. None if it is global. */
  moduleOf(file: string): string | undefined;
  /** Each name that its templates use, with the export that it stands for: also `default`, or `*`. */
  imports: Record<string, string>;
  /** The values of each type, by its name. */
  types: Record<string, (type: LibraryType) => Schema>;
  /** The types that plain data can stand in for, where no hook can be called. */
  plain?: readonly string[];
}

/** One use of a library's type. */
export interface LibraryType {
  /** Its type argument. One that says nothing of its values is a guess. */
  argument(index: number): Schema;
  /** What the template makes from values of these types. A template that starts with `use` is a hook's. */
  call(template: Template, ...args: Schema[]): Schema;
  /**
   * The first type argument as an object, such as a row. Where the component does not say what it holds, its fields are
   * guesses, and `names` are among them.
   */
  record(names?: readonly string[]): { schema: Schema; fields: Field[] };
  /** The first group of each match in the component's source. */
  mentioned(pattern: RegExp): string[];
}
