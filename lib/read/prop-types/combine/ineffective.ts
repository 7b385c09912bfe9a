import type { Field, ObjectShape } from '../../../schema/schema';
import { isBound } from '../inspect/built-in';
import type { AnyFunction } from '../inspect/closure';
import type { Oracle } from '../validate/oracle';
import type { Layer } from '../inspect/layers';
import { Reads } from '../validate/reads';
import { type Definitions, membersOf } from '../shapes';

/** Every value that a field may hold, if they can be listed. */
function allValuesOf(field: Field | undefined, definitions: Definitions): unknown[] | undefined {
  const values: unknown[] = !field || field.optional ? [undefined] : [];
  for (const member of field ? membersOf(field.schema, definitions) : []) {
    if (member.kind === 'literal') values.push(member.value);
    else if (member.kind === 'boolean') values.push(false, true);
    else if (member.kind === 'undefined') values.push(undefined);
    else return undefined;
  }
  return values;
}

/**
 * The layer without the validators that accept every value of their prop's type, since reading a closure is slow. Among
 * custom validators all are kept, as those are tried with examples of their siblings.
 */
export function withoutIneffective(
  layer: Layer,
  branches: ObjectShape[],
  definitions: Definitions,
  oracle: Oracle,
): Layer {
  const entries = Object.entries(layer.propTypes) as [string, AnyFunction][];
  if (!entries.every(([, validator]) => isBound(validator))) return layer;
  const isIdle = (name: string, validator: AnyFunction) => {
    const reads = new Reads();
    const passes = (value: unknown) => oracle.complaint(validator, { [name]: value }, name, reads) === undefined;
    const fields = branches.map((branch) => branch.fields.find((field) => field.name === name));
    if (!fields.some(Boolean) || !fields.every((field) => allValuesOf(field, definitions)?.every(passes))) return false;
    return !reads.listed && reads.keys.every((key) => key === name);
  };
  return { ...layer, propTypes: Object.fromEntries(entries.filter((entry) => !isIdle(...entry))) };
}
