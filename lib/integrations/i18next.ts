import type { Integration } from './contract';

export const i18next: Integration = {
  name: 'react-i18next',
  provider: {
    packages: /^react-i18next$/,
    imports: [['react-i18next', 'i18next']],
    isFallback: true,
    mount: ([{ I18nextProvider }, { createInstance }], { around }) => ({
      jsx: '<I18nextProvider i18n={/* in English, with no messages */}>',
      make() {
        const i18n = createInstance();
        void i18n.init({ lng: 'en', resources: {} });
        return around(I18nextProvider, { i18n });
      },
    }),
  },
};
