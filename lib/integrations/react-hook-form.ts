import type { PropsWithChildren, ReactNode } from 'react';
import type { Schema } from '../schema/schema';
import type { DataFacet, FieldRules, Integration, LibraryType } from './contract';
import { literal, object } from './shapes';

/** In `name="a.b"`, `name: 'a.b'`, `register('a.b')` and the like, the field at the top. */
const FIELD_NAME = /\b(?:name\s*[=:]\s*\{?|(?:register|watch|getValues|getFieldState)\()\s*['"`]([A-Za-z_$][\w$]*)/g;

const options = (type: LibraryType): Schema =>
  object({ defaultValues: type.record(type.mentioned(FIELD_NAME)).schema });

const form = (path: string) => (type: LibraryType) => type.call(`useForm($0)${path}`, options(type));

/** The second type argument names the field. */
const field = (hook: string, path: string) => (type: LibraryType) => {
  const name = type.argument(1).guess ? literal(type.record().fields[0]?.name ?? 'a') : type.argument(1);
  return type.call(`${hook}({ control: useForm($0).control, name: $1 })${path}`, options(type), name);
};

const METHODS = ['register', 'watch', 'getValues', 'getFieldState', 'setValue', 'handleSubmit', 'trigger'];
const typeOfMethod = (name: string): string => `UseForm${name[0]?.toUpperCase()}${name.slice(1)}`;

const DEFAULTS = 'useFormContext().defaultValues';
/** The `control` of each form that we supplied. */
const supplied = new WeakSet<object>();
let defaultValues: unknown;

/** The application's form starts with values, so ours gets some of the type that the component says it has. */
const data: DataFacet = (feed) => ({
  begin() {
    defaultValues = feed.valueOf(DEFAULTS);
    feed.afterSample(() => (defaultValues = undefined));
  },
  context(_context, value) {
    const control: unknown = Object.getOwnPropertyDescriptor(Object(value), 'control')?.value;
    if (supplied.has(control as object) && !feed.has(DEFAULTS))
      feed.call('argument', ({ callee, model }) => {
        if (callee === 'useFormContext' && model)
          feed.declare({ label: DEFAULTS, kind: 'loaded', model, isExtra: true, isOwn: true });
      });
    return value;
  },
});

/** The rules that `register` was given, and the last word of those or of the resolver's schema. */
function fieldRules(held: unknown, name: string): FieldRules | undefined {
  const control: unknown = Object.getOwnPropertyDescriptor(Object(held), 'control')?.value;
  const at = (root: unknown, path: string): unknown => path.split('.').reduce((it, key) => Object(it)[key], root);
  const field = at(control, `_fields.${name}._f`);
  if (!field) return undefined;
  // A rule is a value, or a value with a message.
  const rule = (key: string): unknown => at(field, `${key}.value`) ?? at(field, key);
  const [min, max] = ['min', 'max'].map((key) => rule(key)?.toString());
  const [minLength, maxLength] = ['minLength', 'maxLength'].map((key) => Number(rule(key)) || undefined);
  const pattern = rule('pattern');
  const error = at(control, `_formState.errors.${name}`);
  const complaint = error ? String(at(error, 'message') ?? '') : undefined;
  return { min, max, minLength, maxLength, pattern: pattern instanceof RegExp ? pattern : undefined, complaint };
}

export const reactHookForm: Integration = {
  name: 'react-hook-form',
  source: { stateHook: /^useForm$/ },
  objects: {
    imports: { useForm: 'useForm', useController: 'useController', useFieldArray: 'useFieldArray' },
    types: {
      UseFormReturn: form(''),
      Control: form('.control'),
      ...Object.fromEntries(METHODS.map((name) => [typeOfMethod(name), form(`.${name}`)])),
      UseControllerReturn: field('useController', ''),
      ControllerRenderProps: field('useController', '.field'),
      UseFieldArrayReturn: field('useFieldArray', ''),
    },
    plain: [...METHODS.map(typeOfMethod), 'UseControllerReturn', 'ControllerRenderProps', 'UseFieldArrayReturn'],
  },
  data,
  fieldRules,
  provider: {
    packages: /^react-hook-form$/,
    imports: [['react-hook-form']],
    mount([{ FormProvider, useForm }], { createElement }) {
      const Form = ({ children }: PropsWithChildren): ReactNode => {
        const made = useForm({ defaultValues });
        supplied.add(made.control);
        return createElement(FormProvider, made, children);
      };
      return { jsx: '<FormProvider {...useForm()}>', make: () => Form };
    },
  },
};
