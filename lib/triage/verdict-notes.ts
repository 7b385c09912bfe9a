import type { FuzzResult } from './result';
import { messageOf } from '../values/print/thrown';
import type { Note } from '../values/note';

const LACKS_PROVIDER = /provider|context|must be (used|rendered|wrapped|called) (with)?in/i;

/** What the outcome of a search says about its set-up. `failedAlike`: one failure ended every valid run. */
export function verdictNotes(
  result: FuzzResult,
  settings: { numRuns: number; timeLimit: number },
  failedAlike: boolean,
): Note[] {
  const { component, numRuns, status, stoppedEarly, findings } = result;
  const notes: Note[] = [];
  if (status === 'needs-setup' || failedAlike) {
    notes.push({
      code: 'every-sample-failed',
      message:
        `Every sample failed${failedAlike ? ' in the same way' : ''}. If ${component} needs a provider, pass it as ` +
        'the wrapper option. If it needs particular values, give them in the props option.',
    });
  } else if (findings.some(({ error, severity }) => severity === 'error' && LACKS_PROVIDER.test(messageOf(error)))) {
    notes.push({
      code: 'provider-missing',
      message: `${component} seems to need a provider. Pass one as the wrapper option.`,
    });
  }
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
