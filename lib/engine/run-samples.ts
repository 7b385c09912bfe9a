import { inputOf } from '../schema/fit/deviation';
import { searchTime } from '../platform/clock';
import type { Task } from '../platform/task';
import type { FailureLog } from '../examine/failure-log';
import { hasFailed, type Evaluator, type Run } from '../search/evaluator';
import type { Lull } from '../search/lull';
import type { Plan, Planner } from '../search/planner';
import type { Sample } from '../search/sample';

/** Short enough that what one crash teaches soon applies. A batch ends with its invalid sample, which often crashes. */
const BATCH = 6;

/** If time is short, the search ends this share of it early, so that what it found can be shrunk, unless the rest is quick. */
const TIME_FOR_SHRINKING = 0.2;

/** With none rendered, this many runs show that none will. */
export const RUNS_TO_SETTLE = 24;

/** Makes the runs of a search: the user's examples, then what the planner chooses. */
export function* explore(
  evaluator: Evaluator,
  planner: Planner,
  failureLog: FailureLog,
  /** `replied` hold the unchanged replies of mocks and recordings, or stale stored text, with props of our making. */
  { examples, replied }: Record<'examples' | 'replied', Sample[]>,
  /** Each ends the runs. With news, the last run is not held against the component. */
  { hasNews, isBlocked }: Record<'hasNews' | 'isBlocked', (runs: Run[]) => boolean>,
  lull: Lull | undefined,
): Task<Run[]> {
  const { numRuns, timeLimit } = evaluator.settings;
  const runs: Run[] = [];
  for (const example of [...examples, ...replied.slice(0, Math.max(0, numRuns - examples.length))]) {
    const run = yield* evaluator.repeat(example);
    runs.push(run);
    if (hasNews(runs)) return runs;
    const found = hasFailed(run) ? yield* failureLog.record(run) : undefined;
    if (found && examples.includes(example)) found.evidence.example = true;
  }

  const queue: Plan[] = [];
  let spent = 0;
  const timeForRest = (): number => (spent / runs.length) * (numRuns - runs.length);
  const hasTime = (): boolean => {
    const left = evaluator.deadline - searchTime();
    return left > (failureLog.hasOpenCrash ? Math.min(timeLimit * TIME_FOR_SHRINKING, timeForRest() * 1.5) : 0);
  };
  // Whether a crash meets every render is a verdict, so the clock does not settle it.
  const isUnsettled = (): boolean =>
    runs.length < RUNS_TO_SETTLE &&
    !evaluator.hasRendered &&
    runs.every(({ failure }) => failure && failure.phase !== 'hang');
  while (runs.length < numRuns && (isUnsettled() || hasTime()) && !isBlocked(runs) && !lull?.isLong) {
    const size = Math.min(numRuns - runs.length, BATCH - ((runs.length + 1) % BATCH));
    for (let plan; queue.length < size && (plan = planner.next());) queue.push(plan);
    if (queue.length === 0) break;
    const start = searchTime();
    const batchRuns = yield* evaluator.run(
      queue.map(({ sample }) => sample),
      (input) => failureLog.knowsHang(input),
    );
    if (batchRuns.at(-1)?.failure?.phase !== 'hang') spent += searchTime() - start;
    if (hasNews([...runs, ...batchRuns])) return [...runs, ...batchRuns];
    for (const run of batchRuns) {
      const { trails } = queue.shift() as Plan;
      runs.push(run);
      lull?.note(run);
      planner.noteSteps(run.sample);
      if (hasFailed(run)) {
        const found = yield* failureLog.record(run, timeForRest());
        if (inputOf(run.deviation) !== 'invalid') planner.steering.noteFailure(found, run, trails);
      } else if (run.deviation === 0) planner.steering.notePass(run);
    }
  }
  return runs;
}
