import { setupCauseOf } from '../judge/same-failure';
import type { Shallow } from '../render/contract';
import type { Note } from '../values/note';
import type { AbortReason, JsonError, JsonFinding, JsonResult } from './json';
import type { Frame } from '../platform/stack';
import { crashesOf, INPUT_RANK, isOld } from './crashes';

/** Components that the same thing kept from rendering, such as one missing provider. */
export interface SetupGroup {
  error: JsonError;
  /** Where the first of them failed. */
  location?: Frame;
  /** What it lacked, unless the remedy says so. */
  reason?: string;
  remedy: string;
  results: JsonResult[];
}

/** Components that passed without showing their substance, for one reason. */
export interface ShallowGroup {
  /** What they did: `showed nothing`. */
  what: string;
  remedy: string;
  results: JsonResult[];
}

/** A scan's results by severity. The terminal and the HTML page both show this. */
export interface Overview {
  /** Most ordinary first. */
  crashed: JsonResult[];
  /** Crashed, but only where another component does. */
  reaching: JsonResult[];
  /** Failing only in ways that the baseline lists, or that the base of `--against` has too. */
  known: JsonResult[];
  /** Largest first. */
  setup: SetupGroup[];
  shallow: ShallowGroup[];
  /** Passed, but with findings that only warn. */
  warned: JsonResult[];
  clean: JsonResult[];
  /** A shallow pass is not counted as passed. */
  counts: Record<'passed' | 'shallow' | 'known' | 'crashed' | 'reaching' | 'needsSetup', number>;
}

const REMEDIES: Record<AbortReason | 'no-render', string> = {
  'no-render':
    'If that line needs a certain value, such as an id that exists, write a fuzzProp test with the props option. If it needs a provider, pass --wrapper FILE.',
  'import-failed':
    "The file could not be imported. Give the runner's config the alias, stub or transform that it needs, or --ignore it.",
  'cannot-generate':
    'A required prop cannot be generated. Call configure({ types: … }) in a set-up file of the runner.',
  'worker-died': 'Its worker process ended or stopped responding, so there is no input to show.',
  error: "The search could not run. Check the runner's set-up files and what they pass to configure().",
};

/** The note that names the source which a shallow pass never showed. */
export const unshownIn = ({ notes }: JsonResult): Note | undefined =>
  notes.find(({ code }) => code === 'data-not-shown');

const SHALLOW: Record<Shallow | 'data', Omit<ShallowGroup, 'results'>> = {
  data: { what: 'never showed data that was asked for', remedy: 'The code that shows this data was not tried.' },
  empty: {
    what: 'showed nothing',
    remedy:
      'If it shows only for certain props or state, give those in a fuzzProp test (examples) or in a --wrapper. One that never shows anything is fine.',
  },
  waiting: {
    what: 'only waited for a reply',
    remedy: "Give the request's result a type, so that replies can be generated, or mock it in a set-up file.",
  },
  closed: {
    what: 'showed only what opens it',
    remedy: 'Give the props that open it in a fuzzProp test (examples), or pass --events if a flag limits them.',
  },
};

/** Notes that say more than the general remedy does. */
const REMEDY_NOTES = new Set([
  'provider-missing',
  'reply-untyped',
  'library-unread',
  'package-failed',
  'package-not-loaded',
  'variable-missing',
  'global-missing',
  'not-parsed',
]);

const remedyNoteOf = ({ notes }: JsonResult): Note | undefined => notes.find(({ code }) => REMEDY_NOTES.has(code));

/** It fails with no input to show: its worker died, or the change keeps it from loading or mounting. */
export const isBroken = ({ status, aborted, change, findings }: JsonResult): boolean =>
  status === 'failed' && (!!aborted || (change === 'new' && findings.every(({ severity }) => severity !== 'error')));

/** It may span lines, as when it holds a wrapper to paste. */
export function remedyFor(result: JsonResult): string {
  const note = remedyNoteOf(result)?.message;
  if (result.change !== 'new') return note ?? REMEDIES[result.aborted?.reason ?? 'no-render'];
  return `It ${result.aborted ? 'loaded' : 'rendered'} before the change.${note ? ` ${note}` : ''}`;
}

/** A result's notes, without those that its entry under "shallow" or "needs set-up" already gives. */
export function notesOf({ status, notes }: JsonResult): Note[] {
  return notes
    .filter(({ code }) => code !== 'shallow')
    .filter(({ code }) => status !== 'needs-setup' || !(code === 'every-sample-failed' || REMEDY_NOTES.has(code)));
}

export const setupKeyOf = (result: JsonResult): string =>
  setupCauseOf(setupErrorOf(result).error, result.aborted?.reason, result.aborted && remedyNoteOf(result)?.message);

/** What kept a component from being fuzzed. */
export function setupErrorOf({ aborted, findings }: JsonResult): { error: JsonError; location?: Frame } {
  return aborted ?? findings[0] ?? { error: { name: 'Error', message: 'No sample rendered.', stack: '' } };
}

function groupBySetup(results: readonly JsonResult[]): SetupGroup[] {
  const groups = new Map<string, SetupGroup>();
  for (const result of results) {
    const { error, location } = setupErrorOf(result);
    const cause = setupKeyOf(result);
    const group = groups.get(cause) ?? { error, location, remedy: remedyFor(result), results: [] };
    if (remedyNoteOf(result) && !group.results.some(remedyNoteOf)) group.remedy = remedyFor(result);
    const { reason } = result.findings[0] ?? {};
    if (group.results.length === 0 && reason && !group.remedy.includes(reason)) group.reason = reason;
    group.results.push(result);
    groups.set(cause, group);
  }
  return [...groups.values()].sort((a, b) => b.results.length - a.results.length);
}

function mostOrdinaryFirst(results: readonly JsonResult[], severity: JsonFinding['severity']): JsonResult[] {
  const rank = ({ findings }: JsonResult): number =>
    Math.min(3, ...findings.filter((finding) => finding.severity === severity).map(({ input }) => INPUT_RANK[input]));
  return results.toSorted((a, b) => rank(a) - rank(b));
}

/** Whether a result makes the scan fail. */
export function fails({ status, known, change }: JsonResult): boolean {
  return status !== 'passed' && !known && change !== 'old';
}

export const isKnown = (result: JsonResult): boolean =>
  !fails(result) && (result.status !== 'passed' || result.findings.some((it) => it.known || isOld(it)));

export function overviewOf(all: readonly JsonResult[]): Overview {
  const known = all.filter(isKnown);
  const having = (status: JsonResult['status']): JsonResult[] =>
    all.filter((result) => result.status === status && !isKnown(result));
  const needsSetup = having('needs-setup');
  const nearest = new Set(crashesOf(all).map(({ result }) => result));
  const crashed = having('failed').filter((result) => isBroken(result) || nearest.has(result));
  const reaching = having('failed').filter((result) => !isBroken(result) && !nearest.has(result));
  const passed = having('passed').filter(({ shallow }) => !shallow);
  const shallow = having('passed').filter((result) => result.shallow);
  const warned = passed.filter(({ findings }) => findings.length > 0);
  return {
    crashed: mostOrdinaryFirst(crashed, 'error'),
    reaching,
    setup: groupBySetup(needsSetup),
    known,
    shallow: Object.entries(SHALLOW)
      .map(([kind, words]) => ({
        ...words,
        results: shallow.filter((result) => (unshownIn(result) ? 'data' : result.shallow) === kind),
      }))
      .filter((group) => group.results.length > 0),
    warned: mostOrdinaryFirst(warned, 'warning'),
    clean: passed.filter(({ findings }) => findings.length === 0),
    counts: {
      passed: passed.length,
      shallow: shallow.length,
      known: known.length,
      crashed: crashed.length,
      reaching: reaching.length,
      needsSetup: needsSetup.length,
    },
  };
}
