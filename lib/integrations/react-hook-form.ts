import type { PropsWithChildren, ReactNode } from 'react';
import type { Schema } from '../schema/schema';
import type { Integration, LibraryType } from './contract';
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

export const reactHookForm: Integration = {
  name: 'react-hook-form',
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
  provider: {
    packages: /^react-hook-form$/,
    imports: [['react-hook-form']],
    mount([{ FormProvider, useForm }], { createElement }) {
      const Form = ({ children }: PropsWithChildren): ReactNode => createElement(FormProvider, useForm(), children);
      return { jsx: '<FormProvider {...useForm()}>', make: () => Form };
    },
  },
};
