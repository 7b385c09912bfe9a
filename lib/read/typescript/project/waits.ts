import * as ast from 'typescript/ast';
import type { Checker } from 'typescript/sync';
import { isKnownAs } from '../../../integrations';
import { conditionsAround } from '../callers/guards';
import { declaredName, isFunctionNode, pathOf, unwrapped, visitAll } from '../component/syntax';
import { valueDeclarationOf } from '../component/trail';
import { isHook, readsOf } from './guards';
import type { Names } from './names';
import { queryNameOf } from './read-loaders';

/** A value that is known to be there, or known not to be. */
type Known = { node: ast.Node; isSet: boolean };

function knownBy(condition: ast.Node, holds: boolean): Known[] {
  const node = unwrapped(condition);
  if (ast.isPrefixUnaryExpression(node))
    return node.operator === ast.SyntaxKind.ExclamationToken ? knownBy(node.operand, !holds) : [];
  if (!ast.isBinaryExpression(node)) return pathOf(node) ? [{ node, isSet: holds }] : [];
  const operator = node.operatorToken.getText();
  if (operator === (holds ? '&&' : '||')) return [node.left, node.right].flatMap((it) => knownBy(it, holds));
  const isUnlike = (holds ? /^!==?$/ : /^===?$/).test(operator) && /^(?:null|undefined)$/.test(node.right.getText());
  return isUnlike ? knownBy(node.left, true) : [];
}

/** The call of a hook that gives a value, and what the value is called there. */
function readOf(checker: Checker, node: ast.Node): { call: ast.CallExpression; part?: string } | undefined {
  if (ast.isPropertyAccessExpression(node)) {
    const holder = readOf(checker, node.expression);
    return holder && { call: holder.call, part: declaredName(node) };
  }
  const declared = valueDeclarationOf(checker.getSymbolAtLocation(node));
  const binding = declared && ast.isBindingElement(declared) ? declared : undefined;
  const variable = binding ? binding.parent.parent : declared;
  const call =
    variable && ast.isVariableDeclaration(variable) && variable.initializer && unwrapped(variable.initializer);
  // With a default, the test says nothing of what the hook gave.
  if (!call || !ast.isCallExpression(call) || binding?.initializer) return undefined;
  if (!isHook(pathOf(call.expression)?.at(-1) ?? '')) return undefined;
  if (binding) return { call, part: (binding.propertyName ?? binding.name)?.getText() };
  const [selector] = call.arguments;
  const selected = selector && isFunctionNode(selector) && selector.body ? pathOf(selector.body)?.at(-1) : undefined;
  return { call, part: selected ?? declaredName(variable) };
}

/** What has come whenever a node is rendered, as `Site.waits` has it. */
export function waitsAt(checker: Checker, names: Names, shown: ast.Node): string[] {
  const reads = conditionsAround(shown)
    .flatMap(({ node, holds }) => knownBy(node, holds))
    .flatMap(({ node, isSet }) => {
      const read = readOf(checker, node);
      return read ? { ...read, isSet } : [];
    });
  const waits = reads.flatMap(({ call, part = '', isSet }) => {
    const has = (name: RegExp, wanted: boolean): boolean =>
      reads.some((it) => it.call === call && it.isSet === wanted && name.test(it.part ?? ''));
    // One that is only no longer pending may have failed.
    const hasCome =
      has(/^(?:data|isSuccess)$/, true) || (has(/^is(?:Pending|Loading)$/, false) && has(/^(?:isError|error)$/, false));
    const [first] = call.arguments;
    const reply = hasCome && (first ? queryNameOf(checker, first) : `${pathOf(call.expression)?.at(-1)}()`);
    const holders = isSet ? [...readsOf(names, call, call)] : [];
    return [...(reply ? [reply] : []), ...holders.map((holder) => `${holder}.${part}`)];
  });
  return [...new Set(waits)];
}

/** What has come wherever a component shows its children, or a route's content. */
export function waitsOverChildren(checker: Checker, names: Names, component: ast.Node): string[] {
  const places: string[][] = [];
  visitAll(component, (node) => {
    const isChildren = ast.isIdentifier(node) && node.text === 'children' && !ast.isBindingElement(node.parent);
    const isOutlet = ast.isJsxOpeningLikeElement(node) && isKnownAs('outlet', `<${node.tagName.getText()}`);
    if (isChildren || isOutlet) places.push(waitsAt(checker, names, node));
    return !ast.isTypeNode(node);
  });
  return places[0]?.filter((wait) => places.every((it) => it.includes(wait))) ?? [];
}
