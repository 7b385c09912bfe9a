// Whether the source shows all that stands around an element. Any doubt is a no.
import * as ast from 'typescript/ast';
import { declaredName, isFunctionNode, keyText, visitAll } from '../component/syntax';

const PASSES_ON = [
  ast.isJsxElement,
  ast.isJsxFragment,
  ast.isJsxExpression,
  ast.isParenthesizedExpression,
  ast.isConditionalExpression,
  ast.isBinaryExpression,
  ast.isReturnStatement,
  ast.isIfStatement,
  ast.isBlock,
];

const callsMember = (node: ast.Node, name: string): boolean =>
  ast.isCallExpression(node) && ast.isPropertyAccessExpression(node.expression) && node.expression.name.text === name;

/** What takes the tree that a node is in: a function that returns it, or a call, a variable or an attribute. */
function takerOf({ parent }: ast.Node): ast.Node {
  if (isFunctionNode(parent) && callsMember(parent.parent, 'map')) return takerOf(parent.parent);
  return PASSES_ON.some((is) => is(parent)) ? takerOf(parent) : parent;
}

/** The parent, or for a function's own variable the first place where an element shows it. */
export function outwardOf(node: ast.Node): ast.Node {
  const block = ast.isVariableDeclaration(node) ? node.parent.parent.parent : undefined;
  let shown: ast.Node | undefined;
  if (block && ast.isBlock(block))
    visitAll(block, (it) => {
      if (ast.isJsxExpression(it) && it.pos > node.end && it.expression?.getText() === (declaredName(node) ?? ''))
        shown ??= it;
    });
  return shown ?? node.parent;
}

/** The function that a declaration is, with nothing wrapped around it. */
export function functionOf(declaration: ast.Node | undefined): ast.Node | undefined {
  const value = declaration && ast.isVariableDeclaration(declaration) ? declaration.initializer : declaration;
  return value && isFunctionNode(value) ? value : undefined;
}

/** An entry that does more than mount may give a context's reader something to fall back on. */
function onlyMounts(source: ast.SourceFile): boolean {
  const isRun = (it: ast.Node): boolean =>
    ast.isImportDeclaration(it)
      ? !it.importClause && !/\.(?:s?css|less)$/.test(keyText(it.moduleSpecifier) ?? '')
      : ast.isExpressionStatement(it);
  return source.statements.filter(isRun).length === 1;
}

/** A function at the top of the file returns the element, or the file itself renders it. */
export function isPlainlyPlaced(element: ast.Node): boolean {
  const source = element.getSourceFile();
  const taker = takerOf(element);
  if (callsMember(taker, 'render')) return taker.parent.parent === source && onlyMounts(source);
  const statement = ast.isVariableDeclaration(taker.parent) ? taker.parent.parent.parent : taker;
  return isFunctionNode(taker) && statement.parent === source;
}

/** The component does nothing with its children but return them, inside elements or bare. */
export function showsChildrenPlainly(declaration: ast.Node | undefined): boolean {
  const code = functionOf(declaration);
  const uses: ast.Node[] = [];
  if (code)
    visitAll(code, (node) => {
      const isUse = ast.isIdentifier(node) && node.text === 'children' && declaredName(node.parent) !== 'children';
      const isMember = ast.isPropertyAccessExpression(node) && node.name.text === 'children';
      if (isUse || isMember || (ast.isShorthandPropertyAssignment(node) && declaredName(node) === 'children'))
        uses.push(node);
      return !ast.isTypeNode(node);
    });
  return uses.length > 0 && uses.every((use) => takerOf(use) === code);
}
