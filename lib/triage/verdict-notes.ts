import type { Shallow } from '../render/contract';
import type { FuzzResult } from './result';
import type { Note } from '../values/note';

const SHALLOW: Record<Shallow, string> = {
  empty: 'no run showed anything. Give it what it shows for, with examples, wrapper or { data: true }.',
  waiting: 'every run was still waiting for a reply. Mock the request, or pass { data: true }.',
  closed: "no run showed more than what opens it. Pass { events: 'open' }.",
};

/** What the outcome of a search says about its set-up. `failedAlike`: one failure ended every valid run. */
export function verdictNotes(
  result: FuzzResult,
  settings: { numRuns: number; timeLimit: number },
  failedAlike: boolean,
): Note[] {
  const { component, numRuns, status, stoppedEarly } = result;
  const notes: Note[] = [];
  const isExplained = result.findings.length === 0 || result.notes.some(({ code }) => code === 'provider-missing');
  if ((status === 'needs-setup' || failedAlike) && !isExplained) {
    notes.push({
      code: 'every-sample-failed',
      message:
        `Every sample failed${failedAlike ? ' in the same way' : ''}. If ${component} needs a provider, pass it as ` +
        'the wrapper option. If it needs particular values, give them in the props option.',
    });
  }
  if (result.shallow) notes.push({ code: 'shallow', message: `It passed, but ${SHALLOW[result.shallow]}` });
  if (stoppedEarly === 'time-limit') {
    notes.push({
      code: 'time-limit',
      message:
        `The search stopped after ${numRuns} of ${settings.numRuns} runs, at its limit of ${settings.timeLimit} ms. ` +
        'Raise timeLimit, or lower numRuns.',
    });
  }
  return notes;
}
