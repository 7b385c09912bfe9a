import { SyntaxKind } from 'typescript/ast';
import { CheckFlags, type Symbol as TsSymbol } from 'typescript/sync';
import type { Field, Model, Schema } from '../../../schema/schema';
import { mapBranches } from '../branches';
import type { View } from '../compiler/view';
import { describe } from '../types/describe';
import { homeOf } from '../types/homes';
import { Walk } from '../types/walk';
import type { Instance } from './generics';

/** The checker makes up properties for a destructuring pattern that has no type, and finds some on JSDoc's `Object`. */
function isUndeclared(property: TsSymbol): boolean {
  const [declaration] = property.declarations;
  if (!declaration) return !(property.checkFlags & CheckFlags.Mapped);
  return declaration.kind === SyntaxKind.BindingElement || homeOf(property) === 'language';
}

/** Props are always an object, whatever else their type allows. */
function asObjects(schema: Schema): Schema | undefined {
  if (schema.kind !== 'union') return schema.kind === 'object' || schema.kind === 'unbuildable' ? schema : undefined;
  const members = schema.members.flatMap((member) => asObjects(member) ?? []);
  return members.length > 1 ? { ...schema, members } : members[0];
}

/** A prop from which the compiler infers a type argument must say just what was chosen, and `undefined` says otherwise. */
function asSelector(field: Field, { selector, typeArguments }: Instance): Field {
  if (field.name === selector) return { ...field, optional: undefined, inherited: undefined };
  return typeArguments && field.optional && /^(?:as|component)$/.test(field.name) ? { ...field, exact: true } : field;
}

function withTypeArguments(schema: Schema, instance: Instance): Schema {
  if (!instance.typeArguments?.length) return schema;
  if (schema.kind === 'union')
    return { ...schema, members: schema.members.map((it) => withTypeArguments(it, instance)) };
  return schema.kind === 'object' ? { ...schema, typeArguments: instance.typeArguments } : schema;
}

/** The model of props that may be any one of these instances. `used` are the props that the component's code names. */
export function readInstances(view: View, instances: Instance[], used: Field[]): Model {
  const properties = instances
    .flatMap(({ props }) => (props.isUnionType() ? props.getTypes() : props))
    .flatMap((props) => props.getProperties());
  const declared = properties.length > 0 && properties.every(isUndeclared) ? [] : instances;
  const walk = new Walk(view, describe, new Set(used.map(({ name }) => name)));
  const items = declared.map(({ props }) => walk.refer(props, { depth: 0, isProps: true }));
  // A tuple keeps the instances apart, each for its own selector.
  const { root, definitions, notes } = walk.finish({ kind: 'tuple', items, required: items.length });
  const members = (root.kind === 'tuple' ? root.items : []).map((item, index) => {
    const instance = declared[index] as Instance;
    const select = (fields: Field[]): Field[] => fields.map((field) => asSelector(field, instance));
    return withTypeArguments(mapBranches({ root: item, definitions }, select), instance);
  });
  return {
    source: 'typescript',
    root: asObjects({ kind: 'union', members }) ?? { kind: 'object', fields: [] },
    definitions,
    notes,
  };
}
