import { around, type Library } from './library';

export const apollo: Library = {
  name: '@apollo/client',
  packages: /^@apollo\/client$/,
  imports: [
    ['@apollo/client', '@apollo/client'],
    ['@apollo/client', '@apollo/client/react'],
  ],
  provider: ([{ ApolloClient, HttpLink, InMemoryCache }, { ApolloProvider }]) =>
    ApolloProvider && {
      jsx: '<ApolloProvider client={new ApolloClient(…)}>',
      make: () =>
        around(ApolloProvider, { client: new ApolloClient({ cache: new InMemoryCache(), link: new HttpLink() }) }),
    },
};
