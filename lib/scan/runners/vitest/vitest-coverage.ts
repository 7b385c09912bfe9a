import { existsSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { installCommand, installedPackage } from '../../project/manifest';
import type { IstanbulFile } from '../../coverage';
import { record } from '../../journal';
import type { ScanPlan } from '../../plan';
import { UsageError } from '../../usage-error';

const folderOf = ({ scratch }: ScanPlan): string => path.join(scratch, 'coverage');

/** Set once the config has been read, since Vitest would add its lists to ours. */
export function coverageFilters({ runner }: ScanPlan): object {
  // From Vitest 4, any `include` brings in the files that were never loaded.
  const include = Number.parseInt(runner.version, 10) < 4 ? ['**'] : undefined;
  return { include, exclude: ['**/node_modules/**'], thresholds: undefined, reporter: [['json', {}]] };
}

export function coverageOptions(plan: ScanPlan): object {
  if (!plan.coverage) return { enabled: false };
  const { root, version } = plan.runner;
  // Istanbul's instrumentation can shift the lines in stack traces, by which types are looked up.
  const provider = ['v8', 'istanbul'].find((name) => installedPackage(`@vitest/coverage-${name}`, root));
  const command = installCommand(`@vitest/coverage-v8@${version}`, root);
  const [major = 0, minor = 0] = version.split('.').map(Number);
  if (provider === 'v8' && (major < 3 || (major === 3 && minor < 2))) {
    const message =
      "This Vitest's V8 coverage counts every line as a statement, which flatters. Vitest 3.2 and later do not.";
    record(plan.journal, { kind: 'advice', message });
  }
  if (!provider) {
    throw new UsageError(`--coverage uses Vitest's own coverage, which needs a package. Run: ${command}`);
  }
  const exactly = { experimentalAstAwareRemapping: major === 3 };
  return { enabled: true, provider, ...exactly, all: false, reportOnFailure: true, reportsDirectory: folderOf(plan) };
}

export function readCoverage(plan: ScanPlan): Record<string, IstanbulFile> {
  const file = path.join(folderOf(plan), 'coverage-final.json');
  return existsSync(file) ? JSON.parse(readFileSync(file, 'utf8')) : {};
}
