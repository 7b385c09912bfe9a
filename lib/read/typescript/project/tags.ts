import * as ast from 'typescript/ast';
import { isCapitalised } from '../component/exported-components';
import { hasJsx, isFunctionNode, unwrapped, visitAll } from '../component/syntax';

export const isTag = (node: ast.Node): node is ast.JsxOpeningLikeElement =>
  ast.isJsxOpeningLikeElement(node) && (!ast.isIdentifier(node.tagName) || isCapitalised(node.tagName.text));

/** The variable that a node gives elements to, and those elements. */
function heldBy(node: ast.Node): { name: string; value: ast.Node } | undefined {
  const isAssignment = ast.isBinaryExpression(node) && node.operatorToken.kind === ast.SyntaxKind.EqualsToken;
  const [name, value] = ast.isVariableDeclaration(node)
    ? [node.name, node.initializer]
    : isAssignment
      ? [node.left, node.right]
      : [];
  const isHeld = name && ast.isIdentifier(name) && value && !isFunctionNode(unwrapped(value)) && hasJsx(value);
  return isHeld ? { name: name.getText(), value } : undefined;
}

/** The elements that may stand around a component's children, outermost first, also where a variable holds the inner ones. */
export function tagsAroundChildren(declaration: ast.Node): ast.JsxOpeningLikeElement[] {
  const carriers = new Set(['children', 'pageProps']);
  const carries = (node: ast.Node): boolean => (node.getText().match(/[\w$]+/g) ?? []).some((it) => carriers.has(it));
  const tagsIn = (root: ast.Node, held: ast.Node[] = []): ast.JsxOpeningLikeElement[] => {
    const tags: ast.JsxOpeningLikeElement[] = [];
    visitAll(root, (node) => {
      const whole = ast.isJsxOpeningElement(node) ? node.parent : node;
      if (isTag(node) && (node.attributes.properties.some(ast.isJsxSpreadAttribute) || carries(whole))) tags.push(node);
      return !held.includes(node);
    });
    return tags;
  };
  const held: ast.Node[] = [];
  visitAll(declaration, (node) => {
    const variable = node === declaration ? undefined : heldBy(node);
    if (!variable || !carries(variable.value)) return true;
    carriers.add(variable.name);
    held.unshift(variable.value);
    return false;
  });
  return [...new Set([...tagsIn(declaration, held), ...held.flatMap((it) => tagsIn(it))])];
}
