import * as ast from 'typescript/ast';
import { type Checker, TypeFlags } from 'typescript/sync';
import type { Frame } from '../../../platform/stack';
import type { View } from '../compiler/view';
import { isFunctionNode, unwrapped, visitAll } from '../component/syntax';
import type { FaultFacts, Operand } from './facts';
import { leaves } from './guards';
import { membersOf, Origins } from './origins';

/** From the innermost node at a frame's position out to the function that it stands in. */
function nodesAt(source: ast.SourceFile, { line, column }: Frame): ast.Node[] {
  const position = (source.getLineStarts()[line - 1] ?? Infinity) + column - 1;
  let nodes: ast.Node[] = [];
  visitAll(source, (node) => {
    if (node.pos > position || node.end <= position) return false;
    nodes = isFunctionNode(node) ? [] : [node, ...nodes];
    return true;
  });
  return nodes;
}

/** Whether the callee is declared to assert something, or never to return. */
function isAssertion(checker: Checker, call: ast.Node | undefined): boolean {
  const signature = call && ast.isCallExpression(call) ? checker.getResolvedSignature(call) : undefined;
  const { type } = (signature?.declaration?.resolve() ?? {}) as { type?: ast.Node };
  return (
    !!type && (type.kind === ast.SyntaxKind.NeverKeyword || (ast.isTypePredicateNode(type) && !!type.assertsModifier))
  );
}

/** The statements before one in its block. */
function before(node: ast.Node): ast.Node[] {
  return ast.isBlock(node.parent) ? node.parent.statements.filter(({ end }) => end <= node.pos) : [];
}

/** What decides whether the innermost of these nodes runs. */
function conditionsOf(nodes: ast.Node[]): ast.Node[] {
  return nodes
    .flatMap((node) => [node, ...before(node).filter(leaves)])
    .flatMap((node): ast.Node[] => {
      if (ast.isIfStatement(node) || ast.isSwitchStatement(node)) return [node.expression];
      if (ast.isBinaryExpression(node)) return [node.left];
      return ast.isConditionalExpression(node) ? [node.condition] : ast.isTryStatement(node) ? [node.tryBlock] : [];
    });
}

/** The members that fall to this statement, in the default of a `switch` over a finite union or right after one. */
function unhandledAt(checker: Checker, nodes: ast.Node[]): FaultFacts['unhandled'] {
  const [statement, ...around] = nodes.slice(nodes.findIndex(ast.isStatement));
  const clause = around.find((node) => !ast.isBlock(node));
  const choice = clause && ast.isDefaultClause(clause) ? clause.parent.parent : statement && before(statement).at(-1);
  if (!choice || !ast.isSwitchStatement(choice)) return [];
  const valuesOf = (node: ast.Node): unknown[] =>
    membersOf(checker.getTypeAtLocation(unwrapped(node)))
      .filter(({ flags }) => !(flags & (TypeFlags.Null | TypeFlags.Undefined)))
      .map((type) => (type as { value?: unknown }).value);
  const handled = choice.caseBlock.clauses.flatMap((it) => (ast.isCaseClause(it) ? valuesOf(it.expression) : []));
  const members = valuesOf(choice.expression);
  const isFinite = members.every((it) => typeof it === 'string' || typeof it === 'number');
  return isFinite ? members.filter((it) => !handled.includes(it)) : [];
}

/** What a node takes apart, so that it trips if that is missing. */
function holderOf(node: ast.Node): ast.Node | undefined {
  if (ast.isVariableDeclaration(node)) return node.initializer;
  if (ast.isIdentifier(node) && (node.parent as { name?: ast.Node }).name !== node) return node;
  return ast.isStatement(node) && !ast.isForOfStatement(node) ? node : (node as { expression?: ast.Node }).expression;
}

/** What the code at a frame does, and where the operand at fault comes from. */
export function readFault(view: View, frame: Frame, operand: Operand): FaultFacts | null {
  const { checker } = view;
  const source = view.file(frame.file);
  if (!source) return null;
  const origins = new Origins(checker);
  const nodes = nodesAt(source, frame);
  const call = nodes.find((node) => ast.isCallExpression(node) || ast.isNewExpression(node));
  const asserts = isAssertion(checker, call);
  const refuses = asserts || (nodes.some(ast.isThrowStatement) && !!call && ast.isThrowStatement(call.parent));
  const follow = (parts: readonly (ast.Node | undefined)[], isKey = false): void =>
    parts.forEach((part) => origins.follow(part, { calls: [], isKey }));

  if (operand === 'tag') visitAll(source, (node) => void (ast.isJsxOpeningLikeElement(node) && follow([node.tagName])));
  else if (operand === 'name')
    follow(nodes.slice(0, 1).map((node) => (ast.isIdentifier(node) ? node : holderOf(node))));
  else if (refuses) follow([...conditionsOf(nodes), asserts ? call?.arguments?.[0] : undefined], true);
  else if (operand === 'holder' || !call) {
    const pattern = nodes.find((node) => node.kind === ast.SyntaxKind.Parameter);
    const [first] = nodes.flatMap((node) => holderOf(node) ?? []);
    // Source maps may point at the start of `a.b.c`, so all of the chain but its last step is suspect.
    const chain = nodes.findLast((node, index) => nodes.slice(1, index + 1).every((it, at) => isStep(it, nodes[at])));
    if (pattern) origins.add('parameter', pattern, { calls: [] }, ['state']);
    else follow([first === nodes[0] && chain && chain !== first ? holderOf(chain) : first]);
  } else if (operand === 'callee') {
    if (origins.isBrowsers(call.expression)) origins.add('browser', call, { calls: [] });
    else follow([call.expression]);
  } else if (operand === 'passed') follow(call.arguments ?? []);
  else follow([call], true);
  return { origins: origins.found, refuses, asserts, unhandled: refuses ? unhandledAt(checker, nodes) : [] };
}

function isStep(node: ast.Node, from: ast.Node | undefined): boolean {
  return ast.isExpression(node) && (node as { expression?: ast.Node }).expression === from;
}
