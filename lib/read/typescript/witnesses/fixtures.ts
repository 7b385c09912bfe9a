import * as ast from 'typescript/ast';
import { type Checker, SymbolFlags, type Type, TypeFlags } from 'typescript/sync';
import { memoizedPair } from '../../../platform/memoize';
import { type Declared, isNearlyWhole } from '../../../schema/schema';
import type { View } from '../compiler/view';
import { declaredName, innerOf, unwrapped, visitAll } from '../component/syntax';
import { isExpectedToThrow } from '../project/examples';
import { membersOf } from '../project/origins';
import { isPromised } from './field-uses';

interface Fixture {
  node: ast.ObjectLiteralExpression;
  type: Type;
}

/** An object that is written out as a value of a type, and those inside it. */
function fixturesAt(checker: Checker, expression: ast.Node, whole: Type | undefined): Fixture[] {
  const node = unwrapped(expression);
  const [type, ...others] = whole ? membersOf(whole).filter(({ flags }) => !(flags & TypeFlags.Primitive)) : [];
  if (!type || others.length > 0) return [];
  if (ast.isArrayLiteralExpression(node))
    return node.elements.flatMap((item) => fixturesAt(checker, item, type.getNumberIndexType()));
  if (!ast.isObjectLiteralExpression(node)) return [];
  const inner = node.properties.filter(ast.isPropertyAssignment).flatMap((member) => {
    const symbol = isWrittenOut(member.initializer) && checker.getPropertyOfType(type, declaredName(member) ?? '');
    return symbol ? fixturesAt(checker, member.initializer, checker.getTypeOfSymbol(symbol)) : [];
  });
  return [{ node, type }, ...inner];
}

const isWrittenOut = (node: ast.Node): boolean =>
  ast.isObjectLiteralExpression(unwrapped(node)) || ast.isArrayLiteralExpression(unwrapped(node));

const castIn = memoizedPair(({ checker }: View, source: ast.SourceFile): Fixture[] => {
  const found: Fixture[] = [];
  visitAll(source, (node) => {
    if (!ast.isAsExpression(node) || innerOf(node.parent) || !isWrittenOut(node) || isExpectedToThrow(node)) return;
    const isOpen = /^(?:any|never)$/.test(node.type.getText());
    found.push(
      ...fixturesAt(checker, node, isOpen ? checker.getContextualType(node) : checker.getTypeAtLocation(node)),
    );
  });
  return found;
});

/** The objects in these files that are cast to the field's type, and have one of `values` for it or leave it out. */
export function fixturesLacking(
  view: View,
  files: readonly string[],
  { name, declared, values }: { name: string; declared: Declared; values: string[] },
): ast.Node[] {
  const { checker } = view;
  const lacks = ({ node, type }: Fixture): boolean => {
    const own = node.properties.findLast((it) => declaredName(it) === name);
    const value = own && ast.isPropertyAssignment(own) ? unwrapped(own.initializer).getText() : own ? '' : 'undefined';
    if (!values.includes(value) || !isPromised(checker, checker.getPropertyOfType(type, name), declared)) return false;
    if (own || node.properties.some(ast.isSpreadAssignment)) return !!own;
    const required = type.getProperties().filter(({ flags }) => !(flags & SymbolFlags.Optional));
    return isNearlyWhole(
      required.map((it) => it.name),
      node.properties.map(declaredName),
    );
  };
  return files
    .flatMap((file) => view.file(file) ?? [])
    .flatMap((source) => castIn(view, source).filter(lacks))
    .map(({ node }) => node);
}
