import * as ast from 'typescript/ast';
import { type Checker, SymbolFlags, type Type, TypeFlags } from 'typescript/sync';
import { slashed } from '../../../platform/paths';
import { realFs } from '../../../platform/built-in-modules';
import type { Schema } from '../../../schema/schema';
import type { View } from '../compiler/view';
import { isFunctionNode, isJavaScript, keyText, unwrapped, visitAll } from '../component/syntax';
import { Usage } from '../component/usage';
import { describe } from '../types/describe';
import { Walk } from '../types/walk';
import type { MemberRead, UseFacts } from './facts';

/** What the member is read from: an expression, or a pattern that takes the value apart. */
function holderAt(source: ast.SourceFile, { line, column, key }: MemberRead): ast.Node | undefined {
  const starts = source.getLineStarts();
  const [start = Infinity, end = Infinity] = [starts[line - 1], starts[line]];
  const found: { holder: ast.Node; distance: number }[] = [];
  const add = (holder: ast.Node, name: ast.Node, doubt = 0): void =>
    void found.push({ holder, distance: doubt + Math.abs(name.getStart() - (start + column - 1)) });
  visitAll(source, (node) => {
    if (node.end < start || node.pos > end) return false;
    if (ast.isPropertyAccessExpression(node) && node.name.text === key) add(node.expression, node.name);
    else if (ast.isBindingElement(node) && keyText(node.propertyName ?? node.name) === key) add(node.parent, node);
    else if (ast.isElementAccessExpression(node)) {
      const { expression, argumentExpression: index } = node;
      const isLiteral = ast.isStringLiteralLikeNode(index) || ast.isNumericLiteral(index);
      // Source maps are often a few columns off, so the member's own name counts for more than the place.
      if (!isLiteral || index.text === key) add(expression, index, isLiteral ? 0 : 1000);
    }
    return true;
  });
  const [best, second] = found.sort((a, b) => a.distance - b.distance);
  return best && (best.distance < 1000 || !second) ? best.holder : undefined;
}

function around(node: ast.Node, test: (node: ast.Node) => boolean): ast.Node {
  return test(node) || ast.isSourceFile(node) ? node : around(node.parent, test);
}

function extendsClass(type: Type, base: ast.Node): boolean {
  if (type.getSymbol()?.valueDeclaration?.resolve() === base) return true;
  const declared = type.isTypeReference() ? type.getTarget() : type;
  return declared.isClassOrInterface() && (declared.getBaseTypes() ?? []).some((it) => extendsClass(it, base));
}

/** The one class of this name that extends `base`. Compilers make `_Pod` or `Pod2` of `Pod`. */
function subclassNamed(view: View, files: string[], name: string, base: ast.Node): Type | undefined {
  for (const spelling of new Set([name, name.replace(/^_+|\$?\d+$/g, '')])) {
    const found: Type[] = [];
    const mentions = (file: string): boolean => realFs.readFileSync(file, 'utf8').includes(`class ${spelling}`);
    for (const source of files.filter(mentions).flatMap((file) => view.file(slashed(file)) ?? [])) {
      visitAll(source, (node) => {
        const type =
          ast.isClassDeclaration(node) && node.name?.text === spelling && view.checker.getTypeAtLocation(node);
        if (type && extendsClass(type, base)) found.push(type);
      });
    }
    if (found.length > 0) return found.length === 1 ? found[0] : undefined;
  }
  return undefined;
}

/** For `this.raw` in a base class: the type that it has in the subclass whose instance was running. */
function heldType(view: View, files: string[], holder: ast.Node, receiver: string | undefined): Type | undefined {
  const member = unwrapped(holder);
  if (!receiver || !ast.isPropertyAccessExpression(member) || member.expression.kind !== ast.SyntaxKind.ThisKeyword)
    return undefined;
  const subclass = subclassNamed(view, files, receiver, around(member, ast.isClassLikeDeclaration));
  const property = subclass?.getProperty(member.name.text);
  return property && view.checker.getTypeOfSymbol(property);
}

/** Whether someone wrote this type down for plain data. In JavaScript, an unnamed one comes from an initial value. */
function isStated(checker: Checker, type: Type, isInferred: boolean): boolean {
  if (type.isUnionType() || type.isIntersectionType())
    return type.getTypes().every((it) => isStated(checker, it, isInferred && !type.getAliasSymbol()));
  if (!(type.flags & TypeFlags.Object) || (type.getSymbol()?.flags ?? 0) & SymbolFlags.Class) return false;
  if (checker.isArrayType(type) && type.isTypeReference())
    return checker.getTypeArguments(type).every((it) => isItem(checker, it, isInferred));
  const isNamed = !!type.getAliasSymbol() || !!((type.getSymbol()?.flags ?? 0) & SymbolFlags.Interface);
  return (isNamed || !isInferred) && (type.getProperties().length > 0 || checker.getIndexInfosOfType(type).length > 0);
}

function isItem(checker: Checker, type: Type, isInferred: boolean): boolean {
  const isScalar = ({ flags }: Type): boolean => !!(flags & (TypeFlags.StringLike | TypeFlags.NumberLike));
  const members = type.isUnionType() ? type.getTypes() : [type];
  return (!isInferred && members.every(isScalar)) || isStated(checker, type.getNonNullableType(), isInferred);
}

/** All that the function does with the value, which includes what the branches that did not run would do. */
function usageOf(checker: Checker, holder: ast.Node): Schema {
  const usage = new Usage(1);
  const inner = unwrapped(holder);
  const declaration = ast.isIdentifier(inner) ? checker.getSymbolAtLocation(inner)?.valueDeclaration?.resolve() : inner;
  const name = ast.isIdentifier(inner) ? (declaration as { name?: ast.Node } | undefined)?.name : inner;
  if (declaration) usage.boundTo(name, around(declaration, isFunctionNode));
  if (ast.isExpression(holder)) usage.usedAt(holder);
  return usage.schema();
}

/** What the project's code takes one value for, where it made these reads of it. `files` are the project's. */
export function readUses(view: View, files: string[], reads: MemberRead[]): UseFacts {
  const { checker } = view;
  const used: Schema[] = [];
  const stated = new Map<Type, { isHeld: boolean; names: string[] }>();
  const classes = new Map<string, Type | undefined>();
  for (const read of reads) {
    const source = view.file(slashed(read.file));
    const holder = source && holderAt(source, read);
    if (!holder) continue;
    used.push(usageOf(checker, holder));
    const key = `${read.receiver} ${unwrapped(holder).getText()}`;
    if (!classes.has(key)) classes.set(key, heldType(view, files, holder, read.receiver));
    const held = classes.get(key);
    const type = (held ?? checker.getTypeAtLocation(holder))?.getNonNullableType();
    if (!type || stated.get(type)?.isHeld || !isStated(checker, type, isJavaScript(holder))) continue;
    stated.set(type, { isHeld: !!held, names: type.getProperties().map(({ name }) => name) });
  }
  const ranked = [...stated].sort(([, a], [, b]) => +b.isHeld - +a.isHeld || b.names.length - a.names.length);
  const telling = ranked.filter(
    ([, { isHeld, names }], at) =>
      at === 0 || isHeld || names.some((name) => ranked.slice(0, at).every(([, it]) => !it.names.includes(name))),
  );
  if (telling.length === 0) return { used };
  const walk = new Walk(view, describe);
  const items = telling.map(([type]) => walk.refer(type, { depth: 0 }));
  const model = { source: 'typescript', ...walk.finish({ kind: 'tuple', items, required: items.length }) } as const;
  return { used, model, isHeld: telling[0]?.[1].isHeld };
}
