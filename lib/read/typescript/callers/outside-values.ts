import * as ast from 'typescript/ast';
import { TypeFlags } from 'typescript/sync';
import { declaredName, isJavaScript, unwrapped } from '../component/syntax';
import { admitted, isList, typesOf } from './admits';
import { calleeName } from './call-sites';
import { resultsOf } from './guards';
import { functionAt, knownName } from './known-functions';
import { valueOfMember } from './literals';
import { numberOf, textOf } from './need';
import { readsStorage, traceParsed } from './parsed-text';
import type { Supply } from './protocol';
import { obstacle, type Provenance, supply, type Tracer, unknown, type Want } from './source';

/** Calls that return what a user typed, into a form or into the address bar. */
const READS_INPUT =
  /^(?:use(?:Params|SearchParams?|Search|Location|Router|QueryStates?|Form\w*|Watch|Controller|Field\w*)|watch|getValues|prompt)$/;
const HOLDS_INPUT =
  /\b(?:(?:t|currentT)arget\.value\w*|field\.(?:state\.)?value|(?:searchP|p)arams|location|formData)\b/;
const INPUT_HANDLER = /^on\w*(?:Change|Input|Submit|Search)$/;

function isUsersInput(node: ast.Node, { path, origin }: Want): boolean {
  // The text that an editor gives to a handler with a name of its own.
  if (origin && ast.isJsxExpression(node))
    return /^on\w*(?:Changed?|Input|Edit)$/.test(declaredName(node.parent) ?? '');
  if (HOLDS_INPUT.test(path.join('.'))) return true;
  if (ast.isCallExpression(node))
    return READS_INPUT.test(calleeName(node)) || HOLDS_INPUT.test(node.expression.getText());
  if (ast.isIdentifier(node) && node.text === 'location') return true;
  // A handler's parameter, or a setter that is given as the handler.
  const handler = ast.isParameterDeclaration(node) ? node.parent : node;
  return ast.isJsxExpression(handler.parent) && INPUT_HANDLER.test(declaredName(handler.parent.parent) ?? '');
}

/** The values of the options in a part of a `select`, if it holds nothing else. */
function optionsIn(tracer: Tracer, part: ast.Node): (ast.Node | undefined)[] {
  const node = unwrapped(ast.isJsxExpression(part) ? (part.expression ?? part) : part);
  if (ast.isJsxText(node)) return [];
  if (ast.isCallExpression(node) && knownName(tracer, node.expression) === 'Array.map') {
    const fn = functionAt(tracer, node.arguments[0]);
    return fn ? resultsOf(fn).flatMap((it) => optionsIn(tracer, it)) : [undefined];
  }
  if (!ast.isJsxElement(node)) return [undefined];
  const { tagName, attributes } = node.openingElement;
  if (/^(?:select|optgroup)$/.test(tagName.getText())) return node.children.flatMap((it) => optionsIn(tracer, it));
  const last = attributes.properties.findLast((it) => ast.isJsxSpreadAttribute(it) || declaredName(it) === 'value');
  const value = tagName.getText() === 'option' && last && ast.isJsxAttribute(last) ? valueOfMember(last) : undefined;
  const isText = (it: ast.Node): boolean =>
    ast.isStringLiteral(it) || !!typesOf(tracer.checker, it)?.every(({ flags }) => flags & TypeFlags.StringLike);
  return [value && isText(value) ? value : undefined];
}

/** For what a handler gets from an element that offers choices. Whether a component also takes free text is not known. */
function traceChoice(tracer: Tracer, node: ast.Node, want: Want): Provenance[] | undefined {
  const attribute = (ast.isParameterDeclaration(node) ? node.parent : node).parent?.parent;
  if (want.origin || !attribute || !ast.isJsxAttribute(attribute)) return undefined;
  const { tagName, attributes, parent } = attribute.parent.parent as ast.JsxOpeningLikeElement;
  if (tagName.getText() === 'select' && /^(?:t|currentT)arget,value$/.test(want.path.join())) {
    const chosen = { ...want, path: [], conditions: undefined };
    return optionsIn(tracer, parent).flatMap((it) => (it ? tracer.trace(it, chosen) : unknown(node)));
  }
  const hasList = attributes.properties.some(
    (it) => ast.isJsxAttribute(it) && isList(tracer.checker, valueOfMember(it)),
  );
  return hasList ? unknown(node) : undefined;
}

/** For the project's own code where it is not modelled. Its type still holds, but it is not trusted as data is. */
export function unread(tracer: Tracer, node: ast.Node, want: Want, typed = node): Provenance[] {
  const sources = fromOutside(tracer, node, want, 'data', typed);
  const isOpen = sources.some((it) => it.is !== 'parameter' && (it.kind === 'data' || it.kind === 'trusted'));
  return isOpen && !want.origin ? unknown(node) : sources;
}

/** For a value that cannot be followed further, so that only its type, which is that of `typed`, can rule anything out. */
export function fromOutside(
  tracer: Tracer,
  node: ast.Node,
  want: Want,
  kind: Supply = 'data',
  typed = node,
): Provenance[] {
  if (want.origin === 'parsed') return traceParsed(tracer, node, want);
  if (want.origin === 'stored' && readsStorage(node)) return supply('user', node);
  const { checker } = tracer;
  const values = admitted(checker, checker.getTypeAtLocation(typed), want, isJavaScript(node));
  if (want.values.length > 0 && (values ? values.length === 0 : want.excludedAt)) {
    return obstacle('type', (values ? undefined : want.excludedAt) ?? node);
  }
  // A user types text or a number. A form holds a date only once something has picked or parsed it.
  const canBeTyped = !want.strict || want.values.some((value) => (textOf(value) ?? numberOf(value)) !== undefined);
  if (canBeTyped && isUsersInput(node, want)) return traceChoice(tracer, node, want) ?? supply('user', node);
  return want.strict ? obstacle('trusted', node) : supply(kind, node);
}
