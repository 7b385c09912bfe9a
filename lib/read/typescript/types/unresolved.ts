import path from 'node:path';
import * as ast from 'typescript/ast';
import { type Checker, SymbolFlags, type Symbol as TsSymbol, type Type } from 'typescript/sync';
import type { Schema } from '../../../schema/schema';
import { homeOf, type Identity } from './homes';
import { ANY } from './primitives';
import { each, type Step } from './step';
import type { TypeSite, Walk } from './walk';
import { declarationOf, symbolNamed } from './written';

/** The module that a name was imported from, if the compiler cannot find it or the name in it. */
export function* failedImportOf(checker: Checker, name: ast.Node): Step<string | undefined> {
  let root = name;
  while (ast.isQualifiedName(root) || ast.isPropertyAccessExpression(root))
    root = ast.isQualifiedName(root) ? root.left : root.expression;
  if (ast.isImportTypeNode(root)) return root.argument.getText().slice(1, -1);
  return yield* lastImportOf(
    checker,
    ast.isIdentifier(root) ? yield* checker.resolveName.gen(root.text, ALL_MEANINGS, root) : undefined,
  );
}

/** The module at the end of a chain of imports and re-exports. */
export function* lastImportOf(checker: Checker, alias: TsSymbol | undefined): Step<string | undefined> {
  const seen = new Set<TsSymbol>();
  let specifier: string | undefined;
  let symbol = alias;
  while (symbol && !seen.has(symbol)) {
    seen.add(symbol);
    const handle = symbol.declarations[0];
    const imported = handle && specifierAround(handle.resolve());
    if (imported === undefined) break;
    specifier = imported;
    symbol = yield* checker.getImmediateAliasedSymbol.gen(symbol);
  }
  return specifier;
}

const ALL_MEANINGS = SymbolFlags.Value | SymbolFlags.Type | SymbolFlags.Namespace | SymbolFlags.Alias;

function specifierAround(declaration: ast.Node | undefined): string | undefined {
  for (let node = declaration; node && !ast.isSourceFile(node); node = node.parent) {
    const specifier = (node as { moduleSpecifier?: ast.Node }).moduleSpecifier;
    if (specifier && ast.isStringLiteral(specifier)) return specifier.text;
  }
  return undefined;
}

/** The names in a piece of type syntax, short of the members of any object in it. */
function referencesIn(node: ast.Node): ast.Node[] {
  if (
    ast.isPropertySignatureDeclaration(node) ||
    ast.isMethodSignatureDeclaration(node) ||
    ast.isFunctionTypeNode(node)
  )
    return [];
  const found: ast.Node[] =
    ast.isTypeReferenceNode(node) ||
    ast.isExpressionWithTypeArguments(node) ||
    ast.isImportTypeNode(node) ||
    ast.isTypeQueryNode(node)
      ? [node]
      : [];
  node.forEachChild((child) => void found.push(...referencesIn(child)));
  return found;
}

function nameNodeOf(reference: ast.Node): ast.Node {
  const { typeName, expression, exprName } = reference as {
    typeName?: ast.Node;
    expression?: ast.Node;
    exprName?: ast.Node;
  };
  return typeName ?? expression ?? exprName ?? reference;
}

/** A clause for each name in this syntax that leads nowhere, followed through aliases. */
export function* causesIn(checker: Checker, node: ast.Node, hops = 0): Step<string[]> {
  const causes = yield* each(referencesIn(node), function* (reference) {
    if (!(yield* checker.getTypeAtLocation.gen(reference)).isErrorType()) return [];
    const name = nameNodeOf(reference);
    const declaration = hops < 5 ? declarationOf(yield* symbolNamed(checker, name)) : undefined;
    if (declaration) return yield* causesIn(checker, declaration, hops + 1);
    const specifier = yield* failedImportOf(checker, name);
    const file = path.basename(node.getSourceFile().fileName);
    return [
      specifier === undefined
        ? `${name.getText()} in ${file} is not declared`
        : `the import of ${name.getText()} from "${specifier}" in ${file} cannot be resolved`,
    ];
  });
  return [...new Set(causes.flat())];
}

const REMEDY = 'Install its types, or map it with "paths" in tsconfig.json';

/** Any value might do for a type that cannot be found, so whatever we generate is a guess. */
export function* describeUnresolved(walk: Walk, type: Type, { node, prop }: TypeSite): Step<Schema> {
  const alias = yield* type.getAliasSymbol.gen();
  const [cause = `${alias?.name ?? 'a name in it'} cannot be resolved`] = node
    ? yield* causesIn(walk.checker, node)
    : [];
  const subject = prop === undefined ? 'The type' : `The type of "${prop}"`;
  walk.note({
    code: 'unresolved-import',
    prop,
    message: `${subject} is guessed, as ${cause}. ${REMEDY}, or use the props or types option.`,
  });
  return { ...ANY, name: alias?.name };
}

export function noteMissingProps(walk: Walk, causes: string[], prop?: string): void {
  const subject = prop === undefined ? 'props' : `fields of "${prop}"`;
  for (const cause of causes)
    walk.note({ code: 'unresolved-import', prop, message: `Some ${subject} may be missing, as ${cause}. ${REMEDY}.` });
}

/** The checker passes over a base type that it cannot find, and makes an open object of `Omit<Missing, 'a'>`. */
export function* noteUnresolvedBases(walk: Walk, { alias, symbol }: Identity, { prop }: TypeSite): Step<void> {
  const named = alias ?? (symbol?.name.startsWith('__') ? undefined : symbol);
  const declaration = homeOf(named) === 'project' ? declarationOf(named) : undefined;
  if (!declaration || ast.isClassDeclaration(declaration)) return;
  noteMissingProps(walk, yield* causesIn(walk.checker, declaration), prop);
}
