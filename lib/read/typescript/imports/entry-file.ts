import * as ast from 'typescript/ast';
import { isFunctionNode, pathOf, visitAll } from '../component/syntax';

const MOUNTS = /(?:^|\.)(?:createRoot|hydrateRoot|registerRootComponent|registerComponent)$/;
const OLD_MOUNTS = /(?:^|\.)(?:render|hydrate)$/;
const IMPORTS_RENDERER = /["'](?:react-dom(?:\/client)?|expo|react-native)["']/;

/** By name, the functions at the top of a file. */
function functionsIn(source: ast.SourceFile): Map<string, ast.Node> {
  const functions = new Map<string, ast.Node>();
  for (const statement of source.statements) {
    if (ast.isFunctionDeclaration(statement) && statement.name) functions.set(statement.name.text, statement);
    if (!ast.isVariableStatement(statement)) continue;
    for (const { name, initializer } of statement.declarationList.declarations) {
      if (ast.isIdentifier(name) && initializer && isFunctionNode(initializer)) functions.set(name.text, initializer);
    }
  }
  return functions;
}

/** Whether a call's result is thrown away, so that it is made for its effect: `ready().then(start);`, not `memo(List)`. */
export function isForEffect(call: ast.Node): boolean {
  const { parent } = call;
  const isLink = [ast.isPropertyAccessExpression, ast.isCallExpression, ast.isVoidExpression, ast.isAwaitExpression];
  return ast.isExpressionStatement(parent) || (isLink.some((is) => is(parent)) && isForEffect(parent));
}

/**
 * Whether a file mounts a root as it loads: at its top level, or in a function that it calls or hands on from there. A
 * component or a helper that mounts one when it is used, such as `confirm()`, does not count.
 */
export function isEntryFile(source: ast.SourceFile): boolean {
  if (!IMPORTS_RENDERER.test(source.text)) return false;
  const functions = functionsIn(source);
  const reached = new Set<ast.Node>([source]);
  const reach = (node: ast.Node): void => {
    const inner = ast.isParenthesizedExpression(node) ? node.expression : node;
    const called = ast.isIdentifier(inner) ? functions.get(inner.text) : inner;
    if (called && isFunctionNode(called)) reached.add(called);
  };
  let mounts = false;
  for (const root of reached) {
    visitAll(root, (node) => {
      if (node !== root && (isFunctionNode(node) || ast.isClassLikeDeclaration(node))) return false;
      if (!ast.isCallExpression(node)) return true;
      const callee = pathOf(node.expression)?.join('.') ?? '';
      mounts ||= MOUNTS.test(callee) || (OLD_MOUNTS.test(callee) && node.arguments.length > 1);
      reach(node.expression);
      // `Object.assign(Dialog, …)` and `register(Dialog)` do not render it.
      if (isForEffect(node)) node.arguments.filter((it) => !/^\p{Lu}/u.test(it.getText())).forEach(reach);
      return true;
    });
  }
  return mounts;
}
