import path from 'node:path';
import { frameworkVariables } from '../../lib/scan/project/env-files';
import { findRunner, type RunnerChoice } from '../../lib/scan/project/find-runner';
import { type Files, folderWith } from './project';

const BOTH = {
  'package.json': { devDependencies: { jest: '*', vitest: '*' } },
  'node_modules/jest/package.json': { version: '30.0.0' },
  'node_modules/vitest/package.json': { version: '4.0.0' },
};

function runnerFor(files: Files, choice: Partial<RunnerChoice> = {}) {
  const cwd = folderWith({ 'ui/src/A.tsx': '', ...files });
  const { name, root, config } = findRunner(path.join(cwd, 'ui/src'), { cwd, ...choice });
  return { name, root: path.relative(cwd, root), config: config && path.relative(cwd, config) };
}

it('takes the runner that has a config, unless told otherwise', () => {
  expect(runnerFor({ ...BOTH, 'jest.config.js': '', 'vite.config.ts': 'export default {}' }).name).toBe('jest');
  expect(runnerFor({ ...BOTH, 'vite.config.ts': 'export default { test: {} }' }).name).toBe('vitest');
  expect(runnerFor({ ...BOTH, 'jest.config.js': '' }, { runner: 'vitest' }).name).toBe('vitest');
});

it('follows the test script, with the config that it names', () => {
  const files = {
    'package.json': { scripts: { test: 'tsc && jest -c ci/unit.js' } },
    'ci/unit.js': '',
    'vitest.config.ts': '',
  };
  expect(runnerFor({ ...BOTH, ...files })).toEqual({ name: 'jest', root: '', config: path.join('ci', 'unit.js') });
});

it('takes the nearest config in a monorepo', () => {
  const files = { ...BOTH, 'jest.config.js': '', 'ui/package.json': {} };
  expect(runnerFor(files)).toMatchObject({ name: 'jest', root: '' });
  expect(runnerFor({ ...files, 'ui/vitest.config.ts': '' })).toMatchObject({ name: 'vitest', root: 'ui' });
});

it('prefers the runner that the project asked for to one that was only hoisted', () => {
  expect(runnerFor({ ...BOTH, 'package.json': { devDependencies: { jest: '*' } } }).name).toBe('jest');
});

it('says how to get a runner that is missing or too old', () => {
  expect(() => runnerFor({ 'package.json': {}, 'jest.config.js': '', 'yarn.lock': '' })).toThrow(
    'Run: yarn add --dev jest',
  );
  expect(() => runnerFor({ 'package.json': {}, 'node_modules/jest/package.json': { version: '27.5.1' } })).toThrow(
    'Jest 27.5.1 is too old',
  );
});

it('tells Create React App to add Vitest, and then takes that over its old Jest', () => {
  const app = (devDependencies: object) => ({
    'package.json': {
      scripts: { test: 'react-scripts test' },
      jest: {},
      dependencies: { 'react-scripts': '5' },
      devDependencies,
    },
    'node_modules/react-scripts/package.json': {},
    'node_modules/jest/package.json': { version: '27.5.1' },
  });
  expect(() => runnerFor(app({}))).toThrow(/Create React App .* Run: npm install --save-dev vitest jsdom/);
  expect(runnerFor({ ...app({ vitest: '4' }), 'node_modules/vitest/package.json': { version: '4.0.0' } }).name).toBe(
    'vitest',
  );
});

it('names a React that is too old', () => {
  expect(() => runnerFor({ ...BOTH, 'node_modules/react/package.json': { version: '17.0.2' } })).toThrow(
    'React 17.0.2 is too old',
  );
});

it('takes the variables of the test script, through other scripts and tools', () => {
  const unit = `cross-env TZ=GMT LABEL="a b" dotenv -e .env.unit -- some-scripts jest --maxWorkers=2`;
  const cwd = folderWith({
    ...BOTH,
    'package.json': { scripts: { test: 'OTHER=1 tsc && npm run unit', unit }, jest: {} },
    '.env.unit': '\uFEFFSHOP_HOST=shop\r\nSHOP_URL="https://${SHOP_HOST}/"\r\n',
  });
  expect(findRunner(cwd, { cwd }).variables).toEqual({
    TZ: 'GMT',
    LABEL: 'a b',
    SHOP_HOST: 'shop',
    SHOP_URL: 'https://shop/',
  });
});

it("loads Next's env files for tests, and only public variables from a developer's own", () => {
  const root = folderWith({
    'package.json': { dependencies: { next: '*' } },
    'node_modules/next/package.json': {},
    '.env': 'REGION=eu\nNEXT_PUBLIC_NAME=base\nNEXT_PUBLIC_MODE=base',
    '.env.local': 'SECRET=real\nNEXT_PUBLIC_NAME=local\nNEXT_PUBLIC_MODE=local',
    '.env.test': 'NEXT_PUBLIC_MODE=test',
  });
  expect(frameworkVariables(root)).toEqual({ REGION: 'eu', NEXT_PUBLIC_NAME: 'local', NEXT_PUBLIC_MODE: 'test' });
});
