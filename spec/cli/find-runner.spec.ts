import path from 'node:path';
import { findRunner, type RunnerChoice } from '../../lib/cli/project/find-runner';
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
