// Runs the project's Jest on its own config, with the component files as the test files.
import { createRequire } from 'node:module';
import path from 'node:path';
import { distFile } from '../../../platform/package-root';
import { convertPathToPattern } from '../../project/glob';
import { batchesOf, workersFor } from '../../batches';
import type { IstanbulFile } from '../../coverage';
import type { ScanPlan, Target } from '../../plan';
import { escapeRegExp } from '../../../values/print/escape';
import { chooseEnvironment } from '../choose-environment';
import { dealOut, isInside } from '../choose-project';
import { drive, recordConfigFiles, recordCoverage, recordRefusal } from '../driver';
import { ASSETS, hasBabelConfig, SCRIPTS } from './jest-defaults';
import { writeSchedule } from './jest-handover';
import { type JestProject, readJestProjects } from './jest-projects';
import { targetsOf, writeRota } from '../rota';
import { reactToRedirect } from '../own-react';
import { inFlatLayout } from '../../../platform/package-name';

interface FileResult {
  testFilePath: string;
  testExecError?: { message?: string };
  testResults: { failureDetails?: unknown[] }[];
}

interface Results {
  testResults: FileResult[];
  coverageMap?: { toJSON(): Record<string, IstanbulFile> };
}

interface JestPackage {
  runCLI(argv: object, projects: string[]): Promise<{ results: Results }>;
}

/** Jest keeps some memory for each file that it has run, so a long scan has its workers renewed. */
const MANY_FILES = 50;
const WORKER_MEMORY = '1GB';

const TS_JEST = /[\\/]ts-jest[\\/]/;

/** What a config may say for the project's own tests, and what would spoil a scan or leave files behind. */
const SCAN_OPTIONS = {
  runTestsByPath: true,
  testMatch: ['**/*', '**/.*/**'],
  testRegex: [],
  testPathIgnorePatterns: [],
  projects: [],
  automock: false,
  resetModules: false,
  bail: 0,
  ci: true,
  coverage: false,
  collectCoverage: false,
  detectOpenHandles: false,
  notify: false,
  randomize: false,
  reporters: ['summary'],
  silent: true,
  skipFilter: true,
  testNamePattern: '',
  testResultsProcessor: '',
  watchman: false,
};

/** Jest does not measure what it takes for a test file, which in a scan is every file, unless it is forced to. */
function coverageOptions({ runner }: ScanPlan): object {
  const root = convertPathToPattern(runner.root);
  return {
    coverage: true,
    collectCoverage: true,
    collectCoverageFrom: [],
    coverageReporters: ['none'],
    coverageThreshold: '{}',
    forceCoverageMatch: [`${root}/*`, `${root}/!(node_modules)/**`],
  };
}

/** The config's transforms as Jest's flag takes them, if they have to change. */
function transformFor(plan: ScanPlan, { config }: JestProject): string | undefined {
  const ours = distFile('transpiler.mjs');
  if (plan.ownTransform) return JSON.stringify({ [SCRIPTS]: ours, [ASSETS]: ours });
  const [only, ...others] = config.transform;
  // Jest's own default cannot read JSX or TypeScript until Babel is configured.
  const lacksTransform =
    others.length === 0 &&
    /[\\/]babel-jest[\\/]/.test(inFlatLayout(only?.[1] ?? '')) &&
    Object.keys(only?.[2] ?? {}).length === 0 &&
    ![config.rootDir, plan.runner.root].some(hasBabelConfig);
  if (lacksTransform) return JSON.stringify({ [SCRIPTS]: ours });
  // ts-jest refuses a file with a type error, even one in a package, though the app's bundler runs it.
  if (!config.transform.some(([, module]) => TS_JEST.test(inFlatLayout(module)))) return undefined;
  const entries = config.transform.map(([pattern, module, options = {}]) => [
    pattern,
    [module, TS_JEST.test(inFlatLayout(module)) ? { ...options, diagnostics: false } : options],
  ]);
  return JSON.stringify(Object.fromEntries(entries));
}

/** Nothing here may change from one scan to the next: Jest's transform cache is keyed by the config. */
function optionsFor(plan: ScanPlan, project: JestProject, targets: Target[], turns: number): object {
  const files = targets.map(({ file }) => file);
  const { config, global, hasDom, setsEnvironment } = project;
  const outside = files.filter((file) => !config.roots.some((root) => isInside(root, file)));
  const redirects = reactToRedirect(config.rootDir).map(([name, folder]) => [`^${name}(/.*)?$`, `${folder}$1`]);
  // A limit on memory also keeps the tests, and so the seal, out of the process that runs the global set-up.
  const needsWorker = files.length > MANY_FILES || [config, global].some((it) => it.globalSetup ?? it.globalTeardown);
  return {
    ...SCAN_OPTIONS,
    ...(plan.coverage && coverageOptions(plan)),
    // Any of the files will do, since each only stands for a turn.
    _: files.slice(0, turns),
    config: project.source,
    roots: [...config.roots, ...new Set(outside.map((file) => path.dirname(file)))],
    testRunner: distFile('jest-framework.js'),
    testEnvironment: chooseEnvironment(plan, config.rootDir, { hasDom, isSet: setsEnvironment }),
    transform: transformFor(plan, project),
    transformIgnorePatterns: [
      ...(plan.untransformed ?? config.transformIgnorePatterns),
      escapeRegExp(distFile('').replaceAll(path.sep, '/')),
    ],
    moduleNameMapper:
      redirects.length > 0 ? JSON.stringify(Object.fromEntries([...config.moduleNameMapper, ...redirects])) : undefined,
    globalSetup: config.globalSetup ?? global.globalSetup,
    globalTeardown: config.globalTeardown ?? global.globalTeardown,
    maxWorkers: workersFor(plan, project.workers),
    workerIdleMemoryLimit: needsWorker && !global.workerIdleMemoryLimit ? WORKER_MEMORY : undefined,
  };
}

drive(async (plan) => {
  const jest = createRequire(path.join(plan.runner.packageFolder, 'package.json'))('jest') as JestPackage;
  for (const [index, [project, targets]] of [...dealOut(await readJestProjects(plan), plan.targets)].entries()) {
    if (targets.length === 0) continue;
    const workers = workersFor(plan, project.workers);
    const rota = path.join(plan.scratch, `rota-${index}`);
    const turns = writeRota(rota, batchesOf(targets, workers, plan.isolate), workers);
    recordConfigFiles(plan, project.config);
    writeSchedule(plan, { framework: project.config.testRunner, rota });
    const { results } = await jest.runCLI(optionsFor(plan, project, targets, turns), [plan.runner.root]);
    for (const { testFilePath, testExecError, testResults } of results.testResults) {
      const error = testExecError ?? testResults.flatMap(({ failureDetails = [] }) => failureDetails)[0];
      if (error) recordRefusal(plan, targetsOf(rota, testFilePath), error);
    }
    recordCoverage(plan, results.coverageMap?.toJSON() ?? {});
  }
});
