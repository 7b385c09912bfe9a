import type { Files } from './project';

export const SWC = ['@swc/jest', { jsc: { target: 'es2022', transform: { react: { runtime: 'automatic' } } } }];

export const TSCONFIG = { compilerOptions: { strict: true, jsx: 'react-jsx', paths: { '@/*': ['./src/*'] } } };

export const LIST = `export function List({ items }: { items: { name: string }[] }) {
  return <p>{items[0].name}</p>;
}
`;

/** Passes only where there is a DOM. */
export const TITLE = 'export const Title = () => <h1>{document.title}</h1>;';

interface RunnerSetup {
  name: 'jest' | 'vitest';
  packages: string[];
  /** Has an alias, a stub for styles, a set-up file, and settings that would spoil a scan. */
  config: Files;
}

export const RUNNERS: RunnerSetup[] = [
  {
    name: 'jest',
    packages: ['jest', 'jest-environment-jsdom', '@swc/jest'],
    config: {
      'jest.config.json': {
        testEnvironment: 'jsdom',
        transform: { '\\.tsx?$': SWC },
        moduleNameMapper: { '^@/(.*)': '<rootDir>/src/$1', '\\.css$': '<rootDir>/tests/empty.js' },
        setupFilesAfterEnv: ['<rootDir>/tests/setup.ts'],
        roots: ['<rootDir>/tests'],
        testRegex: 'nothing$',
        testPathIgnorePatterns: ['/src/'],
        bail: true,
        resetModules: true,
        collectCoverage: true,
      },
      'tests/empty.js': '',
    },
  },
  {
    name: 'vitest',
    packages: ['vitest', 'jsdom'],
    config: {
      'vitest.config.mjs': `export default {
        resolve: { alias: { '@': new URL('src', import.meta.url).pathname } },
        test: {
          environment: 'jsdom',
          setupFiles: ['tests/setup.ts'],
          dir: 'tests',
          bail: 1,
          testNamePattern: 'nothing',
          reporters: [['junit', { outputFile: 'junit.xml' }]],
          coverage: { enabled: true },
        },
      };`,
    },
  },
];
