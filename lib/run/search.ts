import { inputOf, schemaAtKey } from '../generate/judge';
import { assertBuildable, unbuildableNotes } from '../generate/unbuildable';
import type { Origin } from '../read/origin';
import { now } from '../render/clock';
import type { Stage, StageSettings } from '../render/contract';
import { openStage } from '../render/stage';
import { runAsync, runSync, type Task } from '../render/task';
import type { FuzzResult } from '../report/result';
import { isUntyped } from '../schema/schema';
import { seededRandom } from '../values/random';
import { Casebook } from './casebook';
import { settingsFor } from './configure';
import { coverageOf } from './coverage';
import { exampleSamples } from './examples';
import { explore } from './explore';
import { compareFindings, findingOf, severityOf } from './findings';
import { defaultSeed } from './host';
import type { Case } from './investigation';
import { Lab } from './lab';
import type { Settings, Treatment } from './options';
import { Planner } from './planner';
import { retrySaved, save, shelfOf } from './retry';
import { state } from './state';
import { subjectOf, type Subject } from './subject';
import { assertComponent } from './validate';
import { verdictNotes } from './verdict-notes';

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
  const shelf = settings.seed === undefined ? shelfOf(request, subject, settings) : undefined;
  // A lab of their own, so that the search goes the same way with and without them.
  const savedLab = new Lab(space, settings, stage, deadline);
  const saved = shelf ? yield* retrySaved(savedLab, shelf) : undefined;

  const lab = new Lab(space, settings, stage, deadline);
  const casebook = new Casebook(lab);
  const examples = exampleSamples(space, settings);
  const planner = new Planner(space, settings, stage, seededRandom(seed), examples);
  const runs = yield* explore(lab, planner, casebook, examples);
  yield* casebook.finish();

  const cases = withSaved(casebook.cases, saved?.cases ?? []);
  const [blocking] = casebook.cases.toSorted((a, b) => b.hits - a.hits);
  const needsSetup = !lab.hasRendered && blocking !== undefined;
  const reported = cases.flatMap((found) => {
    const severity = needsSetup && found === blocking ? 'error' : severityOf(found, settings);
    return severity ? [{ found, finding: findingOf(subject, found, severity) }] : [];
  });
  const isBlocking = ({ found }: { found: Case }): number => Number(needsSetup && found === blocking);
  reported.sort((a, b) => isBlocking(b) - isBlocking(a) || compareFindings(a.finding, b.finding));
  const errors = reported.filter(({ finding }) => finding.severity === 'error').map(({ found }) => found);
  if (shelf && (saved?.hadAny || errors.length > 0)) save(shelf, needsSetup ? [] : errors);

  const isShort = runs.length < settings.numRuns;
  const stoppedEarly = !isShort ? undefined : planner.isExhausted && now() < deadline ? 'exhausted' : 'time-limit';
  const result: FuzzResult = {
    component: name,
    status: needsSetup ? 'needs-setup' : errors.length > 0 ? 'failed' : 'passed',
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
    shrinkRuns: lab.renders + savedLab.renders - runs.length,
  };
  const valid = runs.filter(({ strain }) => inputOf(strain) !== 'invalid');
  const failedAlike = valid.every(({ identity }) => identity !== undefined && identity === blocking?.minimal.identity);
  result.notes.push(...verdictNotes(result, settings, failedAlike && (needsSetup || valid.length > 1)));
  return result;
}

/** A failure that was both saved and found again is reported once, from the milder input. */
function withSaved(searched: Case[], saved: Case[]): Case[] {
  const cases = new Map(searched.map((found) => [found.minimal.identity, found]));
  for (const old of saved) {
    const again = cases.get(old.minimal.identity);
    const kept = again && !again.isGuess && again.minimal.strain <= old.minimal.strain ? again : old;
    cases.set(
      old.minimal.identity,
      Object.assign(kept, { isSaved: old.isSaved, isExample: again?.isExample ?? false }),
    );
  }
  return [...cases.values()];
}
