// What `--against` adds to a report, in the same words for every format.
import { crashesOf, isOld } from './crashes';
import type { Difference, JsonReport, JsonResult } from './json';
import { fails } from './overview';
import { plural } from './phrases';
import { inputLines } from './short-input';

export const DIFFERENCES_TITLE = 'Worse than before the change, without a crash';

const MAX_MESSAGE_LENGTH = 200;
const KINDS: Record<Difference['kind'], string> = {
  'shows-nothing': 'showed content before, and now shows nothing',
  'garbage-text': 'now shows broken text',
  'console-error': 'now draws a warning',
};

export const shortCommit = (commit: string): string => commit.slice(0, 12);

export interface ShownDifference {
  result: JsonResult;
  kind: Difference['kind'];
  title: string;
  /** The new text or warning, and then the input. */
  lines: string[];
}

export function differencesOf(results: readonly JsonResult[]): ShownDifference[] {
  return results.flatMap((result) =>
    (result.differences ?? []).map(({ kind, message, ...input }) => ({
      result,
      kind,
      title: `${result.component} ${KINDS[kind]}`,
      lines: [...(message?.trim().slice(0, MAX_MESSAGE_LENGTH).split('\n', 1) ?? []), ...inputLines(result, input)],
    })),
  );
}

export function fallbackLines({ against }: JsonReport): string[] {
  const why = against?.fallback?.replace(/\.$/, '');
  return why ? [`The usual rules decided, so a crash here may be older than the change: ${why}.`] : [];
}

/** What the scan was compared with, and the count of what is not the change's doing. */
export function comparisonLines(report: JsonReport): string[] {
  const { against, results, partial } = report;
  if (!against || results.length === 0) return [];
  if (partial) return ['The scan was stopped, so a crash here may be older than the change.'];
  const crashes = crashesOf(results, isOld).length;
  const blocked = results.filter((it) => it.status !== 'passed' && !fails(it)).length;
  const old = [
    ...(crashes > 0 ? [plural(crashes, 'crash', 'crashes')] : []),
    ...(blocked > 0 ? [`${plural(blocked, 'component')} that could not be fuzzed`] : []),
  ].join(' and ');
  const compared = `Compared with ${shortCommit(against.commit)}.`;
  if (old) return [...fallbackLines(report), `${compared} Already there, and failing nothing: ${old}.`];
  return against.fallback ? fallbackLines(report) : [compared];
}
