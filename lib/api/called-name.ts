import { realFs } from '../platform/built-in-modules';
import type { Origin } from '../read/origin';
import { ownNameOf, tagNameFrom } from '../values/component-name';

const COMMENT = /\/\/.*|\/\*[^]*?\*\//g;
/** The callee, and a label or the start of a list. */
const OPENING = /^[\p{ID_Continue}$.\s]*(?:<[^()]*>)?\(\s*(?:(["'`])(?:\\.|(?!\1).)*\1\s*,|\[)?/u;
/** `Menu.Item` or `withTheme(Button)`. */
const ARGUMENT = /^\s*([\p{ID_Continue}$.]+(?:\([\p{ID_Continue}$.()]*\))?)\s*(?:[)\]]|$|as\s)/u;

function writtenAt(origin: Origin | undefined, index: number): string | undefined {
  if (origin?.kind !== 'call') return undefined;
  try {
    const lines = realFs.readFileSync(origin.file, 'utf8').split('\n');
    const call = lines
      .slice(origin.line - 1, origin.line + index + 10)
      .join('\n')
      .slice(origin.column - 1);
    const opening = OPENING.exec(call)?.[0];
    const list = opening && call.slice(opening.length).replaceAll(COMMENT, '').split(',');
    // After a spread or a longer expression, commas no longer count the items.
    const names = list ? list.slice(0, index + 1).map((it) => ARGUMENT.exec(it)?.[1]) : [];
    return names.every((it) => it && !it.startsWith('.')) ? names[index] : undefined;
  } catch {
    return undefined;
  }
}

/**
 * The component's own name, or else what the call names it, as its argument or as item `index` of a list. It reads only
 * the text, since a title must not wait for the compiler.
 */
export function calledName(component: unknown, origin: Origin | undefined, index = 0): string | undefined {
  const name = ownNameOf(component) ?? tagNameFrom(writtenAt(origin, index));
  return name === tagNameFrom() ? ownNameOf(component) : name;
}
