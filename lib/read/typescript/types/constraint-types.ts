import type { NumberShape, ObjectShape, SchemaOf, StringShape } from '../../../schema/schema';

export type NumberConstraints = Omit<NumberShape, 'kind' | 'brand'>;
export type StringConstraints = Pick<StringShape, 'minLength' | 'maxLength' | 'pattern' | 'patternFlags' | 'format'>;
export type ArrayConstraints = Pick<SchemaOf<'array'>, 'minItems' | 'maxItems' | 'uniqueItems'>;
export type ObjectConstraints = Pick<ObjectShape, 'minProperties' | 'maxProperties'>;

/** What the tags of a doc comment ask of a value. */
export type Constraints = NumberConstraints & StringConstraints & ArrayConstraints & ObjectConstraints;
