import { availableParallelism } from 'node:os';
import type { ScanPlan, Target } from './plan';

/** Bounds a worker's memory, and what is lost when it dies. */
const MAX_FILES = 40;

export function workersFor({ workers }: Pick<ScanPlan, 'workers'>, configured: number | undefined): number {
  return workers ?? configured ?? availableParallelism();
}

/**
 * Groups files to share one test file, and so one environment and one load of their common imports, which is most of
 * what a file costs. They are dealt out in turn, so that a folder of slow components is spread over the workers.
 */
export function batchesOf(targets: readonly Target[], workers: number, isolate = false): Target[][] {
  const groups = new Map<string, Target[]>();
  for (const target of targets) {
    const key = isolate ? target.file : JSON.stringify(target.page ?? null);
    groups.set(key, [...(groups.get(key) ?? []), target]);
  }
  return [...groups.values()].flatMap((group) => dealt(group, Math.ceil((workers * group.length) / targets.length)));
}

function dealt(targets: readonly Target[], workers: number): Target[][] {
  const count = workers * Math.ceil(targets.length / (workers * MAX_FILES));
  return Array.from({ length: Math.min(count, targets.length) }, (_, batch) =>
    targets.filter((_target, index) => index % count === batch),
  );
}
