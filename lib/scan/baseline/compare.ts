import { existsSync } from 'node:fs';
import path from 'node:path';
import type { JsonReport, JsonResult } from '../../report/json';
import { type Baseline, hasNoSearch, idOf, type Known, outgrows, pathIn, problemsOf } from './known';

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

/** The entries that no longer apply, those whose crash has spread, and those to add. What the scan did not try is left alone. */
export function compareWith(
  baseline: Baseline,
  { results }: JsonReport,
  cwd: string,
): { stale: Known[]; outgrown: Known[]; added: Known[] } {
  const problems = results.flatMap((result) => problemsOf(result, baseline, cwd));
  const ids = new Set(problems.flatMap(({ finding }) => Object.keys(finding?.beyond ?? {})));
  for (const { finding, listed } of problems) if (listed && outgrows(finding, listed)) ids.add(idOf(listed));
  const outgrown = ids.size > 0 ? baseline.entries.filter((entry) => ids.has(idOf(entry))) : [];
  // A warning keeps its entry alive, but gets no new one.
  const added = problems
    .filter(({ finding, listed }) => (listed ? outgrown.includes(listed) : finding?.severity !== 'warning'))
    .map(({ entry }) => entry);
  const alive = new Set([...problems.map(({ listed }) => listed), ...outgrown]);

  const byFile = new Map<string, JsonResult[]>();
  for (const result of results) {
    const file = pathIn(baseline, cwd, result.file);
    byFile.set(file, [...(byFile.get(file) ?? []), result]);
  }
  const isStale = (entry: Known): boolean => {
    const inFile = byFile.get(entry.file);
    if (!inFile) return !existsSync(path.resolve(baseline.file, '..', entry.file));
    const result = inFile.find((it) => it.export === entry.export);
    return !result || entry.jsx === undefined || (!hasNoSearch(result) && result.replayed === true);
  };
  return { stale: baseline.entries.filter((entry) => !alive.has(entry) && isStale(entry)), outgrown, added };
}
