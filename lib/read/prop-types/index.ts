import { innerSchemas } from '../../schema/map-schema';
import type { Field, Model, ObjectShape, Schema, SchemaOf } from '../../schema/schema';
import type { Note } from '../../values/note';
import type { Props } from '../../values/value';
import { isProductionShim, recognise } from './built-in';
import type { AnyFunction } from './closure';
import { UNSATISFIED } from './custom';
import { type Layer, withDefaults } from './layers';
import { Meeting } from './meet';
import { ValidatorReader } from './reader';
import { ANYTHING, isNullishSchema, membersOf, NEVER } from './shapes';

/** One prop's validator, as `Model.rejects` runs it. */
interface Rule {
  name: string;
  validator: AnyFunction;
  defaults: Props;
  /** It is known to pass when the prop is missing. */
  skipsMissing: boolean;
}

/** Joins what a component's source declares with its `propTypes`. */
export function withPropTypes(declared: Model, layers: Layer[]): Model {
  const validators = layers.flatMap(({ propTypes }) => Object.values(propTypes));
  if (validators.length === 0 || validators.some(isProductionShim)) return withStrippedPropTypes(declared, layers);

  const reader = new ValidatorReader();
  return reader.session(() => {
    const notes: Note[] = [];
    const ignored = new Set<string>();
    const onFault = (prop: string) => {
      ignored.add(prop);
      notes.push({
        code: 'invalid-prop-type',
        prop,
        message: `The PropType of "${prop}" holds something that is no validator, such as PropTypes.function or a bare PropTypes.shape, so that part is a guess. Correct it, or pass props: { ${prop}: … }.`,
      });
    };
    const readings = layers.map(({ propTypes, defaults }) => reader.readAll(propTypes, defaults, onFault));
    const roots = readings.map(({ shape }) => shape);
    if (reader.closures.isUnavailable) {
      notes.push({
        code: 'no-inspector',
        message:
          'node:inspector is not available, so propTypes were read only by trying values, which may miss union members. Pass props for what matters.',
      });
    }

    const definitions = { ...reader.definitions, ...declared.definitions };
    const meeting = new Meeting(definitions, reader);
    const validated = roots.reduce((outer, inner) => withFieldsOf(inner, bothOrFirst(meeting, outer, inner)));
    const members = membersOf(declared.root, definitions).filter((member) => member.kind === 'object');
    const isTyped = declared.source === 'typescript' && members.some(({ fields }) => fields.length > 0);

    let root: Schema;
    if (isTyped) {
      const conflicts = conflictsOf(meeting, members, validated, definitions);
      for (const { note, isRequired } of conflicts) {
        notes.push(note);
        if (isRequired) ignored.add(note.prop);
      }
      const agreed = without(validated, ignored, reader);
      const met = meeting.meet(declared.root, agreed);
      root = met === NEVER ? declared.root : met;
    } else {
      root = overDeclared(meeting, validated, members, declared.source === 'jsdoc', reader);
    }

    const rules = layers.flatMap(({ propTypes, defaults }) =>
      Object.entries(propTypes).flatMap(([name, held]): Rule[] => {
        if (ignored.has(name)) return [];
        const validator = held as AnyFunction;
        return [{ name, validator, defaults, skipsMissing: recognise(validator, reader.closures)?.required === false }];
      }),
    );
    return {
      ...declared,
      source: isTyped ? 'typescript' : 'prop-types',
      root,
      definitions,
      notes: [...(isTyped ? declared.notes : []), ...notes, ...unsatisfiedNotes(root, definitions)],
      dependencies: Object.fromEntries(readings.flatMap(({ dependencies }) => [...dependencies])),
      rejects: (props) => reader.judge.quietly(() => rejected(rules, props, reader)),
    };
  });
}

function rejected(rules: Rule[], props: Props, { judge }: ValidatorReader): string[] {
  const names: string[] = [];
  let applied: Props | undefined;
  let resolved = props;
  for (const { name, validator, defaults, skipsMissing } of rules) {
    if (applied !== defaults) resolved = withDefaults(props, (applied = defaults));
    // A default is the component's own business, even where its validator rejects it.
    if (skipsMissing && props[name] == null) continue;
    if (judge.complaint(validator, resolved, name) !== undefined && !names.includes(name)) names.push(name);
  }
  return names;
}

/** A prop that can still be `null` or something else can be built, so nothing later would say what it lacks. */
function unsatisfiedNotes(root: Schema, definitions: Model['definitions']): Note[] {
  const gapIn = (schema: Schema): SchemaOf<'unbuildable'> | undefined => {
    if (schema.kind === 'unbuildable') return schema.reason.startsWith(UNSATISFIED) ? schema : undefined;
    return schema.kind === 'checked' ? undefined : innerSchemas(schema).map(gapIn).find(Boolean);
  };
  const fields = membersOf(root, definitions).flatMap((member) => (member.kind === 'object' ? member.fields : []));
  return fields.flatMap(({ name: prop, schema, inherited }) => {
    const gap = !inherited && gapIn(schema);
    if (!gap || membersOf(schema, definitions).every((member) => member === gap)) return [];
    const message = `Prop "${prop}", or a part of it, was given no value: ${gap.reason}. Pass props: { ${prop}: … }.`;
    return [{ code: 'cannot-generate', prop, message }];
  });
}

function bothOrFirst(meeting: Meeting, first: ObjectShape, second: ObjectShape): ObjectShape {
  const met = meeting.meetObjects(first, second, 0);
  return met.kind === 'object' ? met : first;
}

function withFieldsOf(extra: ObjectShape, shape: ObjectShape): ObjectShape {
  const missing = extra.fields.filter(({ name }) => !shape.fields.some((field) => field.name === name));
  return missing.length > 0 ? { ...shape, fields: [...shape.fields, ...missing] } : shape;
}

function without(shape: ObjectShape, names: Set<string>, { closed }: ValidatorReader): ObjectShape {
  if (names.size === 0) return shape;
  const fields = shape.fields.map((field): Field =>
    names.has(field.name) ? { name: field.name, schema: ANYTHING, optional: true } : field,
  );
  const loosened = { ...shape, fields };
  if (closed.has(shape)) closed.add(loosened);
  return loosened;
}

function hasValues(schema: Schema, definitions: Model['definitions']): boolean {
  return membersOf(schema, definitions).some((member) => !isNullishSchema(member));
}

/** The props for which types and validators have no value in common. */
function conflictsOf(
  meeting: Meeting,
  members: ObjectShape[],
  validated: ObjectShape,
  definitions: Model['definitions'],
): { note: Note & { prop: string }; isRequired: boolean }[] {
  return validated.fields.flatMap((rule) => {
    const prop = rule.name;
    const fields = members.flatMap((member) =>
      member.fields.filter(({ name, schema }) => name === prop && hasValues(schema, definitions)),
    );
    const isRequired = !rule.optional || fields.some(({ optional }) => !optional);
    if (fields.length === 0 || (!isRequired && !hasValues(rule.schema, definitions))) return [];
    if (fields.some((field) => hasValues(meeting.meetField(field, rule, 0)?.schema ?? NEVER, definitions))) return [];
    const outcome = isRequired ? 'its validator is ignored' : 'it is given none';
    const message = `No value was found that fits both the type of "${prop}" and its PropType, so ${outcome}. Make them agree, or pass props: { ${prop}: … }.`;
    return [{ note: { code: 'prop-types-conflict', prop, message }, isRequired }];
  });
}

/** `propTypes` lead. JSDoc narrows them where it can and adds what they lack; otherwise the source gives only defaults. */
function overDeclared(
  meeting: Meeting,
  validated: ObjectShape,
  members: ObjectShape[],
  isDocumented: boolean,
  { closed }: ValidatorReader,
): ObjectShape {
  const own = members.length === 1 ? (members[0] as ObjectShape) : undefined;
  const fields = validated.fields.map((rule) => {
    const field = own?.fields.find(({ name }) => name === rule.name);
    const met = field && isDocumented && !field.schema.guess ? meeting.meetField(field, rule, 0) : undefined;
    if (met && met.schema !== NEVER && !isNullishSchema(met.schema)) return met;
    return field?.default === undefined ? rule : { default: field.default, ...rule };
  });
  const shape = { ...validated, fields };
  return own && isDocumented && !closed.has(validated) ? withFieldsOf(own, shape) : shape;
}

function withStrippedPropTypes(declared: Model, layers: Layer[]): Model {
  if (declared.source === 'typescript' || declared.source === 'jsdoc') return declared;
  const message =
    "This component's propTypes are empty or come from a production build, so its props are guesses. " +
    'Load a development build, with NODE_ENV other than "production", or pass props.';
  const names = new Set(layers.flatMap(({ propTypes }) => Object.keys(propTypes)));
  const named: ObjectShape = {
    kind: 'object',
    fields: [...names].map((name) => ({ name, schema: ANYTHING, optional: true })),
  };
  const root = declared.root.kind === 'object' ? withFieldsOf(named, declared.root) : declared.root;
  return {
    ...declared,
    source: names.size > 0 ? 'inferred' : declared.source,
    root,
    notes: [{ code: 'stripped-prop-types', message }],
  };
}
