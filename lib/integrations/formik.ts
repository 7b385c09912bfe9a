import type { Integration } from './contract';

export const formik: Integration = {
  name: 'formik',
  provider: {
    packages: /^formik$/,
    imports: [['formik']],
    // The project's own form knows its first values.
    isFallback: true,
    mount: ([{ Formik }], { around }) => ({
      jsx: '<Formik initialValues={{}}>',
      make: () => around(Formik, { initialValues: {}, onSubmit() {} }),
    }),
  },
};
