import { escapeInvisible } from '../../values/print/escape';
import { comparisonLines, DIFFERENCES_TITLE } from '../change';
import type { JsonReport } from '../json';
import { fails } from '../overview';
import { coverageText, plural } from '../phrases';
import { totalsLine } from '../terminal/summary';
import { isFailure, type Problem, problemsOf } from './problems';

// GitHub drops a summary of more than 1 MiB. These keep ours under a third of that, in any script.
const MAX_FAILURES = 30;
const MAX_DIFFERENCES = 10;
const MAX_LINE_LENGTH = 400;
const MAX_BLOCK_LENGTH = 2000;

const cut = (text: string, length: number): string => (text.length > length ? `${text.slice(0, length)}…` : text);

/** The only place for text that is not ours. Nothing is markup in a fence, and no shorter run of backticks ends it. */
function fenced(lines: readonly string[]): string {
  const shown = lines.flatMap((it) => it.split('\n')).map((line) => cut(escapeInvisible(line), MAX_LINE_LENGTH));
  const text = cut(shown.join('\n'), MAX_BLOCK_LENGTH);
  const fence = '`'.repeat(Math.max(2, ...(text.match(/`+/g) ?? []).map(({ length }) => length)) + 1);
  return `${fence}text\n${text}\n${fence}`;
}

function section(heading: string, problems: readonly Problem[], most: number): string[] {
  const more = problems.length - most;
  return [
    ...(problems.length > 0 ? [`#### ${heading}`] : []),
    ...problems.slice(0, most).map(({ title, file, line, message }) => fenced([`${title} (${file}:${line})`, message])),
    ...(more > 0 ? [`And ${more} more, which \`--html\` and \`--json\` list.`] : []),
  ];
}

/** Markdown for the page of a GitHub Actions run, which shows only ten annotations a step. */
export function toStepSummary(report: JsonReport, footer: readonly string[] = []): string {
  const problems = problemsOf(report.results);
  const differences = problems.filter(({ kind }) => kind === 'difference');
  const excused = problems.filter(({ kind }) => kind === 'doubt' || kind === 'latent').length;
  const outcome = report.partial ? 'was stopped' : report.results.some(fails) ? 'failed' : 'passed';
  const blocks = [
    `### fuzz-prop ${outcome}`,
    fenced([totalsLine(report, (_style, text) => text), ...comparisonLines(report), ...coverageText(report)]),
    ...section('Failures', problems.filter(isFailure), MAX_FAILURES),
    ...section(DIFFERENCES_TITLE, differences, MAX_DIFFERENCES),
    ...(excused > 0 ? [`The log lists ${plural(excused, 'crash', 'crashes')} that a rule excused.`] : []),
    ...(footer.length > 0 ? [fenced(footer)] : []),
  ];
  // What another command wrote before may not end its line.
  return `\n\n${blocks.join('\n\n')}\n`;
}
