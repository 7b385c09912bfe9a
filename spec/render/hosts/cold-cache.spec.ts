import { buildSync } from 'esbuild';
import path from 'node:path';
import { projectWith, repository, startNode } from '../../cli/project';

// Each test loads a module during a render, so Jest writes its cache there, with listeners and patches of its own.
const TEST = `const { createElement: h, lazy, useEffect } = require('react');
const { play, verdict } = require('./trials.cjs');
const loading = (file) => lazy(async () => ({ default: require(file) }));

it('keeps a rejection', async () => {
  expect(verdict(await play(loading('./rejects.js')))).toBe('mount: late');
});
it('reports a hang', async () => {
  expect((await play(loading('./spins.js'), {}, { renderTimeout: 100 })).failure.phase).toBe('hang');
});
it('lets a slow import finish', async () => {
  expect(await play(loading('./slow.js'), {}, { renderTimeout: 100 })).toMatchObject({ rendered: true, notes: [] });
  expect(typeof require('./slow.js')).toBe('function');
});`;

const FILES = {
  'a.test.js': TEST,
  'b.test.js': "it('is a second file, so that Jest uses workers', () => {});",
  'rejects.js': "module.exports = () => require('react').useEffect(() => void Promise.reject(new Error('late')));",
  'spins.js': 'module.exports = () => { for (;;); };',
  'slow.js': `for (const start = process.cpuUsage(); process.cpuUsage(start).user < 6e5; );
    module.exports = () => 'Loaded';`,
  // A transform that costs nothing, and whose results are cached like any other's.
  'same.cjs': 'exports.process = (code) => ({ code });',
  'jest.config.js': "module.exports = { testEnvironment: 'jsdom', transform: { '\\\\.js$': './same.cjs' } };",
};

it.each([
  ['in its own process', ['--runInBand']],
  ['in worker threads', ['--workerThreads', '--maxWorkers=2']],
])('Jest survives on a cold cache, %s', async (_, flags) => {
  const entryPoints = [path.join(__dirname, '../trials.ts')];
  const { outputFiles } = buildSync({
    entryPoints,
    bundle: true,
    write: false,
    platform: 'node',
    packages: 'external',
  });
  const folder = projectWith(['jest', 'jest-environment-jsdom', 'fast-check'], {
    ...FILES,
    'trials.cjs': outputFiles[0].text,
  });
  const jest = path.join(repository, 'node_modules/jest/bin/jest.js');
  const { stderr, code } = await startNode(folder, [jest, '--cacheDirectory=.cache', ...flags], { NO_COLOR: '1' })
    .ended;
  expect({ stderr, code }).toEqual({ stderr: expect.stringContaining('4 passed, 4 total'), code: 0 });
});
