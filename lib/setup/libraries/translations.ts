import { around, type Library } from './library';

export const reactIntl: Library = {
  name: 'react-intl',
  packages: /^react-intl$/,
  imports: [['react-intl']],
  isFallback: true,
  provider: ([{ IntlProvider }]) => ({
    jsx: '<IntlProvider locale="en">',
    make: () => around(IntlProvider, { locale: 'en', onError() {} }),
  }),
};

export const i18next: Library = {
  name: 'react-i18next',
  packages: /^react-i18next$/,
  imports: [['react-i18next', 'i18next']],
  isFallback: true,
  provider: ([{ I18nextProvider }, { createInstance }]) => ({
    jsx: '<I18nextProvider i18n={/* in English, with no messages */}>',
    make() {
      const i18n = createInstance();
      void i18n.init({ lng: 'en', resources: {} });
      return around(I18nextProvider, { i18n });
    },
  }),
};
