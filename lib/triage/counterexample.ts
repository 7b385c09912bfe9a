import { inputOf, type Input } from '../schema/fit/deviation';
import { now } from '../render/clock';
import type { Task } from '../render/task';
import type { Finding } from './result';
import { seededRandom } from '../values/random';
import { dependenceOf } from './dependence';
import { dependsOnGuess } from './guesses';
import { hasFailed, type Failed, type Evaluator } from '../search/evaluator';
import { minimize } from './minimize';

/** One distinct failure. */
export interface Counterexample {
  /** The smallest input so far. */
  minimal: Failed;
  /** The mildest kind of input that reproduces it. A guess counts as invalid. */
  input: Input;
  isGuess: boolean;
  /** One of the user's examples fails like this. */
  isExample: boolean;
  isSaved?: boolean;
  isConfirmed: boolean;
  /** Nothing more will be done to it. */
  isClosed: boolean;
  dependsOn: string[] | undefined;
  unshrunk: Finding['unshrunk'];
  /** The runs of the search that ended in it. */
  hits: number;
  /** The milliseconds spent on shrinking it. */
  spent: number;
}

const CONFIRMATIONS = 3;
const RENDERS_TO_EXPLAIN = 20;

/** Each try that hangs costs real time, so a hang gets this many render time-outs in all, or seconds if that is more. */
const PATIENCE_WITH_A_HANG = 8;

export function counterexampleOf(minimal: Failed): Counterexample {
  const { once = false, phase } = minimal.failure;
  return {
    minimal,
    input: inputOf(minimal.deviation),
    isGuess: false,
    isExample: false,
    // The stage confirms a hang itself.
    isConfirmed: phase === 'hang',
    isClosed: once,
    dependsOn: undefined,
    unshrunk: once ? 'once' : 'time-limit',
    hits: 0,
    spent: 0,
  };
}

/** Confirms, shrinks and explains a failure, until `deadline` or until the evaluator has made `lastRender`. It can go on later. */
export function* investigate(
  evaluator: Evaluator,
  found: Counterexample,
  deadline: number,
  lastRender = Infinity,
): Task<void> {
  if (found.isClosed) return;
  if (!found.isConfirmed && !(yield* repeats(evaluator, found))) {
    Object.assign(found, { unshrunk: 'flaky', isClosed: true });
    return;
  }
  found.isConfirmed = true;
  const start = now();
  const isHang = found.minimal.failure.phase === 'hang';
  const patience = isHang
    ? Math.max(evaluator.settings.renderTimeout, 1000) * PATIENCE_WITH_A_HANG - found.spent
    : Infinity;
  const end = Math.min(deadline, start + patience);
  const mayGoOn = (): boolean => now() < end && (isHang || evaluator.renders < lastRender);
  const { history, isComplete } = yield* minimize(evaluator, found.minimal, mayGoOn);
  found.spent += now() - start;
  // Explaining it can wait, if the search needs the time.
  const hasTime = lastRender === Infinity || now() + RENDERS_TO_EXPLAIN * evaluator.pace < deadline;
  found.isClosed = (isComplete && (hasTime || isHang)) || now() >= start + patience;

  const confirmed = yield* smallestConfirmed(evaluator, history, found.isClosed);
  found.minimal = confirmed.minimal;
  found.unshrunk = confirmed.unshrunk ?? (isComplete ? undefined : 'time-limit');
  found.input = inputOf(found.minimal.deviation);
  found.isClosed ||= confirmed.unshrunk !== undefined;
  if (!found.isClosed || found.input === 'invalid' || found.unshrunk === 'flaky') return;
  if (!found.unshrunk && now() < evaluator.deadline)
    found.dependsOn = yield* dependenceOf(evaluator, seededRandom(0), found.minimal);
  yield* judgeGuess(evaluator, found);
}

export function* judgeGuess(evaluator: Evaluator, found: Counterexample): Task<void> {
  if (found.input === 'invalid') return;
  found.isGuess = yield* dependsOnGuess(evaluator, seededRandom(0), found.minimal, found.dependsOn ?? []);
  if (found.isGuess) found.input = 'invalid';
}

function* repeats(evaluator: Evaluator, { minimal, input }: Counterexample): Task<boolean> {
  for (let left = input === 'invalid' ? 1 : CONFIRMATIONS; left > 0; left--) {
    if ((yield* evaluator.repeat(minimal.sample)).identity !== minimal.identity) return false;
  }
  return true;
}

/** Hangs are shrunk with a short patience, so the smallest may be merely slow. Other failures may have been luck. */
function* smallestConfirmed(
  evaluator: Evaluator,
  history: Failed[],
  isFinal: boolean,
): Task<Pick<Counterexample, 'minimal' | 'unshrunk'>> {
  const [original] = history as [Failed];
  const isHang = original.failure.phase === 'hang';
  let unshrunk: Counterexample['unshrunk'];
  for (let back = 1; back < history.length && unshrunk !== 'flaky'; back *= 2) {
    const smallest = history.at(-back) as Failed;
    if (!isHang && (!isFinal || inputOf(smallest.deviation) === 'invalid')) return { minimal: smallest, unshrunk };
    const again = yield* evaluator.repeat(smallest.sample);
    if (hasFailed(again) && again.identity === original.identity) return { minimal: again, unshrunk };
    unshrunk = isHang ? 'time-limit' : 'flaky';
  }
  return { minimal: original, unshrunk };
}
