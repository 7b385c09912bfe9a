import type { Integration } from './contract';

export const lingui: Integration = {
  name: '@lingui/react',
  provider: {
    packages: /^@lingui\//,
    // Its macros translate with the shared instance, and read no context.
    complaint: /^Lingui: Attempted to call a translation function without setting a locale/,
    imports: [['@lingui/core', '@lingui/react']],
    isFallback: true,
    mount([{ i18n }, { I18nProvider }], { around }) {
      if (!i18n.locale) i18n.loadAndActivate({ locale: 'en', messages: {} });
      return {
        jsx: '<I18nProvider i18n={/* in English, with no messages */}>',
        make: () => around(I18nProvider, { i18n }),
      };
    },
  },
};
