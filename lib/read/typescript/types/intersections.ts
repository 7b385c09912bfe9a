import { type IntersectionType, type Type, TypeFlags } from 'typescript/sync';
import type { Schema } from '../../../schema/schema';
import { homeOf, type Identity, identityOf } from './homes';
import { describeObject } from './objects';
import { describePrimitive, NEVER } from './primitives';
import { each, type Step } from './step';
import type { TypeSite, Walk } from './walk';

export function* describeIntersection(
  walk: Walk,
  type: IntersectionType,
  identity: Identity,
  site: TypeSite,
): Step<Schema> {
  if ((yield* type.getReducedType.gen()).flags & TypeFlags.Never) return NEVER;
  const parts = yield* type.getTypes.gen();
  const [primitive, ...rivals] = parts.filter(({ flags }) => !(flags & (TypeFlags.Object | TypeFlags.NonPrimitive)));
  if (!primitive) return yield* describeObject(walk, type, identity, site);

  const schema = yield* describePrimitive(walk, primitive, site);
  if (yield* walk.checker.isTypeAssignableTo.gen(primitive, type)) return schema;
  // Such as `string & (() => void)`, left by `children` that two types declare.
  const objects = parts.filter((part) => part.isObjectType());
  if ((yield* each(objects, isNoBrand)).includes(true)) return NEVER;
  const brand =
    identity.alias && (yield* type.getAliasTypeArguments.gen()).length === 0
      ? identity.alias.name
      : yield* walk.checker.typeToString.gen(type);
  if (rivals.length === 0 && (schema.kind === 'string' || schema.kind === 'number')) return { ...schema, brand };
  if (schema.kind === 'literal') return { ...schema, source: `${JSON.stringify(schema.value)} as ${brand}` };
  return { kind: 'unbuildable', reason: `${brand} is a brand on something other than a string or number` };
}

function* isNoBrand(part: Type): Step<boolean> {
  const { symbol } = yield* identityOf(part);
  const isNamed = symbol && !symbol.name.startsWith('__');
  return (
    (isNamed && ['react', 'language'].includes(homeOf(symbol) ?? '')) ||
    (yield* part.getCallSignatures.gen()).length > 0
  );
}
