// Lays out printed source as a formatter would. It goes by the text, since a stored report holds nothing else.

/** Parts that stand on one line if they fit, and else each on its own. */
interface Group {
  open: string;
  parts: Piece[][];
  /** Between the parts, on one line. */
  separator: string;
  close: string;
}

type Piece = string | Group;

export const WIDTH = 80;
const STRING =
  /"(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*'|\/\*.*?\*\/|(?<=[[({,] ?|: )\/(?:\[(?:[^\]\\]|\\.)*\]|[^/\\[]|\\.)+\//y;
const TAG = /(?<=^|[[({ >}])<(?:[\p{L}_$][\p{ID_Continue}$.-]*|(?=>))/uy;
const CLOSERS: Record<string, string> = { '(': ')', '[': ']', '{': '}' };

class Parser {
  private at = 0;

  constructor(private readonly text: string) {}

  private take(pattern: RegExp): string | undefined {
    pattern.lastIndex = this.at;
    const match = pattern.exec(this.text)?.[0];
    this.at += match?.length ?? 0;
    return match;
  }

  private need(pattern: RegExp): string {
    const match = this.take(pattern);
    if (match === undefined) throw new SyntaxError('This is not source that we print.');
    return match;
  }

  /** Up to `end`, or with `isItem` up to a comma. */
  code(end?: string, isItem = false): Piece[] {
    const pieces: Piece[] = [];
    for (let next; (next = this.text[this.at]) !== end && !(isItem && next === ',');) {
      const tag = this.take(TAG);
      if (tag) pieces.push(...this.element(tag));
      else if (next && CLOSERS[next]) pieces.push(...this.bracket(next));
      else pieces.push(this.take(STRING) ?? this.need(/[\w$]+|[^)\]}"'`/]/y));
    }
    return pieces;
  }

  private bracket(open: string): Piece[] {
    const close = CLOSERS[open] as string;
    const before = this.text.slice(Math.max(0, this.at - 3), this.at);
    const isList =
      open === '['
        ? !/[\w$.)\]]$/.test(before)
        : /^\{ (?:[\w$]+: |["[])/.test(this.text.slice(this.at)) && before !== '=> ';
    if (!isList) return this.hugging(open);
    const parts: Piece[][] = [];
    this.need(/. ?/y);
    do parts.push(this.code(close, true));
    while (this.take(/, ?/y));
    this.at++;
    if (open === '[') return [{ open, parts, separator: ', ', close }];
    if (parts.at(-1)?.at(-1) === ' ') parts.at(-1)?.pop();
    return [{ open: '{ ', parts, separator: ', ', close: ' }' }];
  }

  /** Brackets that stay with what they hold. */
  private hugging(open: string): Piece[] {
    this.at++;
    return [open, ...this.code(CLOSERS[open]), this.need(/./y)];
  }

  private element(tag: string): Piece[] {
    const attributes: Piece[][] = [];
    while (this.take(/ (?!\/>)/y)) {
      const name = this.need(/[\w$-]*(?:="[^"]*"|=)?/y);
      attributes.push([name, ...(this.text[this.at] === '{' ? this.hugging('{') : [])]);
    }
    const close = this.need(/ \/>|>/y);
    const opening = attributes.length > 0 ? { open: `${tag} `, parts: attributes, separator: ' ', close } : tag + close;
    if (close !== '>') return [opening];
    const parts: Piece[][] = [];
    let closing;
    while (!(closing = this.take(/<\/[^>]*>/y))) {
      const inner = this.take(TAG);
      // JSX drops a space at the end of a line, so text that has one there is not taken.
      parts.push(
        inner ? this.element(inner) : this.text[this.at] === '{' ? this.hugging('{') : [this.need(/\w+(?: \w+)*/y)],
      );
    }
    return [opening, { open: '', parts, separator: '', close: closing }];
  }
}

function flat(piece: Piece): string {
  if (typeof piece === 'string') return piece;
  return piece.open + piece.parts.map((part) => part.map(flat).join('')).join(piece.separator) + piece.close;
}

function print(pieces: Piece[], indent: string, end = ''): string {
  let text = indent;
  for (const [index, piece] of pieces.entries()) {
    if (typeof piece === 'string') {
      text += piece;
      continue;
    }
    const next = pieces.findIndex((it, at) => at > index && typeof it !== 'string');
    const after = next < 0 ? pieces.slice(index + 1).join('') + end : pieces.slice(index + 1, next).join('');
    const fits = text.length - text.lastIndexOf('\n') - 1 + flat(piece).length + after.length <= WIDTH;
    const areChildren = piece.open === '';
    if (piece.parts.flat().length === 0 || (fits && !(areChildren && text.includes('\n')))) {
      text += flat(piece);
      continue;
    }
    const lines = piece.parts.map((part) => print(part, `${indent}  `, piece.separator.trim()));
    text += [piece.open.trim(), ...lines, indent + piece.close.trim()].join('\n');
  }
  return text + end;
}

/** The same source over as many lines as it needs. What is not understood, such as a user's function, leaves it as it is. */
export function laidOut(source: string): string {
  if (source.length <= WIDTH) return source;
  try {
    return print(new Parser(source).code(), '');
  } catch (error) {
    if (error instanceof SyntaxError) return source;
    throw error;
  }
}
