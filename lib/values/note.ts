/** Something that could not be read, generated or checked, and what to do about it. */
export interface Note {
  /** A stable kebab-case name for this kind of note. */
  code: string;
  prop?: string;
  /** A whole sentence or two, with the cause and the remedy. */
  message: string;
}

/** The code ends the first line, so that a reader can look the note up, and what follows can still be pasted. */
export const withCode = ({ code, message }: Note): string => message.replace(/$/m, () => ` [${code}]`);
