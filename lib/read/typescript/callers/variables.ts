import * as ast from 'typescript/ast';
import { isFunctionNode, keyText } from '../component/syntax';
import { isList, typesOf } from './admits';
import { ancestors } from './call-sites';
import { traceArgument } from './calls';
import { affects, type Change, changesTo, loansOf } from './changes';
import { functionAt, knownName, listVisitedBy, stateOf } from './known-functions';
import { traceFunction, traceItems, traceIterated, traceResults } from './literals';
import { ITEM, lengthOf, listOf, PRESENT } from './need';
import { fromOutside, unread } from './outside-values';
import {
  anywhere,
  asking,
  constant,
  keeping,
  lacking,
  obstacle,
  type Provenance,
  supply,
  type Tracer,
  unknown,
  type Want,
  wantsItself,
  withDefault,
  within,
} from './source';

/** A list that loses an item at each update would be asked about ever greater lengths. */
const MAX_LENGTH = 6;

/** The lengths of the lists that end before this position. */
export const tooShortFor = (position: number): string[] =>
  Array.from({ length: position + 1 }, (_, length) => listOf(length));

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
    const fn = functionAt(tracer, args[0]);
    // An updater's parameter is the state itself.
    const before = (source: Provenance): Provenance[] =>
      source.is === 'parameter' && source.node === fn ? tracer.trace(node.name ?? node, source.want) : [source];
    if (fn) return traceResults(tracer, fn, want).flatMap(before);
    const mayUpdate = args[0] && typesOf(tracer.checker, args[0])?.some((it) => it.getCallSignatures().length > 0);
    return mayUpdate ? unread(tracer, at, want, node.name) : traceArgument(tracer, at, args, { index: 0, want });
  };
  const isDependency = ({ parent }: ast.Node): boolean =>
    ast.isArrayLiteralExpression(parent) &&
    ast.isCallExpression(parent.parent) &&
    knownName(tracer, parent.parent.expression).startsWith('React.');
  const uses = (setter ? references.to(setter) : []).filter((use) => !isDependency(use));
  // That it changes does not say which values it takes.
  if (want.values.length === 0 && uses.length > 0) return unknown(node);
  return [
    ...given(call, call),
    ...uses.flatMap((use) =>
      ast.isCallExpression(use.parent) && use.parent.expression === use
        ? given(use.parent, use.parent)
        : ast.isJsxExpression(use.parent) && want.strict
          ? unread(tracer, use, want, node.name)
          : fromOutside(tracer, use, want, 'data', node.name),
    ),
  ];
}

function traceElement(tracer: Tracer, node: ast.BindingElement, want: Want): Provenance[] {
  const pattern = node.parent as ast.BindingPattern;
  const holder = pattern.parent;
  const state = stateOf(tracer, node);
  if (state) return traceState(tracer, node, state.call, state.setter, want);
  const keyOf = (element: ast.BindingElement): string | undefined => keyText(element.propertyName ?? element.name);
  if (ast.isArrayBindingPattern(pattern)) {
    const position = pattern.elements.indexOf(node);
    const source = ast.isVariableDeclaration(holder) ? holder.initializer : undefined;
    if (source && !want.origin && isList(tracer.checker, source) === false)
      return unread(tracer, node, want, node.name);
    const from = (it: Want): Provenance[] => traceFirstValue(tracer, holder, it);
    if (!node.dotDotDotToken) {
      const missing = wantsItself(want, 'undefined') ? from(asking(want, tooShortFor(position))) : [];
      return [...from(within(want, String(position))), ...missing];
    }
    const lengths = want.path.length > 0 ? [] : want.values.flatMap((value) => lengthOf(value) ?? []);
    if (Math.max(...lengths) > MAX_LENGTH) return unknown(node);
    const isOfLength = lengths.length > 0 && !wantsItself(want, PRESENT);
    return from(isOfLength ? asking(want, tooShortFor(Math.max(...lengths) + position)) : anywhere(want));
  }
  if (node.propertyName && !keyOf(node) && !want.origin) return unknown(node);
  if (node.dotDotDotToken && wantsItself(want, '{}')) return unknown(node);
  if (!node.dotDotDotToken) return traceFirstValue(tracer, holder, within(want, keyOf(node) ?? ITEM));
  if (want.path.length === 0 && want.values.length > 0) return constant(node, PRESENT, want);
  const isTaken = pattern.elements.some((other) => other !== node && keyOf(other) === want.path[0]);
  return isTaken ? lacking(node, want) : traceFirstValue(tracer, holder, want);
}

function traceParameter(tracer: Tracer, node: ast.ParameterDeclaration, want: Want): Provenance[] {
  const fn = node.parent;
  if (!isFunctionNode(fn) || node.dotDotDotToken) return fromOutside(tracer, node, want);
  const index = fn.parameters.indexOf(node);
  const list = listVisitedBy(tracer, fn);
  if (!list) return tracer.parameter(fn, index, want);
  if (index !== 1) return tracer.trace(list, index === 0 ? within(want, ITEM) : want);
  const isPosition = (value: string): boolean => value === PRESENT || /^\d+$/.test(value);
  return keeping(want, isPosition, (kept) => fromOutside(tracer, node, kept), obstacle('different', node));
}

/** What a change puts in a variable after its declaration. */
function traceChange(tracer: Tracer, { node, keys, value, method, lent }: Change, outer: Want): Provenance[] {
  const from = (depth: number): Want => ({
    ...outer,
    path: outer.path.slice(depth),
    conditions: undefined,
    isWritten: undefined,
  });
  if (outer.values.length === 0) return supply('data', node);
  if (lent) return outer.strict ? [] : unread(tracer, node, from(keys.length - 1), lent);
  if (keys.length <= outer.path.length) {
    if (value) return tracer.trace(value, from(keys.length));
    if (method === 'push' && ast.isCallExpression(node))
      return traceItems(tracer, node, node.arguments, anywhere(from(keys.length - 1)));
  }
  return outer.origin ? [] : unknown(node);
}

function traceVariable(tracer: Tracer, node: ast.VariableDeclaration, want: Want): Provenance[] {
  const loop = node.parent.parent;
  if (ast.isForOfStatement(loop)) return traceIterated(tracer, loop.expression, within(want, ITEM));
  if (ast.isForInStatement(loop) || ast.isCatchClause(node.parent) || node.flags & ast.NodeFlags.Ambient) {
    return fromOutside(tracer, node, want);
  }
  return node.initializer ? tracer.trace(node.initializer, want) : constant(node, 'undefined', want);
}

/** Looks in what a name of the project's stands for. */
export function traceDeclaration(tracer: Tracer, node: ast.Node, want: Want): Provenance[] {
  const loans = want.values.some((value) => lengthOf(value) !== undefined) ? loansOf(tracer, node) : [];
  const changes = [...changesTo(tracer, node), ...loans].filter((change) => affects(change, want));
  return [...traceFirstValue(tracer, node, want), ...changes.flatMap((change) => traceChange(tracer, change, want))];
}

/** Looks in a class's `this.props`. React freezes the object itself, but not what it holds. */
export function traceClassProps(tracer: Tracer, owner: ast.Node, want: Want): Provenance[] {
  const inInstance = within(want, 'props');
  const changes = changesTo(tracer, owner.getSourceFile()).filter(
    (it) =>
      (ast.isSourceFile(it.node) || (it.keys.length > 2 && ancestors(it.node).includes(owner))) &&
      affects(it, inInstance),
  );
  return [...tracer.parameter(owner, 0, want), ...changes.flatMap((it) => traceChange(tracer, it, inInstance))];
}

function traceFirstValue(tracer: Tracer, node: ast.Node, want: Want): Provenance[] {
  if (ast.isVariableDeclaration(node)) return traceVariable(tracer, node, want);
  if (ast.isExportAssignment(node)) return tracer.trace(node.expression, want);
  if (isFunctionNode(node) || ast.isClassLikeDeclaration(node)) return traceFunction(tracer, node, want);
  if (!ast.isBindingElement(node) && !ast.isParameterDeclaration(node)) return fromOutside(tracer, node, want);
  const own = (it: Want): Provenance[] =>
    ast.isBindingElement(node) ? traceElement(tracer, node, it) : traceParameter(tracer, node, it);
  return node.initializer ? withDefault(tracer, want, node.initializer, own) : own(want);
}
