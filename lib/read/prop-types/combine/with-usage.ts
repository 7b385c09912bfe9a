import type { ObjectShape, Schema } from '../../../schema/schema';
import { ANY_OBJECT, ANYTHING } from '../shapes';
import { withFieldsOf } from './join';

/** Adds what the code is seen to read where `propTypes` are silent: a prop or a field that they lack, or the inside of a bare object. */
export function withUsage(
  declared: Schema,
  used: Schema | undefined,
  closed: { has(shape: ObjectShape): boolean },
): Schema {
  if (!used) return declared;
  if (declared.kind === 'union')
    return { ...declared, members: declared.members.map((it) => withUsage(it, used, closed)) };
  if (declared === ANYTHING) return used.kind === 'object' || used.kind === 'array' ? used : declared;
  if (declared.kind === 'array' && used.kind === 'array')
    return { ...declared, item: withUsage(declared.item, used.item, closed) };
  if (declared.kind !== 'object' || used.kind !== 'object' || used.fields.length === 0) return declared;
  if (declared === ANY_OBJECT) return used;
  const fields = declared.fields.map((field) => {
    const schema = withUsage(field.schema, used.fields.find(({ name }) => name === field.name)?.schema, closed);
    return { ...field, schema };
  });
  return declared.indexes || closed.has(declared)
    ? { ...declared, fields }
    : withFieldsOf(used, { ...declared, fields });
}
