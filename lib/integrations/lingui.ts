import type { Exports } from '../platform/modules';
import type { Integration } from './contract';

function activate({ i18n }: Exports): void {
  if (!i18n.locale) i18n.loadAndActivate({ locale: 'en', messages: {} });
}

export const lingui: Integration = {
  name: '@lingui/react',
  // A file that is loaded lazily may translate at its top.
  start: { module: '@lingui/core', run: activate },
  provider: {
    packages: /^@lingui\//,
    // Its macros translate with the shared instance, and read no context.
    complaint: /^Lingui: Attempted to call a translation function without setting a locale/,
    imports: [['@lingui/core', '@lingui/react']],
    isFallback: true,
    mount([{ i18n }, { I18nProvider }], { around }) {
      activate({ i18n });
      return {
        jsx: '<I18nProvider i18n={/* in English, with no messages */}>',
        make: () => around(I18nProvider, { i18n }),
      };
    },
  },
};
