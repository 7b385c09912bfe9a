import type { JsonError, JsonFinding, JsonResult } from '../../report/json';
import { INPUT_RANK, notesOf, overviewOf, remedyFor, type SetupGroup, type ShallowGroup } from '../../report/overview';
import { placeOf, plural, remarksOn, setupLines, stepText } from '../../report/phrases';
import { inert, type Terminal } from './terminal';

type Paint = Terminal['paint'];

const MAX_MESSAGE_LINES = 8;
const MAX_MESSAGE_LENGTH = 800;
const MAX_NAMES = 8;
const MAX_NOTES = 20;
const HEADINGS = {
  ordinary: 'Crashes on ordinary props',
  extreme: 'Crashes on extreme values',
  invalid: 'Crashes on wrong types',
};

function indent(text: string, width: number): string {
  return text.replaceAll(/^(?=.)/gm, ' '.repeat(width));
}

function errorText({ name, message }: JsonError): string {
  const whole = message.trim();
  const start = whole.split('\n', MAX_MESSAGE_LINES).join('\n').slice(0, MAX_MESSAGE_LENGTH);
  return inert(`${name}: ${start}${start === whole ? '' : ' …'}`);
}

function listOf(results: readonly JsonResult[]): string {
  const names = results.slice(0, MAX_NAMES).map(({ component, file }) => `${component} (${file})`);
  const more = results.length - names.length;
  return inert([...names, ...(more > 0 ? [`and ${more} more`] : [])].join('\n'));
}

function noteBlocks(results: readonly JsonResult[], paint: Paint): string[] {
  const byMessage = new Map<string, JsonResult[]>();
  for (const result of results) {
    for (const { message } of notesOf(result)) byMessage.set(message, [...(byMessage.get(message) ?? []), result]);
  }
  if (byMessage.size === 0) return [];
  const lines = [...byMessage].slice(0, MAX_NOTES).map(([message, [first, ...others]]) => {
    const who = others.length > 0 ? `${first?.file} and ${others.length} more` : first?.file;
    return inert(`- ${who}: ${message}`);
  });
  if (byMessage.size > MAX_NOTES) lines.push(`- and ${byMessage.size - MAX_NOTES} more, which --html and --json list.`);
  return [paint('bold', 'Notes'), lines.join('\n')];
}

function setupBlock({ error, remedy, results }: SetupGroup, paint: Paint): string {
  const heading = `${plural(results.length, 'component')}: ${paint('yellow', indent(errorText(error), 2).trimStart())}`;
  return `- ${heading}\n${paint('dim', indent(listOf(results), 4))}\n${indent(inert(remedy), 2)}`;
}

function shallowBlock({ what, remedy, results }: ShallowGroup, paint: Paint): string {
  return `- ${plural(results.length, 'component')} ${what}\n${paint('dim', indent(listOf(results), 4))}\n  ${remedy}`;
}

/** One line for the input and one for the reason: they fail nothing, and the reports have the rest. */
function latentBlocks(results: readonly JsonResult[], paint: Paint): string[] {
  const entries = results.flatMap(({ file, findings }) =>
    findings
      .filter(({ latent, severity }) => latent && severity === 'warning')
      .map(({ jsx, latent, location }) => {
        const place = location ? `${location.file}:${location.line}` : file;
        return `- ${inert(`${jsx} (${place})`)}\n${paint('dim', indent(inert(latent ?? ''), 2))}`;
      }),
  );
  if (entries.length === 0) return [];
  const more = entries.length - MAX_NAMES;
  return [
    paint('bold', 'Latent: no caller in this project can cause these today'),
    [...entries.slice(0, MAX_NAMES), ...(more > 0 ? [`- and ${more} more, which --html and --json list.`] : [])].join(
      '\n',
    ),
  ];
}

function crashBlock(number: number, { file, setup }: JsonResult, finding: JsonFinding, paint: Paint): string {
  const lines = [
    paint('bold', inert(finding.jsx)),
    ...(finding.updateJsx ? [`then ${paint('bold', inert(finding.updateJsx))}`] : []),
    ...(finding.steps ?? []).map((step) => inert(stepText(step))),
    ...setupLines(setup).map(inert),
    paint('red', errorText(finding.error)),
    inert(placeOf(finding) + (finding.location?.file === file ? '' : `, from ${file}`)),
    ...remarksOn(finding).map((remark) => paint('dim', inert(remark))),
  ];
  return `${number}) ${indent(lines.join('\n'), String(number).length + 2).trimStart()}`;
}

function crashBlocks(crashed: readonly JsonResult[], paint: Paint): string[] {
  const crashes = crashed
    .flatMap((result) => result.findings.map((finding) => ({ result, finding })))
    .filter(({ finding }) => finding.severity === 'error')
    .sort((a, b) => INPUT_RANK[a.finding.input] - INPUT_RANK[b.finding.input]);
  const deaths = crashed.flatMap((result) =>
    result.aborted
      ? `- ${listOf([result])}\n  ${paint('red', errorText(result.aborted.error))}\n  ${remedyFor(result)}`
      : [],
  );
  return [
    ...crashes.flatMap(({ result, finding }, index) => [
      ...(crashes[index - 1]?.finding.input === finding.input ? [] : [paint('bold', HEADINGS[finding.input])]),
      crashBlock(index + 1, result, finding, paint),
    ]),
    ...(deaths.length > 0 ? [paint('bold', 'Crashes of the whole worker'), ...deaths] : []),
  ];
}

/** Wrong types crash most components, so warnings get one line. */
function warningLines(results: readonly JsonResult[]): string[] {
  const warnings = results
    .filter(({ status }) => status !== 'needs-setup')
    .flatMap(({ findings }) => findings.filter(({ severity, latent }) => severity === 'warning' && !latent));
  if (warnings.length === 0) return [];
  const kinds = Object.entries({
    ordinary: 'ordinary props',
    extreme: 'extreme values',
    invalid: 'wrong or guessed types',
  })
    .map(([kind, label]) => ({ label, count: warnings.filter(({ input }) => input === kind).length }))
    .filter(({ count }) => count > 0)
    .map(({ label, count }) => `${count} on ${label}`);
  return [`Warnings: ${kinds.join(', ')}. --html and --json list them.`];
}

/** What the command ends with. The counts come last, where a terminal leaves them in view. */
export function formatSummary(results: readonly JsonResult[], paint: Paint, footer: readonly string[] = []): string {
  const { crashed, setup, shallow, counts } = overviewOf(results);
  const count = (style: Parameters<Paint>[0], number: number, label: string): string =>
    number > 0 ? paint(style, `${number} ${label}`) : `0 ${label}`;
  const cutShort = results.filter(({ stoppedEarly }) => stoppedEarly === 'time-limit').length;
  const totals = [
    count('green', counts.passed, 'passed'),
    ...(counts.shallow > 0 ? [count('yellow', counts.shallow, 'shallow')] : []),
    count('red', counts.crashed, 'crashed'),
    count('yellow', counts.needsSetup, counts.needsSetup === 1 ? 'needs set-up' : 'need set-up'),
  ];
  const blocks = [
    ...noteBlocks(results, paint),
    ...(shallow.length > 0
      ? [paint('bold', 'Shallow: no crash, but little ran'), ...shallow.map((group) => shallowBlock(group, paint))]
      : []),
    ...latentBlocks(results, paint),
    ...(setup.length > 0 ? [paint('bold', 'Needs set-up'), ...setup.map((group) => setupBlock(group, paint))] : []),
    ...crashBlocks(crashed, paint),
    [
      ...warningLines(results),
      ...(cutShort > 0
        ? [`The time limit cut ${plural(cutShort, 'search', 'searches')} short. See --time-limit.`]
        : []),
      ...footer.map(inert),
      `${plural(results.length, 'component')}: ${totals.join(', ')}`,
    ].join('\n'),
  ];
  return `${blocks.join('\n\n')}\n`;
}
