import type { Shallow } from '../render/contract';
import { inputOf } from '../schema/fit/deviation';
import type { Verdict } from '../search/evaluator';

/** From the one that got furthest. */
const KINDS: Shallow[] = ['closed', 'waiting', 'empty'];

/** Why no run on valid props got to the component's substance, if none did. */
export function shallowOf(runs: Verdict[]): Shallow | undefined {
  const shown = runs.filter((run) => inputOf(run.deviation) !== 'invalid' && (run.rendered || run.shallow));
  if (shown.some(({ shallow, failure }) => !shallow && !failure)) return undefined;
  return KINDS.find((kind) => shown.some(({ shallow }) => shallow === kind));
}
