import * as ast from 'typescript/ast';
import { type Checker, type Signature, type Type, TypeFlags, type TypeParameter } from 'typescript/sync';
import type { Edit } from '../compiler/view';
import { homeOf } from '../types/homes';
import { declaredName, isJavaScript, visitAll } from './syntax';
import { resolved } from './trail';

/** For a type parameter that may be anything, one that must be an object, and one that is an object's key. */
const ANY_VALUE = 'string';
const ANY_RECORD = '{ id: number; name: string }';
/** For the values of a form with a list of fields. */
const RECORD_WITH_LIST = `{ id: number; name: string; items: ${ANY_RECORD}[] }`;
const ANY_KEY = "'id' | 'name'";

const MAX_VARIANTS = 8;
const MAX_HOPS = 5;

/** A prop, and the source of a value for it from which the compiler infers a type argument. Empty for the defaults. */
export interface Variant {
  selector?: string;
  value?: string;
}

/** What a type does with a type parameter, here or in the types that it hands it to. */
interface Uses {
  hasKeys: boolean;
  /** It is the key of a record or a mapped type. */
  isKey?: boolean;
  /** A path to a list in it is asked for. */
  hasList?: boolean;
  /** The props that are of just this type, as `as` and `multiple` are. */
  selectors: Set<string>;
}

function findUses(
  checker: Checker,
  scope: ast.Node,
  name: string,
  uses: Uses,
  seen: Set<ast.Node>,
  hops: number,
): void {
  visitAll(scope, (node) => {
    if (ast.isBlock(node)) return false;
    if (!ast.isTypeReferenceNode(node) || !ast.isIdentifier(node.typeName) || node.typeName.text !== name) return true;
    const { parent } = node;
    const isKeyed =
      ast.isTypeOperatorNode(parent) ||
      (ast.isIndexedAccessTypeNode(parent) && parent.objectType === node) ||
      ast.isIntersectionTypeNode(parent);
    // A table's rows are objects, though its types take anything.
    const isRow = ast.isTypeReferenceNode(parent) && /Column\w*Def$/.test(parent.typeName.getText());
    uses.hasKeys ||= isRow && parent.typeArguments?.[0] === node;
    const isProps = ast.isParameterDeclaration(parent) && parent.parent === scope;
    uses.hasKeys ||= isKeyed || isProps;
    const isRecordKey =
      ast.isTypeReferenceNode(parent) && parent.typeName.getText() === 'Record' && parent.typeArguments?.[0] === node;
    uses.isKey ||= isRecordKey || (ast.isTypeParameterDeclaration(parent) && ast.isMappedTypeNode(parent.parent));
    uses.hasList ||= ast.isTypeReferenceNode(parent) && parent.typeName.getText().endsWith('ArrayPath');
    const holder = ast.isUnionTypeNode(parent) ? parent.parent : parent;
    if (ast.isPropertySignatureDeclaration(holder)) uses.selectors.add(declaredName(holder) ?? '');
    if (hops >= MAX_HOPS || !(ast.isTypeReferenceNode(parent) || ast.isExpressionWithTypeArguments(parent)))
      return false;
    const target = resolved(
      checker,
      checker.getSymbolAtLocation(ast.isTypeReferenceNode(parent) ? parent.typeName : parent.expression),
    );
    if (homeOf(target) === 'language' || homeOf(target) === 'react') {
      uses.hasKeys ||= /^(?:Partial|Required|Pick|Omit|ComponentType|FC|PropsWithChildren)$/.test(target?.name ?? '');
      return false;
    }
    const declaration = target?.declarations[0]?.resolve() as
      | (ast.Node & { typeParameters?: readonly ast.Node[] })
      | undefined;
    const parameter = declaration?.typeParameters?.[parent.typeArguments?.indexOf(node) ?? -1];
    if (declaration && parameter && !seen.has(parameter))
      findUses(checker, declaration, declaredName(parameter) ?? '', uses, seen.add(parameter), hops + 1);
    return false;
  });
}

function isAnything(type: Type | undefined): boolean {
  return !type || Boolean(type.flags & (TypeFlags.Any | TypeFlags.Unknown));
}

/** `object`, `{}` and `Record<string, unknown>`. */
function isAnyRecord(type: Type): boolean {
  if (type.flags & TypeFlags.NonPrimitive) return true;
  if (!type.isObjectType() || type.getProperties().length + type.getCallSignatures().length > 0) return false;
  return isAnything(type.getStringIndexType());
}

function argumentFor(constraint: Type | undefined, node: ast.TypeParameterDeclaration, uses: Uses): string | undefined {
  if (!constraint || isAnything(constraint)) return uses.hasKeys ? ANY_RECORD : ANY_VALUE;
  if (isAnyRecord(constraint)) return uses.hasList ? RECORD_WITH_LIST : ANY_RECORD;
  if (isElementType(constraint)) return "'div'";
  const members = constraint.isUnionType() ? constraint.getTypes() : [constraint];
  if (uses.isKey && members.some(({ flags }) => flags & TypeFlags.String)) return ANY_KEY;
  const isDictionary =
    constraint.isObjectType() && constraint.getProperties().length === 0 && constraint.getStringIndexType();
  return isDictionary && node.constraint ? `Record<${ANY_KEY}, (${node.constraint.getText()})[string]>` : undefined;
}

/** Gives the parameter a default of ours, where its own default or constraint says nothing of its values. */
function choiceFor(parameter: TypeParameter, node: ast.TypeParameterDeclaration, uses: Uses): Edit[] {
  const [constraint, fallback] = [parameter.getConstraint(), parameter.getDefault()];
  if (fallback && !isAnything(fallback) && !(isAnyRecord(fallback) && fallback.getStringIndexType())) return [];
  const choice = argumentFor(constraint, node, { ...uses, hasKeys: uses.hasKeys || !isAnything(fallback) });
  if (!choice) return [];
  const file = node.getSourceFile().fileName;
  if (node.defaultType) return [{ file, start: node.defaultType.getStart(), end: node.defaultType.end, text: choice }];
  if (isJavaScript(node))
    return [{ file, start: node.name.getStart(), end: node.name.end, text: `[${node.name.text}=${choice}]` }];
  return [{ file, start: node.end, end: node.end, text: ` = ${choice}` }];
}

function isElementType(type: Type): boolean {
  return (
    type.isUnionType() &&
    type.getTypes().some((member) => member.isStringLiteralType() && member.value === 'blockquote')
  );
}

/** The source of the other values that select an instance. */
function alternativesFor(checker: Checker, parameter: TypeParameter): string[] {
  const constraint = parameter.getConstraint();
  if (constraint?.isIndexType()) {
    const holder = constraint.getTarget();
    const names = holder.isTypeParameter()
      ? (holder.getDefault() ?? holder.getConstraint())?.getProperties()
      : undefined;
    return names?.length ? names.map(({ name }) => JSON.stringify(name)) : ANY_KEY.split(' | ');
  }
  if (!constraint?.isUnionType()) return [];
  if (isElementType(constraint)) return ["'a'"];
  const fallback = parameter.getDefault();
  const members = constraint.getTypes().filter(({ flags }) => !(flags & TypeFlags.Undefined));
  if (!members.every((member) => member.isLiteralType() && !(member.flags & TypeFlags.EnumLiteral))) return [];
  return members
    .filter((member) => !fallback || !checker.isTypeAssignableTo(member, fallback))
    .map((member) => checker.typeToString(member));
}

/** The edits that give a signature's type parameters useful defaults, and the variants to instantiate it for. */
export function chooseTypeArguments(checker: Checker, signature: Signature): { edits: Edit[]; variants: Variant[] } {
  const edits: Edit[] = [];
  const variants: Variant[] = [];
  let needsSelector = false;
  for (const parameter of signature.getTypeParameters()) {
    const node = parameter.getSymbol()?.declarations[0]?.resolve();
    if (!node || !ast.isTypeParameterDeclaration(node)) continue;
    const uses: Uses = { hasKeys: isJavaScript(node), selectors: new Set() };
    findUses(checker, node.parent, node.name.text, uses, new Set(), 0);
    edits.push(...choiceFor(parameter, node, uses));
    const [selector] = uses.selectors;
    const values = selector ? alternativesFor(checker, parameter) : [];
    if (needsSelector || values.length === 0) continue;
    // Left to its constraint, the parameter would be a union, and the props that depend on it would not agree.
    needsSelector = !parameter.getDefault() && values.length > 1;
    if (needsSelector) variants.length = 0;
    variants.push(...values.map((value) => ({ selector, value })));
  }
  return { edits, variants: (needsSelector ? variants : [{}, ...variants]).slice(0, MAX_VARIANTS) };
}
