import path from 'node:path';
import { seedOfName } from '../platform/ci';
import type { ExportRef, JsonResult } from '../report/json';

/** With `'name'`, each component has a seed of its own, which is the same in every scan. */
export type ScanSeed = number | 'name';

export function seedFor(seed: ScanSeed, subject: Pick<ExportRef, 'file' | 'export'>): number {
  if (seed !== 'name') return seed;
  return seedOfName(subject.export === 'default' ? path.parse(subject.file).name : subject.export);
}

/** The `--seed` that repeats the scan which gave this result. `configure` may have overruled the default. */
export function scanSeedOf(result: JsonResult): ScanSeed {
  return result.seed === seedFor('name', result) ? 'name' : result.seed;
}
