// Which callbacks of a call site only set a state that the same site passes.
import * as ast from 'typescript/ast';
import type { Checker } from 'typescript/sync';
import { stateOf } from '../callers/known-functions';
import { resolved, valueDeclarationOf } from '../component/trail';
import type { Feedback } from '../../../values/feedback';

/** The declaration `[state, setState] = useState(…)` that binds this name at this position. */
function stateAt(checker: Checker, node: ast.Node, position: number): ast.Node | undefined {
  const element = ast.isIdentifier(node) ? declarationOf(checker, node) : undefined;
  const pattern = element?.parent;
  if (!pattern || !ast.isArrayBindingPattern(pattern) || pattern.elements[position] !== element) return undefined;
  const references = {
    declarationOf: (name: ast.Node) => valueDeclarationOf(resolved(checker, checker.getSymbolAtLocation(name))),
    isOwn: (it: ast.Node) => !it.getSourceFile().fileName.includes('/node_modules/'),
  };
  const [value] = pattern.elements;
  return value && stateOf({ checker, references }, value) ? pattern : undefined;
}

function declarationOf(checker: Checker, name: ast.Node): ast.Node | undefined {
  return checker.getSymbolAtLocation(name)?.valueDeclaration?.resolve();
}

/** The one call that a function consists of. */
function onlyCallOf(body: ast.Node | undefined): ast.CallExpression | undefined {
  const [statement, more] = body && ast.isBlock(body) ? body.statements : [];
  const only = statement && !more && ast.isExpressionStatement(statement) ? statement.expression : body;
  return only && ast.isCallExpression(only) ? only : undefined;
}

/** The state that a callback sets. For a handler, also to what: `$0.target.value`. */
function setBy(checker: Checker, callback: ast.Node): { state: ast.Node; to?: string } | undefined {
  const direct = stateAt(checker, callback, 1);
  if (direct) return { state: direct };
  const declared = ast.isIdentifier(callback) ? declarationOf(checker, callback) : callback;
  const isConstant = declared && ast.isVariableDeclaration(declared) && declared.parent.flags & ast.NodeFlags.Const;
  const handler = isConstant ? declared.initializer : declared;
  if (
    !handler ||
    !(ast.isArrowFunction(handler) || ast.isFunctionExpression(handler) || ast.isFunctionDeclaration(handler))
  )
    return undefined;
  const call = onlyCallOf(handler.body);
  const state = call?.arguments.length === 1 ? stateAt(checker, call.expression, 1) : undefined;
  const [, name, path = ''] = /^([\w$]+)((?:\.\w+)*)$/.exec(call?.arguments[0]?.getText() ?? '') ?? [];
  const index = handler.parameters.findIndex(
    (it) => it.name.getText() === name && !it.initializer && !it.dotDotDotToken,
  );
  return state && index >= 0 ? { state, to: `$${index}${path}` } : undefined;
}

export function feedbackAt(checker: Checker, { attributes }: ast.JsxOpeningLikeElement): Feedback {
  // A spread may replace any attribute before it.
  const last = attributes.properties.findLastIndex(ast.isJsxSpreadAttribute);
  const given = attributes.properties.slice(last + 1).flatMap((it) => {
    const value =
      ast.isJsxAttribute(it) && it.initializer && ast.isJsxExpression(it.initializer) && it.initializer.expression;
    return value ? [{ name: it.name.getText(), value }] : [];
  });
  // Most sites are in a file with no state, and asking the checker costs time.
  if (given.length < 2 || !attributes.getSourceFile().text.includes('useState')) return {};
  const states = given
    .filter(({ name }) => /^\w+$/.test(name) && name !== 'key')
    .map((it) => ({ ...it, state: stateAt(checker, it.value, 0) }));
  const links = (states.some(({ state }) => state) ? given : []).flatMap(({ name, value }) => {
    const set = setBy(checker, value);
    const props = states.filter(({ state }) => state && state === set?.state);
    // A state that comes back as two props is more than one link can say.
    return props.length === 1 && name !== 'ref' ? [[name, `${props[0]?.name}${set?.to ? ` = ${set.to}` : ''}`]] : [];
  });
  return Object.fromEntries(links);
}
