import { withCode, type Note } from '../../values/note';
import { comparisonLines, DIFFERENCES_TITLE, differencesOf } from '../change';
import { alsoFromLine, type Crash, crashesOf, isLatent } from '../crashes';
import { briefOf, byExcuse, doubtsOf, excuseOf, isRefusal } from '../doubts';
import type { JsonError, JsonReport, JsonResult } from '../json';
import {
  isBroken,
  notesOf,
  overviewOf,
  remedyFor,
  setupErrorOf,
  type SetupGroup,
  type ShallowGroup,
  unshownIn,
} from '../overview';
import { coverageText, placeOf, plural, remarksOn, ruleTag } from '../phrases';
import { callerRunLines, inputLines } from '../short-input';
import { inert, type Terminal } from './terminal';

type Paint = Terminal['paint'];

const MAX_MESSAGE_LINES = 8;
const MAX_MESSAGE_LENGTH = 800;
const MAX_NAMES = 8;
const MAX_NOTES = 20;
const MAX_EXCUSED = 50;
const HEADINGS = {
  ordinary: 'Crashes on ordinary props',
  extreme: 'Crashes on extreme values',
  invalid: 'Crashes on wrong types',
};

function indent(text: string, width: number): string {
  return text.replaceAll(/^(?=.)/gm, ' '.repeat(width));
}

function errorText({ name, message }: JsonError): string {
  // Jest puts a page of general advice before the cause.
  const whole = message.replace(/^Jest encountered an unexpected token[^]*?\nDetails:/, '').trim();
  const start = whole.split('\n', MAX_MESSAGE_LINES).join('\n').slice(0, MAX_MESSAGE_LENGTH);
  return inert(`${name}: ${start}${start === whole ? '' : ' …'}`);
}

function listOf(results: readonly JsonResult[]): string {
  const names = results
    .slice(0, MAX_NAMES)
    .map((it) => [`${it.component} (${it.file})`, unshownIn(it)?.message ?? []].flat().join('\n  '));
  const more = results.length - names.length;
  return inert([...names, ...(more > 0 ? [`and ${more} more`] : [])].join('\n'));
}

function cutList(entries: readonly string[], most: number): string {
  const more = entries.length - most;
  return [...entries.slice(0, most), ...(more > 0 ? [`- and ${more} more, which --html and --json list.`] : [])].join(
    '\n',
  );
}

/** An untyped project has this note for every component, each time with other names. */
const UNTYPED =
  'Props with no type were inferred from their use, and a crash that depends on them is only a warning. Add TypeScript types, JSDoc or propTypes.';

function noteBlocks(results: readonly JsonResult[]): string[] {
  const isInferred = ({ code }: Note): boolean => code === 'inferred-props';
  const areMany = results.filter(({ notes }) => notes.some(isInferred)).length > 3;
  const inShort = (note: Note): Note => (areMany && isInferred(note) ? { ...note, message: UNTYPED } : note);
  const byMessage = new Map<string, JsonResult[]>();
  for (const result of results) {
    const notes = notesOf(result).filter((it) => it !== unshownIn(result));
    for (const message of notes.map(inShort).map(withCode))
      byMessage.set(message, [...(byMessage.get(message) ?? []), result]);
  }
  const lines = [...byMessage].map(([message, [first, ...others]]) => {
    const who = others.length > 0 ? `${first?.file} and ${others.length} more` : first?.file;
    return inert(`- ${who}: ${message}`);
  });
  return lines.length > 0 ? [cutList(lines, MAX_NOTES)] : [];
}

/** Groups with the same remedy stand together, above it. */
function setupBlocks(groups: readonly SetupGroup[], paint: Paint): string[] {
  const entryOf = ({ error, location, reason, results }: SetupGroup): string =>
    [
      `- ${plural(results.length, 'component')}: ${paint('yellow', indent(errorText(error), 2).trimStart())}`,
      ...(location ? [inert(`  at ${location.file}:${location.line}:${location.column}`)] : []),
      ...(reason ? [inert(`  Why: ${reason}.`)] : []),
      paint('dim', indent(listOf(results), 4)),
    ].join('\n');
  return [...new Set(groups.map(({ remedy }) => remedy))].map((remedy) =>
    [...groups.filter((group) => group.remedy === remedy).map(entryOf), indent(inert(remedy), 2)].join('\n'),
  );
}

function shallowBlock({ what, remedy, results }: ShallowGroup, paint: Paint): string {
  return `- ${plural(results.length, 'component')} ${what}\n${paint('dim', indent(listOf(results), 4))}\n  ${remedy}`;
}

/** One line for the input and one for the reason: they fail nothing, and the reports have the rest. */
function latentBlocks(results: readonly JsonResult[], paint: Paint): string[] {
  const entries = crashesOf(results, isLatent).map(
    ({ result, finding }) =>
      `- ${inert(briefOf(result, finding))}\n${paint('dim', indent(inert(excuseOf(finding)), 2))}`,
  );
  return entries.length > 0 ? [cutList(entries, MAX_EXCUSED)] : [];
}

function doubtBlocks(doubts: readonly Crash[], paint: Paint): string[] {
  return byExcuse(doubts).map(([excuse, lines]) => {
    const entries = lines.map((line) => `- ${inert(line)}`);
    return `${paint('yellow', inert(`Excused because ${excuse}`))}\n${cutList(entries, MAX_EXCUSED)}`;
  });
}

function differenceBlocks(results: readonly JsonResult[]): string[] {
  const entries = differencesOf(results).map(({ result, title, lines }) =>
    inert(`- ${title} (${result.file})\n${indent(lines.join('\n'), 2)}`),
  );
  return entries.length > 0 ? [cutList(entries, MAX_EXCUSED)] : [];
}

function crashBlock(number: number, crash: Crash, paint: Paint): string {
  const { result, finding } = crash;
  const lines = [
    ...inputLines(result, finding).map((line, index) => (index === 0 ? paint('bold', inert(line)) : inert(line))),
    paint('red', errorText(finding.error)),
    inert(
      placeOf(finding) + (finding.location?.file === result.file ? '' : `, from ${result.file}`) + ruleTag(finding),
    ),
    ...[...remarksOn(finding), ...alsoFromLine(crash)].map((remark) => paint('dim', inert(remark))),
    ...callerRunLines(finding).map((line) => inert(line)),
  ];
  return `${number}) ${indent(lines.join('\n'), String(number).length + 2).trimStart()}`;
}

function crashBlocks(results: readonly JsonResult[], paint: Paint): string[] {
  return crashesOf(results).flatMap((crash, index, all) => [
    ...(all[index - 1]?.finding.input === crash.finding.input ? [] : [paint('bold', HEADINGS[crash.finding.input])]),
    crashBlock(index + 1, crash, paint),
  ]);
}

function brokenBlocks(broken: readonly JsonResult[], paint: Paint): string[] {
  const entryOf = (result: JsonResult): string => {
    const { error, location } = setupErrorOf(result);
    const place = location ? inert(`\n  at ${location.file}:${location.line}:${location.column}`) : '';
    return `- ${listOf([result])}\n  ${paint('red', errorText(error))}${place}`;
  };
  return [...new Set(broken.map(remedyFor))].map((remedy) =>
    [...broken.filter((it) => remedyFor(it) === remedy).map(entryOf), indent(inert(remedy), 2)].join('\n'),
  );
}

/** Wrong types crash most components, and `tsc` would catch them, so they are only counted. */
function warningLines(results: readonly JsonResult[], doubts: number): string[] {
  const wrong = crashesOf(results, (it) => it.severity === 'warning' && it.input === 'invalid' && !it.known).length;
  const counts = [doubts > 0 && `${doubts} listed above`, wrong > 0 && `${wrong} on wrong types`].filter(Boolean);
  return counts.length > 0 ? [`Warnings: ${counts.join(', ')}. --html and --json list them.`] : [];
}

export function totalsLine({ results, partial, changed }: JsonReport, paint: Paint): string {
  if (changed && !partial && results.length === 0)
    return inert(`No component is affected by the changes since ${changed}.`);
  const { counts } = overviewOf(results);
  const count = (style: Parameters<Paint>[0], number: number, label: string): string =>
    number > 0 ? paint(style, `${number} ${label}`) : `0 ${label}`;
  const totals = [
    count('green', counts.passed, 'passed'),
    ...(counts.shallow > 0 ? [count('yellow', counts.shallow, 'shallow')] : []),
    ...(counts.known > 0 ? [`${counts.known} known`] : []),
    count('red', counts.crashed, 'crashed') + (counts.reaching > 0 ? ` (reached from ${counts.reaching} more)` : ''),
    count('yellow', counts.needsSetup, counts.needsSetup === 1 ? 'needs set-up' : 'need set-up'),
  ];
  const what = partial
    ? `${paint('yellow', 'Partial:')} the scan was stopped after ${results.length} of ${plural(partial.components, 'component')}`
    : plural(results.length, 'component');
  return `${what}: ${totals.join(', ')}`;
}

/** What the command ends with. The counts come last, where a terminal leaves them in view. */
export function formatSummary(report: JsonReport, paint: Paint, footer: readonly string[] = []): string {
  const { results } = report;
  const { crashed, setup, shallow } = overviewOf(results);
  const section = (heading: string, blocks: string[]): string[] =>
    blocks.length > 0 ? [paint('bold', heading), ...blocks] : [];
  const broken = crashed.filter(isBroken);
  const cutShort = results.filter(({ stoppedEarly }) => stoppedEarly === 'time-limit').length;
  const doubts = doubtsOf(results);
  const [refusals, others] = [doubts.filter(isRefusal), doubts.filter((it) => !isRefusal(it))];
  const blocks = [
    ...section('Notes', noteBlocks(results)),
    ...section(
      'Shallow: no crash, but little ran',
      shallow.map((group) => shallowBlock(group, paint)),
    ),
    ...section('Latent: no caller in this project can cause these today', latentBlocks(results, paint)),
    ...section("Refusals: the project's own throw", doubtBlocks(refusals, paint)),
    ...section('In doubt: crashes on valid input that fail nothing', doubtBlocks(others, paint)),
    ...section(DIFFERENCES_TITLE, differenceBlocks(results)),
    ...section('Needs set-up', setupBlocks(setup, paint)),
    ...crashBlocks(results, paint),
    ...section(
      'No longer runs',
      brokenBlocks(
        broken.filter(({ change }) => change === 'new'),
        paint,
      ),
    ),
    ...section(
      'Crashes of the whole worker',
      brokenBlocks(
        broken.filter(({ change }) => change !== 'new'),
        paint,
      ),
    ),
    [
      ...warningLines(results, doubts.length),
      ...(cutShort > 0
        ? [`The time limit cut ${plural(cutShort, 'search', 'searches')} short. See --time-limit.`]
        : []),
      ...coverageText(report),
      ...[...comparisonLines(report), ...footer].map(inert),
      totalsLine(report, paint),
    ].join('\n'),
  ];
  return `${blocks.join('\n\n')}\n`;
}
