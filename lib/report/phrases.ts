// The words for a finding, the same in a test's report, the command's summary and the HTML page.
import type { Phase, Step } from '../render/contract';
import type { CallerRun, JsonFinding, JsonReport, Share } from './json';
import type { Finding, Supplied } from '../engine/result';

/** What a `Finding` and its JSON form have in common. */
type Described = Pick<Finding, 'phase' | 'location' | 'dataLines' | 'dependsOn' | 'unshrunk' | 'saved' | 'latent'> & {
  props: object;
  update?: object;
  caller?: { reason: string };
  known?: boolean;
  rule?: string;
  reason?: string;
  beyond?: Record<string, string>;
} & Pick<JsonFinding, 'change' | 'changedLines'>;

export const PHASES: Record<Phase, string> = {
  mount: 'on mount',
  update: 'on update',
  event: 'on an event',
  unmount: 'on unmount',
  hang: 'a hang',
  check: 'in a check',
};

const UNSHRUNK = {
  flaky: 'Flaky: it did not fail again on the same props, so they are not shrunk.',
  once: 'Not shrunk: this is logged only once in a test file.',
  'time-limit': 'Shrinking ran out of time, so smaller props may fail too.',
};

export function plural(count: number, noun: string, nouns = `${noun}s`): string {
  return `${count} ${count === 1 ? noun : nouns}`;
}

/** When and where a finding happened: `on mount, at List (src/List.tsx:4:22)`. */
export function placeOf({ phase, location }: Pick<Described, 'phase' | 'location'>): string {
  if (!location) return PHASES[phase];
  const position = `${location.file}:${location.line}:${location.column}`;
  return `${PHASES[phase]}, at ${location.name ? `${location.name} (${position})` : position}`;
}

export const ruleTag = ({ rule }: { rule?: string }): string => (rule ? ` [${rule}]` : '');

export function stepText({ event, target, value }: Step): string {
  if (value === undefined) return `then ${event} on ${target}`;
  return `then ${event} ${event.startsWith('key') ? 'of' : 'to'} ${JSON.stringify(value)} on ${target}`;
}

/** One line for each thing that was put around a component, outermost first. */
export function setupLines(setup: readonly Supplied[] = []): string[] {
  return setup.map(({ jsx, from }) => `inside ${jsx}, from ${from}`);
}

export const callerRunTitle = ({ component, file }: CallerRun): string =>
  `This run of ${component} (${file}) crashes there:`;

function dependenceOf({ dataLines, dependsOn, props, update }: Described): string[] {
  const shown = Object.keys({ ...props, ...update });
  if (!dependsOn || (dependsOn.length === shown.length && shown.every((name) => dependsOn.includes(name)))) return [];
  if (dependsOn.length === 0) return dataLines ? [] : ['The props can be anything.'];
  const names = dependsOn.map((name) => (shown.includes(name) ? name : `${name} (absent)`)).join(', ');
  const hasOthers = shown.some((name) => !dependsOn.includes(name));
  return [`Depends on: ${names}.${hasOthers ? ' The other props can be anything.' : ''}`];
}

const MAX_CHANGED_LINES = 5;

function changeOf({ change, changedLines = [], rule }: Described): string[] {
  const isSaid = rule === change || rule === 'new-caller';
  if (change !== 'new') return change && !isSaid ? ['Old: it crashed before the change too.'] : [];
  const places = changedLines.slice(0, MAX_CHANGED_LINES).map(({ file, line }) => `${file}:${line}`);
  const more = changedLines.length - places.length;
  return [
    ...(isSaid ? [] : ['New: it rendered before the change.']),
    ...(places.length > 0
      ? [`Changed on the way to the crash: ${places.join(', ')}${more > 0 ? ` and ${more} more` : ''}.`]
      : []),
  ];
}

/** What a reader should know about a finding's input, beyond its JSX and its steps. */
export function remarksOn(finding: Described): string[] {
  const { reason, rule } = finding;
  // Other lines say these.
  const isSaid = reason === finding.latent || rule === 'known' || rule === 'extreme';
  return [
    ...(reason && !isSaid ? [`Why: ${reason}.`] : []),
    ...changeOf(finding),
    ...dependenceOf(finding),
    ...(finding.unshrunk ? [UNSHRUNK[finding.unshrunk]] : []),
    ...(finding.latent ? [`Latent: ${finding.latent}.`] : []),
    ...(finding.caller ? [`Caller: ${finding.caller.reason}.`] : []),
    ...(finding.known ? ['Known: the baseline lists it.'] : []),
    ...Object.values(finding.known ? {} : (finding.beyond ?? {})).map(
      (input) => `It did not crash on this when the baseline was written: ${input}`,
    ),
    ...(finding.saved && !finding.known && !finding.beyond ? ['Saved from an earlier run, and still failing.'] : []),
  ];
}

/** Rounded down, so that 100% means all. */
export function shareText(shares: readonly Share[], noun: string, nouns?: string): string {
  const sum = (key: keyof Share): number => shares.reduce((total, share) => total + share[key], 0);
  const percent = sum('total') === 0 ? 100 : Math.floor((100 * sum('covered')) / sum('total'));
  return `${percent}% of ${plural(sum('total'), noun, nouns)}`;
}

/** The line about a whole scan's coverage, if it was measured. */
export function coverageText({ codeCoverage: files, results, partial }: JsonReport): string[] {
  if (!files || partial || results.length === 0) return [];
  const unmeasured = new Set(results.map(({ file }) => file)).size - files.length;
  const rest = unmeasured > 0 ? ` ${plural(unmeasured, 'file')} could not be measured.` : '';
  if (files.length === 0) return [`Coverage:${rest}`];
  const statements = shareText(
    files.map((file) => file.statements),
    'statement',
  );
  const branches = shareText(
    files.map((file) => file.branches),
    'branch',
    'branches',
  );
  return [`Coverage: ${statements} and ${branches} in ${plural(files.length, 'file')}.${rest}`];
}
