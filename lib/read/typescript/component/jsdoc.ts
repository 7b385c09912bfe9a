// JSDoc that people write and TypeScript 7 misreads. We respell it in memory, and the checker does the rest.
import * as ast from 'typescript/ast';
import type { Edit } from '../compiler/view';
import { type Implementation, isFunctionNode, keyText } from './syntax';

const COMMENT = /\/\*\*[^]*?\*\//g;
const TYPED_TAG = /@(?:param|arg|argument|prop|property|type|typedef|returns?|extends|augments)\s*(?=\{)/g;
const PARAMETER_TAG = /@(?:param|arg|argument)\s*(?=\{)/g;

/** Names from Closure and PropTypes that TypeScript does not know. */
const SPELLINGS: Record<string, string> = {
  bool: 'boolean',
  int: 'number',
  integer: 'number',
  float: 'number',
  func: 'Function',
  array: 'any[]',
  node: "import('react').ReactNode",
  element: "import('react').ReactElement",
};
const REACT_NAMES = /^(?:ReactNode|ReactElement|CSSProperties)$/;

/** The index just past the bracket that closes the one at `open`. */
function pastClosing(text: string, open: number): number {
  const [opening, closing] = text[open] === '{' ? '{}' : '()';
  for (let index = open, depth = 0; index < text.length; index++) {
    if (text[index] === opening) depth++;
    else if (text[index] === closing && --depth === 0) return index + 1;
  }
  return text.length;
}

function respellFunctions(type: string): string {
  const match = /\bfunction\s*(?=\()/.exec(type);
  if (!match) return type;
  const rest = type.slice(pastClosing(type, match.index + match[0].length));
  const [colon] = /^\s*:/.exec(rest) ?? [];
  return (
    type.slice(0, match.index) +
    (colon ? '(...args: any[]) =>' : '(() => void)') +
    respellFunctions(rest.slice(colon?.length))
  );
}

function respellType(type: string, source: string): string {
  const isDeclared = (name: string): boolean =>
    new RegExp(`(?:@typedef[^@]*\\}\\s*|@callback\\s+|import\\b[^;'"]*\\b)${name}\\b`).test(source);
  return respellFunctions(type)
    .replace(/(?<=[{<,:|(]\s*)\?(?=\s*[}>,|)=])/g, '*')
    .replace(/(["']).*?\1|(?<![\w$.])[a-zA-Z]+(?![\w$]|\s*\??:)/g, (word) => {
      const spelling = Object.hasOwn(SPELLINGS, word)
        ? SPELLINGS[word]
        : REACT_NAMES.test(word) && `import('react').${word}`;
      return spelling && !isDeclared(word) ? spelling : word;
    });
}

function respellTypes(comment: string, source: string): string {
  return [...comment.matchAll(TYPED_TAG)].reduceRight((text, { 0: tag, index }) => {
    const [start, end] = [index + tag.length, pastClosing(text, index + tag.length)];
    return text.slice(0, start) + respellType(text.slice(start, end), source) + text.slice(end);
  }, comment);
}

/** Turns one tag per destructured prop into tags for the members of one parameter. */
function respellParameters(comment: string, pattern: readonly ast.BindingElement[]): string {
  const elements = new Map(
    pattern.filter((it) => !it.dotDotDotToken).map((it) => [keyText(it.propertyName ?? it.name), it]),
  );
  const tags = [...comment.matchAll(PARAMETER_TAG)].map(({ 0: tag, index }) => {
    const end = pastClosing(comment, index + tag.length);
    const [whole = '', bracket, name = ''] = /^[\s*]*(\[?)\s*([\w$.]+(?:\[\][\w$.]*)*)/.exec(comment.slice(end)) ?? [];
    return {
      index,
      type: comment.slice(index + tag.length, end),
      name,
      isBracketed: Boolean(bracket),
      at: end + whole.length - name.length,
    };
  });
  const [first] = tags;
  const rootOf = (name: string): string => name.split(/[.[]/)[0] ?? '';
  if (!first) return comment;
  const isDotted = first.name.includes('.') && !elements.has(rootOf(first.name));
  const isHeaded = /^\{\s*object\s*\}$/i.test(first.type) && !elements.has(first.name);
  const loose = tags.filter(({ name }) => elements.has(rootOf(name)) && !(isHeaded && rootOf(name) === first.name));
  if (isDotted)
    return `${comment.slice(0, first.index)}@param {Object} ${rootOf(first.name)}\n${comment.slice(first.index)}`;
  if (loose.length === 0 || (loose[0] !== first && !isHeaded)) return comment;

  const holder = isHeaded ? first.name : 'props';
  const respelt = loose.reduceRight((text, { type, name, isBracketed, at }) => {
    const isOptional =
      !isBracketed && (elements.get(name)?.initializer || /(?:^\{|\|)\s*undefined\s*(?:\||\}$)/.test(type));
    return (
      text.slice(0, at) + (isOptional ? `[${holder}.${name}]` : `${holder}.${name}`) + text.slice(at + name.length)
    );
  }, comment);
  return isHeaded ? respelt : `${respelt.slice(0, first.index)}@param {Object} props\n${respelt.slice(first.index)}`;
}

/** Where the comments that may document a function end: those before it, and before each node around it up to its statement. */
function commentEnds(node: ast.Node): number[] {
  const isStatement = ast.isSourceFile(node.parent) || ast.isBlock(node.parent);
  return [...(node.jsDoc ?? []).map(({ end }) => end), ...(isStatement ? [] : commentEnds(node.parent))];
}

/** The edits that make the JSDoc in a component's file readable. */
export function jsDocRepairs(implementation: Implementation): Edit[] {
  const { text, fileName: file } = implementation.getSourceFile();
  const parameter = isFunctionNode(implementation) ? implementation.parameters[0] : undefined;
  const pattern = parameter && ast.isObjectBindingPattern(parameter.name) ? [...parameter.name.elements] : [];
  const [ownEnd] = commentEnds(implementation);
  return [...text.matchAll(COMMENT)].flatMap(({ 0: comment, index: start }): Edit[] => {
    const end = start + comment.length;
    const typed = respellTypes(comment, text);
    const respelt = end === ownEnd ? respellParameters(typed, pattern) : typed;
    // The comment on `const A = memo((props) => …)` is meant for the function inside.
    const isAdrift =
      end === ownEnd &&
      ast.isCallExpression(implementation.parent) &&
      !implementation.jsDoc?.length &&
      /@param\s*\{/.test(comment);
    if (!isAdrift) return respelt === comment ? [] : [{ file, start, end, text: respelt }];
    const inside = implementation.getStart();
    return [
      { file, start, end, text: '' },
      { file, start: inside, end: inside, text: `\n${respelt}\n` },
    ];
  });
}
