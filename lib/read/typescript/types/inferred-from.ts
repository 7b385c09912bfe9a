// Which Standard Schema a type was inferred from, as with `z.infer<typeof Member>`.
import * as ast from 'typescript/ast';
import { type Checker, SymbolFlags, type Symbol as TsSymbol, type Type, TypeFlags } from 'typescript/sync';
import type { Provenance } from '../../../schema/schema';
import { exportsBeside } from './exports';
import { homeOf, homeOfFile } from './homes';
import { each, type Step } from './step';
import type { TypeSite, Walk } from './walk';
import { aliasAt, annotationOf, declarationOf, symbolNamed } from './written';

const MAX_ALIAS_HOPS = 4;

function* memberOf(checker: Checker, type: Type | undefined, name: string): Step<Type | undefined> {
  const property = type && (yield* (yield* checker.getNonNullableType.gen(type)).getProperty.gen(name));
  return property && (yield* checker.getTypeOfSymbol.gen(property));
}

/** The types of what a variable accepts and gives. None if it is no schema. */
function* typesOf(checker: Checker, variable: TsSymbol | undefined): Step<(Type | undefined)[]> {
  if (!variable || !(variable.flags & SymbolFlags.Variable) || homeOf(variable) !== 'project') return [];
  const standard = yield* memberOf(checker, yield* checker.getTypeOfSymbol.gen(variable), '~standard');
  const types = yield* memberOf(checker, standard, 'types');
  return types ? yield* each(['output', 'input'], (side) => memberOf(checker, types, side)) : [];
}

/** The name in `z.infer<typeof X>`, `v.InferOutput<typeof X>` or `typeof X.infer`, also behind aliases. */
function* nameWritten(checker: Checker, node: ast.Node | undefined, hops = 0): Step<ast.Node | undefined> {
  if (node && ast.isTypeQueryNode(node))
    return ast.isQualifiedName(node.exprName) && node.exprName.right.getText().startsWith('infer')
      ? node.exprName.left
      : undefined;
  if (!node || !ast.isTypeReferenceNode(node) || hops > MAX_ALIAS_HOPS) return undefined;
  const [argument] = node.typeArguments ?? [];
  if (!argument)
    return yield* nameWritten(checker, annotationOf(declarationOf(yield* aliasAt(checker, node))), hops + 1);
  const isInference = /(?:^|\.)(?:infer\w*|TypeOf|input|output)$/i.test(node.typeName.getText());
  return isInference && ast.isTypeQueryNode(argument) ? argument.exprName : undefined;
}

/** An inferred object's properties are still declared where the schema lists them, however the type was reached. */
function* variablesListing(checker: Checker, type: Type): Step<TsSymbol[]> {
  if (!(type.flags & (TypeFlags.Object | TypeFlags.Intersection))) return [];
  const handles = (yield* type.getProperties.gen())
    .flatMap(({ declarations }) => declarations.slice(0, 1))
    .filter(({ kind, path }) => LISTED.includes(kind) && homeOfFile(path) === 'project');
  const variables = new Set<ast.VariableDeclaration>();
  for (const handle of handles) {
    let node: ast.Node | undefined = handle.resolve();
    while (node && !ast.isVariableDeclaration(node)) node = node.parent;
    if (node?.initializer && ast.isCallExpression(node.initializer)) variables.add(node);
  }
  const symbols = yield* each([...variables], ({ name }) => symbolNamed(checker, name));
  return symbols.filter((symbol) => symbol !== undefined);
}

const LISTED: readonly ast.SyntaxKind[] = [
  ast.SyntaxKind.PropertyAssignment,
  ast.SyntaxKind.ShorthandPropertyAssignment,
];

export function* inferredFrom({ checker }: Walk, type: Type, site: TypeSite): Step<Provenance | undefined> {
  if (type.isLiteralType() || type.flags & TypeFlags.Boolean) return undefined;
  const name = yield* nameWritten(checker, site.node);
  const written = name && (yield* symbolNamed(checker, name));
  const variables = written ? [written] : yield* variablesListing(checker, type);
  let nearest: Provenance | undefined;
  for (const variable of variables) {
    const node = declarationOf(variable);
    if (!node || (yield* typesOf(checker, variable)).length === 0) continue;
    const file = node.getSourceFile().fileName;
    const exports = yield* exportsBeside(checker, node);
    // The variable that lists the properties goes first. Another may be derived from it, as by `.omit()`.
    const own = exports.filter(({ symbol }) => symbol === variable);
    for (const { name: exported, symbol } of written ? own : [...own, ...exports]) {
      if (written || (yield* typesOf(checker, symbol)).includes(type))
        return { kind: 'inferred', name: symbol.name, file, export: exported };
    }
    nearest ??= { kind: 'inferred', name: variable.name, file };
  }
  return nearest;
}
