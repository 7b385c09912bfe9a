import * as ast from 'typescript/ast';
import { memoizedPair } from '../../../platform/memoize';
import { declaredName, isFunctionNode, keyText, unwrapped } from '../component/syntax';
import { calleeName } from './call-sites';
import { receiverOf, traceArgument } from './calls';
import { functionAt } from './guards';
import { traceFunction, traceItems, traceResults } from './literals';
import { ITEM, PRESENT } from './need';
import { fromOutside } from './outside-values';
import {
  below,
  constant,
  omitted,
  type Provenance,
  supply,
  type Tracer,
  type Want,
  withDefault,
  within,
} from './source';

const VISITS_ITEMS = /^(?:map|flatMap|forEach|filter|find\w*|some|every)$/;
const CHANGES_LIST = /^(?:push|unshift|splice|pop|shift|set|add)$/;

/** The setter that `useState` returns beside this value. */
function stateOf(node: ast.BindingElement): { call: ast.CallExpression; setter?: ast.Node } | undefined {
  const holder = node.parent.parent;
  const call = ast.isVariableDeclaration(holder) && holder.initializer && unwrapped(holder.initializer);
  const [value, setter] = (node.parent as ast.BindingPattern).elements;
  const isState = call && ast.isCallExpression(call) && calleeName(call) === 'useState' && value === node;
  return isState && ast.isArrayBindingPattern(node.parent) ? { call, setter } : undefined;
}

/** Its first value, and all that the setter is given. */
function traceState(
  tracer: Tracer,
  node: ast.BindingElement,
  call: ast.CallExpression,
  setter: ast.Node | undefined,
  outer: Want,
): Provenance[] {
  const { references } = tracer;
  const want = { ...outer, conditions: undefined };
  const given = ({ arguments: args }: ast.CallExpression, at: ast.Node): Provenance[] => {
    const fn = functionAt(references, args[0]);
    if (!fn) return traceArgument(tracer, at, args, { index: 0, want });
    // An updater's parameter is the state itself.
    return traceResults(tracer, fn, want).filter((source) => source.is !== 'parameter' || source.node !== fn);
  };
  const uses = (setter ? references.to(setter) : []).filter(
    ({ parent }) => !ast.isArrayLiteralExpression(parent) || !ast.isCallExpression(parent.parent),
  );
  if (want.values.length === 0 && uses.length > 0) return supply('data', node);
  return [
    ...given(call, call),
    ...uses.flatMap((use) =>
      ast.isCallExpression(use.parent) && use.parent.expression === use
        ? given(use.parent, use.parent)
        : fromOutside(tracer, use, want, 'data', node.name),
    ),
  ];
}

function traceElement(tracer: Tracer, node: ast.BindingElement, want: Want): Provenance[] {
  const pattern = node.parent as ast.BindingPattern;
  const holder = pattern.parent;
  const state = stateOf(node);
  if (state) return traceState(tracer, node, state.call, state.setter, want);
  const keyOf = (element: ast.BindingElement): string | undefined => keyText(element.propertyName ?? element.name);
  if (ast.isArrayBindingPattern(pattern)) {
    const position = String(pattern.elements.indexOf(node));
    return traceDeclaration(tracer, holder, node.dotDotDotToken ? want : within(want, position));
  }
  if (!node.dotDotDotToken) return traceDeclaration(tracer, holder, within(want, keyOf(node) ?? ITEM));
  if (want.path.length === 0 && want.values.length > 0) return constant(node, PRESENT, want);
  const isTaken = pattern.elements.some((other) => other !== node && keyOf(other) === want.path[0]);
  return isTaken ? omitted(node, below(want)) : traceDeclaration(tracer, holder, want);
}

function traceParameter(tracer: Tracer, node: ast.ParameterDeclaration, want: Want): Provenance[] {
  const fn = node.parent;
  if (!isFunctionNode(fn) || node.dotDotDotToken) return fromOutside(tracer, node, want);
  const index = fn.parameters.indexOf(node);
  const list = ast.isCallExpression(fn.parent) && VISITS_ITEMS.test(calleeName(fn.parent)) && receiverOf(fn.parent);
  if (list && (fn.parent as ast.CallExpression).arguments[0] === fn) {
    return index === 0 ? tracer.trace(list, within(want, ITEM)) : fromOutside(tracer, node, want);
  }
  return tracer.parameter(fn, index, want);
}

/** What is assigned to a variable, or changed in it, after its declaration. */
function traceChanges(tracer: Tracer, node: ast.VariableDeclaration, want: Want): Provenance[] {
  if (!ast.isIdentifier(node.name)) return [];
  const inner = { ...want, conditions: undefined };
  return changesTo(tracer, node).flatMap(({ use, target, change }) => {
    if (target === use && ast.isBinaryExpression(change) && change.operatorToken.kind === ast.SyntaxKind.EqualsToken) {
      return want.values.length > 0 ? tracer.trace(change.right, inner) : supply('data', node);
    }
    if (
      ast.isCallExpression(change) &&
      target.parent === change.expression &&
      target === use &&
      want.path[0] === ITEM
    ) {
      if (/^(?:push|unshift)$/.test(calleeName(change))) return traceItems(tracer, change, change.arguments, inner);
    }
    return fromOutside(tracer, change, inner, 'data', use);
  });
}

/** A mention of a variable that assigns to it or to `target`, a part of it, or that calls a method that changes a list. */
interface Change {
  use: ast.Node;
  target: ast.Node;
  change: ast.Node;
}

function changeAt(use: ast.Node): Change[] {
  let target = use;
  while (ast.isAccessExpression(target.parent) && target.parent.expression === target) target = target.parent;
  const change = target.parent;
  if (ast.isCallExpression(change) && change.expression === target && ast.isPropertyAccessExpression(target)) {
    return CHANGES_LIST.test(declaredName(target) ?? '') ? [{ use, target: target.expression, change }] : [];
  }
  const isAssigned =
    ast.isBinaryExpression(change) && change.left === target && ast.isAssignmentOperator(change.operatorToken.kind);
  const isCounted = /^(?:\+\+|--)|(?:\+\+|--)$/.test(
    ast.isPrefixUnaryExpression(change) || ast.isPostfixUnaryExpression(change) ? change.getText() : '',
  );
  return isAssigned || isCounted ? [{ use, target, change }] : [];
}

const changesTo = memoizedPair(({ references }: Tracer, node: ast.Node) => references.to(node).flatMap(changeAt));

function traceVariable(tracer: Tracer, node: ast.VariableDeclaration, want: Want): Provenance[] {
  const loop = node.parent.parent;
  if (ast.isForOfStatement(loop)) return tracer.trace(loop.expression, within(want, ITEM));
  if (ast.isForInStatement(loop) || ast.isCatchClause(node.parent) || node.flags & ast.NodeFlags.Ambient) {
    return fromOutside(tracer, node, want);
  }
  const first = node.initializer ? tracer.trace(node.initializer, want) : constant(node, 'undefined', want);
  return [...first, ...traceChanges(tracer, node, want)];
}

/** Looks in what a name of the project's stands for. */
export function traceDeclaration(tracer: Tracer, node: ast.Node, want: Want): Provenance[] {
  if (ast.isVariableDeclaration(node)) return traceVariable(tracer, node, want);
  if (ast.isExportAssignment(node)) return tracer.trace(node.expression, want);
  if (isFunctionNode(node) || ast.isClassLikeDeclaration(node)) return traceFunction(tracer, node, want);
  if (!ast.isBindingElement(node) && !ast.isParameterDeclaration(node)) return fromOutside(tracer, node, want);
  const own = (it: Want): Provenance[] =>
    ast.isBindingElement(node) ? traceElement(tracer, node, it) : traceParameter(tracer, node, it);
  return node.initializer ? withDefault(tracer, want, node.initializer, own) : own(want);
}
