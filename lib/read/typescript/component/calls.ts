import * as ast from 'typescript/ast';
import { type Checker, TypeFlags } from 'typescript/sync';
import type { View } from '../compiler/view';
import { type Call, COMPONENT_CALLEES, type Position } from '../protocol';
import { bindingOf } from './binding';
import { signaturesOf } from './signatures';
import { declaredName, keyText, pathOf, unwrapped, visitAll } from './syntax';

const CALLEES = [...COMPONENT_CALLEES, 'arbitraryOf'];

export interface FoundCall {
  call: Call;
  /** Calls with the same key name the same component. One without a key need not be read ahead. */
  sameAs?: string;
}

/** Our function that an expression stands for, given what the file's own names stand for. */
function calleeOf(expression: ast.Node, names: Map<string, string>): string | undefined {
  const node = unwrapped(expression);
  if (ast.isIdentifier(node)) return names.get(node.text);
  if (ast.isConditionalExpression(node)) return calleeOf(node.whenTrue, names) ?? calleeOf(node.whenFalse, names);
  if (!ast.isPropertyAccessExpression(node)) return undefined;
  const { text } = node.name;
  return CALLEES.includes(text)
    ? text
    : /^(?:only|skip|failing)$/.test(text)
      ? calleeOf(node.expression, names)
      : undefined;
}

/** `fuzzProp` takes a title before the component, or not. */
function componentArgument(
  checker: Checker,
  callee: string,
  [first, second]: readonly ast.Node[],
): ast.Node | undefined {
  if (callee !== 'fuzzProp' || !first || !second || ast.isObjectLiteralExpression(second)) return first;
  if (ast.isStringLiteralLikeNode(first) || ast.isTemplateExpression(first)) return second;
  const type = checker.getTypeAtLocation(first);
  if (signaturesOf(type).length > 0) return first;
  return type.flags & TypeFlags.StringLike || signaturesOf(checker.getTypeAtLocation(second)).length > 0
    ? second
    : first;
}

function isSkipped(node: ast.Node | undefined): boolean {
  if (!node) return false;
  const path = ast.isCallExpression(node) ? (pathOf(node.expression) ?? []) : [];
  return path.some((name) => /^(?:skip|xit|xtest|xdescribe)$/.test(name)) || isSkipped(node.parent);
}

/** The calls of our functions in a file, outermost first. */
export function findCalls(view: View, file: string): FoundCall[] {
  const source = view.file(file);
  if (!source) return [];
  const { checker } = view;
  const names = new Map(CALLEES.map((name) => [name, name]));
  const nodes: ast.CallExpression[] = [];
  visitAll(source, (node) => {
    if (ast.isCallExpression(node)) nodes.push(node);
    const renamed =
      ast.isImportSpecifier(node) || ast.isBindingElement(node)
        ? keyText(node.propertyName)
        : ast.isVariableDeclaration(node) && node.initializer
          ? calleeOf(node.initializer, names)
          : undefined;
    if (renamed && CALLEES.includes(renamed)) names.set(declaredName(node) ?? '', renamed);
  });
  const positionOf = (offset: number): Position => {
    const { line, character } = source.getLineAndCharacterOfPosition(offset);
    return [line + 1, character + 1];
  };
  return nodes.flatMap((node): FoundCall[] => {
    const callee = calleeOf(node.expression, names);
    const isType = callee === 'arbitraryOf';
    const argument = isType ? node.typeArguments?.[0] : callee && componentArgument(checker, callee, node.arguments);
    if (!callee || !argument) return [];
    const range = { start: argument.getStart(), end: argument.end };
    const binding = isType ? 'fixed' : bindingOf(checker, argument);
    const subject: Call['subject'] = isType
      ? { kind: 'type', ...range }
      : { kind: 'expression', ...range, members: [] };
    const call = { callee, start: positionOf(node.getStart()), end: positionOf(node.end), subject, binding };
    if (binding !== 'fixed' || isSkipped(node)) return [{ call }];
    const symbol = isType || !pathOf(argument) ? undefined : checker.getSymbolAtLocation(argument);
    return [{ call, sameAs: symbol ? `${symbol.id} ${argument.getText()}` : String(range.start) }];
  });
}
