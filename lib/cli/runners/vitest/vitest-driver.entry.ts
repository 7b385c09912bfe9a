// Runs the project's Vitest on its own config, with a generated test file for each component file.
import { mkdirSync, readdirSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import type * as VitestNode from 'vitest/node';
import { distFile } from '../../../values/package-root';
import { assignmentOf, type Plan, type Target } from '../../scan/plan';
import { UsageError } from '../../usage-error';
import { chooseEnvironment } from '../choose-environment';
import { dealOut } from '../choose-project';
import { drive, recordRefusal } from '../driver';
import { reactToRedirect } from '../own-react';
import { defaultsPlugin } from './vitest-defaults';

/** What a config may say for the project's own tests, and what would spoil a scan or leave files behind. */
const SCAN_OPTIONS = {
  run: true,
  watch: false,
  ui: false,
  api: false,
  bail: 0,
  cache: false,
  coverage: { enabled: false },
  reporters: ['dot'],
  silent: true,
  testNamePattern: '.*',
  update: false,
} as const;

const slashed = (file: string): string => file.replaceAll(path.sep, '/');

function testFileText(plan: Plan, target: Target): string {
  const literal = JSON.stringify;
  const imports = [target.file, plan.wrapper ?? []]
    .flat()
    .map((file) => `${literal(file)}: () => import(${literal(slashed(file))})`);
  // Encoded, because Vitest looks for its pragmas and for import.meta.env even inside strings.
  const assignment = Buffer.from(literal(assignmentOf(plan, target))).toString('base64');
  return `import { createRequire } from 'node:module';
import { afterAll, test } from 'vitest';
const imports = { ${imports.join(', ')} };
const entry = ${literal(distFile('vitest-scan.js'))};
const assignment = JSON.parse(Buffer.from('${assignment}', 'base64').toString());
await createRequire(entry)(entry).scanFile(assignment, { test, afterAll }, (file) => imports[file]());
`;
}

async function createVitest({ runner, targets, workers }: Plan): Promise<VitestNode.Vitest> {
  const entry = createRequire(path.join(runner.packageFolder, 'package.json')).resolve('vitest/node');
  const vitest = (await import(pathToFileURL(entry).href)) as typeof VitestNode;
  const isConfigured =
    runner.config ?? readdirSync(runner.root).some((file) => /^vite(?:st)?\.(?:config|workspace)\./.test(file));
  const options = {
    ...SCAN_OPTIONS,
    reporters: [...SCAN_OPTIONS.reporters],
    ...(runner.config && { config: runner.config }),
    ...(workers && { minWorkers: 1, maxWorkers: workers }),
  };
  const plugins = isConfigured ? [] : [await defaultsPlugin(targets[0]?.file ?? runner.root)];
  return vitest.createVitest('test', options, { plugins });
}

drive(async (plan) => {
  // As Vitest's own command does, before the config is read.
  Object.assign(process.env, { TEST: 'true', VITEST: 'true' });
  if (reactToRedirect(plan.runner.root).length > 0) {
    process.env.NODE_OPTIONS = `${process.env.NODE_OPTIONS ?? ''} --require ${JSON.stringify(distFile('react-redirect.js'))}`;
  }
  const vitest = await createVitest(plan);
  const candidates = vitest.projects
    .filter(({ config }) => !config.browser?.enabled)
    .map((project) => ({ project, roots: [project.config.root], hasDom: project.config.environment !== 'node' }));
  if (candidates.length === 0) {
    throw new UsageError(
      "Vitest's browser mode cannot be scanned. Pass --config with a config that uses jsdom or happy-dom.",
    );
  }
  for (const { config } of vitest.projects) {
    Object.assign(config, { include: [], includeSource: [], exclude: [], retry: 0 });
    config.typecheck.enabled = false;
    config.sequence.concurrent = false;
  }

  const componentFiles = new Map<string, string>();
  for (const [index, [{ project, hasDom }, targets]] of [...dealOut(candidates, plan.targets)].entries()) {
    if (targets.length === 0) continue;
    const dir = path.join(plan.scratch, `project-${index}`);
    mkdirSync(dir);
    for (const target of targets) {
      const testFile = path.join(dir, `${componentFiles.size}.test.mts`);
      writeFileSync(testFile, testFileText(plan, target));
      componentFiles.set(slashed(testFile), target.file);
    }
    const { config } = project;
    // Vitest 2 calls it `server`.
    const vite = (project.vite ?? Reflect.get(project, 'server')).config;
    vite.server.fs.allow.push(slashed(dir));
    const isSet = (vite as { test?: { environment?: string } }).test?.environment !== undefined;
    const environment = chooseEnvironment(plan, config.root, { hasDom, isSet }) ?? config.environment;
    Object.assign(config, { dir, include: ['*.test.mts'], environment });
  }

  await vitest.start();
  for (const { filepath, result, tasks } of vitest.state.getFiles()) {
    const [error] = [result, ...tasks.map((task) => task.result)].flatMap((outcome) => outcome?.errors ?? []);
    const file = componentFiles.get(filepath);
    if (file && error) recordRefusal(plan, file, error);
  }
  await vitest.close();
});
