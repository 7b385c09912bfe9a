import type { LibraryType } from '../integrations/contract';
import { GUESS } from '../integrations/shapes';
import type { Field, Schema } from '../schema/schema';
import type { Space } from '../schema/space';
import { makerOf, usedBy } from '../values/call';
import type { Import, Template } from '../values/value';

const ANY_FIELDS: Field[] = [
  { name: 'id', schema: { kind: 'number' } },
  { name: 'name', schema: { kind: 'string' } },
];

export function callOf(
  template: Template,
  args: Schema[],
  loaded: readonly (Import & { value: unknown })[] = [],
): Schema {
  const used = usedBy(template, loaded);
  const imports = used.map(({ value: _value, ...rest }) => rest);
  return {
    kind: 'call',
    of: template,
    args,
    maker: makerOf(
      template,
      imports,
      used.map(({ value }) => value),
    ),
  };
}

/** What a library is told of one use of its type. `source` is the component's. */
export function libraryType(
  space: Space,
  args: Schema[],
  loaded: (Import & { value: unknown })[],
  source: string,
): LibraryType {
  const isGeneric = space.alternatives(space.model.root).some((it) => it.kind === 'object' && it.typeArguments);
  const argument = (index: number): Schema => {
    const schema = args[index];
    return !schema || schema.kind === 'open' || !space.canBuild(schema) ? GUESS : schema;
  };
  const fieldsOf = (schema: Schema): Field[] => {
    const [first, ...others] = schema.kind === 'open' ? [] : space.members(schema);
    if (first?.kind === 'checked') return fieldsOf(first.inner);
    const isShared = ({ name }: Field): boolean =>
      others.every((it) => fieldsOf(it).some((field) => field.name === name));
    return first?.kind === 'object' ? first.fields.filter(isShared) : [];
  };
  return {
    argument,
    call: (template, ...parts) => callOf(template, parts, loaded),
    mentioned: (pattern) => [...new Set(Array.from(source.matchAll(pattern), (match) => match[1] as string))],
    record(names = []) {
      const schema = argument(0);
      const declared = fieldsOf(schema);
      // The type argument of a generic component is our own choice.
      const isChosen = isGeneric && declared[0]?.name === 'id' && !space.members(schema)[0]?.name;
      const isRecord =
        declared.length > 0 || space.members(schema).every((it) => it.kind === 'call' || it.kind === 'supplied');
      if (isRecord && !isChosen) return { schema, fields: declared };
      const known = declared.length > 0 ? declared : names.length > 0 ? [] : ANY_FIELDS;
      const added = names
        .filter((name) => !known.some((field) => field.name === name))
        .map((name) => ({ name, schema: GUESS }));
      const fields = [...known, ...added].map((field): Field => ({
        ...field,
        schema: { ...field.schema, guess: true },
      }));
      return { schema: { kind: 'object', fields }, fields };
    },
  };
}
