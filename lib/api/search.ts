import type * as Data from '../data/data-feed';
import type { Origin } from '../read/origin';
import { now } from '../render/clock';
import type { Stage, StageSettings } from '../render/contract';
import { openStage } from '../render/stage';
import { runAsync, runSync, type Task } from '../render/task';
import { schemaAtKey } from '../schema/fit/deviation';
import { isUntyped } from '../schema/schema';
import type { Space, Subject } from '../schema/space';
import { assertBuildable, unbuildableNotes } from '../schema/unbuildable';
import { Evaluator } from '../search/evaluator';
import type { Treatment } from '../search/settings';
import { AutoSetup } from '../setup/auto-setup';
import { Modules } from '../setup/modules';
import { asRenderedByServer } from '../setup/server-components';
import { Project } from '../setup/project';
import type { Counterexample } from '../triage/counterexample';
import { needsOf } from '../triage/latent/needs';
import { packageFailureNote } from '../triage/package-failure';
import type { FuzzResult } from '../triage/result';
import { type StoredFailure, toStored } from '../triage/saved/format';
import { retrySaved, save } from '../triage/saved/retry';
import { verdictNotes } from '../triage/verdict-notes';
import { ownNameOf } from '../values/component-name';
import { packageOf } from '../values/package-name';
import { seededRandom } from '../values/random';
import { currentHost, defaultSeed } from './host';
import { settingsFor } from './options/configure';
import type { Settings } from './options/options';
import { state } from './options/state';
import { assertComponent } from './options/validate';
import { ownChildrenOf } from './own-children';
import { coverageOf } from './prop-coverage';
import { type Round, type SearchContext, searchInRounds } from './rounds';
import { savedKeyOf } from './saved-key';
import { codeOf, searchSubjectOf } from './subject';
import { casesOf, verdictOn, withSaved } from './verdict';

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
  /** Files and folders that set-up must not import. */
  ignored?: string[];
  /** Inputs from a baseline, to try beside the saved ones. */
  known?: readonly StoredFailure[];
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
  return onStage(request, settings, synchronous);
}

function* onStage(request: SearchRequest, settings: Settings, synchronous: boolean): Task<FuzzResult> {
  const subject = yield* searchSubjectOf(request.component, request.origin, settings, synchronous);
  assertBuildable(subject.space, subject.name);
  const { space } = subject;
  const { wrapper, renderer, check, failOn, renderTimeout } = settings;
  const shapes = space.alternatives(space.model.root);
  const declares = (prop: string): boolean =>
    isUntyped(space.model.source) || shapes.some((shape) => shape.kind === 'object' && schemaAtKey(shape, prop));
  const { model } = space;
  const component = asRenderedByServer(request.component as StageSettings['component'], model.file);
  const ownChildren = ownChildrenOf(request.component, subject.name, codeOf(request.component), request.origin);
  const file = [model.file, request.origin?.file, currentHost()?.testFile].find((it) => it && !packageOf(it));
  const project = file ? new Project(file, [model.name, ownNameOf(component)], request.ignored) : undefined;
  // Loaded late, since most tests generate no data.
  const feed = settings.data
    ? new (require('../data/data-feed') as typeof Data).DataFeed(request.component)
    : undefined;
  if (feed && file) yield* feed.prepare(new Modules(synchronous), file);

  const staging = {
    component,
    wrapper,
    renderer,
    check,
    failOn,
    renderTimeout,
    declares,
    synchronous,
    patches: feed?.patches,
  };
  const setup = new AutoSetup(openStage(staging), staging, settings.autoSetup ? project : undefined);
  const stage: Stage = feed?.feeding(setup) ?? setup;
  const isScan = request.origin?.kind === 'export';
  const stackTraceLimit = Error.stackTraceLimit;
  Error.stackTraceLimit = Math.max(stackTraceLimit, STACK_FRAMES);
  try {
    const deadline = now() + settings.timeLimit;
    return yield* searchOn(
      { space, settings, stage, setup, feed, project, isScan, ownChildren, deadline },
      request,
      subject,
    );
  } finally {
    Error.stackTraceLimit = stackTraceLimit;
    stage.close();
  }
}

interface Retried {
  evaluator: Evaluator;
  cases: Counterexample[];
  hadAny: boolean;
}

function* searchOn(context: SearchContext, request: SearchRequest, subject: Subject): Task<FuzzResult> {
  const { space, settings, stage, setup } = context;
  const seed = settings.seed ?? defaultSeed(request.runnerSeed);
  const savedKey = settings.seed === undefined ? savedKeyOf(request, subject, settings) : undefined;
  // An evaluator of their own, so that the search goes the same way with and without them.
  function* retry(within: Space): Task<Retried> {
    const evaluator = new Evaluator(within, settings, stage, context.deadline);
    return { evaluator, ...(yield* retrySaved(evaluator, savedKey, request.known)) };
  }
  // A saved input may hold data that only the runs tell of, or none.
  const early = context.feed ? undefined : yield* retry(space);
  const rounds = yield* searchInRounds(context, seededRandom(seed));
  const last = rounds.at(-1) as Round;
  const runs = rounds.flatMap((round) => round.runs);
  const isShort = runs.length < settings.numRuns && !last.isBlocked;
  const stoppedEarly = !isShort ? undefined : last.isExhausted && now() < context.deadline ? 'exhausted' : 'time-limit';

  const spaces = early ? [] : [...new Set([space, last.evaluator.space])];
  const retries = early ? [early] : [];
  for (const within of spaces) retries.push(yield* retry(within));
  const saved = retries.flatMap(({ cases, evaluator }) => cases.map((found) => ({ found, evaluator })));
  const cases = withSaved(yield* casesOf(rounds), saved);
  const { status, shallow, reported, failedAlike, failingPackage } = yield* verdictOn(
    subject.name,
    context,
    rounds,
    cases,
  );

  const errors = reported.filter(({ finding }) => status === 'failed' && finding.severity === 'error');
  for (const { found, finding, evaluator } of request.withNeeds ? errors : []) {
    finding.stored = toStored(found.minimal);
    const isRepeatable = found.unshrunk !== 'flaky' && found.unshrunk !== 'once';
    if (found.input === 'ordinary' && !found.isExample && isRepeatable)
      finding.needs = yield* needsOf(evaluator, found.minimal, found.dependsOn);
  }
  if (savedKey && (retries.some(({ hadAny }) => hadAny) || errors.length > 0))
    save(
      savedKey,
      errors.map(({ found }) => found),
    );

  const renders = [...rounds, ...retries].reduce((sum, { evaluator }) => sum + evaluator.renders, setup.renders);
  // A reply that we generate is pending in some runs on purpose.
  const wasAnswered = !shallow && [...(context.feed?.sources.values() ?? [])].some(({ kind }) => kind === 'reply');
  const stageNotes = stage.notes().filter(({ code }) => !wasAnswered || code !== 'still-suspended');
  const result: FuzzResult = {
    component: subject.name,
    status,
    ...(shallow && { shallow }),
    ...(setup.providers.length > 0 && { setup: setup.providers.map(({ jsx, from }) => ({ jsx, from })) }),
    source: space.model.source,
    seed,
    numRuns: runs.length,
    ...(stoppedEarly && { stoppedEarly }),
    findings: reported.map(({ finding }) => finding),
    notes: [...space.model.notes, ...unbuildableNotes(space), ...stageNotes],
    coverage: coverageOf(
      space,
      runs.map(({ sample }) => sample),
    ),
    shrinkRuns: renders - runs.length,
  };
  const untyped = context.feed?.calls.ungenerated.find((it) => it.untyped)?.untyped;
  if (failingPackage) result.notes.push(packageFailureNote(failingPackage));
  result.notes.push(...verdictNotes(result, settings, failedAlike, untyped));
  return result;
}
