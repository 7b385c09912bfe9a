import { stripVTControlCharacters } from 'node:util';
import { seenFrom } from '../platform/paths';
import type { TypesFrom } from '../schema/schema';
import { withCode, type Note } from '../values/note';
import { PHASES, placeOf, plural, remarksOn, ruleTag, setupLines, stepText } from './phrases';
import type { Finding, FuzzResult } from '../engine/result';
import type { Policy } from '../judge/evidence';
import { ruleFor } from '../judge/judge';
import { escapeInvisible } from '../values/print/escape';
import { laidOut } from '../values/print/layout';
import { keptCalls, keptImports } from './keep';
import { messageOf, nameOf } from '../values/print/thrown';

export const SOURCES: Record<TypesFrom, string> = {
  typescript: 'types from TypeScript',
  jsdoc: 'types from JSDoc',
  'prop-types': 'types from PropTypes',
  inferred: 'types inferred from its code',
  none: 'no types found',
};

const MAX_MESSAGE_LINES = 12;
const MAX_LINE_LENGTH = 400;
const MAX_WARNING_JSX = 100;

export function shownPath(file: string, cwd: string): string {
  return escapeInvisible(seenFrom(cwd, file));
}

function cut(line: string, length: number): string {
  return line.length > length ? `${line.slice(0, length)}…` : line;
}

function errorLines(error: unknown): string[] {
  const name = nameOf(error);
  const message = typeof error === 'string' ? JSON.stringify(error) : stripVTControlCharacters(messageOf(error));
  const lines = (name ? `${name}: ${message}` : `Threw ${message}`).split('\n').filter((line) => line.trim() !== '');
  // A line that looks like a stack frame would be taken for ours by the test runner.
  const kept = lines.filter((line, index) => index === 0 || !/^\s*at /.test(line));
  const shown = kept.length > MAX_MESSAGE_LINES ? [...kept.slice(0, MAX_MESSAGE_LINES), '…'] : kept;
  return shown.map((line) => escapeInvisible(cut(line.trimEnd(), MAX_LINE_LENGTH)));
}

/** The lines of these texts, the first after the label and the rest below that. */
function labelled(label: string, texts: string[]): string[] {
  const lines = texts.flatMap((text) => text.split('\n'));
  return lines.map((line, index) => (index === 0 ? label : ' '.repeat(label.length)) + line);
}

/** The lines that describe one finding, from its JSX down. */
export function formatFinding(finding: Finding, cwd: string): string[] {
  const { jsx, updateJsx, dataLines = [], steps = [], error, phase, location, input } = finding;
  return [
    ...(updateJsx
      ? [...labelled('before: ', [laidOut(jsx)]), ...labelled('after:  ', [laidOut(updateJsx)])]
      : laidOut(jsx).split('\n')),
    ...dataLines.flatMap((line) => labelled('with ', [laidOut(escapeInvisible(line))])),
    ...steps.map((step) => escapeInvisible(stepText(step))),
    ...errorLines(error),
    escapeInvisible(placeOf({ phase, location: location && { ...location, file: shownPath(location.file, cwd) } })) +
      (finding.reason ? ruleTag(finding) : ''),
    ...(input === 'ordinary' ? [] : [`Needs ${input === 'extreme' ? 'an extreme value' : 'a wrong value'}.`]),
    ...remarksOn(finding).map(escapeInvisible),
  ];
}

function kindsOf(findings: { input: string }[]): string {
  const kinds = [...new Set(findings.map(({ input }) => input))];
  return kinds.length > 2 ? `${kinds.slice(0, -1).join(', ')} and ${kinds.at(-1)}` : kinds.join(' and ');
}

function headline(result: FuzzResult, errors: Finding[]): string {
  const { component, numRuns, source, status } = result;
  const basis = `(${plural(numRuns, 'run')}, ${SOURCES[source]})`;
  if (status === 'needs-setup') return `${component} needs set-up: no sample rendered ${basis}.`;
  if (status === 'passed') return `${component} passed ${basis}.`;
  const verb = errors.every(({ phase }) => phase === 'check') ? 'failed' : 'crashed';
  return `${component} ${verb} in ${plural(errors.length, 'way')} on ${kindsOf(errors)} props ${basis}.`;
}

const isGuessed = ({ rule }: Finding): boolean => rule.endsWith('guess');

const WARN: Policy = { invalid: 'warn', extreme: 'warn', latent: 'warn' };

/** The option that would make a warning fail, if a test has one. */
function optionFor({ input, evidence = {} }: Finding): string | undefined {
  const fails = (policy: Policy): boolean => ruleFor({ input, evidence }, policy).outcome === 'fail';
  return ['invalid', 'extreme'].find((option) => !fails(WARN) && fails({ ...WARN, [option]: 'fail' }));
}

function adviceOn(warnings: Finding[]): string {
  const shown = warnings.flatMap((it) => optionFor(it) ?? []);
  const options = [...new Set(shown)].map((option) => `${option}: 'fail'`).join(', ');
  if (options)
    return `Pass { ${options} } to see ${shown.length < warnings.length ? `${shown.length} of them` : 'them all'}.`;
  return warnings.every(isGuessed)
    ? 'Declare their types, or give them in the props option.'
    : 'checkComponent lists them.';
}

function warningsText(warnings: Finding[]): string {
  const [first] = warnings as [Finding];
  const shown = cut([first.jsx, ...(first.dataLines ?? []).map(escapeInvisible)].join(' with '), MAX_WARNING_JSX);
  const when = first.updateJsx || first.steps ? ` (${PHASES[first.phase]})` : '';
  const why = first.input === 'ordinary' && first.reason ? `: ${first.reason}${ruleTag(first)}` : '';
  const kinds = kindsOf(warnings.map((it) => (isGuessed(it) ? { input: 'guessed' } : it)));
  return `in ${plural(warnings.length, 'way')} on ${kinds} props, such as ${shown}${when}${escapeInvisible(why)}. ${adviceOn(warnings)}`;
}

/** The one line that a passing test prints for all its warnings. */
export function formatWarnings({ component, findings }: FuzzResult): string {
  return `fuzz-prop warning: ${component} crashed ${warningsText(findings)}`;
}

export function formatNote(component: string, { message }: Note): string {
  return `fuzz-prop note: ${component}: ${escapeInvisible(message)}`;
}

/** The report. `replay` is the command that runs the same search again. */
export function formatResult(result: FuzzResult, { replay, cwd }: { replay?: string; cwd: string }): string {
  const { findings, notes, seed, status } = result;
  const errors = status === 'needs-setup' ? findings.slice(0, 1) : findings.filter((it) => it.severity === 'error');
  const warnings = status === 'needs-setup' ? [] : findings.filter((it) => it.severity === 'warning');
  const numbered = errors.map((finding, index) => {
    const number = `${index + 1}) `;
    return number + formatFinding(finding, cwd).join(`\n${' '.repeat(number.length)}`);
  });
  const remarks = [
    ...setupLines(result.setup?.map(({ jsx, from }) => ({ jsx, from: shownPath(from, cwd) }))).map(
      (line) => `Rendered ${escapeInvisible(line)}`,
    ),
    ...(warnings.length > 0
      ? [`Warning: it ${errors.length > 0 ? 'also ' : ''}crashed ${warningsText(warnings)}`]
      : []),
    ...notes.map((note) => `Note: ${withCode(note).split('\n').map(escapeInvisible).join('\n')}`),
  ];
  const seeded = replay?.includes(`seed=${seed}`)
    ? replay
    : replay
      ? `${replay}  # seed ${seed}`
      : `pass { seed: ${seed} }`;
  const next = status === 'passed' ? [] : [`Replay:  ${seeded}`];
  if (status === 'failed') next.push(...labelled('Keep it: ', [...keptCalls(errors), ...keptImports(errors, cwd)]));
  return [headline(result, errors), ...numbered, remarks.join('\n'), next.join('\n')].filter(Boolean).join('\n\n');
}
