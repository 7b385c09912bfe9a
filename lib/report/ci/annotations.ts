import type { JsonReport } from '../json';
import { problemsOf } from './problems';

const escapeData = (text: string): string => text.replaceAll(/[%\r\n]/g, encodeURIComponent);
const escapeProperty = (text: string): string => text.replaceAll(/[%\r\n:,]/g, encodeURIComponent);

/** GitHub Actions' commands that mark what fails at its line. `inRepository` makes a report's path the repository's. */
export function toAnnotations({ results }: JsonReport, inRepository: (file: string) => string): string {
  return problemsOf(results)
    .filter(({ kind }) => kind === 'crash' || kind === 'needs-setup')
    .map(({ file, line, column, title, message }) => {
      const properties = Object.entries({ file: inRepository(file), line, col: column, title: `fuzz-prop: ${title}` })
        .filter(([, value]) => value !== undefined)
        .map(([name, value]) => `${name}=${escapeProperty(String(value))}`);
      return `::error ${properties.join(',')}::${escapeData(message)}\n`;
    })
    .join('');
}
