import { createHash } from 'node:crypto';
import { fallbackLines } from '../change';
import type { JsonReport } from '../json';
import { type Problem, problemsOf } from './problems';

const RULES: Record<Problem['kind'], { level: string; text: string }> = {
  crash: { level: 'error', text: 'A component crashes on an input that it can be given.' },
  latent: {
    level: 'note',
    text: 'A component crashes on an input that its types allow, and that no caller passes today.',
  },
  'needs-setup': { level: 'warning', text: 'A component could not be rendered, so it was not fuzzed.' },
  doubt: { level: 'note', text: 'A component crashes on an input that its types allow, and a rule excuses it.' },
  difference: { level: 'note', text: 'A component does worse than before the change, without a crash.' },
};

/** In SARIF's plain text, square brackets make a link and braces a placeholder. */
const literal = (text: string): string => text.replaceAll(/[\\[\]]/g, '\\$&').replaceAll(/[{}]/g, '$&$&');

/** A SARIF 2.1.0 log. `inRepository` makes a report's path the repository's. */
export function toSarif(report: JsonReport, inRepository: (file: string) => string, version?: string): object {
  const { results, partial } = report;
  const notices = fallbackLines(report).map((line) => ({ level: 'warning', message: { text: literal(line) } }));
  const rules = Object.entries(RULES).map(([id, { level, text }]) => ({
    id,
    shortDescription: { text },
    defaultConfiguration: { level },
  }));
  const resultOf = ({ kind, title, message, file, line, column, identity }: Problem): object => ({
    ruleId: kind,
    level: RULES[kind].level,
    message: { text: literal(`${title}. ${message}`) },
    locations: [
      {
        physicalLocation: {
          artifactLocation: {
            uri: inRepository(file).split('/').map(encodeURIComponent).join('/'),
            uriBaseId: '%SRCROOT%',
          },
          region: { startLine: line, startColumn: column },
        },
      },
    ],
    partialFingerprints: { 'fault/v1': createHash('sha256').update(identity).digest('hex').slice(0, 32) },
  });
  return {
    $schema: 'https://json.schemastore.org/sarif-2.1.0.json',
    version: '2.1.0',
    runs: [
      {
        tool: { driver: { name: 'fuzz-prop', version, rules } },
        invocations: [
          { executionSuccessful: !partial, toolExecutionNotifications: notices.length > 0 ? notices : undefined },
        ],
        columnKind: 'utf16CodeUnits',
        results: problemsOf(results).map(resultOf),
      },
    ],
  };
}
