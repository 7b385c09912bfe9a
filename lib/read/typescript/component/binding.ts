import * as ast from 'typescript/ast';
import { type Checker, SymbolFlags, TypeFlags } from 'typescript/sync';
import type { Call } from '../protocol';
import { signaturesOf } from './signatures';
import { isFunctionNode, unwrapped } from './syntax';

const MAX_STEPS = 16;

function declarationOf(checker: Checker, name: ast.Node): ast.Node | 'imported' | undefined {
  const symbol = checker.getSymbolAtLocation(name);
  return symbol && symbol.flags & SymbolFlags.Alias ? 'imported' : symbol?.valueDeclaration?.resolve();
}

/** Whether the expression is the same component each time that it is reached. */
function isFixed(checker: Checker, expression: ast.Node, steps: number): boolean {
  const node = unwrapped(expression);
  const also = (part: ast.Node): boolean => steps < MAX_STEPS && isFixed(checker, part, steps + 1);
  if (isFunctionNode(node) || ast.isClassLikeDeclaration(node) || ast.isObjectLiteralExpression(node)) return true;
  if (ast.isPropertyAccessExpression(node)) return also(node.expression);
  if (ast.isElementAccessExpression(node))
    return ast.isStringLiteralLikeNode(node.argumentExpression) && also(node.expression);
  if (ast.isTaggedTemplateExpression(node)) return also(node.tag);
  if (ast.isCallExpression(node)) {
    const components = node.arguments.filter((argument) => {
      const type = checker.getTypeAtLocation(argument);
      return type.flags & TypeFlags.Any || type.isUnionType() || signaturesOf(type).length > 0;
    });
    return components.every(also) && (!ast.isCallExpression(node.expression) || also(node.expression));
  }
  if (!ast.isIdentifier(node)) return false;
  let declaration = declarationOf(checker, node);
  if (declaration === 'imported' || !declaration) return declaration === 'imported';
  while (ast.isBindingElement(declaration) && ast.isObjectBindingPattern(declaration.parent))
    declaration = declaration.parent.parent;
  if (!ast.isVariableDeclaration(declaration))
    return !ast.isParameterDeclaration(declaration) && !ast.isBindingElement(declaration);
  if (ast.isCatchClause(declaration.parent)) return false;
  if (declaration.initializer)
    return Boolean(declaration.parent.flags & ast.NodeFlags.Const) && also(declaration.initializer);
  return Boolean(declaration.flags & ast.NodeFlags.Ambient);
}

export function bindingOf(checker: Checker, expression: ast.Node): Call['binding'] {
  if (isFixed(checker, expression, 0)) return 'fixed';
  const node = unwrapped(expression);
  const declaration = ast.isIdentifier(node) ? declarationOf(checker, node) : undefined;
  const isAnnotated =
    typeof declaration === 'object' &&
    (ast.isParameterDeclaration(declaration) || ast.isVariableDeclaration(declaration)) &&
    declaration.type;
  return isAnnotated ? 'annotated' : 'varies';
}
