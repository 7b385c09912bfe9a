import type { FuzzResult } from './result';
import { shallowNote } from './shallow';
import type { Note } from '../values/note';

/** What the outcome of a search says about its set-up. `failedAlike`: one failure ended every valid run. */
export function verdictNotes(
  result: FuzzResult,
  settings: { numRuns: number; timeLimit: number },
  failedAlike: boolean,
  /** A reply that stayed pending, since nothing says what it holds. */
  untypedReply?: string,
): Note[] {
  const { component, numRuns, status, stoppedEarly } = result;
  const notes: Note[] = [];
  const isExplained =
    result.findings.length === 0 ||
    result.notes.some(({ code }) => code === 'provider-missing' || code === 'package-failed');
  if (status === 'needs-setup' && untypedReply && !isExplained) {
    notes.push({
      code: 'reply-untyped',
      message:
        `No sample rendered while ${untypedReply} was pending, and its result has no type, so no reply could be ` +
        'generated. Give it one, or mock the request in a set-up file.',
    });
  } else if ((status === 'needs-setup' || failedAlike) && !isExplained) {
    notes.push({
      code: 'every-sample-failed',
      message:
        `Every sample failed${failedAlike ? ' in the same way' : ''}. If ${component} needs a provider, pass it as ` +
        'the wrapper option. If it needs particular values, give them in the props option.',
    });
  }
  if (result.shallow === 'waiting') notes.push(shallowNote(result.shallow));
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
