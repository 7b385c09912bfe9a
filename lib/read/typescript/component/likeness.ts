import type * as ast from 'typescript/ast';
import { type Type, TypeFlags } from 'typescript/sync';
import type { View } from '../compiler/view';
import { isContent } from '../types/functions';
import { signaturesOf } from './signatures';
import { hasJsx } from './syntax';
import { implementationIn } from './trail';

/** `sure` if it makes React elements, and `maybe` if it returns only what React could also render, such as `null`. */
export function looksLikeComponent(
  { api, checker }: View,
  type: Type,
  trail: ast.Node[],
): 'sure' | 'maybe' | undefined {
  const implementation = implementationIn(trail);
  const showsJsx = (): 'sure' | undefined => (implementation && hasJsx(implementation) ? 'sure' : undefined);
  const [signature] = signaturesOf(type);
  if (!signature) return type.flags & TypeFlags.Any ? showsJsx() : undefined;
  if (type.getProperty('Provider') && type.getProperty('Consumer') && type.getProperty('$$typeof')) return undefined;
  const returned = signature.getReturnType();
  const isAsync = returned.getSymbol()?.name === 'Promise';
  const result = (isAsync && checker.getAwaitedType(returned)) || returned;
  if (signature.isConstruct)
    return !signature.isAbstract && result.getProperty('render') && result.getProperty('props') ? 'sure' : undefined;
  if (type.getProperty('$$typeof')) return 'sure';

  // A function of a string or of a component, such as a higher-order one, is no component itself.
  const props =
    signature.parameters.length > 0 ? checker.getParameterType(signature, 0).getNonNullableType() : undefined;
  const isPrimitive = (it: Type): boolean => !!(it.flags & TypeFlags.Primitive);
  const mayBePrimitive = props && (props.isUnionType() ? props.getTypes() : [props]).some(isPrimitive);
  if (props && (mayBePrimitive || signaturesOf(props).length > 0 || checker.isArrayType(props))) return undefined;
  if (api.batch(isContent(result))[0]) return 'sure';
  if (result.flags & TypeFlags.Any) return showsJsx();
  if (checker.isArrayType(result)) return showsJsx();
  if (isAsync) return undefined;
  const members = result.isUnionType() ? result.getTypes() : [result];
  const isText = members.every(({ flags }) => flags & (TypeFlags.Null | TypeFlags.Undefined | TypeFlags.StringLike));
  return isText && members.some(({ flags }) => !(flags & TypeFlags.Undefined)) ? 'maybe' : undefined;
}
