import { around, type Library } from './library';

export const tanstackQuery: Library = {
  name: '@tanstack/react-query',
  packages: /^(?:@tanstack\/)?react-query$/,
  imports: [['@tanstack/react-query'], ['react-query']],
  provider: ([{ QueryClient, QueryClientProvider }]) => ({
    jsx: '<QueryClientProvider client={new QueryClient()}>',
    make: () =>
      around(QueryClientProvider, { client: new QueryClient({ defaultOptions: { queries: { retry: false } } }) }),
  }),
};
