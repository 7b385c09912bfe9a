// Jest's `testRunner` during a scan. Jest schedules a component file, and this has the project's own framework run our
// test file in its place, which can report an import that fails.
import { distFile } from '../../../platform/package-root';
import { readPlan } from '../driver';
import { takeTurn } from '../rota';
import { handOver, readSchedule } from './jest-handover';

type Framework = (
  globalConfig: unknown,
  config: unknown,
  environment: { global: object },
  runtime: { unstable_shouldLoadAsEsm(file: string): boolean },
  file: string,
  sendMessage: unknown,
) => Promise<unknown>;

const plan = readPlan();
// Jest loads this before it makes the environment and runs the set-up files.
require(distFile('seal.js')).close();

const scanFramework: Framework = (globalConfig, config, environment, runtime, file, sendMessage) => {
  const { framework, rota } = readSchedule(plan);
  const loaded = require(framework) as Framework & { default?: Framework };
  const turn = takeTurn(rota, file);
  handOver(environment.global, { ...plan, targets: [] }, turn);
  const needsImport = [...turn.targets.map((target) => target.file), plan.wrapper].some(
    (needed) => needed && runtime.unstable_shouldLoadAsEsm(needed),
  );
  const testFile = distFile(needsImport ? 'jest-scan.mjs' : 'jest-scan.js');
  return (loaded.default ?? loaded)(globalConfig, config, environment, runtime, testFile, sendMessage);
};

export default scanFramework;
