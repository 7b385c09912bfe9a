const shared = {
  roots: ['<rootDir>/spec'],
  transform: {
    '\\.[jt]sx?$': ['@swc/jest', { jsc: { target: 'es2022', transform: { react: { runtime: 'automatic' } } } }],
  },
  transformIgnorePatterns: ['/node_modules/', '<rootDir>/dist/'],
};

module.exports = {
  testTimeout: 60_000,
  projects: [
    { ...shared, displayName: 'react-19', testMatch: ['**/*.spec.[jt]s?(x)'] },
    {
      ...shared,
      displayName: 'react-18',
      testMatch: ['**/*.react.spec.[jt]s?(x)'],
      moduleNameMapper: {
        '^(react|react-dom|react-test-renderer)(/.*)?$': '<rootDir>/spec/react-18/node_modules/$1$2',
      },
    },
  ],
};
