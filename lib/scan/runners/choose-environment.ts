import { sourcesUnder } from '../../read/typescript/project/files';
import { record } from '../journal';
import { dependsOn, installCommand, installedPackage } from '../project/manifest';
import type { ScanPlan } from '../plan';
import { UsageError } from '../usage-error';

/** The package behind each DOM environment, in the order of preference. */
const DOM_PACKAGES = {
  jest: new Map([
    ['jsdom', 'jest-environment-jsdom'],
    ['@happy-dom/jest-environment', '@happy-dom/jest-environment'],
  ]),
  vitest: new Map([
    ['jsdom', 'jsdom'],
    ['happy-dom', 'happy-dom'],
  ]),
};

const PICKS_A_DOM = /@(?:jest|vitest)-environment\s+\S*(?:jsdom|happy-dom)/;

/**
 * The environment that replaces the config's, if any: the one asked for, else an installed DOM where the config leaves
 * the choice open or a test overrules it. Such projects pick a DOM in each test file, which a component's file does not do.
 */
export function chooseEnvironment(
  plan: ScanPlan,
  root: string,
  config: { hasDom: boolean; isSet: boolean },
): string | undefined {
  const packages = DOM_PACKAGES[plan.runner.name];
  if (plan.environment) {
    const needed = packages.get(plan.environment);
    if (!needed || installedPackage(needed, root)) return plan.environment;
    throw new UsageError(`--environment ${plan.environment} needs a package. Run: ${installCommand(needed, root)}`);
  }
  if (config.hasDom) return undefined;
  const [installed] = [...packages].find(([, name]) => dependsOn(name, root)) ?? [];
  if (installed && (!config.isSet || sourcesUnder(root, PICKS_A_DOM).length > 0)) return installed;
  const remedy = installed
    ? `pass --environment ${installed}`
    : `run: ${installCommand(packages.get('jsdom') ?? 'jsdom', root)}`;
  record(plan.journal, {
    kind: 'advice',
    message: `There is no DOM, so effects and updates do not run. For one, ${remedy}`,
  });
  return undefined;
}
