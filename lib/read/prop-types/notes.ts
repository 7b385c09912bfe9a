import { innerSchemas } from '../../schema/map-schema';
import type { Model, Schema, SchemaOf } from '../../schema/schema';
import type { Note } from '../../values/note';
import { UNSATISFIED } from './learn/custom';
import { membersOf } from './shapes';

export const NO_INSPECTOR: Note = {
  code: 'no-inspector',
  message:
    'node:inspector is not available, so propTypes were read only by trying values, which may miss union members. ' +
    'Pass props for those that matter.',
};

export const STRIPPED: Note = {
  code: 'stripped-prop-types',
  message:
    "This component's propTypes are empty or come from a production build, so its props are guesses. " +
    'Load a development build, with NODE_ENV other than "production", or pass props.',
};

function propsOption(prop: string): string {
  return `props: { ${/^[A-Za-z_$][\w$]*$/.test(prop) ? prop : JSON.stringify(prop)}: … }`;
}

export function invalidValidatorNote(prop: string): Note {
  const message =
    `The PropType of "${prop}" holds something that is no validator, such as PropTypes.function or a bare ` +
    `PropTypes.shape, so that part is a guess. Correct it, or pass ${propsOption(prop)}.`;
  return { code: 'invalid-prop-type', prop, message };
}

export function conflictNote(prop: string, isRequired: boolean): Note {
  const outcome = isRequired ? 'its validator is ignored' : 'it is given none';
  const message =
    `No value was found that fits both the type of "${prop}" and its PropType, so ${outcome}. ` +
    `Make them agree, or pass ${propsOption(prop)}.`;
  return { code: 'prop-types-conflict', prop, message };
}

/** A prop that can still be `null` or something else can be built, so nothing later would say what it lacks. */
export function unsatisfiedNotes(root: Schema, definitions: Model['definitions']): Note[] {
  const gapIn = (schema: Schema): SchemaOf<'unbuildable'> | undefined => {
    if (schema.kind === 'unbuildable') return schema.reason.startsWith(UNSATISFIED) ? schema : undefined;
    return schema.kind === 'checked' ? undefined : innerSchemas(schema).map(gapIn).find(Boolean);
  };
  const fields = membersOf(root, definitions).flatMap((member) => (member.kind === 'object' ? member.fields : []));
  return fields.flatMap(({ name: prop, schema, inherited }) => {
    const gap = !inherited && gapIn(schema);
    if (!gap || membersOf(schema, definitions).every((member) => member === gap)) return [];
    const message = `Prop "${prop}", or a part of it, was given no value: ${gap.reason}. Pass ${propsOption(prop)}.`;
    return [{ code: 'cannot-generate', prop, message }];
  });
}
