// What the source says of a type and the checker does not keep: the order of a union, and the aliases of primitives.
import * as ast from 'typescript/ast';
import { type Checker, SymbolFlags, type Symbol as TsSymbol, type Type, TypeFlags } from 'typescript/sync';
import { homeOf, identityOf } from './homes';
import { each, type Step } from './step';

const MAX_ALIAS_HOPS = 6;

/** Without parentheses, `readonly`, a tuple item's label and the like. */
export function bare(node: ast.Node | undefined): ast.Node | undefined {
  if (!node) return undefined;
  const isWrapper =
    ast.isParenthesizedTypeNode(node) ||
    ast.isNamedTupleMember(node) ||
    ast.isOptionalTypeNode(node) ||
    ast.isJSDocTypeExpression(node) ||
    (ast.isTypeOperatorNode(node) && node.operator === ast.SyntaxKind.ReadonlyKeyword);
  return isWrapper ? bare(node.type) : node;
}

/** The type annotation of a declaration. */
export function annotationOf(declaration: ast.Node | undefined): ast.Node | undefined {
  return bare((declaration as { type?: ast.Node } | undefined)?.type);
}

/** Not a step: side by side, each would fetch the same file again. */
export function declarationOf(symbol: TsSymbol | undefined): ast.Node | undefined {
  return symbol?.declarations[0]?.resolve();
}

/** What a name stands for, past any imports. */
export function* symbolNamed(checker: Checker, name: ast.Node): Step<TsSymbol | undefined> {
  const symbol = yield* checker.getSymbolAtLocation.gen(name);
  return symbol && symbol.flags & SymbolFlags.Alias ? yield* checker.getAliasedSymbol.gen(symbol) : symbol;
}

/** The alias that a node refers to, unless the language, React or a catalogue declares it. */
export function* aliasAt(checker: Checker, node: ast.Node | undefined): Step<TsSymbol | undefined> {
  const symbol = node && ast.isTypeReferenceNode(node) ? yield* symbolNamed(checker, node.typeName) : undefined;
  const home = homeOf(symbol);
  return symbol && symbol.flags & SymbolFlags.TypeAlias && (home === 'project' || home === 'package')
    ? symbol
    : undefined;
}

/** How the `index`th type argument, or an array's item, was written. */
export function argumentAt(node: ast.Node | undefined, index: number): ast.Node | undefined {
  if (node && ast.isArrayTypeNode(node)) return bare(node.elementType);
  const isContainer =
    node &&
    ast.isTypeReferenceNode(node) &&
    /^(?:Readonly)?(?:Array|Set|Map)$|^(?:Promise|Record)$/.test(node.typeName.getText());
  return isContainer ? bare(node.typeArguments?.[index]) : undefined;
}

/** One member of a union, as written. */
interface Mention {
  keys: unknown[];
  node?: ast.Node;
}

/** Matches whatever no other mention does, as a type parameter may. */
const ANY_OTHER = 'other';

const KEYWORDS = new Set(['string', 'number', 'boolean', 'null', 'undefined', 'true', 'false']);

/** What a member and its mention have in common. Instances of one generic type share only its symbol. */
function* keysOf(type: Type): Step<unknown[]> {
  if (type.isBooleanLiteralType()) return [String(type.value), 'boolean'];
  if (type.flags & TypeFlags.Boolean) return ['boolean'];
  if (type.isIntrinsicType()) return [type.intrinsicName];
  if (type.isLiteralType() && !(type.flags & TypeFlags.EnumLiteral)) return [`${typeof type.value} ${type.value}`];
  if (type.isTypeParameter()) return [ANY_OTHER];
  const { alias, symbol } = yield* identityOf(type);
  return [type, alias ?? symbol ?? type];
}

function* mentionsOfTypes(types: readonly Type[]): Step<Mention[]> {
  return (yield* each(types, keysOf)).map((keys) => ({ keys }));
}

function* mentionsIn(checker: Checker, written: ast.Node | undefined, hops: number): Step<Mention[]> {
  const node = bare(written);
  if (!node || hops > MAX_ALIAS_HOPS) return [];
  const inAll = function* (nodes: readonly ast.Node[], further: number): Step<Mention[]> {
    return (yield* each(nodes, (part) => mentionsIn(checker, part, hops + further))).flat();
  };
  if (ast.isUnionTypeNode(node) || ast.isIntersectionTypeNode(node)) return yield* inAll([...node.types], 0);
  if (ast.isLiteralTypeNode(node) && ast.isStringLiteral(node.literal))
    return [{ keys: [`string ${node.literal.text}`] }];
  if (node.end - node.pos < 40 && KEYWORDS.has(node.getText())) return [{ keys: [node.getText()] }];

  const typeOf = (part: ast.Node): Step<Type> => checker.getTypeFromTypeNode.gen(part as ast.TypeNode);
  if (ast.isTypeOperatorNode(node)) {
    const properties = yield* (yield* typeOf(node.type)).getProperties.gen();
    return properties.map(({ name }) => ({ keys: [`string ${name}`, `number ${name}`] }));
  }
  if (ast.isIndexedAccessTypeNode(node)) {
    const holder = yield* typeOf(node.objectType);
    if (holder.isTupleType()) return yield* mentionsOfTypes(yield* checker.getTypeArguments.gen(holder));
    const key = node.indexType;
    if (ast.isLiteralTypeNode(key) && ast.isStringLiteral(key.literal)) {
      const property = yield* holder.getProperty.gen(key.literal.text);
      return yield* mentionsIn(checker, annotationOf(declarationOf(property)), hops + 1);
    }
    const properties = holder.isObjectType() ? [...(yield* holder.getProperties.gen())] : [];
    return yield* mentionsOfTypes(yield* each(properties, (property) => checker.getTypeOfSymbol.gen(property)));
  }

  const type = yield* typeOf(node);
  const own: Mention = { keys: yield* keysOf(type), node };
  if (!type.isUnionType() || !ast.isTypeReferenceNode(node)) return [own];
  const body = annotationOf(declarationOf(yield* aliasAt(checker, node)));
  const isChoice = body && ast.isUnionTypeNode(body);
  const parts = [isChoice || !node.typeArguments ? body : node.typeArguments[0]].filter((part) => part !== undefined);
  const others = (isChoice ? [] : yield* type.getTypes.gen()).filter(({ flags }) => !(flags & TypeFlags.Nullable));
  return [own, ...(yield* inAll(parts, 1)), ...(yield* mentionsOfTypes(others))];
}

export interface Member {
  type: Type;
  node?: ast.Node;
}

/** Sorts a union's members as `written`. Where that does not tell, `null` and `undefined` come last. */
export function* inWrittenOrder(
  checker: Checker,
  types: readonly Type[],
  written: ast.Node | undefined,
): Step<Member[]> {
  const mentions = yield* mentionsIn(checker, written, 0);
  const ranks = new Map<unknown, number>();
  mentions.forEach(({ keys }, rank) => keys.forEach((key) => ranks.set(key, ranks.get(key) ?? rank)));
  const ranked = yield* each(types, function* (type) {
    const keys = mentions.length > 0 ? yield* keysOf(type) : [];
    const rank = keys.map((key) => ranks.get(key)).find((found) => found !== undefined);
    const fallback =
      type.flags & TypeFlags.Null ? 1e7 : type.flags & TypeFlags.Undefined ? 1e8 : (ranks.get(ANY_OTHER) ?? 1e6);
    return { type, node: mentions[rank ?? -1]?.node, rank: rank ?? fallback };
  });
  return ranked.sort((a, b) => a.rank - b.rank);
}
