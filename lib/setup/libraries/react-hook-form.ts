import { createElement } from 'react';
import type { Children, Library } from './library';

export const reactHookForm: Library = {
  name: 'react-hook-form',
  packages: /^react-hook-form$/,
  imports: [['react-hook-form']],
  provider([{ FormProvider, useForm }]) {
    const Form = ({ children }: Children): Children['children'] => createElement(FormProvider, useForm(), children);
    return { jsx: '<FormProvider {...useForm()}>', make: () => Form };
  },
};
