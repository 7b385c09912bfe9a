import type { PropsWithChildren, ReactNode } from 'react';
import type { Schema } from '../schema/schema';
import type { DataFacet, Integration } from './contract';
import { BOOLEAN, listOf, oneOf } from './shapes';

const VALUES = 'useFormikContext().initialValues';
const FIELD = 'Formik.field';
const TEXT: Schema = { kind: 'string' };
/** A list comes first, since code for text mostly gets by with one, and not the other way round. */
const FIELD_VALUE: Schema = { ...oneOf(listOf(TEXT), TEXT, BOOLEAN), guess: true };

/** The context's value, for each form that we supplied. */
const supplied = new WeakSet<object>();
/** What this sample gives such a form, if data is generated. */
let given: { values: unknown; field(): unknown } | undefined;

const guessed = (): unknown => given?.field() ?? [];

/** The application's form starts with values. Ours gets some of the type that the component states, and a guess for any other field. */
const data: DataFacet = (feed) => ({
  begin() {
    const field = (): unknown => {
      feed.declare({ label: FIELD, kind: 'loaded', model: { root: FIELD_VALUE, definitions: {} }, usual: [] });
      return feed.valueOf(FIELD);
    };
    given = { values: feed.valueOf(VALUES), field };
    feed.afterSample(() => (given = undefined));
  },
  context(_context, value) {
    if (supplied.has(value as object) && !feed.has(VALUES))
      feed.call('argument', ({ callee, model }) => {
        if (callee === 'useFormikContext' && model) feed.declare({ label: VALUES, kind: 'loaded', model, isOwn: true });
      });
    return value;
  },
});

export const formik: Integration = {
  name: 'formik',
  data,
  provider: {
    packages: /^formik$/,
    imports: [['formik']],
    mount([{ FormikProvider, useFormik }], { createElement }) {
      const Form = ({ children }: PropsWithChildren): ReactNode => {
        const form = useFormik({ initialValues: given?.values ?? {}, onSubmit() {} });
        // An empty name gives all the values.
        const filled = (field: { value: unknown }): object =>
          field.value === undefined || field.value === form.values ? { ...field, value: guessed() } : field;
        const values = new Proxy(form.values, {
          get: (own, key) => (typeof key === 'symbol' || key in own || given?.values ? own[key] : guessed()),
        });
        const value = {
          ...form,
          values,
          getFieldProps: (name: unknown) => filled(form.getFieldProps(name)),
          getFieldMeta: (name: string) => filled(form.getFieldMeta(name || '?')),
        };
        supplied.add(value);
        return createElement(FormikProvider, { value }, children);
      };
      return { jsx: '<Formik initialValues={{}}>', make: () => Form };
    },
  },
};
