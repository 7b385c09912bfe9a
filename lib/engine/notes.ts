import type { Lack } from '../judge/evidence';
import type { Note } from '../values/note';
import type { JudgedCases } from './cases';
import type { FuzzResult } from './result';
import type { EngineSettings } from './settings';
import { shallowNotes } from './shallow';

const REMEDIES: Partial<Record<Lack['kind'], Note>> = {
  provider: {
    code: 'provider-missing',
    message:
      'and no provider of it was found between an entry file and the component. If it reads a theme of your own, ' +
      'or another provider, pass that as the wrapper option, or with --wrapper FILE.',
  },
  browser: {
    code: 'package-failed',
    message: 'so it probably needs a real browser. Mock it in a set-up file of the runner.',
  },
  reply: {
    code: 'reply-untyped',
    message: 'and no sample rendered. Give its result a type, or mock the request in a set-up file.',
  },
};

function failsOnOptionalNull({ finding, evaluator }: JudgedCases['reported'][number]): boolean {
  const isOptional = (prop: string): boolean => evaluator.space.model.optionalNulls?.get(prop) === 'data';
  return (
    finding.severity === 'error' && Object.entries(finding.props).some(([prop, it]) => it === null && isOptional(prop))
  );
}

/** What the outcome of a search says about its set-up, and what it left undone. */
export function outcomeNotes(
  result: FuzzResult,
  settings: EngineSettings,
  { reported, failedAlike, unshown }: JudgedCases,
  /** The time limit passed before the runs that follow the search, such as those with changing data, were all made. */
  isLate: boolean,
): Note[] {
  const { component, numRuns, status, stoppedEarly } = result;
  const notes: Note[] = [];
  const { lack } = (status === 'needs-setup' && reported[0]?.found.evidence) || {};
  const remedy = lack && REMEDIES[lack.kind];
  if (remedy) {
    // The set-up's own note, if it has one, knows more of a provider.
    if (!result.notes.some(({ code }) => code === remedy.code))
      notes.push({ ...remedy, message: `${lack.what}, ${remedy.message}` });
  } else if (lack ? lack.kind === 'value' : failedAlike && !reported[0]?.found.evidence.everyRender) {
    notes.push({
      code: 'every-sample-failed',
      message:
        `Every sample failed${failedAlike ? ' in the same way' : ''}. If ${component} needs a provider, pass it as ` +
        'the wrapper option. If it needs particular values, give them in the props option.',
    });
  }
  if (status === 'failed' && !result.policy && reported.some(failsOnOptionalNull)) {
    const message =
      "PropTypes lets an optional prop be null, which bypasses its default. If no caller sends that, pass { nulls: 'warn' }.";
    notes.push({ code: 'optional-null', message });
  }
  if (unshown) notes.push(unshown);
  else if (result.shallow === 'waiting') notes.push(...shallowNotes(result));
  if (stoppedEarly === 'time-limit') {
    notes.push({
      code: 'time-limit',
      message:
        `The search stopped after ${numRuns} of ${settings.numRuns} runs, at its limit of ${settings.timeLimit} ms. ` +
        'Raise timeLimit, or lower numRuns.',
    });
  } else if (isLate) {
    const message = `All runs were made, but the limit of ${settings.timeLimit} ms cut short what follows them. Raise timeLimit.`;
    notes.push({ code: 'time-limit', message });
  }
  const unfinished = reported.filter(({ found }) => found.isUnfinished && found.input !== 'invalid');
  if (unfinished.length > 0) {
    const crashes = unfinished.length > 1 ? `${unfinished.length} crashes were` : 'One crash was';
    notes.push({
      code: 'not-fully-examined',
      message: `${crashes} too large to examine in full, and judged by what was seen until then. Fix the props that do not matter with the props option.`,
    });
  }
  return notes;
}
