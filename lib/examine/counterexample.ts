import { inputOf, type Input } from '../schema/fit/deviation';
import { searchTime } from '../platform/clock';
import type { Task } from '../platform/task';
import type { Evidence } from '../judge/evidence';
import type { Breach } from '../read/typescript/callers/need';
import { dependenceOf } from './dependence';
import { Experiment } from './experiment';
import { guessBehind } from './guesses';
import { hasFailed, type Failed, type Evaluator } from '../search/evaluator';
import { milderThan, minimize } from './minimize';

/** One distinct failure. */
export interface Counterexample {
  /** The smallest input so far. */
  minimal: Failed;
  /** The mildest kind of input that reproduces it. */
  input: Input;
  evidence: Evidence;
  /** In the scan: the value outside the types that it needs. */
  breach?: Breach;
  /** The renders ran out before it was fully examined. */
  isUnfinished: boolean;
  isSaved?: boolean;
  isConfirmed: boolean;
  /** Nothing more will be done to it. */
  isClosed: boolean;
  /** It can only warn, so the rest of its examination waits until someone would see it. */
  isPutOff?: boolean;
  /** The keys of the props and sources whose values matter. */
  dependsOn: string[] | undefined;
  /** Why the input may not be minimal. */
  unshrunk: 'flaky' | 'once' | 'time-limit' | undefined;
  /** The runs of the search that ended in it. */
  hits: number;
  /** The milliseconds spent on shrinking it. */
  spent: number;
}

const CONFIRMATIONS = 3;
const RENDERS_TO_EXPLAIN = 20;

/** A verdict rests on a small input, so a crash on valid input gets these renders to shrink it, whatever the clock says. */
const RENDERS_PAST_THE_LIMIT = { crash: 200, hang: 8 };

/** Each try that hangs costs real time, so a hang gets this many render time-outs in all, or seconds if that is more. */
const PATIENCE_WITH_A_HANG = 8;

export function counterexampleOf(minimal: Failed): Counterexample {
  const { once = false, phase } = minimal.failure;
  return {
    minimal,
    input: inputOf(minimal.deviation),
    evidence: {},
    isUnfinished: false,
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
  const start = searchTime();
  const isHang = found.minimal.failure.phase === 'hang';
  const patience = isHang
    ? Math.max(evaluator.settings.renderTimeout, 1000) * PATIENCE_WITH_A_HANG - found.spent
    : Infinity;
  const end = Math.min(deadline, start + patience);
  const mayGoOn = (): boolean =>
    searchTime() < end && ((isHang && deadline < Infinity) || evaluator.renders < lastRender);
  const { history, isComplete } = yield* minimize(evaluator, found.minimal, mayGoOn);
  found.spent += searchTime() - start;
  // Explaining it can wait, if the search needs the time.
  const hasTime = lastRender === Infinity || searchTime() + RENDERS_TO_EXPLAIN * evaluator.pace < deadline;
  found.isClosed = (isComplete && (hasTime || isHang)) || searchTime() >= start + patience;

  const confirmed = yield* smallestConfirmed(evaluator, history, found.isClosed);
  found.minimal = confirmed.minimal;
  found.unshrunk = confirmed.unshrunk ?? (isComplete ? undefined : 'time-limit');
  found.input = inputOf(found.minimal.deviation);
  found.isClosed ||= confirmed.unshrunk !== undefined;
  if (found.isClosed) yield* explain(evaluator, found);
}

/** Sets aside a crash that only warns, unless a milder input fails alike, which may change that. */
export function* putOff(evaluator: Evaluator, found: Counterexample): Task<void> {
  const { input, minimal } = found;
  if (input === 'ordinary' || evaluator.settings[input] === 'fail' || found.evidence.example) return;
  // Extreme values may turn ordinary one by one, or only once the rest is smaller.
  if (input === 'extreme' && found.unshrunk) return;
  if (input === 'invalid' && (yield* milderThan(evaluator, minimal))) return;
  found.isPutOff = found.isClosed = true;
}

/** Goes on with a crash that was put off. */
export function* takeUp(evaluator: Evaluator, found: Counterexample): Task<void> {
  found.isPutOff = found.isClosed = false;
  yield* investigate(evaluator, found, evaluator.deadline);
}

/** Ends the case of a crash that the time limit left open. */
export function* concludeLate(evaluator: Evaluator, found: Counterexample): Task<void> {
  const renders = RENDERS_PAST_THE_LIMIT[found.minimal.failure.phase === 'hang' ? 'hang' : 'crash'];
  yield* investigate(evaluator, found, Infinity, evaluator.renders + renders);
  if (found.isClosed) return;
  found.isClosed = true;
  yield* explain(evaluator, found);
}

function* explain(evaluator: Evaluator, found: Counterexample): Task<void> {
  if (found.input === 'invalid' || found.unshrunk === 'flaky') return;
  const varying = new Experiment(evaluator, found.minimal);
  if (!found.unshrunk) found.dependsOn = yield* dependenceOf(varying);
  found.evidence.guess = yield* guessBehind(new Experiment(evaluator, found.minimal), found.dependsOn ?? []);
  found.isUnfinished = found.unshrunk !== undefined || (varying.isUnfinished && !varying.isHang);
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
