import { isIndexSignatureDeclaration, isRestTypeNode, isTupleTypeNode } from 'typescript/ast';
import {
  ElementFlags,
  type IndexInfo,
  SymbolFlags,
  type Symbol as TsSymbol,
  type TupleTypeReference,
  type Type,
  TypeFlags,
} from 'typescript/sync';
import type { Schema } from '../../../schema/schema';
import { classProvenance, isHidden } from './classes';
import { throughAliases } from './constraints';
import { describeFields, isRequired } from './fields';
import { describeFunction } from './functions';
import { homeOf, type Identity, identityOf, nameOf } from './homes';
import { knownType } from './known-types';
import { describePrimitive, schemaAt } from './primitives';
import { each, type Step } from './step';
import { noteUnresolvedBases } from './unresolved';
import { placeOf, type TypeSite, type Walk } from './walk';
import { annotationOf, argumentAt, bare } from './written';

/** A package's interface with more methods than this describes its own objects, as `Moment` does. A fake would not do. */
const MAX_METHODS = 10;

/** An object type, or an intersection of them. */
export function* describeObject(walk: Walk, type: Type, identity: Identity, site: TypeSite): Step<Schema> {
  if (type.isTupleType()) return yield* describeTuple(walk, type, site);
  const name = nameOf(identity) ?? 'it';
  const unbuildable = (reason: string): Schema => ({ kind: 'unbuildable', reason: `${name} ${reason}` });
  const properties = yield* type.getProperties.gen();
  const required = properties.filter(isRequired);
  yield* noteUnresolvedBases(walk, identity, site);

  if (required.some((property) => ['language', 'react'].includes(homeOf(property) ?? ''))) {
    const extended = yield* describeExtension(walk, type, required, site);
    if (extended) return extended.kind === 'unbuildable' ? { ...extended, ...unbuildable(extended.reason) } : extended;
  }
  const signatures = yield* type.getCallSignatures.gen();
  if (signatures.length > 0) {
    const callable = yield* describeFunction(walk, signatures, site);
    if (required.length === 0) return callable;
    return yield* withMembers(walk, callable, required, site, `${name} is a function with properties`);
  }
  if ((yield* type.getConstructSignatures.gen()).length > 0) return unbuildable('is a constructor');
  const obstacle = yield* obstacleIn(type, identity, required);
  if (obstacle === 'is a class' && !site.isProps) {
    const isOwn = yield* isOwnClass(type, identity);
    const isMostlyData = required.filter(({ flags }) => flags & SymbolFlags.Method).length <= MAX_METHODS;
    if (isOwn || (isMostlyData && site.depth <= 2 && !site.inherited)) {
      const provenance = yield* classProvenance(walk, type, isOwn ? identity.symbol : undefined, site);
      return { ...unbuildable(obstacle), provenance };
    }
  }
  const isPackages = !site.isProps && !site.inherited && homeOf(identity.symbol) === 'package';
  if (obstacle) return { ...unbuildable(obstacle), ...(isPackages && { provenance: { kind: 'lookalike', args: [] } }) };

  // An enum's object has an index signature for its reverse mapping, and no other keys.
  const isEnum = (identity.symbol?.flags ?? 0) & SymbolFlags.Enum;
  const indexes = yield* each(isEnum ? [] : yield* type.getIndexInfos.gen(), (index) =>
    describeIndex(walk, index, site),
  );
  const isEmpty = properties.length === 0 && indexes.length === 0;
  // `{}` admits anything, but an empty interface or mapped type is a slot that nobody has filled.
  if (isEmpty && !site.isProps && !type.isMappedType() && !type.isClassOrInterface())
    return { kind: 'open', allows: 'non-nullish' };
  const kept = indexes.filter((index) => index !== undefined);
  const fields = yield* describeFields(walk, properties, site);
  const { minProperties, maxProperties } = site.constraints ?? {};
  return { kind: 'object', fields, indexes: kept.length > 0 ? kept : undefined, minProperties, maxProperties };
}

function* describeIndex(
  walk: Walk,
  index: IndexInfo,
  site: TypeSite,
): Step<{ key: Schema; value: Schema } | undefined> {
  const { keyType, valueType, declaration } = index;
  if (keyType.flags & TypeFlags.ESSymbolLike || valueType.flags & TypeFlags.Never) return undefined;
  const place = { ...placeOf(site), depth: site.depth + 1 };
  const signature = site.inherited ? undefined : declaration?.resolve();
  const node = signature ? annotationOf(signature) : argumentAt(site.node, 1);
  const keyNode =
    signature && isIndexSignatureDeclaration(signature)
      ? annotationOf(signature.parameters[0])
      : argumentAt(site.node, 0);
  const { constraints } = yield* throughAliases(walk, { ...place, node: keyNode });
  const [key = keyType] = keyType.isIntersectionType() ? yield* keyType.getTypes.gen() : [];
  return {
    key: yield* describePrimitive(walk, key, { ...place, constraints }),
    value: schemaAt(walk, valueType, { ...place, node }),
  };
}

/** `base` with further members assigned to it. */
function* withMembers(walk: Walk, base: Schema, members: TsSymbol[], site: TypeSite, reason: string): Step<Schema> {
  // A stand-in component is shared by all samples, and an element is frozen.
  if (['component', 'element', 'unbuildable'].includes(base.kind)) return { kind: 'unbuildable', reason };
  const added: Schema = { kind: 'object', fields: yield* describeFields(walk, members, { ...site, isProps: false }) };
  return { kind: 'unbuildable', reason, provenance: { kind: 'extension', args: [base, added] } };
}

function* isOwnClass(type: Type, identity: Identity): Step<boolean> {
  const parts = type.isIntersectionType() ? yield* each(yield* type.getTypes.gen(), identityOf) : [identity];
  return parts.every(({ symbol }) => !((symbol?.flags ?? 0) & SymbolFlags.Class) || homeOf(symbol) === 'project');
}

/** Why no plain object would do, as the end of a sentence about the type. */
function* obstacleIn(type: Type, { symbol }: Identity, required: TsSymbol[]): Step<string | undefined> {
  const parts = type.isIntersectionType() ? yield* each(yield* type.getTypes.gen(), identityOf) : [{ symbol }];
  const methods = required.filter(({ flags }) => flags & SymbolFlags.Method);
  if (parts.some((part) => (part.symbol?.flags ?? 0) & SymbolFlags.Class)) {
    if (methods.length > 0) return 'is a class';
    if ((yield* type.getProperties.gen()).some(isHidden)) return 'is a class';
  }
  if (required.some(({ escapedName }) => String(escapedName).startsWith('__@')))
    return 'has a property whose key is a symbol';
  const foreign = methods.filter((method) => homeOf(method) !== 'project');
  return foreign.length > MAX_METHODS ? `is an object with ${methods.length} methods` : undefined;
}

/** A type that extends or intersects a known one, such as an array, an error or a component, is built as that one. */
function* describeExtension(walk: Walk, type: Type, required: TsSymbol[], site: TypeSite): Step<Schema | undefined> {
  for (const base of yield* basesOf(type)) {
    const identity = yield* identityOf(base);
    const place = { ...site, bindings: (yield* bindingsOf(walk, type)) ?? site.bindings };
    const schema = base.isTupleType()
      ? yield* describeTuple(walk, base, place)
      : yield* knownType(walk, base, identity, place);
    if (!schema || schema.kind === 'object' || schema.kind === 'open') continue;
    const inherited = new Set((yield* base.getProperties.gen()).map(({ name }) => name));
    const added = required.filter(({ name }) => !inherited.has(name));
    if (schema.kind === 'array' && added.length === 0 && (yield* clashes(walk, base, type)))
      return { kind: 'unbuildable', reason: "is an array that gives one of an array's methods another type" };
    if (schema.kind === 'array' && added.every(({ name }) => /^\d$/.test(name))) {
      // The base of a generic interface has type parameters where this instance has types.
      const item = type.isIntersectionType() ? undefined : yield* type.getNumberIndexType.gen();
      const minItems = Math.max(...added.map(({ name }) => Number(name) + 1), schema.minItems ?? 0) || undefined;
      return { ...schema, item: item ? schemaAt(walk, item, placeOf(site)) : schema.item, minItems };
    }
    if (added.length === 0 && schema.kind !== 'unbuildable') return schema;
    // An error is only a name and a message, so a plain object can add to it.
    if (schema.kind === 'built-in' && schema.of === 'Error') continue;
    return yield* withMembers(
      walk,
      schema,
      added,
      site,
      `extends ${nameOf(identity) ?? 'a type that cannot be built'}`,
    );
  }
  return undefined;
}

/** As in `Style[] & CSSProperties`, where `fill` would have to be both a method and a colour. */
function* clashes({ checker }: Walk, base: Type, type: Type): Step<boolean> {
  const isPart = type.isIntersectionType() && (yield* type.getTypes.gen()).includes(base);
  return isPart && !(yield* checker.isTypeAssignableTo.gen(base, type));
}

/** What the type parameters in the bases of a generic interface stand for in this instance. */
function* bindingsOf({ checker }: Walk, type: Type): Step<TypeSite['bindings']> {
  if (!type.isTypeReference()) return undefined;
  const target = yield* type.getTarget.gen();
  if (target === type || !target.isTypeReference()) return undefined;
  const [parameters = [], types = []] = yield* each([target, type], (it) => checker.getTypeArguments.gen(it));
  return new Map(
    parameters.map((it, index) => [it, types[index] ?? it] as const).filter(([it, bound]) => it !== bound),
  );
}

function* basesOf(type: Type): Step<Type[]> {
  if (((yield* type.getSymbol.gen())?.flags ?? 0) & SymbolFlags.Class) return [];
  const declared = type.isTypeReference() ? yield* type.getTarget.gen() : type;
  const direct = type.isIntersectionType()
    ? yield* type.getTypes.gen()
    : declared.isClassOrInterface()
      ? ((yield* declared.getBaseTypes.gen()) ?? [])
      : [];
  return [...direct, ...(yield* each(direct, basesOf)).flat()];
}

function* describeTuple(walk: Walk, type: TupleTypeReference, site: TypeSite): Step<Schema> {
  const { elementFlags } = yield* type.getTarget.gen();
  const types = yield* walk.checker.getTypeArguments.gen(type);
  const written =
    site.node && isTupleTypeNode(site.node) && site.node.elements.length === elementFlags.length
      ? site.node.elements
      : [];
  const items = elementFlags.map((flags, index) => {
    const node = bare(written[index]);
    const itemNode =
      flags & ElementFlags.Variable ? argumentAt(node && isRestTypeNode(node) ? bare(node.type) : node, 0) : node;
    const isOptional = Boolean(flags & ElementFlags.Optional);
    return schemaAt(walk, types[index] as Type, {
      ...placeOf(site),
      node: itemNode,
      isOptional,
      constraints: site.constraints,
    });
  });
  const restAt = elementFlags.findIndex((flags) => flags & ElementFlags.Variable);
  const leading = restAt < 0 ? items.length : restAt;
  const required = elementFlags.slice(0, leading).filter((flags) => flags & ElementFlags.Required).length;
  const last = items.slice(leading + 1);
  return {
    kind: 'tuple',
    items: items.slice(0, leading),
    required,
    rest: items[restAt],
    last: last.length > 0 ? last : undefined,
  };
}
