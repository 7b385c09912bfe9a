import * as ast from 'typescript/ast';
import type { Checker } from 'typescript/sync';
import { isFunctionNode, keyText, unwrapped } from '../component/syntax';
import { trailFrom } from '../component/trail';

const MAX_DEPTH = 6;
const MAX_ITEMS = 4;
export const KEYWORDS: ReadonlyMap<ast.SyntaxKind, unknown> = new Map<ast.SyntaxKind, unknown>([
  [ast.SyntaxKind.TrueKeyword, true],
  [ast.SyntaxKind.FalseKeyword, false],
  [ast.SyntaxKind.NullKeyword, null],
]);

/** The value of an expression as far as it is written out, through constants. Members that are not are left out. */
export function literalOf(checker: Checker, expression: ast.Node | undefined, depth = 0): unknown {
  if (!expression || depth > MAX_DEPTH) return undefined;
  let node = unwrapped(expression);
  if (ast.isIdentifier(node) || ast.isPropertyAccessExpression(node) || ast.isShorthandPropertyAssignment(node)) {
    node = trailFrom(checker, node).at(-1) ?? node;
  }
  if (ast.isEnumMember(node)) return checker.getConstantValue(node);
  if (ast.isStringLiteralLikeNode(node)) return node.text;
  if (ast.isNumericLiteral(node) || (ast.isPrefixUnaryExpression(node) && ast.isNumericLiteral(node.operand))) {
    return Number(node.getText().replaceAll('_', '')) || 0;
  }
  if (ast.isJsxExpression(node)) return literalOf(checker, node.expression, depth);
  if (ast.isArrayLiteralExpression(node)) {
    const items = node.elements.slice(0, MAX_ITEMS).map((item) => literalOf(checker, item, depth + 1));
    return items.includes(undefined) ? undefined : items;
  }
  return ast.isObjectLiteralExpression(node) || ast.isJsxAttributes(node)
    ? membersOf(checker, node.properties, depth + 1)
    : KEYWORDS.get(node.kind);
}

function membersOf(checker: Checker, members: readonly ast.Node[], depth: number): Record<string, unknown> {
  const entries = members.flatMap((member): [string, unknown][] => {
    if (ast.isSpreadAssignment(member) || ast.isJsxSpreadAttribute(member)) {
      return Object.entries(Object(literalOf(checker, member.expression, depth)));
    }
    const { name, initializer } = member as ast.PropertyAssignment;
    const key = keyText(name);
    if (key === undefined || /^(?:on[A-Z]|(?:className|key|ref)$)/.test(key)) return [];
    if (ast.isJsxAttribute(member) && !initializer) return [[key, true]];
    return [[key, literalOf(checker, initializer ?? member, depth)]];
  });
  return Object.fromEntries(entries.filter(([, value]) => value !== undefined));
}

/** In a file of stories: the component that it is about, and the `args` of each story over the shared ones. */
export function storiesIn(checker: Checker, members: ast.Node[]): { component?: ast.Node; args: object[] } {
  const named = (name: string): ast.PropertyAssignment[] =>
    members.filter(ast.isPropertyAssignment).filter((member) => keyText(member.name) === name);
  const [component] = named('component');
  const assigned = members.filter(ast.isBinaryExpression).filter(({ left }) => left.getText().endsWith('.args'));
  const shared = named('args').find(({ parent }) => parent === component?.parent);
  const valueOf = (node: ast.Node | undefined): object => Object(literalOf(checker, node));
  const written = [...named('args').map(({ initializer }) => initializer), ...assigned.map(({ right }) => right)];
  return {
    component: component?.initializer,
    args: written.map((node) => ({ ...valueOf(shared?.initializer), ...valueOf(node) })),
  };
}

/** A test that hands `expect` a function shows what is refused, and not what is used. */
export function isExpectedToThrow(node: ast.Node): boolean {
  if (ast.isSourceFile(node)) return false;
  const { parent } = node;
  const isHanded = isFunctionNode(node) && ast.isCallExpression(parent) && parent.expression.getText() === 'expect';
  return isHanded || isExpectedToThrow(parent);
}
