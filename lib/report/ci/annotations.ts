import { fallbackLines } from '../change';
import type { JsonReport } from '../json';
import { isFailure, problemsOf } from './problems';
import { inert } from '../terminal/terminal';

const escapeData = (text: string): string => text.replaceAll(/[%\r\n]/g, encodeURIComponent);
const escapeProperty = (text: string): string => text.replaceAll(/[%\r\n:,]/g, encodeURIComponent);

function command(level: string, properties: Record<string, string | number | undefined>, message: string): string {
  const pairs = Object.entries(properties)
    .filter(([, value]) => value !== undefined)
    .map(([name, value]) => `${name}=${escapeProperty(String(value))}`);
  return `::${level} ${pairs.join(',')}::${escapeData(message)}\n`;
}

/** GitHub Actions' commands that mark what fails, or got worse, at its line. `inRepository` makes a report's path the repository's. */
export function toAnnotations(report: JsonReport, inRepository: (file: string) => string): string {
  const marks = problemsOf(report.results)
    .filter((problem) => isFailure(problem) || problem.kind === 'difference')
    .map((problem) => {
      const { file, line, column: col, title, message } = problem;
      const properties = { file: inRepository(file), line, col, title: `fuzz-prop: ${title}` };
      return command(isFailure(problem) ? 'error' : 'warning', properties, message);
    });
  const notices = fallbackLines(report).map((line) => command('notice', { title: 'fuzz-prop' }, inert(line)));
  return [...notices, ...marks].join('');
}
