import { around, type Library } from './library';

export const chakra: Library = {
  name: '@chakra-ui/react',
  packages: /^@chakra-ui\//,
  imports: [['@chakra-ui/react']],
  isFallback: true,
  // Before version 3 there is no system, and the provider has a theme of its own.
  provider: ([{ ChakraProvider, defaultSystem }]) => ({
    jsx: defaultSystem ? '<ChakraProvider value={defaultSystem}>' : '<ChakraProvider>',
    make: () => around(ChakraProvider, { value: defaultSystem }),
  }),
};
