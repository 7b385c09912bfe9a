import type { Node } from 'typescript/ast';
import { type Checker, SymbolFlags, type Type, TypeFlags } from 'typescript/sync';
import { INVALID_DATE, isNullish, ITEM, lengthOf, numberOf, PRESENT, RESULT, textOf, valueOf } from './need';
import type { Want } from './source';

const NULLISH = TypeFlags.Null | TypeFlags.Undefined | TypeFlags.Void;

/** The members of a type. Nothing if it could be anything. */
function membersOf(checker: Checker, type: Type): Type[] | undefined {
  const members = type.isUnionType() ? [...type.getTypes()] : [type];
  const bounded = members.map((it) =>
    it.flags & TypeFlags.Instantiable && !(it.flags & TypeFlags.StringLike) ? checker.getBaseConstraintOfType(it) : it,
  );
  if (bounded.some((it) => !it || it.flags & (TypeFlags.Any | TypeFlags.Unknown))) return undefined;
  return (bounded as Type[]).flatMap((it) => (it.isUnionType() ? [...it.getTypes()] : [it]));
}

/** Whether an expression is an array if it is anything. Nothing if its type does not say. */
export function isList(checker: Checker, node: Node): boolean | undefined {
  return typesOf(checker, node)?.every((it) => it.flags & NULLISH || checker.isArrayLikeType(it));
}

export const typesOf = (checker: Checker, node: Node): Type[] | undefined =>
  membersOf(checker, checker.getTypeAtLocation(node));

function typesAt(checker: Checker, holder: Type, key: string, isWritten = false): Type[] | undefined {
  if (holder.flags & (NULLISH | TypeFlags.Never)) return [];
  if (key === RESULT) return holder.getCallSignatures().map((signature) => signature.getReturnType());
  const property = key === ITEM ? undefined : checker.getPropertyOfType(holder.getApparentType(), key);
  if (property) {
    const type = checker.getTypeOfSymbol(property);
    return property.flags & SymbolFlags.Optional ? [type, checker.getUndefinedType()] : [type];
  }
  const isPosition = key === ITEM || /^\d+$/.test(key);
  const indexed = (isPosition ? holder.getNumberIndexType() : undefined) ?? holder.getStringIndexType();
  if (indexed) return [indexed];
  const properties = holder.getProperties();
  // `{}` and `object` say nothing of what they hold.
  if (properties.length === 0 && !(holder.flags & TypeFlags.Primitive)) return undefined;
  if (key === ITEM) return [...checker.getTypeOfSymbol(properties)];
  return isWritten ? [] : [checker.getUndefinedType()];
}

function allows(checker: Checker, type: Type, value: string): boolean {
  const { flags } = type;
  if (flags & TypeFlags.Never) return false;
  if (value === PRESENT) return !(flags & NULLISH);
  if (isNullish(value))
    return Boolean(flags & (value === 'null' ? TypeFlags.Null : TypeFlags.Undefined | TypeFlags.Void));
  if (type.isLiteralType()) return valueOf(type.value) === value;
  if (type.isIntersectionType()) return type.getTypes().some((part) => allows(checker, part, value));
  if (textOf(value) !== undefined) return Boolean(flags & TypeFlags.StringLike);
  if (numberOf(value) !== undefined) return Boolean(flags & (TypeFlags.NumberLike | TypeFlags.BigIntLike));
  if (value === 'true' || value === 'false') return Boolean(flags & TypeFlags.BooleanLike);
  if (flags & (TypeFlags.Primitive | NULLISH)) return false;
  if (value === INVALID_DATE) return type.getProperty('getTime') !== undefined;
  const length = lengthOf(value);
  if (length === undefined) return true;
  if (!checker.isTupleType(type)) {
    return checker.isArrayLikeType(type) || type.getSymbol()?.name === 'Iterable' || type.getProperties().length === 0;
  }
  const required = (index: number): boolean => {
    const item = type.getProperty(String(index));
    return item !== undefined && !(item.flags & SymbolFlags.Optional);
  };
  return !required(length);
}

/**
 * The wanted values that a type allows, or nothing if it does not say. A type that JavaScript's checker inferred from a
 * first value such as `null` or `[]` does not say.
 */
export function admitted(
  checker: Checker,
  type: Type,
  { path, values, spreadAt, isWritten }: Want,
  isInferred: boolean,
): string[] | undefined {
  let types = membersOf(checker, type);
  for (const [index, key] of path.entries()) {
    if (!types || (isInferred && types.every(({ flags }) => flags & (NULLISH | TypeFlags.Never)))) return undefined;
    // Code that reads a member which the type lacks knows better, as after a cast. A spread reads none.
    const has = (holder: Type): boolean =>
      Boolean(holder.getApparentType().getProperty(key) ?? holder.getStringIndexType());
    if (/^[^\d[(]/.test(key) && path.length - index !== spreadAt && !types.some(has)) return undefined;
    const inner = types.map((holder) => typesAt(checker, holder, key, isWritten)?.map((it) => membersOf(checker, it)));
    types = inner.some((it) => !it || it.includes(undefined)) ? undefined : (inner.flat(2) as Type[]);
  }
  const found = types;
  if (!found || (isInferred && found.every(({ flags }) => flags & (NULLISH | TypeFlags.Never)))) return undefined;
  return values.filter((value) => found.some((it) => allows(checker, it, value)));
}
