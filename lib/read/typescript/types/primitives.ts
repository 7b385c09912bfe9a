import { isTypeReferenceNode } from 'typescript/ast';
import { SymbolFlags, type TemplateLiteralType, type Type, TypeFlags } from 'typescript/sync';
import type { Schema } from '../../../schema/schema';
import { numberWith, stringWith } from './constraints';
import { each, type Step } from './step';
import { placeOf, type TypeSite, type Walk } from './walk';

export const ANY: Schema = { kind: 'open', allows: 'anything', guess: true };
/** For a type that only its caller knows, such as the result of a generic method. */
export const STAND_IN: Schema = { ...ANY, standIn: true };
export const UNDEFINED: Schema = { kind: 'undefined' };
export const NEVER: Schema = { kind: 'never' };

/** Strings that each mapping leaves as they are. */
const MAPPED_STRINGS: Record<string, string> = {
  Uppercase: '^[ -`{-~]*$',
  Lowercase: '^[ -@\\[-~]*$',
  Capitalize: '^(?:[ -`][ -~]*)?$',
  Uncapitalize: '^(?:[ -@\\[-~][ -~]*)?$',
};

/** The schema of a type that needs no question to the compiler. */
export function evidentSchema(type: Type, { constraints }: Pick<TypeSite, 'constraints'> = {}): Schema | undefined {
  const { flags } = type;
  if (type.isErrorType() || flags & TypeFlags.EnumLiteral) return undefined;
  if (type.isBigIntLiteralType()) return { kind: 'bigint', digits: String(type.value) };
  if (type.isLiteralType()) return { kind: 'literal', value: type.value as string | number | boolean };
  if (flags & TypeFlags.String) return stringWith(constraints);
  if (flags & (TypeFlags.Number | TypeFlags.Enum)) return numberWith(constraints);
  if (flags & TypeFlags.Boolean) return { kind: 'boolean' };
  if (flags & TypeFlags.BigInt) return { kind: 'bigint' };
  if (flags & TypeFlags.ESSymbol) return { kind: 'symbol' };
  if (flags & TypeFlags.Null) return { kind: 'literal', value: null };
  if (flags & (TypeFlags.Undefined | TypeFlags.Void)) return UNDEFINED;
  if (flags & TypeFlags.Never) return NEVER;
  if (flags & TypeFlags.Any) return ANY;
  if (flags & TypeFlags.Unknown) return { kind: 'open', allows: 'anything' };
  return flags & TypeFlags.NonPrimitive ? { kind: 'open', allows: 'object' } : undefined;
}

/** The schema at once if it is evident, and otherwise a reference to it. */
export function schemaAt(walk: Walk, type: Type, site: TypeSite): Schema {
  const mayBeAlias = site.node && isTypeReferenceNode(site.node);
  return (!mayBeAlias && evidentSchema(type, site)) || walk.refer(type, site);
}

/** Every type that is no union, intersection or object. */
export function* describePrimitive(walk: Walk, type: Type, site: TypeSite): Step<Schema> {
  const evident = evidentSchema(type, site);
  if (evident) return evident;
  if (type.isLiteralType())
    return { kind: 'literal', value: type.value as string | number, source: yield* enumSource(type) };
  if (type.isTemplateLiteralType()) return yield* describeTemplate(walk, type, site);
  if (type.isStringMappingType()) {
    const pattern = MAPPED_STRINGS[(yield* type.getSymbol.gen())?.name ?? ''];
    if (pattern && (yield* type.getTarget.gen()).flags & TypeFlags.String) return { kind: 'string', pattern };
  }
  if (type.isSubstitutionType()) return walk.refer(yield* type.getBaseType.gen(), site);
  if (type.isTypeParameter() && type.isThisType) {
    return walk.refer((yield* type.getConstraint.gen()) ?? type, placeOf(site));
  }
  const bound = site.bindings?.get(type);
  if (bound) return walk.refer(bound, { ...placeOf(site), bindings: new Map() });
  if (site.bindings && !type.isUniqueESSymbolType() && !type.isStringMappingType()) return STAND_IN;
  const text = yield* walk.checker.typeToString.gen(type);
  const what = type.isUniqueESSymbolType()
    ? 'is a unique symbol'
    : type.isStringMappingType()
      ? 'changes the case of a template'
      : 'depends on a type parameter';
  return { kind: 'unbuildable', reason: `${text} ${what}` };
}

function* enumSource(type: Type): Step<string | undefined> {
  const symbol = yield* type.getSymbol.gen();
  if (!symbol) return undefined;
  // The type of an enum with one member is that member.
  const [owner, member = ''] =
    symbol.flags & SymbolFlags.EnumMember
      ? [(yield* symbol.getParent.gen())?.name, symbol.name]
      : [symbol.name, [...(yield* symbol.getExports.gen()).values()][0]?.name];
  return /^[A-Za-z_$][\w$]*$/.test(member) ? `${owner}.${member}` : `${owner}[${JSON.stringify(member)}]`;
}

function* describeTemplate(walk: Walk, type: TemplateLiteralType, site: TypeSite): Step<Schema> {
  const holes = yield* each(yield* type.getTypes.gen(), function* (hole): Step<Schema> {
    // Any text fits `${string & {}}`, and a brand there has no cast that could be printed.
    const [plain = hole] = hole.isIntersectionType() ? yield* hole.getTypes.gen() : [];
    return plain.flags & TypeFlags.Any ? { kind: 'string' } : yield* describePrimitive(walk, plain, placeOf(site));
  });
  const parts = type.texts.flatMap((text, index) => [text, holes[index] ?? '']).filter((part) => part !== '');
  if (holes.includes(STAND_IN)) return STAND_IN;
  return holes.find(({ kind }) => kind === 'unbuildable') ?? { kind: 'template', parts };
}
