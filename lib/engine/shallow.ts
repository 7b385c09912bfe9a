import type { Shallow } from '../render/contract';
import { inputOf } from '../schema/fit/deviation';
import type { Run } from '../search/evaluator';
import type { Note } from '../values/note';

/** From the one that got furthest. */
const KINDS: Shallow[] = ['closed', 'waiting', 'empty'];

/** Why no run on valid props got to the component's substance, if none did. */
export function shallowOf(runs: Run[]): Shallow | undefined {
  const shown = runs.filter((run) => inputOf(run.deviation) !== 'invalid' && (run.rendered || run.shallow));
  if (shown.some(({ shallow, failure }) => !shallow && !failure)) return undefined;
  return KINDS.find((kind) => shown.some(({ shallow }) => shallow === kind));
}

const SHALLOW: Record<Shallow, string> = {
  empty: 'no run showed anything. Give it what it shows for, with examples, wrapper or { data: true }.',
  waiting: 'every run was still waiting for a reply. Mock the request, or pass { data: true }.',
  closed: "no run showed more than what opens it. Pass { events: 'open' }.",
};

/** None if the pass is not shallow, or if another note says why. */
export function shallowNotes({ shallow, notes }: { shallow?: Shallow; notes: Note[] }): Note[] {
  if (!shallow || notes.some(({ code }) => ['shallow', 'library-unread', 'data-not-shown'].includes(code))) return [];
  return [{ code: 'shallow', message: `It passed, but ${SHALLOW[shallow]}` }];
}
