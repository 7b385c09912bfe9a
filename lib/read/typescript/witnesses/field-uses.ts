// How a project's code treats one field of one type: where it expects nothing there, and where it relies on a value.
import * as ast from 'typescript/ast';
import { type Checker, SymbolFlags, type Symbol as TsSymbol, type Type, TypeFlags } from 'typescript/sync';
import { memoizedPair } from '../../../platform/memoize';
import type { Declared } from '../../../schema/schema';
import { ancestors } from '../callers/call-sites';
import type { References } from '../callers/references';
import { declaredName, innerOf, pathOf } from '../component/syntax';
import { membersOf } from '../project/origins';
import { fieldBehindAny } from './behind-any';

const { SyntaxKind: Kind } = ast;
const NULLISH = TypeFlags.Null | TypeFlags.Undefined | TypeFlags.Void;
const MAX_ALIASES = 3;

export interface Use {
  /**
   * A `guard` expects nothing there, and a `default` only `undefined`. A `test` for truth is a guard unless the type has
   * a falsy value. A `repair` fills the field in, so the code after it may rely on it.
   */
  kind: 'guard' | 'default' | 'test' | 'repair' | 'reliance';
  node: ast.Node;
}

/** Whether this is that field, in a type that promises a value for it. `Partial` keeps the one and drops the other. */
export function isPromised(checker: Checker, symbol: TsSymbol | undefined, { file, at }: Declared): symbol is TsSymbol {
  return (
    !!symbol &&
    !(symbol.flags & SymbolFlags.Optional) &&
    symbol.declarations.some((it) => it.resolve()?.pos === at && it.resolve()?.getSourceFile().fileName === file) &&
    membersOf(checker.getTypeOfSymbol(symbol)).every(({ flags }) => !(flags & NULLISH))
  );
}

const outermost = (node: ast.Node): ast.Node => (innerOf(node.parent) === node ? outermost(node.parent) : node);

/** As in `row.tags = row.tags ?? []` and `{ ...row, tags: row.tags ?? [] }`. */
function isWrittenBack(fallback: ast.Node, name: string): boolean {
  const { parent } = outermost(fallback);
  if (ast.isBinaryExpression(parent))
    return parent.operatorToken.kind === Kind.EqualsToken && declaredName(parent.left) === name;
  return (
    ast.isPropertyAssignment(parent) &&
    declaredName(parent) === name &&
    (parent.parent as ast.ObjectLiteralExpression).properties.some(ast.isSpreadAssignment)
  );
}

function kindInOperation(node: ast.Node, parent: ast.BinaryExpression, name: string): Use['kind'] | undefined {
  const { kind } = parent.operatorToken;
  if (ast.isEqualityOperator(kind)) {
    const other = (parent.left === node ? parent.right : parent.left).getText();
    const isStrict = kind === Kind.EqualsEqualsEqualsToken || kind === Kind.ExclamationEqualsEqualsToken;
    return other === 'undefined' && isStrict ? 'default' : /^(?:null|undefined)$/.test(other) ? 'guard' : undefined;
  }
  if (kind === Kind.QuestionQuestionEqualsToken || kind === Kind.BarBarEqualsToken)
    return parent.left === node ? 'repair' : undefined;
  if (kind !== Kind.QuestionQuestionToken && !ast.isLogicalOperator(kind)) return undefined;
  if (parent.left !== node) return kindOf(parent, name) === 'test' ? 'test' : undefined;
  if (isWrittenBack(parent, name)) return 'repair';
  return kind === Kind.QuestionQuestionToken ? 'guard' : 'test';
}

function kindOf(value: ast.Node, name: string): Use['kind'] | undefined {
  const node = outermost(value);
  const { parent } = node;
  if (ast.isAccessExpression(parent) && parent.expression === node)
    return parent.questionDotToken ? 'guard' : 'reliance';
  if (ast.isBinaryExpression(parent)) return kindInOperation(node, parent, name);
  if (ast.isCallExpression(parent)) return pathOf(parent.expression)?.join() === 'Array,isArray' ? 'guard' : undefined;
  const isTested =
    ast.isIfStatement(parent) ||
    (ast.isConditionalExpression(parent) && parent.condition === node) ||
    (ast.isPrefixUnaryExpression(parent) && parent.operator === Kind.ExclamationToken);
  if (isTested) return 'test';
  return ast.isSpreadElement(parent) || ast.isForOfStatement(parent) || ast.isVariableDeclaration(parent)
    ? 'reliance'
    : undefined;
}

/** The uses of a value, through the constants and getters that only stand for it. */
function usesOf(references: References, value: ast.Node, name: string, depth = 0): Use[] {
  // After `row?.`, every later link is guarded whatever it holds.
  if (ast.isOptionalChain(value) || depth > MAX_ALIASES) return [];
  if (ast.isBindingElement(value) && value.initializer) return [{ kind: 'default', node: value }];
  const { parent } = outermost(value);
  const getter = ast.isReturnStatement(parent) && ast.isGetAccessorDeclaration(parent.parent.parent);
  const holder = ast.isBindingElement(value) ? value : ast.isVariableDeclaration(parent) ? parent : undefined;
  const alias = getter ? parent.parent.parent : holder?.name && ast.isIdentifier(holder.name) ? holder : undefined;
  if (!alias) {
    const kind = holder ? 'reliance' : kindOf(value, name);
    return kind ? [{ kind, node: value }] : [];
  }
  // A variable that may hold something else is guarded for that.
  if (holder && !ancestors(holder).find(ast.isVariableDeclarationList)?.getText().startsWith('const')) {
    if (!ancestors(holder).some(ast.isParameterDeclaration)) return [];
  }
  return references.to(alias).flatMap((use) => usesOf(references, getter ? use.parent : use, name, depth + 1));
}

const fieldAt = memoizedPair((checker: Checker, mention: ast.Identifier) => {
  const { parent, text } = mention;
  if (!ast.isBindingElement(parent))
    return (
      checker.getSymbolAtLocation(mention) ??
      fieldBehindAny(checker, (parent as ast.PropertyAccessExpression).expression, text)
    );
  const { parent: whole } = parent.parent;
  return (
    checker.getPropertyOfType(checker.getTypeAtLocation(parent.parent), text) ??
    (ast.isVariableDeclaration(whole) && whole.initializer
      ? fieldBehindAny(checker, whole.initializer, text)
      : undefined)
  );
});

/** Whether the project makes objects with this field itself, where the compiler sees that none lacks it. */
export function isWrittenByProject(
  checker: Checker,
  references: References,
  name: string,
  declared: Declared,
): boolean {
  return references.named(name).some((mention) => {
    const { parent: member } = mention;
    if (!ast.isObjectLiteralExpression(member.parent) || declaredName(member) !== name) return false;
    const type = checker.getContextualType(member.parent);
    return !!type && membersOf(type).some((it) => isPromised(checker, checker.getPropertyOfType(it, name), declared));
  });
}

/** The uses of a field. A test for truth comes as a guard, or not at all. */
export function usesOfField(checker: Checker, references: References, name: string, declared: Declared): Use[] {
  return references.named(name).flatMap((mention) => {
    const { parent } = mention;
    const isTaken = ast.isBindingElement(parent) && (parent.propertyName ?? parent.name) === mention;
    if (!isTaken && !(ast.isPropertyAccessExpression(parent) && parent.name === mention)) return [];
    const symbol = fieldAt(checker, mention);
    if (!isPromised(checker, symbol, declared)) return [];
    const isObject = ({ flags }: Type): boolean => Boolean(flags & (TypeFlags.Object | TypeFlags.Intersection));
    return usesOf(references, parent, name).flatMap((use): Use[] => {
      if (use.kind !== 'test') return [use];
      return membersOf(checker.getTypeOfSymbol(symbol)).every(isObject) ? [{ ...use, kind: 'guard' }] : [];
    });
  });
}
