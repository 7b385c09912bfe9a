import type { Note } from '../values/note';

const MESSAGES = {
  'needs-async':
    'The component suspends or starts promises, which a synchronous run cannot wait for, so what follows them was not ' +
    'checked. Use fuzzProp at the top level of the file, or await checkComponent.',
  'still-suspended':
    'The component stayed suspended, so only its fallback was checked. Requests get no answer during a run: mock them, ' +
    'or supply the data with wrapper or props.',
  'hidden-by-wrapper':
    'The wrapper did not render its children, so the component was not checked. If the wrapper waits for data, mock that.',
  'portal-unchecked':
    'check read container, which does not hold what the component put in a portal. Read baseElement or html, which do.',
  'large-count':
    'Some samples were skipped: their large numbers or lists asked for more time or memory than a render may take, though modest ' +
    'ones rendered. To bound such a number, use props or filter.',
  'slow-render':
    'A render or an event took longer than renderTimeout, and then ended, so it is no hang. A simulated page is slower than a browser.',
  'slow-timers':
    'A sample set so many slow timers that the last of them were not run. If a long list causes that, bound it with props or filter.',
  'late-error':
    'A sample threw after its run had ended, from real input, output or a timer that fuzz-prop cannot hurry, so the error ' +
    'has no props to go with it. Mock what it waits for, to have it found and shrunk. The error:',
  'request-sent':
    'A request got through to this machine, with generated values. A test holds the global fetch, but not one that a ' +
    "module has kept, nor Node's own clients. Mock it, unless that server is meant for tests. The first request:",
  'stuck-renderer':
    'A render was cut off, and React could not be put back in order, so no more samples were rendered, and later tests in ' +
    "this file may render nothing. Recovery needs React's development build and node:inspector.",
};

/** Each kind of note, once. */
export class NoteBook {
  private readonly notes = new Map<string, Note>();

  add(code: keyof typeof MESSAGES, detail?: string): void {
    if (!this.has(code))
      this.notes.set(code, { code, message: detail ? `${MESSAGES[code]} ${detail}` : MESSAGES[code] });
  }

  has(code: keyof typeof MESSAGES): boolean {
    return this.notes.has(code);
  }

  all(): Note[] {
    return [...this.notes.values()];
  }
}
