import { type JsonReport, relativePath } from '../../report/json';
import { plural } from '../../report/phrases';
import { writeBaseline } from './baseline-file';
import { compareWith } from './compare';
import { type Baseline, type Known, markKnown } from './known';

const staleLine = (entry: Known): string =>
  `- ${entry.jsx ?? entry.export} (${entry.file}): ${entry.problem}${entry.at ? ` at "${entry.at}"` : ''}`;

/** The report with its known problems marked, and the lines that the summary gets. `update` rewrites the file first. */
export function applyBaseline(
  scanned: JsonReport,
  baseline: Baseline,
  cwd: string,
  update: boolean,
): { report: JsonReport; lines: string[] } {
  const markedBy = (known: Baseline): JsonReport => ({
    ...scanned,
    results: scanned.results.map((result) => markKnown(result, known, cwd)),
  });
  const report = markedBy(baseline);
  const name = relativePath(cwd, baseline.file);
  if (report.partial) return { report, lines: update ? [`${name} is left as it was, since the scan is partial.`] : [] };
  const { stale, added } = compareWith(baseline, report, cwd);
  if (!update) {
    const heading = `No longer failing, so --update-baseline drops ${stale.length === 1 ? 'it' : 'them'} from ${name}:`;
    return { report, lines: stale.length > 0 ? [heading, ...stale.map(staleLine)] : [] };
  }
  const updated = { ...baseline, entries: [...baseline.entries.filter((entry) => !stale.includes(entry)), ...added] };
  writeBaseline(updated);
  const counts = `${plural(updated.entries.length, 'entry', 'entries')}, ${added.length} new, ${stale.length} dropped`;
  return { report: markedBy(updated), lines: [`Wrote ${name}: ${counts}.`] };
}
