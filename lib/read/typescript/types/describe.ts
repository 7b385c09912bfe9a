import { isArrayTypeNode, isTupleTypeNode, isTypeReferenceNode, type Node } from 'typescript/ast';
import { type Type, TypeFlags } from 'typescript/sync';
import type { Provenance, Schema } from '../../../schema/schema';
import { constraintsIn, throughAliases } from './constraints';
import { docCommentOf } from './doc-comment';
import { homeOf, type Identity, identityOf, nameOf } from './homes';
import { inferredFrom } from './inferred-from';
import { describeIntersection } from './intersections';
import { knownType } from './known-types';
import { libraryType } from './library-types';
import { describeObject } from './objects';
import { describePrimitive } from './primitives';
import type { Step } from './step';
import { describeUnion } from './unions';
import { describeUnresolved } from './unresolved';
import type { TypeSite, Walk } from './walk';
import { annotationOf, argumentAt, declarationOf } from './written';

/** The schema of one type. Its parts are references, which the walk describes next. */
export function* describe(walk: Walk, type: Type, site: TypeSite): Step<Schema> {
  if (type.isErrorType()) return yield* describeUnresolved(walk, type, site);
  const provenance = site.isInferred || site.inherited ? undefined : yield* inferredFrom(walk, type, site);
  if (provenance) return from(provenance, yield* describe(walk, type, { ...site, isInferred: true }));
  const identity = yield* identityOf(type);
  if (!(type.flags & TypeFlags.StructuredType) || type.flags & TypeFlags.Boolean) {
    const { name, constraints } = yield* throughAliases(walk, site);
    const schema = yield* describePrimitive(walk, type, { ...site, constraints });
    walk.tags.expect(schema, constraints, site);
    return named(schema, name ?? identity.alias?.name);
  }
  const plainer = plainerSite(type, identity, site);
  if (plainer) return walk.refer(type, plainer);

  const generic = identity.alias ?? identity.symbol;
  const home = homeOf(generic);
  const inside = generic && home !== 'language' ? walk.enter(generic, type, site) : site;
  if (!inside) return walk.cut(site, `${nameOf(identity) ?? 'a generic type'} expands without end`);

  const isWritten = home === 'project' || home === 'package';
  const alias = isWritten ? declarationOf(identity.alias) : undefined;
  const commented =
    alias ?? (home === 'project' && type.isClassOrInterface() ? declarationOf(identity.symbol) : undefined);
  const constraints = constraintsIn(walk, commented && docCommentOf(commented), site, site.constraints);
  const here = { ...inside, constraints, node: site.node ?? annotationOf(alias) };
  const ofLibrary = yield* libraryType(walk, type, identity, here);
  const schema =
    ofLibrary?.otherwise ??
    (yield* knownType(walk, type, identity, here)) ??
    (type.isUnionType()
      ? yield* describeUnion(walk, type, here)
      : type.isIntersectionType()
        ? yield* describeIntersection(walk, type, identity, here)
        : yield* describeObject(walk, type, identity, here));
  walk.tags.expect(schema, constraints, site);
  return named(ofLibrary ? from(ofLibrary.provenance, schema) : schema, nameOf(identity));
}

function from(provenance: Provenance, schema: Schema): Schema {
  const isTaken = schema.kind === 'reference' || schema.provenance;
  return isTaken ? { kind: 'union', members: [schema], provenance } : { ...schema, provenance };
}

/** `Array`, `Record` and the like say nothing that the schema does not. */
const GENERIC_NAME = /^(?:(?:Readonly)?Array|Record|Partial|Required|Readonly|Pick|Omit|Exclude|Extract|NonNullable)$/;

function named(schema: Schema, name: string | undefined): Schema {
  if (name === undefined || GENERIC_NAME.test(name)) return schema;
  return schema.kind === 'reference' ? { kind: 'union', members: [schema], name } : { ...schema, name };
}

/** The same site without what makes no difference to this type, so that all its uses share one description. */
function plainerSite(type: Type, { alias }: Identity, site: TypeSite): TypeSite | undefined {
  const { node } = site;
  const isSpeltOut = type.isUnionType()
    ? !alias || hasArguments(node)
    : (!alias || homeOf(alias) === 'language') &&
      node &&
      (isArrayTypeNode(node) || isTupleTypeNode(node) || argumentAt(node, 0));
  const isOptional = site.isOptional && type.isUnionType();
  if ((!node || isSpeltOut) && !!site.isOptional === !!isOptional) return undefined;
  return { ...site, isOptional, node: isSpeltOut ? node : undefined };
}

function hasArguments(node: Node | undefined): boolean {
  return node !== undefined && isTypeReferenceNode(node) && node.typeArguments !== undefined;
}
