// The projects that the tarball is installed into. Each has the components of app/src, and a list of checks.
import { readdirSync, readFileSync } from 'node:fs';
import {
  compiles,
  findsPlantedCrashes,
  gainsOnlyOurPackages,
  keepsOwnPackage,
  knowsPackages,
  scans,
  scansInShards,
  succeeds,
  testsPass,
} from './checks.mjs';
import { NEWEST, OLDEST } from './library-versions.mjs';

const fixture = (name) => readFileSync(new URL(`tests/${name}`, import.meta.url), 'utf8');
const json = (value) => JSON.stringify(value, null, 2);
const under = (folder, files) =>
  Object.fromEntries(Object.entries(files).map(([name, text]) => [`${folder}/${name}`, text]));

const react = (major) =>
  Object.fromEntries(['react', 'react-dom', '@types/react', '@types/react-dom'].map((name) => [name, major]));
const jest = (major) => ({ jest: major, 'jest-environment-jsdom': major, '@jest/globals': major });
const SWC = { '@swc/core': '1', '@swc/jest': '0.2' };
const BABEL = Object.fromEntries(
  ['core', 'preset-env', 'preset-react', 'preset-typescript'].map((name) => [`@babel/${name}`, '7']),
);

const TRANSFORMS = {
  'babel-jest': [
    'babel-jest',
    {
      presets: [
        ['@babel/preset-env', { targets: { node: 'current' } }],
        ['@babel/preset-react', { runtime: 'automatic' }],
        '@babel/preset-typescript',
      ],
    },
  ],
  'ts-jest': ['ts-jest', {}],
  swc: ['@swc/jest', { jsc: { target: 'es2022', transform: { react: { runtime: 'automatic' } } } }],
};

const jestConfig = (transform, testEnvironment, more) => ({
  testEnvironment,
  transform: { '\\.tsx?$': TRANSFORMS[transform] },
  ...more,
});
const inBothEnvironments = (transform) =>
  ['node', 'jsdom'].map((environment) =>
    jestConfig(transform, environment, { displayName: `${transform} ${environment}` }),
  );

const tsconfig = (module, moduleResolution) =>
  json({
    compilerOptions: {
      target: 'es2022',
      module,
      moduleResolution,
      jsx: 'react-jsx',
      strict: true,
      esModuleInterop: true,
      skipLibCheck: true,
      types: [],
    },
    include: ['src'],
  });

/** The tests of basics.test.tsx. */
const BASICS = 5;
const JEST_TESTS = { 'src/basics.test.tsx': fixture('basics.test.tsx') };
const VITEST_TESTS = {
  'src/basics.test.tsx': fixture('basics.test.tsx')
    .replace("'@jest/globals'", "'vitest'")
    .replace("'fuzz-prop'", "'fuzz-prop/vitest'"),
};
const vitestConfig = (environment) => `export default { test: { environment: '${environment}' } };\n`;

const vitestProject = (name, dependencies) => ({
  name,
  dependencies: { jsdom: '26', 'happy-dom': '20', ...dependencies },
  files: {
    ...VITEST_TESTS,
    'tsconfig.json': tsconfig('esnext', 'bundler'),
    'vitest.config.mjs': vitestConfig('jsdom'),
  },
  checks: [
    ...['jsdom', 'happy-dom', 'node'].map((environment) =>
      testsPass(`vitest run --environment=${environment}`, BASICS),
    ),
    scans('src'),
    scans('src --environment=happy-dom --workers=2 --isolate'),
    compiles(),
    keepsOwnPackage('typescript', dependencies.typescript),
  ],
});

const MANAGERS = {
  npm: {},
  pnpm: { pnpm: true },
  'yarn-node-modules': { yarnLinker: 'node-modules' },
  'yarn-pnpm': { yarnLinker: 'pnpm' },
};

const OUTGROWN = { typescript: '5.8.3', 'fast-check': '4.0.0' };

/** A Vitest and a Jest project that are installed and locked before they add fuzz-prop. */
const addedWith = ([manager, settings]) => [
  {
    name: `added-with-${manager}-to-vitest`,
    ...settings,
    addedLater: true,
    // Yarn resolves a range anew when it changes, so there the versions stay exact.
    locked: settings.yarnLinker ? undefined : OUTGROWN,
    dependencies: {
      ...react('19'),
      vitest: '4',
      vite: '6',
      jsdom: '26',
      ...(settings.yarnLinker ? OUTGROWN : { typescript: '>=5', 'fast-check': '4' }),
      'react-router': '7',
      '@tanstack/react-query': '5',
      swr: '2',
    },
    files: {
      ...VITEST_TESTS,
      'libraries/Parts.tsx': fixture('libraries.tsx'),
      'tsconfig.json': tsconfig('esnext', 'bundler'),
      'vitest.config.mjs': "export default { esbuild: { jsx: 'automatic' }, test: { environment: 'jsdom' } };\n",
    },
    checks: [gainsOnlyOurPackages(), testsPass('vitest run', BASICS), knowsPackages(), compiles()],
  },
  {
    name: `added-with-${manager}-to-jest`,
    ...settings,
    addedLater: true,
    manifest: { [manager === 'npm' ? 'overrides' : 'resolutions']: { typescript: '5.9.3' } },
    dependencies: {
      ...react('19'),
      jest: '30',
      'jest-environment-jsdom': '30',
      ...SWC,
      typescript: '5.9.3',
      'fast-check': '3',
    },
    files: {
      ...JEST_TESTS,
      'src/seed.test.tsx': fixture('seed.test.tsx'),
      'jest.config.json': json(jestConfig('swc', 'jsdom')),
    },
    checks: [gainsOnlyOurPackages(), testsPass('jest', BASICS + 2), scans('src')],
  },
];

const sourcesIn = (folder) =>
  Object.fromEntries(
    readdirSync(new URL(folder, import.meta.url), { recursive: true })
      .filter((name) => /\.tsx?$/.test(name))
      .map((name) => name.replaceAll('\\', '/'))
      .map((name) => [name, readFileSync(new URL(`${folder}/${name}`, import.meta.url), 'utf8')]),
  );

const integrationProject = (name, dependencies, sources, more) => ({
  name,
  ...more,
  dependencies: { jsdom: '26', ...dependencies },
  files: {
    ...sources,
    'tsconfig.json': json({ ...JSON.parse(tsconfig('esnext', 'bundler')), include: ['.'] }),
    'vitest.config.mjs': vitestConfig('jsdom'),
  },
  checks: [findsPlantedCrashes(sources)],
});

const NEXT_SOURCES = sourcesIn('next');
const ALL_SOURCES = { ...NEXT_SOURCES, ...sourcesIn('libraries') };
const PEERS = { '@emotion/react': '11', '@emotion/styled': '11', graphql: '16' };

/** Before version 15, Next gives a page its `params` without a promise, and React 18 has no async components. */
const beforeAsyncPages = (text) =>
  text
    .replaceAll(/Promise<(\{.*?\})>/g, '$1')
    .replaceAll(/async (?=function)|await (?=params)|\buse(?=\((?:params|searchParams)\))/g, '');

export const projects = [
  integrationProject(
    'libraries-oldest',
    {
      ...react('18'),
      ...OLDEST,
      ...PEERS,
      vitest: '3',
      vite: '6',
      'react-router-dom': OLDEST['react-router'],
      '@types/react-router-dom': OLDEST['react-router'],
      '@types/luxon': OLDEST.luxon,
      '@mantine/hooks': OLDEST['@mantine/core'],
      i18next: '22',
      'framer-motion': '10',
    },
    Object.fromEntries(Object.entries(ALL_SOURCES).map(([file, text]) => [file, beforeAsyncPages(text)])),
  ),
  integrationProject(
    'libraries-newest',
    {
      ...react('19'),
      ...NEWEST,
      ...PEERS,
      vitest: '4',
      '@types/luxon': NEWEST.luxon,
      '@mantine/hooks': NEWEST['@mantine/core'],
      i18next: '27',
      rxjs: '7',
    },
    { ...ALL_SOURCES, ...under('libraries', sourcesIn('data-router')) },
    { newestNode: true },
  ),
  // CI runs this one.
  integrationProject('quick', { ...react('19'), next: NEWEST.next, vitest: '4' }, NEXT_SOURCES),
  {
    name: 'jest-30-react-19-typescript-6',
    dependencies: {
      ...react('19'),
      ...jest('30'),
      ...SWC,
      ...BABEL,
      'ts-jest': '29',
      typescript: '6',
      'fast-check': '4',
      '@mui/material': '9',
      '@emotion/react': '11',
      '@emotion/styled': '11',
      'react-highlight-words': '0.21.0',
      '@types/react-highlight-words': '0.20',
    },
    files: {
      ...JEST_TESTS,
      'src/published.test.tsx': fixture('published.test.tsx'),
      'tsconfig.json': tsconfig('commonjs', 'bundler'),
      'jest.config.json': json({ projects: Object.keys(TRANSFORMS).flatMap(inBothEnvironments) }),
    },
    checks: [
      testsPass('jest basics', 6 * BASICS),
      testsPass('jest published', 6 * 4, { unwanted: undefined }),
      testsPass('jest basics --coverage', 6 * BASICS),
      testsPass('jest basics --coverage --coverageProvider=v8', 6 * BASICS),
      scans('src'),
      scans('src --coverage --workers=1'),
      compiles(),
      keepsOwnPackage('typescript', '6'),
    ],
  },
  {
    name: 'jest-29-react-18-typescript-4.9-fast-check-3',
    dependencies: {
      ...react('18'),
      ...jest('29'),
      'ts-jest': '29',
      typescript: '4.9',
      '@types/node': '18.11',
      'fast-check': '3',
    },
    files: {
      ...JEST_TESTS,
      'tsconfig.json': tsconfig('commonjs', 'node'),
      'jest.config.json': json({ projects: inBothEnvironments('ts-jest') }),
    },
    checks: [
      testsPass('jest', 2 * BASICS),
      scans('src'),
      scans('src --workers=2'),
      compiles(),
      keepsOwnPackage('typescript', '4.9'),
      keepsOwnPackage('fast-check', '3'),
    ],
  },
  {
    name: 'jest-es-modules',
    manifest: { type: 'module', scripts: { test: 'NODE_OPTIONS=--experimental-vm-modules jest' } },
    dependencies: { ...react('19'), ...jest('30'), ...SWC },
    files: {
      ...JEST_TESTS,
      'jest.config.json': json({
        projects: inBothEnvironments('swc').map((project) => ({ ...project, extensionsToTreatAsEsm: ['.ts', '.tsx'] })),
      }),
    },
    checks: [testsPass('jest', 2 * BASICS, { env: { NODE_OPTIONS: '--experimental-vm-modules' } }), scans('src')],
  },
  vitestProject('vitest-2-react-18-typescript-5.0', { ...react('18'), vitest: '2', typescript: '5.0' }),
  vitestProject('vitest-3-react-19-typescript-5.9', { ...react('19'), vitest: '3', vite: '6', typescript: '5.9' }),
  vitestProject('vitest-4-react-19-typescript-7.0', { ...react('19'), vitest: '4', typescript: '7.0' }),
  {
    name: 'newest-node-jest-vitest-fast-check-5',
    newestNode: true,
    dependencies: {
      ...react('latest'),
      ...jest('latest'),
      ...SWC,
      vitest: 'latest',
      vite: 'latest',
      jsdom: 'latest',
      'fast-check': '5',
    },
    files: {
      ...JEST_TESTS,
      'src/basics.vitest.tsx': VITEST_TESTS['src/basics.test.tsx'],
      'tsconfig.json': tsconfig('esnext', 'bundler'),
      'jest.config.json': json({ projects: inBothEnvironments('swc') }),
      'vitest.config.mjs': "export default { test: { environment: 'jsdom', include: ['src/*.vitest.tsx'] } };\n",
    },
    checks: [
      testsPass('jest', 2 * BASICS),
      testsPass('vitest run', BASICS),
      scans('src --runner=jest'),
      scans('src --runner=vitest'),
      keepsOwnPackage('fast-check', '5'),
    ],
  },
  {
    name: 'next',
    dependencies: { ...react('19'), ...jest('30'), next: '16', typescript: '5', '@types/node': '20' },
    files: {
      ...JEST_TESTS,
      'src/app/[id]/page.tsx': fixture('next-page.tsx'),
      'src/app/[id]/page.module.css': '.title { color: red; }\n',
      'tsconfig.json': json({ compilerOptions: { strict: true, jsx: 'preserve', paths: { '@/*': ['./src/*'] } } }),
      'jest.config.js': "module.exports = require('next/jest')({ dir: './' })({ testEnvironment: 'jsdom' });\n",
    },
    checks: [
      testsPass('jest', BASICS),
      scans('src', { also: { Page: 'passed' } }),
      scans('src', { also: { Page: 'passed' }, without: 'jest.config.js' }),
    ],
  },
  {
    name: 'pnpm-workspace',
    pnpm: true,
    packages: {
      'packages/with-jest': { ...react('18'), ...jest('30'), ...SWC, model: 'workspace:*' },
      'packages/with-vitest': { ...react('19'), vitest: '4', jsdom: '26', model: 'workspace:*' },
    },
    files: {
      'pnpm-workspace.yaml': 'packages:\n  - packages/*\n',
      'packages/model/package.json': json({ name: 'model', version: '1.0.0', types: 'index.ts' }),
      'packages/model/index.ts': 'export interface Item {\n  name: string;\n}\n',
      ...under('packages/with-jest', {
        ...JEST_TESTS,
        'src/List.tsx': fixture('workspace-list.tsx'),
        'jest.config.json': json(jestConfig('swc', 'jsdom')),
      }),
      ...under('packages/with-vitest', {
        ...VITEST_TESTS,
        'src/List.tsx': fixture('workspace-list.tsx'),
        'tsconfig.json': tsconfig('esnext', 'bundler'),
        'vitest.config.mjs': vitestConfig('jsdom'),
      }),
    },
    checks: [
      testsPass('jest', BASICS, { cwd: 'packages/with-jest' }),
      testsPass('vitest run', BASICS, { cwd: 'packages/with-vitest' }),
      scans('src', { cwd: 'packages/with-jest' }),
      scans('src', { cwd: 'packages/with-vitest' }),
      scans('..', { cwd: 'packages/with-jest', copies: 2 }),
    ],
  },
  ...Object.entries(MANAGERS).flatMap(addedWith),
  {
    name: 'added-with-npm-beside-an-old-jest',
    addedLater: true,
    dependencies: { ...react('18'), jest: '27', vitest: '3', vite: '6' },
    files: { 'tsconfig.json': tsconfig('esnext', 'bundler') },
    checks: [gainsOnlyOurPackages(), scans('src')],
  },
  {
    name: 'added-with-pnpm-beside-typescript-eslint',
    pnpm: true,
    addedLater: true,
    packages: { site: { ...react('19'), eslint: '9', '@typescript-eslint/parser': '8.66.0' } },
    files: {
      'package.json': json({ private: true, devDependencies: { typescript: '5.9.3' } }),
      'pnpm-workspace.yaml': 'packages:\n  - site\n',
    },
    checks: [
      gainsOnlyOurPackages(),
      succeeds("the linter's parser loads", ['node', '-e', "require('@typescript-eslint/parser')"], { cwd: 'site' }),
    ],
  },
  {
    name: 'git-url',
    fromGit: true,
    dependencies: { ...react('19'), ...jest('30'), ...SWC },
    files: {
      ...JEST_TESTS,
      'tsconfig.json': tsconfig('esnext', 'bundler'),
      'jest.config.json': json(jestConfig('swc', 'jsdom')),
    },
    checks: [testsPass('jest', BASICS), scans('src'), compiles()],
  },
  {
    name: '500-components',
    dependencies: { ...react('19'), ...jest('30'), ...SWC },
    files: { 'tsconfig.json': tsconfig('esnext', 'bundler'), 'jest.config.json': json(jestConfig('swc', 'jsdom')) },
    checks: [scansInShards(500)],
  },
];
