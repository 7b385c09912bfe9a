import * as ast from 'typescript/ast';
import type { Checker } from 'typescript/sync';
import { isFunctionNode, keyText } from '../component/syntax';
import { literalOf } from './data-literal';

/** In a file of stories: the component that it is about, and the `args` of each story over the shared ones. */
export function storiesIn(checker: Checker, members: ast.Node[]): { component?: ast.Node; args: object[] } {
  const named = (name: string): ast.PropertyAssignment[] =>
    members.filter(ast.isPropertyAssignment).filter((member) => keyText(member.name) === name);
  const [component] = named('component');
  const assigned = members.filter(ast.isBinaryExpression).filter(({ left }) => left.getText().endsWith('.args'));
  const shared = named('args').find(({ parent }) => parent === component?.parent);
  const valueOf = (node: ast.Node | undefined): object => Object(literalOf(checker, node));
  const written = [...named('args').map(({ initializer }) => initializer), ...assigned.map(({ right }) => right)];
  return {
    component: component?.initializer,
    args: written.map((node) => ({ ...valueOf(shared?.initializer), ...valueOf(node) })),
  };
}

/** A test that hands `expect` a function shows what is refused, and not what is used. */
export function isExpectedToThrow(node: ast.Node): boolean {
  if (ast.isSourceFile(node)) return false;
  const { parent } = node;
  const isHanded = isFunctionNode(node) && ast.isCallExpression(parent) && parent.expression.getText() === 'expect';
  return isHanded || isExpectedToThrow(parent);
}
