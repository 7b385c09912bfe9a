import * as ast from 'typescript/ast';

export type FunctionNode = ast.FunctionDeclaration | ast.FunctionExpression | ast.ArrowFunction | ast.MethodDeclaration;

/** The code of a component. */
export type Implementation = FunctionNode | ast.ClassLikeDeclaration;

export function isFunctionNode(node: ast.Node): node is FunctionNode {
  return (
    ast.isFunctionDeclaration(node) ||
    ast.isFunctionExpression(node) ||
    ast.isArrowFunction(node) ||
    ast.isMethodDeclaration(node)
  );
}

export function isJavaScript(node: ast.Node): boolean {
  return /\.[cm]?jsx?$/.test(node.getSourceFile().fileName);
}

/** Visits a node and all in it, but not what is inside one for which `visit` returns `false`. */
export function visitAll(root: ast.Node, visit: (node: ast.Node) => boolean | void): void {
  const pending = [root];
  for (let node; (node = pending.pop());) {
    if (visit(node) === false) continue;
    const children: ast.Node[] = [];
    node.forEachChild((child) => void children.push(child));
    for (const child of children.reverse()) pending.push(child);
  }
}

/** The expression inside one that only casts it, brackets it or awaits it. */
export function innerOf(node: ast.Node): ast.Node | undefined {
  const isWrapper =
    ast.isParenthesizedExpression(node) ||
    ast.isAsExpression(node) ||
    ast.isSatisfiesExpression(node) ||
    ast.isNonNullExpression(node) ||
    ast.isTypeAssertion(node) ||
    ast.isAwaitExpression(node) ||
    ast.isExpressionWithTypeArguments(node);
  return isWrapper ? node.expression : undefined;
}

export function unwrapped(node: ast.Node): ast.Node {
  const inner = innerOf(node);
  return inner ? unwrapped(inner) : node;
}

/** The text of an identifier, or of a string or number used as a key. */
export function keyText(node: ast.Node | undefined): string | undefined {
  return node && (ast.isIdentifier(node) || ast.isStringLiteralLikeNode(node) || ast.isNumericLiteral(node))
    ? node.text
    : undefined;
}

export function declaredName(node: ast.Node | undefined): string | undefined {
  return keyText((node as { name?: ast.Node } | undefined)?.name);
}

/** `['Menu', 'Item']` for `Menu.Item`. Nothing unless it is names all the way. */
export function pathOf(expression: ast.Node): string[] | undefined {
  const node = unwrapped(expression);
  if (ast.isIdentifier(node)) return [node.text];
  const holder = ast.isPropertyAccessExpression(node) ? pathOf(node.expression) : undefined;
  return holder && [...holder, declaredName(node) ?? ''];
}

export function hasJsx(root: ast.Node): boolean {
  let isFound = false;
  visitAll(root, (node) => {
    isFound ||=
      ast.isJsxOpeningLikeElement(node) ||
      ast.isJsxFragment(node) ||
      (ast.isCallExpression(node) &&
        pathOf(node.expression)?.at(-1) === 'createElement' &&
        pathOf(node.expression)?.[0] !== 'document');
    return !isFound;
  });
  return isFound;
}
