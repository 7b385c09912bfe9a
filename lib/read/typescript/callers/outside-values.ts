import * as ast from 'typescript/ast';
import { declaredName, isJavaScript } from '../component/syntax';
import { admitted } from './admits';
import { calleeName } from './call-sites';
import { numberOf, textOf } from './need';
import { readsStorage, traceParsed } from './parsed-text';
import type { Supply } from './protocol';
import { obstacle, type Provenance, supply, type Tracer, type Want } from './source';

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
  if (ast.isIdentifier(node) && /^(?:location|window)$/.test(node.text)) return true;
  // A handler's parameter, or a setter that is given as the handler.
  const handler = ast.isParameterDeclaration(node) ? node.parent : node;
  return ast.isJsxExpression(handler.parent) && INPUT_HANDLER.test(declaredName(handler.parent.parent) ?? '');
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
  if (canBeTyped && isUsersInput(node, want)) return supply('user', node);
  return want.strict ? obstacle('trusted', node) : supply(kind, node);
}
