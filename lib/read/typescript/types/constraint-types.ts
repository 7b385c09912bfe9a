import type { NumberShape, SchemaOf, StringShape } from '../../../schema/schema';

export type NumberConstraints = Pick<NumberShape, 'minimum' | 'maximum' | 'integer'>;
export type StringConstraints = Pick<StringShape, 'minLength' | 'maxLength' | 'pattern' | 'patternFlags' | 'format'>;
export type ArrayConstraints = Pick<SchemaOf<'array'>, 'minItems' | 'maxItems'>;

/** What the tags of a doc comment ask of a value. */
export type Constraints = NumberConstraints & StringConstraints & ArrayConstraints;
