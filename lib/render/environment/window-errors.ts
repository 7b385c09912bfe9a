import { currentSample } from './ownership';
import { define, type Patch } from './patch';

/** React 18 marks the errors that it saw on `window`, if their event was cancelled. */
interface Marked {
  _suppressLogging?: boolean;
}

/** Errors from event listeners, which the DOM reports on `window` and not to whoever fired the event. */
export class WindowErrors {
  private suspects: unknown[] = [];

  /** React 18 also shows on `window` each error that it is about to pass to an error boundary. */
  constructor(private readonly reactShowsCaughtErrors: boolean) {}

  readonly patch: Patch = () => {
    window.addEventListener('error', this.listener);
    // Vitest has happy-dom throw a listener's error at whoever fired the event, which jams React 18 in a commit.
    const settings = this.reactShowsCaughtErrors && (window as { happyDOM?: { settings?: object } }).happyDOM?.settings;
    const undo = settings && define(settings, 'disableErrorCapturing', { value: false, writable: true })();
    return () => {
      window.removeEventListener('error', this.listener);
      if (undo) undo();
    };
  };

  private readonly listener = (event: ErrorEvent): void => {
    if (!('error' in event)) return;
    event.preventDefault();
    const { error } = event as { error: Marked | undefined };
    // A marked error is one that React has seen, and has thrown again.
    if (this.reactShowsCaughtErrors && !error?._suppressLogging) this.suspects.push(error);
    else currentSample()?.fail(error);
  };

  /** The errors since the last call that were not React's to handle. A thrown primitive cannot carry the mark. */
  takeUnhandled(primitivesToo: boolean): unknown[] {
    const errors = this.suspects.splice(0);
    const unhandled = errors.filter((error) =>
      Object.isExtensible(error) ? !(error as Marked)._suppressLogging : primitivesToo,
    );
    const sample = currentSample();
    for (const error of errors) if (sample && !unhandled.includes(error)) sample.caught = { error };
    errors.forEach(unmark);
    return unhandled;
  }
}

export function unmark(error: unknown): void {
  if (Object.isExtensible(error)) Reflect.deleteProperty(error as Marked, '_suppressLogging');
}
