// The type that a value had before a getter or a cast made `any` of it.
import * as ast from 'typescript/ast';
import { type Checker, type Symbol as TsSymbol, type Type, TypeFlags } from 'typescript/sync';
import { declaredName, innerOf, keyText, unwrapped } from '../component/syntax';

const MAX_DEPTH = 12;

/** Inside a getter or a method: the type of the instance that it was called on, and the call. */
interface Frame {
  self: Type;
  call?: ast.CallExpression;
  member: ast.GetAccessorDeclaration | ast.MethodDeclaration;
}

const unlessAny = (type: Type | undefined): Type | undefined =>
  type && !(type.flags & TypeFlags.Any) ? type.getNonNullableType() : undefined;

/** The name after a dot, or in brackets, where a method's parameter stands for the text that it was called with. */
function keyOf(access: ast.PropertyAccessExpression | ast.ElementAccessExpression, frame?: Frame): string | undefined {
  if (ast.isPropertyAccessExpression(access)) return access.name.text;
  const index = unwrapped(access.argumentExpression);
  const at = frame?.member.parameters.findIndex((it) => declaredName(it) === keyText(index)) ?? -1;
  const key = ast.isIdentifier(index) ? frame?.call?.arguments[at] : index;
  return key && ast.isStringLiteralLikeNode(key) ? key.text : undefined;
}

function typeBehind(checker: Checker, node: ast.Node, depth: number, frame?: Frame): Type | undefined {
  if (depth > MAX_DEPTH) return undefined;
  const next = (it: ast.Node | undefined, within = frame): Type | undefined =>
    it && typeBehind(checker, it, depth + 1, within);
  if (frame && node.kind === ast.SyntaxKind.ThisKeyword) return frame.self;
  // In a base class, the compiler does not know what the subclass holds.
  const own = frame ? undefined : unlessAny(checker.getTypeAtLocation(node));
  if (own || innerOf(node)) return own ?? next(innerOf(node));
  if (ast.isIdentifier(node)) {
    const declaration = checker.getSymbolAtLocation(node)?.valueDeclaration?.resolve();
    const isConstant =
      declaration && ast.isVariableDeclaration(declaration) && declaration.parent.getText().startsWith('const');
    return isConstant ? next(declaration.initializer) : undefined;
  }
  const call = ast.isCallExpression(node) ? node : undefined;
  const access = call?.expression ?? node;
  if (!ast.isPropertyAccessExpression(access) && !ast.isElementAccessExpression(access)) return undefined;
  const self = next(access.expression);
  const symbol = self && checker.getPropertyOfType(self, keyOf(access, frame) ?? '');
  if (!symbol) return undefined;
  const stated = call ? undefined : unlessAny(checker.getTypeOfSymbol(symbol));
  const member = symbol.valueDeclaration?.resolve();
  if (stated || !member || !(ast.isGetAccessorDeclaration(member) || ast.isMethodDeclaration(member))) return stated;
  const [only] = member.body?.statements ?? [];
  return only && ast.isReturnStatement(only) ? next(only.expression, { self, call, member }) : undefined;
}

/** The field that `holder.name` reads, where `holder` is `any` only because of the way by which it is reached. */
export function fieldBehindAny(checker: Checker, holder: ast.Node, name: string): TsSymbol | undefined {
  const type = typeBehind(checker, holder, 0);
  return type && checker.getPropertyOfType(type, name);
}
