import type * as ast from 'typescript/ast';
import { SymbolFlags, type Type, TypeFlags } from 'typescript/sync';
import type { View } from '../compiler/view';
import { isContent } from '../types/functions';
import { exportsOf } from './locate';
import { signaturesOf } from './signatures';
import { declaredName, hasJsx } from './syntax';
import { implementationIn, resolved, trailFrom, valueDeclarationOf } from './trail';

export interface ExportedComponent {
  name: string;
  /** The same for every export of one value. */
  identity: string;
  /** The file that first exports it. */
  exportedFrom: string;
}

export function isCapitalised(name: string | undefined): boolean {
  return /^\p{Lu}/u.test(name ?? '');
}

export function identityOfNode(node: ast.Node): string {
  return `${node.getSourceFile().fileName}:${node.pos}`;
}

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
  if (props && (props.flags & TypeFlags.Primitive || signaturesOf(props).length > 0 || checker.isArrayType(props)))
    return undefined;
  if (api.batch(isContent(result))[0]) return 'sure';
  if (result.flags & TypeFlags.Any) return showsJsx();
  if (checker.isArrayType(result)) return showsJsx();
  if (isAsync) return undefined;
  const members = result.isUnionType() ? result.getTypes() : [result];
  const isText = members.every(({ flags }) => flags & (TypeFlags.Null | TypeFlags.Undefined | TypeFlags.StringLike));
  return isText && members.some(({ flags }) => !(flags & TypeFlags.Undefined)) ? 'maybe' : undefined;
}

/** The components that a file exports, known by their type and a capitalised name, or by JSX in a default export. */
export function exportedComponents(view: View, file: string): ExportedComponent[] {
  const { checker } = view;
  const exports = [...exportsOf(view, file)].filter(([name]) => name === 'default' || isCapitalised(name));
  // A named export comes before the default export of the same value.
  return exports
    .sort(([a], [b]) => Number(a === 'default') - Number(b === 'default'))
    .flatMap(([name, exported]) => {
      const symbol = resolved(checker, exported);
      const declaration = symbol && symbol.flags & SymbolFlags.Value ? valueDeclarationOf(symbol) : undefined;
      if (!symbol || !declaration) return [];
      const trail = trailFrom(checker, declaration);
      const verdict = looksLikeComponent(view, checker.getTypeOfSymbol(symbol), trail);
      const names = name === 'default' ? trail.map(declaredName) : [name];
      const isHook = names.some((it) => /^use\p{Lu}/u.test(it ?? ''));
      if (!verdict || isHook || (verdict === 'maybe' && !names.some(isCapitalised))) return [];
      return { name, identity: identityOfNode(declaration), exportedFrom: declaration.getSourceFile().fileName };
    });
}
