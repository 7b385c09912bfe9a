// The compiler's API cannot instantiate a generic signature, so we add calls to the program, in memory, and let it.
import * as ast from 'typescript/ast';
import { type Checker, type Signature, type Type, TypeFlags, type TypeParameter } from 'typescript/sync';
import { applied, type Edit, shifted, type View } from '../compiler/view';
import { homeOf } from '../types/homes';
import type { ComponentSubject } from './locate';
import { propsTypeOf } from './signatures';
import { declaredName, isJavaScript, visitAll } from './syntax';
import { resolved } from './trail';

/** For a type parameter that may be anything, and for one that must be an object. */
const ANY_VALUE = 'string';
const ANY_RECORD = '{ id: number; name: string }';

const MAX_VARIANTS = 8;
const MAX_HOPS = 5;

/** One consistent choice of a component's type arguments. */
export interface Instance {
  props: Type;
  /** The prop that makes the compiler infer this choice, so that it must be given. */
  selector?: string;
}

/** What a type does with a type parameter, here or in the types that it hands it to. */
interface Uses {
  hasKeys: boolean;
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
    const isProps = ast.isParameterDeclaration(parent) && parent.parent === scope;
    uses.hasKeys ||= isKeyed || isProps;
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

/** Gives the parameter a default of ours, where its own default or constraint says nothing of its values. */
function choiceFor(parameter: TypeParameter, node: ast.TypeParameterDeclaration, { hasKeys }: Uses): Edit[] {
  const [constraint, fallback] = [parameter.getConstraint(), parameter.getDefault()];
  if (fallback && !isAnything(fallback) && !(isAnyRecord(fallback) && fallback.getStringIndexType())) return [];
  const open = !constraint || isAnything(constraint);
  const choice = open
    ? hasKeys || !isAnything(fallback)
      ? ANY_RECORD
      : ANY_VALUE
    : isAnyRecord(constraint)
      ? ANY_RECORD
      : isElementType(constraint)
        ? "'div'"
        : undefined;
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
  if (!constraint?.isUnionType()) return [];
  if (isElementType(constraint)) return ["'a'"];
  const fallback = parameter.getDefault();
  const members = constraint.getTypes().filter(({ flags }) => !(flags & TypeFlags.Undefined));
  if (!members.every((member) => member.isLiteralType() && !(member.flags & TypeFlags.EnumLiteral))) return [];
  return members
    .filter((member) => !fallback || !checker.isTypeAssignableTo(member, fallback))
    .map((member) => checker.typeToString(member));
}

/** A call that fits no overload resolves to the first. */
function withoutOtherOverloads(component: Type, signature: Signature): Edit[] {
  const own = signature.declaration?.resolve();
  const nodes = component.getCallSignatures().flatMap(({ declaration }) => declaration?.resolve() ?? []);
  return nodes
    .filter((node) => ast.isFunctionDeclaration(node) || ast.isCallSignatureDeclaration(node))
    .filter((node) => node !== own && node.parent === own?.parent && !isJavaScript(node))
    .map((node) => ({ file: node.getSourceFile().fileName, start: node.getStart(), end: node.end, text: '' }));
}

/** The text of a range once the edits inside it are made, as they are to a component written in the call itself. */
function editedText(view: View, { file, start, end }: Omit<Edit, 'text'>, edits: Edit[]): string {
  const inside = edits.filter((edit) => edit.file === file && edit.start >= start && edit.end <= end);
  const text = view.file(file)?.text.slice(0, end) ?? '';
  return applied(text, inside).slice(start);
}

/** Looks at the props of a generic component under a few choices of its type arguments. */
export function withInstances<Result>(
  view: View,
  file: string,
  subject: ComponentSubject,
  component: Type,
  signature: Signature,
  look: (view: View, instances: Instance[]) => Result,
): Result {
  const { checker } = view;
  const edits = withoutOtherOverloads(component, signature);
  const variants: { selector?: string; value?: string }[] = [];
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
  const chosen = (needsSelector ? variants : [{}, ...variants]).slice(0, MAX_VARIANTS);

  const members = subject.members.map((member) => `[${JSON.stringify(member)}]`).join('');
  const isExport = subject.kind === 'export';
  const callee = isExport ? `subject${members}` : `(${editedText(view, { file, ...subject }, edits)})${members}`;
  const calls = chosen.map(
    ({ selector, value }) =>
      `${signature.isConstruct ? 'new ' : ''}${callee}(${selector ? `{ ${JSON.stringify(selector)}: ${value} }` : ''})`,
  );
  const list = `[${calls.join(', ')}]`;
  const prefix = isExport
    ? `import { ${JSON.stringify(subject.name)} as subject } from ${JSON.stringify(file)};\n`
    : `(${callee}, `;
  const probe: Edit = isExport
    ? { file: view.scratchFile, start: 0, end: 0, text: `${prefix}${list};\n` }
    : { file, start: subject.start, end: subject.end, text: `${prefix}${list}, ${callee})` };
  const apart = edits.filter((edit) => edit.file !== probe.file || edit.end < probe.start || edit.start > probe.end);
  const start = shifted(probe, probe.file, apart).start + prefix.length;

  return view.withEdits([...apart, probe], (edited) => {
    const node = edited.nodeAt(probe.file, start, start + list.length);
    const instances = (node && ast.isArrayLiteralExpression(node) ? [...node.elements] : []).flatMap((call, index) => {
      const props = propsTypeOf(edited.checker, edited.checker.getResolvedSignature(call));
      return props ? { props, selector: chosen[index]?.selector } : [];
    });
    return look(
      edited,
      instances.filter(({ props }, index) => instances.findIndex((other) => other.props === props) === index),
    );
  });
}
