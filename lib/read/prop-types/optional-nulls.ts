import type { Model, ObjectShape, Schema } from '../../schema/schema';
import { recognise } from './inspect/built-in';
import type { AnyFunction, ClosureReader } from './inspect/closure';
import type { Layer } from './inspect/layers';
import { coreOf, type Definitions, isNullishSchema, membersOf } from './shapes';

const isNull = (schema: Schema): boolean => schema.kind === 'literal' && schema.value === null;

function listsNull(validator: unknown, closures: ClosureReader): boolean {
  const builtIn = typeof validator === 'function' && recognise(validator as AnyFunction, closures);
  if (!builtIn || !Array.isArray(builtIn.argument)) return false;
  return builtIn.argument.some((it) => (builtIn.type === 'oneOf' ? it === null : listsNull(it, closures)));
}

/** A component or a tag, a function, or one of a closed list. */
function isCode(members: Schema[]): boolean {
  const kinds = members.filter((it) => !isNullishSchema(it)).map(({ kind }) => kind);
  const tags = kinds.includes('component') ? ['string'] : [];
  return kinds.every((kind) => ['component', 'function', 'literal', 'constant', ...tags].includes(kind));
}

/** The props that may be `null` only since they are optional. `written` is what JSDoc declares. */
export function optionalNullsOf(
  validated: ObjectShape,
  written: ObjectShape[],
  layers: Layer[],
  definitions: Definitions,
  closures: ClosureReader,
): Model['optionalNulls'] {
  const alternatives = (schema: Schema): Schema[] =>
    membersOf(schema, definitions).flatMap((it) => membersOf(coreOf(it), definitions));
  const isSpeltOut = (name: string): boolean =>
    layers.some(({ propTypes }) => listsNull(propTypes[name], closures)) ||
    written.some(({ fields }) => fields.some((it) => it.name === name && alternatives(it.schema).some(isNull)));
  return new Map(
    validated.fields
      .filter(({ name, optional }) => optional && !isSpeltOut(name))
      .map(({ name, schema }) => [name, isCode(alternatives(schema)) ? 'code' : 'data']),
  );
}
