/** As JavaScript counts lines. */
export const LINE_END: RegExp = /\r\n|[\n\r\u2028\u2029]/;
const TOKEN = /[\p{L}\p{N}_$]+|\S/gu;
const WORD = /^[\p{L}\p{N}_$]/u;
const COMMENT = /\/\*[^]*?\*\/|(?<=^|\s)\/\/.*/g;
/** Longer than any one expression that is worth reading. */
const REACH = 2000;
const MAX_WORDS = 8;

const tokensOf = (text: string): string[] => text.replaceAll(COMMENT, ' ').match(TOKEN) ?? [];

/** Takes tokens until the bracket that was just taken is matched. */
function takeGroup(take: () => string | undefined, deeper: string, shallower: string): string[] {
  const taken: string[] = [];
  for (let depth = 1, token; depth > 0 && (token = take());) {
    depth += Number(token === deeper) - Number(token === shallower);
    taken.push(token);
  }
  return taken;
}

/** The names in `rows[0]?.cells.map(…)`, read from its end. The arguments of calls are left out. */
function chainBefore(tokens: string[]): string[] {
  const words: string[] = [];
  for (let token; (token = tokens.pop());) {
    if (token === ')') takeGroup(() => tokens.pop(), ')', '(');
    else if (token === ']') words.push(...takeGroup(() => tokens.pop(), ']', '[').filter((it) => WORD.test(it)));
    else if (WORD.test(token)) {
      words.push(token);
      if (tokens.at(-1) !== '.') break;
    } else if (!'.?!'.includes(token)) break;
  }
  return words.slice(0, MAX_WORDS).reverse();
}

/**
 * The words of the expression at a position: `items 0 name`, or `new Error No plan`. They name a fault in a way that
 * outlasts moved lines and a formatter, and tell apart two on one line.
 */
export function faultWords(source: string, line: number, column: number): string | undefined {
  const lines = source.replace(/^\uFEFF/, '').split(LINE_END);
  if (line > lines.length) return undefined;
  const text = lines.join('\n');
  const offset = lines.slice(0, line - 1).reduce((sum, { length }) => sum + length + 1, column - 1);
  const before = tokensOf(text.slice(Math.max(0, offset - REACH), offset));
  const after = tokensOf(text.slice(offset, offset + REACH));
  const isMember = before.at(-1) === '.' || /^[.?![(]/.test(after[0] ?? '');
  const words = isMember ? chainBefore(before) : [];
  for (let token; (token = after.shift());) {
    if (WORD.test(token)) words.push(token);
    if (WORD.test(token) && token !== 'throw' && token !== 'new') break;
  }
  // What tells one `new Error(…)` or `assert(…)` from the next is its arguments.
  if (!isMember && after.shift() === '(') {
    const inner = takeGroup(() => after.shift(), '(', ')');
    words.push(...inner.filter((token) => WORD.test(token)).slice(0, MAX_WORDS));
  }
  return words.join(' ') || undefined;
}
