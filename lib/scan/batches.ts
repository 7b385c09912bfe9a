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
  const groups = isolate ? targets.map((target) => [target]) : companiesOf(targets);
  return groups.flatMap((group) => dealt(group, Math.max(1, Math.round((workers * group.length) / targets.length))));
}

/** Each target joins the first company that has its page, and in which no file changes what another reads. */
function companiesOf(targets: readonly Target[]): Target[][] {
  const companies: { page: string; brought: Set<string>; shunned: Set<string>; members: Target[] }[] = [];
  for (const target of targets) {
    const { brings = [], shuns = [] } = target;
    const page = JSON.stringify(target.page ?? null);
    let company = companies.find(
      (it) =>
        it.page === page && !brings.some((file) => it.shunned.has(file)) && !shuns.some((file) => it.brought.has(file)),
    );
    if (!company) companies.push((company = { page, brought: new Set(), shunned: new Set(), members: [] }));
    company.members.push(target);
    for (const file of brings) company.brought.add(file);
    for (const file of shuns) company.shunned.add(file);
  }
  return companies.map(({ members }) => members);
}

function dealt(targets: readonly Target[], workers: number): Target[][] {
  const count = workers * Math.ceil(targets.length / (workers * MAX_FILES));
  return Array.from({ length: Math.min(count, targets.length) }, (_, batch) =>
    targets.filter((_target, index) => index % count === batch),
  );
}
