// What a function is, by its declaration. A namesake in the project or in a package is something else.
import * as ast from 'typescript/ast';
import { memoizedPair } from '../../../platform/memoize';
import { declaredName, isFunctionNode, pathOf, unwrapped, visitAll } from '../component/syntax';
import { ancestors } from './call-sites';
import type { Program } from './source';

/** All that it takes to tell what a function is. */
export interface Names {
  checker: Program['checker'];
  references: Pick<Program['references'], 'declarationOf' | 'isOwn'>;
}

const MAX_DEPTH = 40;
const STANDARD_LIBRARY = /\/lib\.(?:es[\w.]+|dom)\.d\.ts$/;

export const receiverOf = ({ expression }: ast.CallExpression | ast.NewExpression): ast.Node | undefined =>
  ast.isPropertyAccessExpression(expression) ? expression.expression : undefined;

export const isConst = (node: ast.Node): node is ast.VariableDeclaration =>
  ast.isVariableDeclaration(node) && Boolean(node.parent.flags & ast.NodeFlags.Const);

/** The name under which React exports it. The import tells, also where React's types are not installed. */
function reactName({ checker }: Names, node: ast.Node): string | undefined {
  const root = ast.isPropertyAccessExpression(node) ? node.expression : node;
  const local = ast.isIdentifier(root) ? checker.getSymbolAtLocation(root)?.declarations[0]?.resolve() : undefined;
  if (!local || local.getSourceFile() !== node.getSourceFile()) return undefined;
  if (ancestors(local).find(ast.isImportDeclaration)?.moduleSpecifier.getText().slice(1, -1) !== 'react')
    return undefined;
  return ast.isImportSpecifier(local) ? (local.propertyName ?? local.name).text : declaredName(node);
}

/** As `Array.map`, `Object.keys`, `parseInt` or `React.useState`. Empty for any other function. */
export const knownName = memoizedPair((program: Names, expression: ast.Node): string => {
  const node = unwrapped(expression);
  if (!ast.isIdentifier(node) && !ast.isPropertyAccessExpression(node)) return '';
  const name = ast.isIdentifier(node) ? node.text : node.name.text;
  const declaration = program.references.declarationOf(node);
  const file = declaration?.getSourceFile().fileName ?? '';
  if (declaration && STANDARD_LIBRARY.test(file)) {
    const owner = ast.isInterfaceDeclaration(declaration.parent) ? `${declaration.parent.name.text}.` : '';
    return owner.replace(/^Readonly|Constructor(?=\.)/, '') + name;
  }
  if (declaration && program.references.isOwn(declaration)) return '';
  const exported = file.includes('/@types/react/') ? declaredName(declaration) : reactName(program, node);
  if (exported) return `React.${exported}`;
  // Code without types shows that a value is a list only by using it as one.
  return !declaration && !ast.isIdentifier(node) && Object.hasOwn(Array.prototype, name) ? `Array.${name}` : '';
});

/** The project's function that an expression stands for, if a call gives what it returns. */
export function functionAt(program: Program, expression: ast.Node | undefined, depth = 0): ast.Node | undefined {
  const node = expression && unwrapped(expression);
  const then = (next: ast.Node | undefined): ast.Node | undefined => functionAt(program, next, depth + 1);
  if (!node || depth > MAX_DEPTH || !program.references.isOwn(node)) return undefined;
  if (isFunctionNode(node)) {
    const isAsync = node.modifiers?.some(({ kind }) => kind === ast.SyntaxKind.AsyncKeyword);
    return isAsync || node.asteriskToken ? undefined : node.body && node;
  }
  if (ast.isCallExpression(node))
    return knownName(program, node.expression) === 'React.useCallback' ? then(node.arguments[0]) : undefined;
  if (isConst(node) || ast.isPropertyAssignment(node)) return then(node.initializer);
  if (ast.isShorthandPropertyAssignment(node)) return then(node.name);
  if (ast.isExportAssignment(node)) return then(node.expression);
  return pathOf(node) && then(program.references.declarationOf(node));
}

/** The list whose items a function is called with. */
export function listVisitedBy(program: Program, fn: ast.Node): ast.Node | undefined {
  const call = fn.parent;
  const visits =
    isFunctionNode(fn) &&
    ast.isCallExpression(call) &&
    call.arguments[0] === fn &&
    /^Array\.(?:map|flatMap|forEach|filter|find\w*|some|every)$/.test(knownName(program, call.expression));
  return visits ? receiverOf(call) : undefined;
}

/** Whether a `useMemo` lists each variable of the render that it reads, so that its value is never an old one. */
export function isFresh({ references }: Program, { arguments: [fn, list] }: ast.CallExpression): boolean {
  if (!fn || !list) return true;
  const listed = ast.isArrayLiteralExpression(list) ? list.elements.map((it) => pathOf(it)?.join('.')) : [];
  let isListed = isFunctionNode(fn);
  visitAll(fn, (node) => {
    const path = ast.isIdentifier(node) || ast.isPropertyAccessExpression(node) ? pathOf(node) : undefined;
    if (!path) return true;
    if (listed.includes(path.join('.'))) return false;
    const isMember = ast.isPropertyAccessExpression(node.parent) && node.parent.name === node;
    const home = ast.isIdentifier(node) && !isMember ? references.declarationOf(node) : undefined;
    const around = home && references.isOwn(home) ? ancestors(home) : [];
    isListed &&= around.includes(fn) || !around.some(isFunctionNode);
    return true;
  });
  return isListed;
}

/** The setter that `useState` returns beside this value. */
export function stateOf(program: Names, node: ast.Node): { call: ast.CallExpression; setter?: ast.Node } | undefined {
  const pattern = node.parent;
  if (!ast.isArrayBindingPattern(pattern) || pattern.elements[0] !== node) return undefined;
  const holder = pattern.parent;
  const call = ast.isVariableDeclaration(holder) && holder.initializer && unwrapped(holder.initializer);
  const isState = call && ast.isCallExpression(call) && knownName(program, call.expression) === 'React.useState';
  return isState ? { call, setter: pattern.elements[1] } : undefined;
}
