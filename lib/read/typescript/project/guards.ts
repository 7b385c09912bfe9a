import * as ast from 'typescript/ast';
import { isKnownAs } from '../../../integrations';
import { declaredName, isFunctionNode, visitAll } from '../component/syntax';
import type { Guard } from './facts';
import type { Names } from './names';
import { returnsOf } from './origins';

export const isHook = (name: string): boolean => /^use\p{Lu}/u.test(name);

/** The names that an expression reads: itself, through the variables of its function, and through the project's hooks. */
export function readsOf(names: Names, start: ast.Node, scope: ast.Node, reads = new Set<string>()): Set<string> {
  visitAll(start, (node) => {
    if (!ast.isIdentifier(node) || reads.has(node.text)) return;
    reads.add(node.text);
    const hook = isHook(node.text) ? names.of(node)?.declaration : undefined;
    const code = hook && ((hook as { initializer?: ast.Node }).initializer ?? hook);
    for (const returned of code ? returnsOf(code) : []) readsOf(names, returned, code as ast.Node, reads);
    visitAll(scope, (declared) => {
      if (declaredName(declared) !== node.text) return;
      let it = declared;
      for (; ast.isBindingElement(it); it = it.parent.parent) reads.add((it.propertyName ?? it.name)?.getText() ?? '');
      if (ast.isVariableDeclaration(it) && it.initializer) readsOf(names, it.initializer, scope, reads);
    });
  });
  return reads;
}

/** Whether a statement may end its function. */
export function leaves(statement: ast.Node): boolean {
  let isFound = false;
  visitAll(statement, (it) => ((isFound ||= ast.isReturnStatement(it)), !isFunctionNode(it)));
  return isFound;
}

/** A condition, and the code that runs or not by it. A branch that returns decides on the rest of its block too. */
function choiceAt(node: ast.Node): [condition: ast.Node, ...governed: ast.Node[]] | undefined {
  if (ast.isConditionalExpression(node)) return [node.condition, node.whenTrue, node.whenFalse];
  if (ast.isBinaryExpression(node)) return [node.left, node.right];
  if (!ast.isIfStatement(node) && !ast.isSwitchStatement(node)) return undefined;
  const rest =
    leaves(node) && ast.isBlock(node.parent) ? node.parent.statements.filter(({ pos }) => pos >= node.end) : [];
  return [node.expression, node, ...rest];
}

/** Where a component decides what to render by a value from a hook. */
export function guardsIn(names: Names, component: ast.Node): Guard[] {
  const guards: Guard[] = [];
  visitAll(component, (node) => {
    const [condition, ...governed] = choiceAt(node) ?? [];
    const over = new Set<string>();
    for (const part of governed) {
      visitAll(part, (it) => {
        const named = ast.isJsxOpeningLikeElement(it) && /^\p{Lu}/u.test(it.tagName.getText()) && names.of(it.tagName);
        if (named) over.add(named.package && isKnownAs('outlet', `<${named.name}`) ? 'children' : named.id);
        if (ast.isIdentifier(it) && it.text === 'children') over.add('children');
      });
    }
    const reads = condition && over.size > 0 ? [...readsOf(names, condition, component)] : [];
    if (reads.some(isHook)) guards.push({ reads, over: [...over] });
  });
  return guards;
}
