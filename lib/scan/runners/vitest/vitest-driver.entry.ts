// Runs the project's Vitest on its own config, with a generated test file for each batch of component files.
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import type * as VitestNode from 'vitest/node';
import { isKnownAs } from '../../../integrations';
import { slashed } from '../../../platform/paths';
import { relativePath } from '../../../report/json';
import { distFile } from '../../../platform/package-root';
import { batchesOf, workersFor } from '../../batches';
import { record } from '../../journal';
import type { ScanPlan, Target } from '../../plan';
import { chooseEnvironment } from '../choose-environment';
import { dealOut } from '../choose-project';
import { drive, recordConfigFiles, recordCoverage, recordRefusal } from '../driver';
import { targetsOf, writeRota } from '../rota';
import { reactToRedirect } from '../own-react';
import { babelPlugins } from './vitest-babel';
import { coverageFilters, coverageOptions, readCoverage } from './vitest-coverage';
import { defaultsPlugin } from './vitest-defaults';
import { sealFirst } from './vitest-seal';
import { bundlerOf, dependenciesOf } from '../../project/manifest';
import { asBundled, inEveryProject, modulesOfWorkspace, resolveAsNode, resolveFromProject } from './vitest-plugins';

/** What a config may say for the project's own tests, and what would spoil a scan or leave files behind. */
const SCAN_OPTIONS = {
  run: true,
  watch: false,
  ui: false,
  api: false,
  bail: 0,
  cache: false,
  silent: true,
  testNamePattern: '.*',
  update: false,
} as const;

/** These throw when they are imported outside a browser. */
const BROWSER_IMPORT = /["'](?:vitest\/browser|@vitest\/browser(?:\/[^"']*)?|vitest-browser-[^"']+)["']/;

const literal = JSON.stringify;

/** One module for all the test files, so that Vite resolves each import once. */
function importsText(targets: Target[], wrapper: string | undefined): string {
  const files = new Set([...targets.flatMap(({ file, before = [] }) => [...before, file]), wrapper ?? []].flat());
  return `export default { ${[...files].map((file) => `${literal(file)}: () => import(${literal(slashed(file))})`).join(', ')} };\n`;
}

function testFileText(plan: ScanPlan, rota: string, testFile: string): string {
  // Encoded, because Vitest looks for its pragmas and for import.meta.env even inside strings.
  const encoded = Buffer.from(literal(plan)).toString('base64');
  // Node's modules are not imported, because a config may put a browser's polyfills in their place.
  // A vm pool has a `require` of its own, though, and only that gives the React that the components get.
  return `import { test } from 'vitest';
import imports from './imports.mts';
const [modules, buffer, vm] = ['module', 'buffer', 'vm'].map((name) => globalThis.process.getBuiltinModule(name));
const { createRequire } = vm.runInThisContext('globalThis') === globalThis ? modules : await import('node:module');
const entry = ${literal(distFile('vitest-scan.js'))};
const plan = JSON.parse(buffer.Buffer.from('${encoded}', 'base64').toString());
const { scanFiles, takeTurn } = createRequire(entry)(entry);
await scanFiles(plan, takeTurn(${literal(rota)}, ${literal(testFile)}), { test }, (file) => imports[file]());
`;
}

interface Written {
  environment?: string;
  maxWorkers?: unknown;
}

interface Created {
  vitest: VitestNode.Vitest;
  /** The config asked for a browser, which it does not get. */
  wantsBrowser: boolean;
  /** What the root config sets itself. Vitest 5 fills in its defaults, so the resolved config cannot tell. */
  written: Written;
}

async function createVitest(plan: ScanPlan): Promise<Created> {
  const { runner, targets, workers } = plan;
  const entry = createRequire(path.join(runner.packageFolder, 'package.json')).resolve('vitest/node');
  const api = (await import(pathToFileURL(entry).href)) as typeof VitestNode;
  const isConfigured =
    runner.config ?? readdirSync(runner.root).some((file) => /^vite(?:st)?\.(?:config|workspace)\./.test(file));
  const options = {
    ...SCAN_OPTIONS,
    reporters: ['dot'],
    coverage: coverageOptions(plan),
    ...(runner.config && { config: runner.config }),
    ...(workers && { minWorkers: 1, maxWorkers: workers }),
  };
  let wantsBrowser = false;
  const written: Written = { maxWorkers: process.env.VITEST_MAX_WORKERS };
  const noBrowser = {
    name: 'fuzz-prop:no-browser',
    enforce: 'pre' as const,
    config: {
      order: 'pre' as const,
      handler({ test }: { test?: Written & { browser?: { enabled?: boolean } } }): void {
        written.environment ??= test?.environment;
        written.maxWorkers ??= test?.maxWorkers;
        wantsBrowser ||= Boolean(test?.browser?.enabled);
        if (test?.browser) test.browser = { enabled: false };
      },
    },
  };
  const defaults = isConfigured
    ? []
    : [...babelPlugins(runner.root), await defaultsPlugin(targets[0]?.file ?? runner.root)];
  const bundling = () => bundlerOf(runner.root)?.vitePlugin(dependenciesOf(runner.root), Boolean(isConfigured)) ?? [];
  const ours = () =>
    [resolveFromProject(plan.scratch), modulesOfWorkspace(), asBundled(plan), resolveAsNode(), bundling()].flat();
  const plugins = [noBrowser, ...inEveryProject(ours, runner.root), ...defaults];
  const vitest = await api.createVitest('test', options, { plugins });
  return { vitest, wantsBrowser, written };
}

function leaveBrowser(plan: ScanPlan, config: VitestNode.ResolvedConfig): void {
  const advise = (message: string): void => record(plan.journal, { kind: 'advice', message });
  advise("The config asks for Vitest's browser mode. The scan keeps the rest of it, and uses a simulated DOM.");
  config.browser.enabled = false;
  if (config.pool === 'browser') config.pool = 'forks';
  config.setupFiles = config.setupFiles.filter((file) => {
    const code = readFileSync(file, 'utf8');
    const needsBrowser = BROWSER_IMPORT.test(code) || isKnownAs('browserImport', code);
    if (needsBrowser) advise(`The set-up file ${relativePath(plan.cwd, file)} needs a browser, so it is left out.`);
    return !needsBrowser;
  });
}

drive(async (plan) => {
  // As Vitest's own command does, before the config is read.
  Object.assign(process.env, { TEST: 'true', VITEST: 'true' });
  if (reactToRedirect(plan.runner.root).length > 0) {
    process.env.NODE_OPTIONS = `${process.env.NODE_OPTIONS ?? ''} --require ${JSON.stringify(distFile('react-redirect.js'))}`;
  }
  const { vitest, wantsBrowser, written } = await createVitest(plan);
  const inNode = vitest.projects.filter(({ config }) => !config.browser?.enabled);
  const candidates = (inNode.length > 0 ? inNode : vitest.projects).map((project) => ({
    project,
    roots: [project.config.root],
    hasDom: project.config.environment !== 'node',
  }));
  const workers = workersFor(plan, written.maxWorkers ? vitest.config.maxWorkers : undefined);
  const byDefault = vitest.config.maxWorkers;
  for (const { config } of [...vitest.projects, vitest])
    if (config.maxWorkers === byDefault) config.maxWorkers = workers;
  if (plan.coverage) Object.assign(vitest.config.coverage, coverageFilters(plan));
  for (const { config } of vitest.projects) {
    Object.assign(config, { include: [], includeSource: [], exclude: [], retry: 0 });
    config.typecheck.enabled = false;
    config.sequence.concurrent = false;
  }

  const rotas = new Map<string, string>();
  for (const [index, [{ project, hasDom }, targets]] of [...dealOut(candidates, plan.targets)].entries()) {
    if (targets.length === 0) continue;
    const dir = path.join(plan.scratch, `project-${index}`);
    mkdirSync(dir);
    const rota = path.join(plan.scratch, `rota-${index}`);
    writeFileSync(path.join(dir, 'imports.mts'), importsText(targets, plan.wrapper));
    for (let left = writeRota(rota, batchesOf(targets, workers, plan.isolate), workers); left > 0; left--) {
      const testFile = path.join(dir, `${rotas.size}.test.mts`);
      writeFileSync(testFile, testFileText({ ...plan, targets: [] }, rota, testFile));
      rotas.set(slashed(testFile), rota);
    }
    const { config } = project;
    const wasBrowser = wantsBrowser || Boolean(config.browser?.enabled);
    if (wasBrowser) leaveBrowser(plan, config);
    recordConfigFiles(plan, [config.setupFiles, config.globalSetup, config.alias, config.environment]);
    sealFirst(config, dir);
    // Vitest 2 calls it `server`.
    const vite = (project.vite ?? Reflect.get(project, 'server')).config;
    recordConfigFiles(plan, [vite.configFile, vite.configFileDependencies, vite.resolve.alias]);
    vite.server.fs.allow.push(slashed(dir));
    const isRoot = vite === (vitest.vite ?? Reflect.get(vitest, 'server')).config;
    const named = isRoot ? written.environment : (vite as { test?: Written }).test?.environment;
    const isSet = !wasBrowser && named !== undefined;
    const environment = chooseEnvironment(plan, config.root, { hasDom, isSet }) ?? config.environment;
    Object.assign(config, { dir, include: ['*.test.mts'], environment, isolate: true });
  }

  await vitest.start();
  for (const { filepath, result, tasks } of vitest.state.getFiles()) {
    const [error] = [result, ...tasks.map((task) => task.result)].flatMap((outcome) => outcome?.errors ?? []);
    const rota = rotas.get(filepath);
    if (error && rota) recordRefusal(plan, targetsOf(rota, filepath), error);
  }
  recordCoverage(plan, readCoverage(plan));
  await vitest.close();
});
