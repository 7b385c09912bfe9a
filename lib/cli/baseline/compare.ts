import { existsSync } from 'node:fs';
import path from 'node:path';
import type { JsonReport, JsonResult } from '../../report/json';
import { type Baseline, entryFor, hasNoSearch, keyOf, type Known, pathIn } from './known';

/** A component's problems as entries, and whether each fails. A warning keeps its entry alive, but gets no new one. */
function problemsOf(baseline: Baseline, cwd: string, result: JsonResult): { entry: Known; fails: boolean }[] {
  if (hasNoSearch(result)) return [{ entry: entryFor(baseline, cwd, result), fails: !result.known }];
  return result.findings
    .filter(({ severity, known, latent }) => severity === 'error' || known || latent)
    .map((finding) => ({ entry: entryFor(baseline, cwd, result, finding), fails: finding.severity === 'error' }))
    .sort((a, b) => Number(a.fails) - Number(b.fails));
}

/** The entries that no longer apply, and those to add. What the scan did not try is left alone. */
export function compareWith(
  baseline: Baseline,
  { results }: JsonReport,
  cwd: string,
): { stale: Known[]; added: Known[] } {
  const unmatched = new Map<string, Known[]>();
  for (const entry of baseline.entries) unmatched.set(keyOf(entry), [...(unmatched.get(keyOf(entry)) ?? []), entry]);
  const added = results
    .flatMap((result) => problemsOf(baseline, cwd, result))
    .filter(({ entry, fails }) => !unmatched.get(keyOf(entry))?.shift() && fails)
    .map(({ entry }) => entry);

  const byFile = new Map<string, JsonResult[]>();
  for (const result of results) {
    const file = pathIn(baseline, cwd, result.file);
    byFile.set(file, [...(byFile.get(file) ?? []), result]);
  }
  const isStale = (entry: Known): boolean => {
    const inFile = byFile.get(entry.file);
    if (!inFile) return !existsSync(path.resolve(baseline.file, '..', entry.file));
    const result = inFile.find((it) => it.export === entry.export);
    return !result || (!hasNoSearch(result) && (result.replayed === true || entry.jsx === undefined));
  };
  return { stale: [...unmatched.values()].flat().filter(isStale), added };
}
