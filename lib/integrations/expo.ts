import type { Integration } from './contract';

export const expo: Integration = {
  name: 'expo',
  source: { mount: /^expo#registerRootComponent$/ },
  jestPreset: 'jest-expo',
  publicPrefix: 'EXPO_PUBLIC_',
};
