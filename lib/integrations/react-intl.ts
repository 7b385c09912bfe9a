import type { Integration } from './contract';

export const reactIntl: Integration = {
  name: 'react-intl',
  provider: {
    packages: /^react-intl$/,
    imports: [['react-intl']],
    isFallback: true,
    mount: ([{ IntlProvider }], { around }) => ({
      jsx: '<IntlProvider locale="en">',
      make: () => around(IntlProvider, { locale: 'en', onError() {} }),
    }),
  },
};
