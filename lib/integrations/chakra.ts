import type { Integration } from './contract';

export const chakra: Integration = {
  name: '@chakra-ui/react',
  provider: {
    packages: /^@chakra-ui\//,
    imports: [['@chakra-ui/react']],
    isFallback: true,
    // Before version 3 there is no system, and the provider has a theme of its own.
    mount: ([{ ChakraProvider, defaultSystem }], { around }) => ({
      jsx: defaultSystem ? '<ChakraProvider value={defaultSystem}>' : '<ChakraProvider>',
      make: () => around(ChakraProvider, { value: defaultSystem }),
    }),
  },
};
