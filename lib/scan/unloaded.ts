// A package that the runner could not load gets the treatment that the application's bundler gives it.
import type { JsonResult } from '../report/json';
import { packageForBundlerIn } from './explain-abort';
import type { ScanSettings } from './plan';
import type { Runner } from './project/find-runner';
import { bundlerOf } from './project/manifest';

export type Loading = Pick<ScanSettings, 'untransformed' | 'inlined'>;

export const lacksPackage = ({ notes }: JsonResult): boolean => notes.some(({ code }) => code === 'package-not-loaded');

/** What to try next for these results, if `tried` leaves anything, and how to say so. */
export function nextLoading(
  runner: Runner,
  unloaded: JsonResult[],
  tried: Loading = {},
): { loading: Loading; how: string } | undefined {
  if (runner.name === 'jest') {
    const bundler = tried.untransformed ? undefined : bundlerOf(runner.root);
    if (!bundler) return undefined;
    return { loading: { untransformed: bundler.untransformed }, how: `packages transformed as ${bundler.title} does` };
  }
  const { inlined = [] } = tried;
  const names = unloaded.flatMap(({ aborted }) => (aborted && packageForBundlerIn(aborted.error)) ?? []);
  const more = [...new Set(names)].filter((name) => !inlined.includes(name));
  if (more.length === 0) return undefined;
  return { loading: { inlined: [...inlined, ...more] }, how: `${more.join(', ')} loaded as a bundler would` };
}
