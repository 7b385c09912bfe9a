import type { View } from '../compiler/view';
import { exportsOf } from './locate';

/** Why a file does not parse, and the exports that may be components which the error hides. */
export interface Unparsed {
  message: string;
  line: number;
  column: number;
  names: string[];
}

const EXPORT =
  /^\s*export\s+(?:(default)\b|(?:async\s+)?(?:function|class|const|let|var)\s+(\p{Lu}[\p{L}\d]*\p{Ll}[\p{L}\d]*)(?![\w$]))/gmu;

/** TypeScript's codes for types in a JavaScript file, which it parses all the same. */
const isOnlyTyped = (code: number): boolean => code >= 8000 && code < 9000;

/** Nothing if the error hides nothing. Whether a file whose components were found can load is for the runner to say. */
export function unparsedIn(view: View, file: string, hasComponents: boolean): Unparsed | undefined {
  const error = view.program.getSyntacticDiagnostics(file).find(({ code }) => !isOnlyTyped(code));
  const source = error && view.file(file);
  if (!error || !source) return undefined;
  const [hasJsx, isFlow] = [/<\/[\w>]|\/>/.test(source.text), /@flow\b/.test(source.text)];
  const judged = hasComponents ? exportsOf(view, file) : undefined;
  const written =
    hasJsx && !isFlow ? [...source.text.matchAll(EXPORT)].map(([, word, name]) => word ?? name ?? '') : [];
  const names = [...new Set(written)].filter((name) => !judged?.has(name));
  if (names.length === 0 && (hasComponents || (isFlow && !hasJsx))) return undefined;
  const { line, character } = source.getLineAndCharacterOfPosition(error.pos);
  return { message: error.text, line: line + 1, column: character + 1, names };
}
