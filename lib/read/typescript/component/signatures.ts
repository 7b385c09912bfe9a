import { type Checker, type Signature, type Type, TypeFlags } from 'typescript/sync';
import { isRequired } from '../types/fields';
import { homeOf } from '../types/homes';

/**
 * The ways to render a component. Kits add their special cases in front of an intersection, and a generic overload for
 * `as` beside the plain one, so the last part's plain signatures are the component's everyday props.
 */
export function signaturesOf(type: Type): Signature[] {
  if (type.isUnionType()) {
    // `ComponentType<P>` is a class or a function of the same props, and `undefined` is how a variable starts.
    const members = type.getTypes().filter(({ flags }) => !(flags & TypeFlags.Nullable));
    const sets = members.map(signaturesOf);
    const props = new Set(sets.map(([first]) => first?.getTypeParameterAtPosition(0)));
    return props.size === 1 ? (sets.find(([first]) => !first?.isConstruct) ?? sets[0] ?? []) : [];
  }
  const parts = (type.isIntersectionType() ? type.getTypes() : [type]).filter(({ flags }) => flags & TypeFlags.Object);
  const sets = parts.map((part) =>
    part.getCallSignatures().length > 0 ? part.getCallSignatures() : part.getConstructSignatures().slice(0, 1),
  );
  const plain = sets.map((set) => set.filter((signature) => !signature.typeParameters?.length));
  return plain.findLast((set) => set.length > 0) ?? sets.find((set) => set.length > 0)?.slice(-1) ?? [];
}

/** What JSX checks the attributes against. Nothing if the component takes no props. */
export function propsTypeOf(checker: Checker, signature: Signature): Type | undefined {
  const declared = signature.isConstruct
    ? checker.getTypeOfPropertyOfType(signature.getReturnType(), 'props')
    : undefined;
  if (declared && !saysNothing(declared)) return declared;
  if (signature.parameters.length === 0) return declared;
  const type = checker.getParameterType(signature, 0);
  // React always passes an object, even where the parameter is optional.
  return type.flags & TypeFlags.Union ? type.getNonNullableType() : type;
}

/** `any`, with what `Readonly` and React's wrappers make of it, and a helper's own type parameter. */
export function saysNothing(props: Type): boolean {
  if (
    props.flags &
    (TypeFlags.Any | TypeFlags.Unknown | TypeFlags.Instantiable | TypeFlags.Never | TypeFlags.NonPrimitive)
  )
    return true;
  if (props.isUnionType() || props.getProperties().some((property) => homeOf(property) !== 'react')) return false;
  return Boolean((props.getStringIndexType()?.flags ?? 0) & (TypeFlags.Any | TypeFlags.Unknown));
}

/** The props that JSX lets a caller leave out, as `defaultProps` has them. */
export function defaultedProps(checker: Checker, component: Type): string[] {
  const own = component.getProperty('defaultProps');
  if (own && isRequired(own))
    return checker
      .getTypeOfSymbol(own)
      .getProperties()
      .map(({ name }) => name);
  const inner = component.getProperty('$$typeof') && checker.getTypeOfPropertyOfType(component, 'type');
  return inner && inner !== component ? defaultedProps(checker, inner) : [];
}
