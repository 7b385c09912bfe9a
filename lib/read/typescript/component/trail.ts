import * as ast from 'typescript/ast';
import { type Checker, SymbolFlags, type Symbol as TsSymbol } from 'typescript/sync';
import { type Implementation, innerOf, isFunctionNode, pathOf } from './syntax';

const MAX_STEPS = 24;

/** Calls whose result takes the same props as their first argument. */
const PASS_THROUGH = /^(?:memo|forwardRef|observer|assign)$/;

export function resolved(checker: Checker, symbol: TsSymbol | undefined): TsSymbol | undefined {
  return symbol && symbol.flags & SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
}

/** Of a function's overloads, the one with the body. */
export function valueDeclarationOf(symbol: TsSymbol | undefined): ast.Node | undefined {
  const overloads = symbol?.declarations.filter(({ kind }) => kind === ast.SyntaxKind.FunctionDeclaration);
  return (overloads?.at(-1) ?? symbol?.valueDeclaration ?? symbol?.declarations[0])?.resolve();
}

function nextStep(checker: Checker, node: ast.Node): ast.Node | undefined {
  if (ast.isIdentifier(node) || ast.isPropertyAccessExpression(node)) {
    if (ast.isBinaryExpression(node.parent) && node.parent.left === node) return node.parent.right;
    return valueDeclarationOf(resolved(checker, checker.getSymbolAtLocation(node)));
  }
  if (ast.isShorthandPropertyAssignment(node))
    return valueDeclarationOf(resolved(checker, checker.getShorthandAssignmentValueSymbol(node)));
  if (ast.isVariableDeclaration(node)) return node.parent.flags & ast.NodeFlags.Let ? undefined : node.initializer;
  if (ast.isPropertyAssignment(node) || ast.isPropertyDeclaration(node)) return node.initializer;
  if (ast.isBindingElement(node) && ast.isObjectBindingPattern(node.parent)) {
    const key = (node.propertyName ?? node.name)?.getText() ?? '';
    return valueDeclarationOf(resolved(checker, checker.getTypeAtLocation(node.parent).getProperty(key)));
  }
  if (ast.isExportAssignment(node)) return node.expression;
  if (ast.isBinaryExpression(node))
    return node.operatorToken.kind === ast.SyntaxKind.EqualsToken ? node.right : undefined;
  if (ast.isCallExpression(node))
    return PASS_THROUGH.test(pathOf(node.expression)?.at(-1) ?? '') ? node.arguments[0] : undefined;
  return innerOf(node);
}

/** The expressions and declarations from a mention of a component to its code, or as far as they are in view. */
export function trailFrom(checker: Checker, start: ast.Node | undefined): ast.Node[] {
  const trail: ast.Node[] = [];
  for (let node = start; node && !trail.includes(node) && trail.length < MAX_STEPS; node = nextStep(checker, node))
    trail.push(node);
  return trail;
}

export function implementationIn(trail: ast.Node[]): Implementation | undefined {
  const last = trail.at(-1);
  if (!last || last.getSourceFile().isDeclarationFile) return undefined;
  return ast.isClassLikeDeclaration(last) || (isFunctionNode(last) && last.body) ? last : undefined;
}
