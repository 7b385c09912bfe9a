// The phases of one search, in order: prepare, run, retry what was saved, examine, judge, save.
import type * as Data from '../data/data-feed';
import type * as Fed from '../data/fed-stage';
import { BLOCKED_STORAGE } from '../data/source';
import { boundsOf } from '../examine/bounds';
import { Experiment } from '../examine/experiment';
import { needsOf } from '../examine/needs';
import type { Origin } from '../read/origin';
import { readWrittenExamples } from '../read/typescript/index';
import type { Basis } from '../platform/basis';
import { searchTime } from '../platform/clock';
import type { Stage, StageSettings } from '../render/contract';
import { openStage } from '../render/stage';
import type { Task } from '../platform/task';
import { schemaAtKey } from '../schema/fit/deviation';
import { isUntyped } from '../schema/schema';
import type { Space, Subject } from '../schema/space';
import { assertBuildable, unbuildableNotes } from '../schema/unbuildable';
import { Evaluator } from '../search/evaluator';
import { AutoSetup } from '../setup/auto-setup';
import { Modules } from '../platform/modules';
import { openProject } from '../setup/watched-project';
import { Reads } from '../setup/reads';
import { asRenderedByServer } from '../setup/server-components';
import { ownNameOf } from '../values/component-name';
import { packageOf } from '../platform/package-name';
import { jsxOf, sourceOf } from '../values/print/source';
import type { RecordedReply } from '../values/recorded';
import { seededRandom } from '../values/random';
import { type Case, casesOf, judgeCases, withSaved } from './cases';
import { keyNotes } from './keys';
import { outcomeNotes } from './notes';
import { ownChildrenOf } from './own-children';
import { pastOf } from './past/answer';
import { seeingCaught } from './past/caught';
import { type Comparison, odditiesOf, probeOf } from './past/questions';
import { coverageOf } from './prop-coverage';
import type { Finding, FuzzResult } from './result';
import { type Round, type SearchContext, searchInRounds } from './rounds';
import { noteSaved, sourcesIn, toStored } from './saved/format';
import { savedKeyOf } from './saved/key';
import { type KnownInput, toStoredBounds } from './saved/known';
import { type Beyond, retrySaved, save } from './saved/retry';
import type { EngineSettings } from './settings';
import { changedSource } from '../schema/whole';
import { isLive } from '../search/changes';
import { searchChanges, withChanged } from './changes';
import { codeOf, searchSubjectOf } from './subject';

/** What the command gives a search, and a test does not. */
export interface ScanRequest {
  /** Files and folders that set-up must not import. */
  ignored?: string[];
  /** Inputs from a baseline, to try beside the saved ones. */
  known?: readonly KnownInput[];
  /** The replies of `--har`. */
  recordings?: readonly RecordedReply[];
  /** Nobody has asked for a number of runs, so the search may end when it has long seen nothing new. */
  maySettle?: boolean;
  /** No report will list the crashes on wrong types. */
  onlyCountsWrongTypes?: boolean;
  /** Neither a flag nor `configure` has chosen the events. */
  hasDefaultEvents?: boolean;
  /** Is called for each batch of renders, to show that the search is alive. */
  onProgress?: () => void;
  mounted?: StageSettings['mounted'];
  comparison?: Comparison;
  /** Gets what the search reads, with paths from the folder `top`. */
  record?: { basis: Basis; top: string };
}

export interface Search {
  component: unknown;
  origin: Origin | undefined;
  settings: EngineSettings;
  /** Where the settings give none. */
  defaultSeed: number;
  testFile: string | undefined;
  /** Tells apart the tests of one component in one file. */
  label?: string;
  /** The caller cannot wait, so no task may yield. */
  synchronous: boolean;
  scan?: ScanRequest;
  /** Is told which failure each finding is. */
  identities?: Map<Finding, string>;
}

/** Deep enough to reach the component from a throw inside a library. */
const STACK_FRAMES = 60;

export function* searchComponent(search: Search): Task<FuzzResult> {
  const { origin, settings, synchronous, scan } = search;
  const subject = yield* searchSubjectOf(search.component, origin, settings, synchronous, scan?.ignored);
  assertBuildable(subject.space, subject.name);
  const { space } = subject;
  const { model } = space;
  const { wrapper, renderer, check, failOn, renderTimeout } = settings;
  const shapes = space.alternatives(model.root);
  const declares = (prop: string): boolean =>
    isUntyped(model.source) || shapes.some((shape) => shape.kind === 'object' && schemaAtKey(shape, prop));
  const component = asRenderedByServer(search.component as StageSettings['component'], model.file);
  const ownChildren = ownChildrenOf(search.component, subject.name, codeOf(search.component), origin);
  const file = [model.file, origin?.file, search.testFile].find((it) => it && !packageOf(it));
  const project = file ? openProject(file, [model.name, ownNameOf(component)], scan?.ignored) : undefined;
  // Loaded late, since most tests generate no data.
  const feed = settings.data
    ? new (require('../data/data-feed') as typeof Data).DataFeed({
        component: search.component,
        ignored: scan?.ignored,
        readRoutes: () => project?.routes ?? new Map(),
        awaited: (scan && settings.autoSetup && project?.awaited) || [],
        examples: settings.dataExamples
          ? { recordings: scan?.recordings ?? [], written: () => project?.writtenExamples ?? readWrittenExamples(file) }
          : undefined,
        mayBlockStorage: () =>
          settings.scenarios?.some(({ data }) => data?.[BLOCKED_STORAGE]) ||
          (!!scan && !!project?.expectsBlockedStorage),
        learns: settings.dataLearning,
        hasExtras: settings.dataExtras,
      })
    : undefined;
  if (feed && file) yield* feed.prepare(new Modules(synchronous), file);

  const staging = {
    component,
    wrapper,
    renderer,
    check,
    failOn,
    allow: settings.allow,
    renderTimeout,
    declares,
    synchronous,
    eventExtras: settings.eventExtras,
    isScan: !!scan,
    warnings: scan?.comparison && new Set<string>(),
    patches: feed?.patches,
  };
  const reads = scan && settings.autoSetup && project ? new Reads() : undefined;
  const bare = openStage({
    ...staging,
    mounted: scan?.mounted,
    patches: reads ? [reads.patch, ...(staging.patches ?? [])] : staging.patches,
  });
  const { run } = bare;
  if (scan) bare.run = (...batch) => (scan.onProgress?.(), run.apply(bare, batch));
  const setup = new AutoSetup(bare, staging, settings.autoSetup ? project : undefined, reads);
  const fed: Stage = feed ? new (require('../data/fed-stage') as typeof Fed).FedStage(feed, setup) : setup;
  const stage = scan?.comparison ? seeingCaught(fed) : fed;
  const stackTraceLimit = Error.stackTraceLimit;
  Error.stackTraceLimit = Math.max(stackTraceLimit, STACK_FRAMES);
  try {
    const deadline = searchTime() + settings.timeLimit;
    const context = {
      space,
      settings,
      stage,
      setup,
      feed,
      project,
      isScan: !!scan,
      ownChildren,
      deadline,
      maySettle: !!scan?.maySettle,
    };
    const { comparison } = scan ?? {};
    if (!comparison?.asked) return yield* searchOn(context, search, subject);
    const seed = settings.seed ?? search.defaultSeed;
    const past = yield* pastOf(context, seededRandom(seed), comparison.asked);
    comparison.past = { ...past, warnings: [...(staging.warnings ?? [])] };
    const nothing = { numRuns: 0, shrinkRuns: 0, findings: [], notes: [], coverage: [] };
    return { component: subject.name, status: 'passed', source: model.source, seed, ...nothing };
  } finally {
    Error.stackTraceLimit = stackTraceLimit;
    stage.close();
  }
}

interface Retried {
  evaluator: Evaluator;
  cases: Case[];
  hadAny: boolean;
  spread: Map<string, Beyond>;
}

function* searchOn(context: SearchContext, search: Search, subject: Subject): Task<FuzzResult> {
  const { space, settings, stage, setup, feed } = context;
  const seed = settings.seed ?? search.defaultSeed;
  const savedKey = settings.seed === undefined ? savedKeyOf(search, subject, settings) : undefined;
  const stored = feed ? sourcesIn(savedKey, search.scan?.known?.map(({ input }) => input) ?? []) : [];
  const written = settings.scenarios?.flatMap(({ data, dataUpdate }) => Object.keys({ ...data, ...dataUpdate })) ?? [];
  for (const label of [...stored, ...written]) feed?.calls.sites.named.add(changedSource(label));
  // An evaluator of their own, so that the search goes the same way with and without them.
  function* retry(within: Space): Task<Retried> {
    const evaluator = new Evaluator(within, settings, stage, context.deadline);
    const { cases, ...rest } = yield* retrySaved(evaluator, savedKey, search.scan?.known);
    return { evaluator, ...rest, cases: cases.map((found) => ({ found, evaluator })) };
  }
  // A saved input may hold data that only the runs tell of, or none.
  const retries = feed ? [] : [yield* retry(space)];
  const rounds = yield* searchInRounds(context, seededRandom(seed));
  feed?.learner.stop();
  const last = rounds.at(-1) as Round;
  const runs = rounds.flatMap((round) => round.runs);
  const isShort = runs.length < settings.numRuns && !last.isBlocked;
  const isDone = last.isExhausted && searchTime() < context.deadline;
  const stoppedEarly = !isShort ? undefined : last.isSettled ? 'settled' : isDone ? 'exhausted' : 'time-limit';
  const searched = yield* casesOf(rounds, settings, context.isScan);
  const hasStoredChange = stored.some(isLive);
  const changed = yield* searchChanges(context, last, seededRandom(seed), hasStoredChange);
  const isLate = context.isScan && searchTime() >= context.deadline;
  const widest = (changed && hasStoredChange ? changed : last).evaluator.space;
  for (const within of feed ? new Set([space, widest]) : []) retries.push(yield* retry(within));

  const cases = withSaved(
    withChanged(searched, changed?.cases),
    retries.flatMap((it) => it.cases),
  );
  const judged = yield* judgeCases(subject.name, context, rounds, cases);
  const { status, shallow, reported, policy } = judged;
  for (const { finding, found } of reported) search.identities?.set(finding, found.minimal.identity);

  const errors = reported.filter(({ finding }) => status === 'failed' && finding.severity === 'error');
  for (const it of search.scan ? reported : []) {
    const { found, finding, evaluator } = it;
    finding.evidence = found.evidence;
    if (found.isPutOff) Object.assign(finding, { unshrunk: undefined, isPutOff: true });
    // The project's source may yet make it fail, and a baseline then keeps its input.
    if (found.breach) Object.assign(finding, { breach: found.breach, stored: toStored(found.minimal) });
    // The callers may yet make these two fail.
    if (!errors.includes(it) && finding.rule !== 'refusal' && finding.rule !== 'loose-item') continue;
    finding.stored = toStored(found.minimal);
    const isRepeatable = found.unshrunk !== 'flaky' && found.unshrunk !== 'once';
    if (
      found.input === 'ordinary' &&
      !found.breach &&
      !found.evidence.example &&
      !found.evidence.everyRender &&
      isRepeatable
    )
      finding.needs = yield* needsOf(evaluator, found);
    if (isRepeatable && finding.phase !== 'hang')
      finding.bounds = toStoredBounds(found.minimal, yield* boundsOf(new Experiment(evaluator, found.minimal)));
    for (const [id, sample] of retries.flatMap(({ spread }) =>
      Object.entries(spread.get(found.minimal.identity) ?? {}),
    ))
      (finding.beyond ??= {})[id] = [
        jsxOf(subject.name, sample.props),
        ...(sample.data ? [sourceOf(sample.data)] : []),
      ].join(' with ');
  }
  const comparison = search.scan?.comparison;
  if (comparison) {
    comparison.oddities = odditiesOf(subject.name, runs, shallow === 'empty');
    for (const { found, finding, evaluator } of reported)
      if (found.input !== 'invalid' || finding.stored)
        finding.probe = yield* probeOf(subject.name, evaluator, found, runs, !finding.needs);
  }
  if (savedKey && (retries.some(({ hadAny }) => hadAny) || errors.length > 0))
    save(
      savedKey,
      errors.map(({ found }) => found),
    );
  if (savedKey) noteSaved(savedKey);

  const renders = [...rounds, ...retries, ...(changed ? [changed] : [])].reduce(
    (sum, { evaluator }) => sum + evaluator.renders,
    setup.renders,
  );
  // A reply that we generate is pending in some runs on purpose.
  const wasAnswered = !shallow && [...(feed?.sources.values() ?? [])].some(({ kind }) => kind === 'reply');
  const stageNotes = stage.notes().filter(({ code }) => !wasAnswered || code !== 'still-suspended');
  const result: FuzzResult = {
    component: subject.name,
    status,
    ...(shallow && { shallow }),
    ...(setup.providers.length > 0 && { setup: setup.providers.map(({ jsx, from }) => ({ jsx, from })) }),
    ...(search.scan && { policy }),
    source: space.model.source,
    seed,
    numRuns: runs.length,
    ...(stoppedEarly && { stoppedEarly }),
    findings: reported.map(({ finding }) => finding),
    notes: [...space.model.notes, ...unbuildableNotes(space), ...keyNotes(context.keyed), ...stageNotes],
    coverage: coverageOf(
      space,
      runs.map(({ sample }) => sample),
    ),
    shrinkRuns: renders - runs.length,
  };
  result.notes.push(...outcomeNotes(result, settings, judged, isLate));
  return result;
}
