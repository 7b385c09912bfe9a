import type { Field, ObjectShape, Schema } from '../../../schema/schema';
import type { Intersection } from './intersection';
import { ANYTHING, isNullishSchema, membersOf, NEVER } from '../shapes';

export interface Conflict {
  prop: string;
  /** It cannot be left out, so its validator has to give way. */
  isRequired: boolean;
}

export function withFieldsOf(extra: ObjectShape, shape: ObjectShape): ObjectShape {
  const missing = extra.fields.filter(({ name }) => !shape.fields.some((field) => field.name === name));
  return missing.length > 0 ? { ...shape, fields: [...shape.fields, ...missing] } : shape;
}

/** The props of a wrapper and of the component inside it, where both have `propTypes`. */
export function joinLayers(intersection: Intersection, outer: ObjectShape, inner: ObjectShape): ObjectShape {
  const met = intersection.intersectObjects(outer, inner, 0);
  return withFieldsOf(inner, met.kind === 'object' ? met : outer);
}

/** The props for which types and validators have no value in common. `branches` are those of a union of props. */
export function conflictsOf(intersection: Intersection, branches: ObjectShape[], validated: ObjectShape): Conflict[] {
  const hasValues = (schema: Schema) => membersOf(schema, intersection.definitions).some((it) => !isNullishSchema(it));
  return validated.fields.flatMap((rule) => {
    const fields = branches.flatMap((branch) =>
      branch.fields.filter(({ name, schema }) => name === rule.name && hasValues(schema)),
    );
    const isRequired = !rule.optional || fields.some(({ optional }) => !optional);
    if (fields.length === 0 || (!isRequired && !hasValues(rule.schema))) return [];
    const agrees = fields.some((field) => hasValues(intersection.intersectField(field, rule, 0)?.schema ?? NEVER));
    return agrees ? [] : [{ prop: rule.name, isRequired }];
  });
}

/** TypeScript leads, and the validators of all but the `ignored` props narrow it. */
export function underTypes(
  intersection: Intersection,
  declared: Schema,
  validated: ObjectShape,
  ignored: Set<string>,
): Schema {
  const fields = validated.fields.map((field): Field =>
    ignored.has(field.name) ? { name: field.name, schema: ANYTHING, optional: true } : field,
  );
  const heeded = { ...validated, fields };
  if (intersection.closed.has(validated)) intersection.closed.add(heeded);
  const met = intersection.intersect(declared, heeded);
  return met === NEVER ? declared : met;
}

/** `propTypes` lead. JSDoc narrows them where it can and adds what they lack. Inference gives only defaults. */
export function overDeclared(
  intersection: Intersection,
  validated: ObjectShape,
  own: ObjectShape,
  isDocumented: boolean,
): ObjectShape {
  const fields = validated.fields.map((rule) => {
    const field = own.fields.find(({ name }) => name === rule.name);
    const met = field && isDocumented && !field.schema.guess ? intersection.intersectField(field, rule, 0) : undefined;
    if (met && met.schema !== NEVER && !isNullishSchema(met.schema)) return met;
    return field?.default === undefined ? rule : { default: field.default, ...rule };
  });
  const shape = { ...validated, fields };
  return isDocumented && !intersection.closed.has(validated) ? withFieldsOf(own, shape) : shape;
}
