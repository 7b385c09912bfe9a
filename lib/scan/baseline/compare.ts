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

const MAX_NAMES = 10;

/** Names the components whose entries were neither tried nor dropped. A part of a scan is meant to leave most out. */
export function unscannedLines(baseline: Baseline, report: JsonReport, cwd: string): string[] {
  if (report.shard || report.changed || report.partial) return [];
  const nameOf = (file: string, name: string): string => `${name} (${file})`;
  const results = new Map(report.results.map((it) => [nameOf(pathIn(baseline, cwd, it.file), it.export), it]));
  const { stale } = compareWith(baseline, report, cwd);
  const untried = baseline.entries.filter((entry) => {
    const result = results.get(nameOf(entry.file, entry.export));
    return !stale.includes(entry) && (!result || (hasNoSearch(result) && entry.jsx !== undefined));
  });
  const names = [...new Set(untried.map((entry) => nameOf(entry.file, entry.export)))];
  const more = names.length > MAX_NAMES ? `, and ${names.length - MAX_NAMES} more` : '';
  return names.length > 0 ? [`In the baseline, but not scanned: ${names.slice(0, MAX_NAMES).join(', ')}${more}.`] : [];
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
