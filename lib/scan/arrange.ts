import path from 'node:path';
import { memoizedText } from '../platform/memoize';
import { slashed } from '../platform/paths';
import { projectMarkerOf, readLoadOrder, readProjectFacts, readRoutes } from '../read/typescript/index';
import type { Page, ScanSettings, Target } from './plan';
import { readPage } from './project/page';

/** Gives each target what it needs to load as in its application: a page, the files to import before it, and those to keep away. */
export function arranger({ cwd, options, ignored = [] }: ScanSettings): (target: Target) => Target {
  const projectAt = memoizedText((marker) => {
    // Read once here, they are in the cache for every worker.
    if (options.autoSetup !== false) for (const read of [readProjectFacts, readRoutes]) read(marker);
    return { order: readLoadOrder(marker, ignored), page: readPage(marker, cwd) };
  });
  return (target) => {
    const marker = projectMarkerOf(target.file);
    if (!marker) return target;
    const { order, page } = projectAt(marker);
    const file = slashed(target.file);
    // An entry that finds its root would start the whole application.
    const own: Page = order.mounts(file) ? { ...page, elements: [] } : page;
    return {
      ...target,
      before: order.before(file).map((it) => path.resolve(it)),
      extensions: order.extensionsFor(file),
      page: own,
      ...order.changersFor(file),
    };
  };
}
