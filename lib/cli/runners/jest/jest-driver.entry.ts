// Runs the project's Jest on its own config, with the component files as the test files.
import { createRequire } from 'node:module';
import path from 'node:path';
import { distFile } from '../../../values/package-root';
import type { Plan } from '../../scan/plan';
import { escapeRegExp } from '../aliases';
import { chooseEnvironment } from '../choose-environment';
import { dealOut, isInside } from '../choose-project';
import { drive, recordRefusal } from '../driver';
import { hasBabelConfig, SCRIPTS } from './jest-defaults';
import { FRAMEWORK_VARIABLE } from './jest-handover';
import { type JestProject, readJestProjects } from './jest-projects';
import { reactToRedirect } from '../own-react';

interface FileResult {
  testFilePath: string;
  testExecError?: { message?: string };
  testResults: { failureDetails?: unknown[] }[];
}

interface JestPackage {
  runCLI(argv: object, projects: string[]): Promise<{ results: { testResults: FileResult[] } }>;
}

/** Jest keeps some memory for each file that it has run, so a long scan has its workers renewed. */
const MANY_FILES = 50;
const WORKER_MEMORY = '1GB';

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

/** Nothing here may change from one scan to the next: Jest's transform cache is keyed by the config. */
function optionsFor(plan: Plan, project: JestProject, files: string[]): object {
  const { config, global, hasDom, setsEnvironment } = project;
  const outside = files.filter((file) => !config.roots.some((root) => isInside(root, file)));
  const redirects = reactToRedirect(config.rootDir).map(([name, folder]) => [`^${name}(/.*)?$`, `${folder}$1`]);
  const [only, ...others] = config.transform;
  // Jest's own default cannot read JSX or TypeScript until Babel is configured.
  const lacksTransform =
    others.length === 0 &&
    /[\\/]babel-jest[\\/]/.test(only?.[1] ?? '') &&
    Object.keys(only?.[2] ?? {}).length === 0 &&
    ![config.rootDir, plan.runner.root].some(hasBabelConfig);
  return {
    ...SCAN_OPTIONS,
    _: files,
    config: project.source,
    roots: [...config.roots, ...new Set(outside.map((file) => path.dirname(file)))],
    testRunner: distFile('jest-framework.js'),
    testEnvironment: chooseEnvironment(plan, config.rootDir, { hasDom, isSet: setsEnvironment }),
    transform: lacksTransform ? JSON.stringify({ [SCRIPTS]: distFile('transpiler.mjs') }) : undefined,
    transformIgnorePatterns: [...config.transformIgnorePatterns, escapeRegExp(distFile('').replaceAll(path.sep, '/'))],
    moduleNameMapper:
      redirects.length > 0 ? JSON.stringify(Object.fromEntries([...config.moduleNameMapper, ...redirects])) : undefined,
    globalSetup: config.globalSetup ?? global.globalSetup,
    globalTeardown: config.globalTeardown ?? global.globalTeardown,
    maxWorkers: plan.workers,
    workerIdleMemoryLimit: files.length > MANY_FILES && !global.workerIdleMemoryLimit ? WORKER_MEMORY : undefined,
  };
}

drive(async (plan) => {
  const jest = createRequire(path.join(plan.runner.packageFolder, 'package.json'))('jest') as JestPackage;
  for (const [project, targets] of dealOut(await readJestProjects(plan), plan.targets)) {
    if (targets.length === 0) continue;
    process.env[FRAMEWORK_VARIABLE] = project.config.testRunner;
    const files = targets.map(({ file }) => file);
    const { results } = await jest.runCLI(optionsFor(plan, project, files), [plan.runner.root]);
    for (const { testFilePath, testExecError, testResults } of results.testResults) {
      const error = testExecError ?? testResults.flatMap(({ failureDetails = [] }) => failureDetails)[0];
      if (error) recordRefusal(plan, testFilePath, error);
    }
  }
});
