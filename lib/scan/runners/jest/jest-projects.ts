import { statSync } from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { hasConfig } from '../../project/find-runner';
import type { ScanPlan } from '../../plan';
import type { Candidate } from '../choose-project';
import { defaultJestConfig } from './jest-defaults';
import { inFlatLayout } from '../../../platform/package-name';

/** The parts of Jest's resolved config that the scan builds on. */
interface ProjectConfig {
  rootDir: string;
  roots: string[];
  runner: string;
  testRunner: string;
  testEnvironment: string;
  moduleNameMapper: [string, string | string[]][];
  transform: [pattern: string, module: string, options?: object][];
  transformIgnorePatterns: string[];
  globalSetup?: string;
  globalTeardown?: string;
}

interface GlobalConfig {
  projects?: (string | { rootDir?: string })[];
  maxWorkers: number;
  workerIdleMemoryLimit?: number;
  globalSetup?: string;
  globalTeardown?: string;
}

interface JestConfigPackage {
  readConfig(
    argv: { config: string },
    root: string,
  ): Promise<{ globalConfig: GlobalConfig; projectConfig: ProjectConfig }>;
  /** Since Jest 29.3. */
  readInitialOptions?(config: string): Promise<{ config: { testEnvironment?: string; maxWorkers?: unknown } }>;
}

export interface JestProject extends Candidate {
  /** As `--config` takes it: a file, a folder or JSON. */
  source: string;
  config: ProjectConfig;
  global: GlobalConfig;
  setsEnvironment: boolean;
  /** Only if the config says how many. */
  workers?: number;
}

/** The projects of the runner's config that run tests. One that has no `projects` is itself the only one. */
export async function readJestProjects({ runner, targets }: ScanPlan): Promise<JestProject[]> {
  const { root } = runner;
  const core = createRequire(path.join(runner.packageFolder, 'package.json')).resolve('@jest/core');
  const jestConfig = createRequire(core)('jest-config') as JestConfigPackage;

  const read = async (source: string, parent?: JestProject): Promise<JestProject> => {
    const { globalConfig, projectConfig: config } = await jestConfig.readConfig({ config: source }, root);
    const hasDom = !/jest-environment-node\b/.test(config.testEnvironment);
    const written = (await jestConfig.readInitialOptions?.(source))?.config;
    const setsEnvironment = hasDom || Boolean(written?.testEnvironment);
    const { global = globalConfig, workers = written?.maxWorkers ? global.maxWorkers : undefined } = parent ?? {};
    return { source, config, global, roots: config.roots, hasDom, setsEnvironment, workers };
  };

  const isConfigured = runner.config !== undefined || hasConfig('jest', root);
  const top = await read(
    isConfigured ? (runner.config ?? root) : JSON.stringify(await defaultJestConfig(root, targets[0]?.file ?? root)),
  );
  const projects: JestProject[] = [];
  for (const entry of top.global.projects ?? []) {
    if (typeof entry === 'object') {
      const rootDir = path.resolve(top.config.rootDir, entry.rootDir?.replace('<rootDir>', '.') ?? '.');
      projects.push(await read(JSON.stringify({ ...entry, rootDir }), top));
    } else if (/\.(?:[cm]?[jt]s|json)$/.test(entry) || statSync(entry).isDirectory()) {
      // A glob such as packages/* also matches a README.
      projects.push(await read(entry, top));
    }
  }
  // Other runners lint or type-check.
  const testing = projects.filter(({ config }) => /[\\/]jest-runner[\\/]/.test(inFlatLayout(config.runner)));
  return testing.length > 0 ? testing : [top];
}
