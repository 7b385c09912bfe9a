// Which of a file's statements one of its exports rests on, so that an edit to one function spares the users of the others.
import * as ast from 'typescript/ast';
import { unwrapped } from '../component/syntax';

export interface Piece {
  /** With the comments before it, which may hold types. */
  text: string;
  words: Set<string>;
  /** Its own names, and `default` for the default export. */
  declares: string[];
  /** Nothing runs as it loads, so it matters only to code that names it. */
  isInert: boolean;
}

const WORD = /[\p{ID_Continue}$]+/gu;
export const wordsIn = (texts: string[]): Set<string> => new Set(texts.join(' ').match(WORD));

const NAMED = [ast.isFunctionDeclaration, ast.isInterfaceDeclaration, ast.isTypeAliasDeclaration];
const MAY_RUN = /[(`=<]|\+\+|--|\b(?:await|new|delete)\b/;
const DEFINES_A_TYPE = /@(?:typedef|import|callback)\b/;

function isIdle(written: ast.Node | undefined): boolean {
  const node = written && unwrapped(written);
  return !node || ast.isArrowFunction(node) || ast.isFunctionExpression(node) || !MAY_RUN.test(node.getText());
}

export function pieceOf(statement: ast.Node): Piece {
  const text = statement.getFullText().trim();
  const variables = ast.isVariableStatement(statement) ? [...statement.declarationList.declarations] : undefined;
  const names = (variables ?? [statement]).map((it) => (it as { name?: ast.Node }).name);
  const declares = names.flatMap((name) => (name && ast.isIdentifier(name) ? name.text : []));
  const isInert = variables
    ? declares.length === variables.length && variables.every(({ initializer }) => isIdle(initializer))
    : ast.isExportAssignment(statement)
      ? isIdle(statement.expression)
      : NAMED.some((is) => is(statement));
  if (/^export\s+default\b/.test(statement.getText())) declares.push('default');
  return { text, words: wordsIn([text]), declares, isInert: isInert && !DEFINES_A_TYPE.test(text) };
}

/** The declarations of a name, all that runs as the file loads, and what those name in turn. Nothing if it is not declared. */
export function reachOf(pieces: readonly Piece[], name: string): Piece[] | undefined {
  if (!pieces.some(({ declares }) => declares.includes(name))) return undefined;
  const reached = new Set(pieces.filter(({ declares, isInert }) => !isInert || declares.includes(name)));
  for (const { words } of reached)
    for (const piece of pieces) if (piece.declares.some((it) => it !== 'default' && words.has(it))) reached.add(piece);
  return pieces.filter((it) => reached.has(it));
}
