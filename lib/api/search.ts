import { inputOf, schemaAtKey } from '../schema/fit/deviation';
import { assertBuildable, unbuildableNotes } from '../schema/unbuildable';
import type { Origin } from '../read/origin';
import { now } from '../render/clock';
import type { Stage, StageSettings } from '../render/contract';
import { openStage } from '../render/stage';
import { runAsync, runSync, type Task } from '../render/task';
import type { FuzzResult } from '../triage/result';
import { isUntyped } from '../schema/schema';
import { seededRandom } from '../values/random';
import { FailureLog } from '../triage/failure-log';
import { settingsFor } from './options/configure';
import { coverageOf } from './prop-coverage';
import { exampleSamples } from '../search/examples';
import { explore } from './run-samples';
import { compareFindings, findingOf, severityOf } from '../triage/findings';
import { defaultSeed } from './host';
import type { Counterexample } from '../triage/counterexample';
import { Evaluator } from '../search/evaluator';
import type { Treatment } from '../search/settings';
import { savedKeyOf } from './saved-key';
import type { Settings } from './options/options';
import { Planner } from '../search/planner';
import { retrySaved, save } from '../triage/saved/retry';
import { state } from './options/state';
import type { Subject } from '../schema/space';
import { subjectOf } from './subject';
import { assertComponent } from './options/validate';
import { needsOf } from '../triage/latent/needs';
import { shallowOf } from '../triage/shallow';
import { verdictNotes } from '../triage/verdict-notes';

export interface SearchRequest {
  component: unknown;
  origin: Origin | undefined;
  /** As the user gave them. */
  options: unknown;
  runnerSeed?: number;
  /** Tells apart the tests of one component in one file. */
  label?: string;
  /** The default of `invalid` and `extreme`. */
  treatment?: Treatment;
  /** Gives each failing finding its `needs`, which the scan looks for among the callers. */
  withNeeds?: boolean;
}

/** Deep enough to reach the component from a throw inside a library. */
const STACK_FRAMES = 60;

export function search(request: SearchRequest): FuzzResult {
  return runSync(prepare(request, true));
}

/** Searches take turns, since each takes over the console and listens for late errors. */
export async function searchAsync(request: SearchRequest): Promise<FuzzResult> {
  const task = prepare(request, false);
  const result = state.queue.then(() => runAsync(task));
  state.queue = result.then(
    () => {},
    () => {},
  );
  return result;
}

/** Reads the options at once, so that a `configure` that is undone before the search has its turn still counts. */
function prepare(request: SearchRequest, synchronous: boolean): Task<FuzzResult> {
  const { component, origin } = request;
  assertComponent(component, origin?.kind === 'call' ? origin.callee : 'fuzzProp');
  const settings = settingsFor(request.options, request.treatment ?? 'warn');
  const subject = subjectOf(component, origin, settings);
  assertBuildable(subject.space, subject.name);
  return onStage(request, subject, settings, synchronous);
}

function* onStage(
  request: SearchRequest,
  subject: Subject,
  settings: Settings,
  synchronous: boolean,
): Task<FuzzResult> {
  const { space } = subject;
  const { wrapper, renderer, check, failOn, renderTimeout } = settings;
  const shapes = space.alternatives(space.model.root);
  const declares = (prop: string): boolean =>
    isUntyped(space.model.source) || shapes.some((shape) => shape.kind === 'object' && schemaAtKey(shape, prop));
  const component = request.component as StageSettings['component'];
  const stage = openStage({ component, wrapper, renderer, check, failOn, renderTimeout, declares, synchronous });
  const stackTraceLimit = Error.stackTraceLimit;
  Error.stackTraceLimit = Math.max(stackTraceLimit, STACK_FRAMES);
  try {
    return yield* searchOn(stage, request, subject, settings);
  } finally {
    Error.stackTraceLimit = stackTraceLimit;
    stage.close();
  }
}

function* searchOn(stage: Stage, request: SearchRequest, subject: Subject, settings: Settings): Task<FuzzResult> {
  const { space, name } = subject;
  const seed = settings.seed ?? defaultSeed(request.runnerSeed);
  const deadline = now() + settings.timeLimit;
  const savedKey = settings.seed === undefined ? savedKeyOf(request, subject, settings) : undefined;
  // An evaluator of their own, so that the search goes the same way with and without them.
  const savedEvaluator = new Evaluator(space, settings, stage, deadline);
  const saved = savedKey ? yield* retrySaved(savedEvaluator, savedKey) : undefined;

  const evaluator = new Evaluator(space, settings, stage, deadline);
  const failureLog = new FailureLog(evaluator);
  const examples = exampleSamples(space, settings);
  const planner = new Planner(space, settings, stage, seededRandom(seed), examples);
  const runs = yield* explore(evaluator, planner, failureLog, examples);
  yield* failureLog.finish();

  const cases = withSaved(failureLog.cases, saved?.cases ?? []);
  const [blocking] = failureLog.cases.toSorted((a, b) => b.hits - a.hits);
  const shallow = shallowOf(runs);
  const needsSetup = !evaluator.hasRendered && (blocking !== undefined || shallow !== 'waiting');
  const reported = cases.flatMap((found) => {
    const severity = needsSetup && found === blocking ? 'error' : severityOf(found, settings);
    return severity ? [{ found, finding: findingOf(subject, found, severity) }] : [];
  });
  const isBlocking = ({ found }: { found: Counterexample }): number => Number(needsSetup && found === blocking);
  reported.sort((a, b) => isBlocking(b) - isBlocking(a) || compareFindings(a.finding, b.finding));
  const errors = reported.filter(({ finding }) => finding.severity === 'error').map(({ found }) => found);
  for (const { found, finding } of request.withNeeds && !needsSetup ? reported : []) {
    if (finding.severity !== 'error' || found.input !== 'ordinary' || found.isExample) continue;
    if (found.unshrunk !== 'flaky' && found.unshrunk !== 'once')
      finding.needs = yield* needsOf(evaluator, found.minimal);
  }
  if (savedKey && (saved?.hadAny || errors.length > 0)) save(savedKey, needsSetup ? [] : errors);

  const isShort = runs.length < settings.numRuns;
  const stoppedEarly = !isShort ? undefined : planner.isExhausted && now() < deadline ? 'exhausted' : 'time-limit';
  const result: FuzzResult = {
    component: name,
    status: needsSetup ? 'needs-setup' : errors.length > 0 ? 'failed' : 'passed',
    ...(shallow && !needsSetup && errors.length === 0 && { shallow }),
    source: space.model.source,
    seed,
    numRuns: runs.length,
    ...(stoppedEarly ? { stoppedEarly } : {}),
    findings: reported.map(({ finding }) => finding),
    notes: [...space.model.notes, ...unbuildableNotes(space), ...stage.notes()],
    coverage: coverageOf(
      space,
      runs.map(({ sample }) => sample),
    ),
    shrinkRuns: evaluator.renders + savedEvaluator.renders - runs.length,
  };
  const valid = runs.filter(({ deviation }) => inputOf(deviation) !== 'invalid');
  const failedAlike = valid.every(({ identity }) => identity !== undefined && identity === blocking?.minimal.identity);
  result.notes.push(...verdictNotes(result, settings, failedAlike && (needsSetup || valid.length > 1)));
  return result;
}

/** A failure that was both saved and found again is reported once, from the milder input. */
function withSaved(searched: Counterexample[], saved: Counterexample[]): Counterexample[] {
  const cases = new Map(searched.map((found) => [found.minimal.identity, found]));
  for (const old of saved) {
    const again = cases.get(old.minimal.identity);
    const kept = again && !again.isGuess && again.minimal.deviation <= old.minimal.deviation ? again : old;
    cases.set(
      old.minimal.identity,
      Object.assign(kept, { isSaved: old.isSaved, isExample: again?.isExample ?? false }),
    );
  }
  return [...cases.values()];
}
