const jsc = { target: 'es2022', transform: { react: { runtime: 'automatic' } } };

const shared = {
  roots: ['<rootDir>/spec'],
  transform: {
    '\\.jsx$': ['@swc/jest', { jsc: { ...jsc, parser: { syntax: 'ecmascript', jsx: true } } }],
    '\\.[jt]sx?$': ['@swc/jest', { jsc }],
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
