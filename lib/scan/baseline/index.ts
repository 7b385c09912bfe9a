import { type JsonReport, relativePath } from '../../report/json';
import { plural } from '../../report/phrases';
import { realFile } from '../reports/real-file';
import { readBaseline, writeBaseline } from './baseline-file';
import { compareWith } from './compare';
import { type Baseline, keyOf, type Known, markKnown } from './known';
import { withLock } from './lock';

const staleLine = (entry: Known): string =>
  `- ${entry.jsx ?? entry.export} (${entry.file}): ${entry.error ?? entry.problem}${entry.at ? ` at "${entry.at}"` : ''}`;

/** Those of `entries` that `others` lacks. The same fault may be listed twice, so each of `others` stands for one. */
function without(entries: readonly Known[], others: readonly Known[], id: (entry: Known) => string): Known[] {
  const left = others.map(id);
  return entries.filter((entry) => {
    const index = left.indexOf(id(entry));
    if (index >= 0) left.splice(index, 1);
    return index < 0;
  });
}

/** The report with its known problems marked, and the lines that the summary gets. `update` rewrites the file first. */
export async function applyBaseline(
  scanned: JsonReport,
  baseline: Baseline,
  cwd: string,
  update: boolean,
): Promise<{ report: JsonReport; lines: string[] }> {
  const markedBy = (known: Baseline): JsonReport => ({
    ...scanned,
    results: scanned.results.map((result) => markKnown(result, known, cwd)),
  });
  const report = markedBy(baseline);
  const name = relativePath(cwd, baseline.file);
  if (report.partial) return { report, lines: update ? [`${name} is left as it was, since the scan is partial.`] : [] };
  const { stale, outgrown, added } = compareWith(baseline, report, cwd);
  if (!update) {
    const heading = `No longer failing, so --update-baseline drops ${stale.length === 1 ? 'it' : 'them'} from ${name}:`;
    return { report, lines: stale.length > 0 ? [heading, ...stale.map(staleLine)] : [] };
  }
  return withLock(realFile(baseline.file), () => {
    // Another update may have ended since the scan began, so this one's changes are made to the file as it is.
    const { entries } = readBaseline(name, cwd, true);
    const kept = without(entries, [...stale, ...outgrown], JSON.stringify);
    const fresh = without(added, without(entries, baseline.entries, keyOf), keyOf);
    const updated = { ...baseline, entries: [...kept, ...fresh] };
    writeBaseline(updated);
    const counts = `${plural(updated.entries.length, 'entry', 'entries')}, ${fresh.length} new, ${entries.length - kept.length} dropped`;
    return { report: markedBy(updated), lines: [`Wrote ${name}: ${counts}.`] };
  });
}
