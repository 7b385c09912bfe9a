// Type parameters get their types from the calls that lead to a read, up to the component's own.
import * as ast from 'typescript/ast';
import { type Checker, type Type, TypeFlags } from 'typescript/sync';
import { GUESS } from '../../../integrations/shapes';
import type { Model } from '../../../schema/schema';
import type { View } from '../compiler/view';
import { describe } from '../types/describe';
import { nameIn } from '../types/homes';
import { placeOf, Walk } from '../types/walk';
import type { ReadFacts } from './facts';

type TypeArguments = ReadonlyMap<Type, Type>;

const MAY_BE_PARAMETER = TypeFlags.Instantiable | TypeFlags.Intersection;

export function isTelling(type: Type | undefined): type is Type {
  const untold = TypeFlags.AnyOrUnknown | TypeFlags.Instantiable | TypeFlags.Never | TypeFlags.Void;
  return !!type && !(type.flags & untold) && !mappedParameterOf(type);
}

/** Any value of `T` is also one of these. */
const WIDER = /^(?:Readonly|Partial|Pick|Omit)$/;

/** The type parameter that a mapped type is made from. Until a caller gives that, it has none of its fields. */
function mappedParameterOf(type: Type): Type | undefined {
  const [first] = type.isMappedType() && type.getIndexInfos().length === 0 ? type.getAliasTypeArguments() : [];
  const plain = first && plainly(first);
  return plain?.isTypeParameter() ? plain : undefined;
}

/** `T` for `Awaited<T>`, `NoInfer<T>`, `Readonly<T>` and `T & {}`, which a type parameter may become on its way. */
export function plainly(type: Type): Type {
  const mapped = mappedParameterOf(type);
  if (mapped) return WIDER.test(nameIn('language', type.getAliasSymbol()) ?? '') ? mapped : type;
  if (type.isConditionalType() && type.getAliasSymbol()?.name === 'Awaited')
    return plainly(type.getAliasTypeArguments()[0] ?? type);
  if (type.isSubstitutionType()) return plainly(type.getBaseType());
  const parts = type.isIntersectionType() ? type.getTypes().map(plainly) : [];
  const [only, other] = parts.filter((it) => it.isTypeParameter() || it.getProperties().length > 0);
  return only?.isTypeParameter() && !other ? only : type;
}

/** The type that a type parameter stands for at last. Any other type is itself. */
function bound(type: Type, given: TypeArguments): Type {
  let last = plainly(type);
  for (let left = given.size; left > 0; left--) last = plainly(given.get(last) ?? last);
  return last;
}

/** What these calls give, or let the checker infer, for the type parameters of their callees and of their classes. */
function typeArgumentsOf(checker: Checker, calls: ast.CallExpression[]): TypeArguments {
  const given = new Map<Type, Type>();
  const pair = (parameters: readonly Type[] = [], types: readonly Type[] = []): void => {
    for (const [index, parameter] of parameters.entries())
      if (types[index] && types[index] !== parameter && !given.has(parameter)) given.set(parameter, types[index]);
  };
  const pairClass = (type: Type): void => {
    const target = type.isTypeReference() ? type.getTarget() : type;
    if (type.isTypeReference() && target.isTypeReference())
      pair(checker.getTypeArguments(target), checker.getTypeArguments(type));
    if (target.isClassOrInterface()) target.getBaseTypes()?.forEach(pairClass);
  };
  for (const call of calls) {
    const signature = checker.getResolvedSignature(call);
    // A method of a generic class has copies of the type parameters that its body knows.
    const declared = signature?.declaration?.resolve() as { typeParameters?: readonly ast.Node[] } | undefined;
    const parameters = [...(declared?.typeParameters ?? [])].map((it) => checker.getTypeAtLocation(it));
    pair(parameters, signature?.getTypeArguments());
    if (ast.isPropertyAccessExpression(call.expression))
      pairClass(checker.getTypeAtLocation(call.expression.expression));
  }
  return given;
}

/** The type parameters of the functions and classes that a call stands in. */
function parametersAround(checker: Checker, call: ast.Node): Type[] {
  if (ast.isSourceFile(call)) return [];
  const { typeParameters = [] } = call as { typeParameters?: readonly ast.Node[] };
  return [...[...typeParameters].map((it) => checker.getTypeAtLocation(it)), ...parametersAround(checker, call.parent)];
}

/** The model of a type at the first of these calls, each of which leads to the one before it. `isOpen`: a further caller could say more. */
export function modelAt(view: View, type: Type, calls: ast.CallExpression[]): Pick<ReadFacts, 'model' | 'isOpen'> {
  const { checker } = view;
  const around = new Set(calls.flatMap((call) => parametersAround(checker, call)));
  const given = typeArgumentsOf(checker, calls.slice(1));
  let isOpen = false;
  function instantiated(part: Type): Type {
    const last = around.size > 0 && (part.flags & MAY_BE_PARAMETER || part.isMappedType()) ? bound(part, given) : part;
    isOpen ||= around.has(last);
    if (!last.isIndexedAccessType()) return around.has(last) ? part : last;
    const index = last.getIndexType();
    const member = index.isLiteralType() && instantiated(last.getObjectType()).getProperty(String(index.value));
    return member && !isOpen ? checker.getTypeOfSymbol(member) : part;
  }
  const root = instantiated(type);
  if (!isTelling(root) || around.has(plainly(root))) return { isOpen };
  const walk = new Walk(view, function* (walk, part, site) {
    const other = site.bindings?.has(part) ? part : instantiated(part);
    if (other === part && mappedParameterOf(part)) return GUESS;
    return other === part ? yield* describe(walk, part, site) : walk.refer(other, placeOf(site));
  });
  const model: Model = { source: 'typescript', ...walk.finish(walk.refer(root, { depth: 0 })) };
  return { model, isOpen };
}
