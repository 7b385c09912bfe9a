// Jest's `testRunner` during a scan. Jest schedules a component file, and this has the project's own framework run our
// test file in its place, which can report an import that fails.
import { distFile } from '../../../values/package-root';
import { assignmentOf } from '../../scan/plan';
import { readPlan } from '../driver';
import { FRAMEWORK_VARIABLE, handOver } from './jest-handover';

type Framework = (
  globalConfig: unknown,
  config: unknown,
  environment: { global: object },
  runtime: { unstable_shouldLoadAsEsm(file: string): boolean },
  file: string,
  sendMessage: unknown,
) => Promise<unknown>;

const plan = readPlan();

const scanFramework: Framework = (globalConfig, config, environment, runtime, file, sendMessage) => {
  const loaded = require(process.env[FRAMEWORK_VARIABLE] ?? '') as Framework & { default?: Framework };
  const target = plan.targets.find((candidate) => candidate.file === file) ?? { file, names: [] };
  handOver(environment.global, assignmentOf(plan, target));
  const needsImport = [file, plan.wrapper].some((needed) => needed && runtime.unstable_shouldLoadAsEsm(needed));
  const testFile = distFile(needsImport ? 'jest-scan.mjs' : 'jest-scan.js');
  return (loaded.default ?? loaded)(globalConfig, config, environment, runtime, testFile, sendMessage);
};

export default scanFramework;
