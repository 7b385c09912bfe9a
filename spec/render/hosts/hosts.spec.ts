import { buildSync } from 'esbuild';
import path from 'node:path';
import { projectWith, repository, startNode } from '../../cli/project';

const EXPECTED = {
  effect: 'mount: boom',
  boundary: 'passed',
  timer: 'mount: boom',
  rejection: 'mount: boom',
  lazy: 'mount: boom',
  event: 'event: boom',
  view: 'event: 7',
  standIn: 'passed',
  declined: 'mount: boom',
  clock: 'passed',
  cookie: '',
  unreadProps: 'passed',
  afterProfiler: 'passed',
  connections: 0,
  hang: 'hang',
  afterHang: 'mount: boom',
  body: '',
};

const PLAIN = `const { window } = new (require('jsdom').JSDOM)('', { url: 'http://localhost/', pretendToBeVisual: true });
for (const name of Object.getOwnPropertyNames(window)) if (!(name in globalThis)) globalThis[name] = window[name];
require('./scenarios.cjs').runScenarios().then((results) => console.log('RESULTS', JSON.stringify(results)));`;

const VITEST = `import { createRequire } from 'node:module';
import { it, vi } from 'vitest';
it('runs', { timeout: 60000 }, async () => {
  vi.useFakeTimers();
  const results = await createRequire(process.cwd() + '/')('./scenarios.cjs').runScenarios();
  vi.useRealTimers();
  console.log('RESULTS', JSON.stringify(results));
});`;

const vitest = (...flags: string[]) => [path.join(repository, 'node_modules/vitest/vitest.mjs'), 'run', ...flags];

let folder: string;
beforeAll(() => {
  const { outputFiles } = buildSync({
    entryPoints: [path.join(__dirname, 'scenarios.tsx')],
    bundle: true,
    write: false,
    platform: 'node',
    packages: 'external',
    jsx: 'automatic',
  });
  const files = { 'scenarios.cjs': outputFiles[0].text, 'plain.cjs': PLAIN, 'a.test.mjs': VITEST };
  folder = projectWith(['vitest', 'jsdom', 'happy-dom', 'fast-check'], files);
});

it.each([
  ['plain Node with jsdom, which then exits', ['plain.cjs'], {}],
  ["plain Node with React's production build", ['plain.cjs'], { NODE_ENV: 'production' }],
  ['Vitest with happy-dom and fake timers', vitest('--environment=happy-dom'), {}],
  ["Vitest's threads with jsdom and fake timers", vitest('--environment=jsdom', '--pool=threads'), {}],
])('works in %s', async (_, args, env) => {
  const { stdout, stderr, code } = await startNode(folder, args, { NO_COLOR: '1', ...env }).ended;
  const results = JSON.parse(/RESULTS (.*)/.exec(stdout)?.[1] ?? 'null');
  expect({ results, stderr, code }).toEqual({ results: EXPECTED, stderr: '', code: 0 });
});
