import type { Surroundings } from '../examine/surroundings';
import { exampleSeeds, withFirsts, withRealReplies } from '../data/examples/seeds';
import { sampleDataFor, withSources } from '../data/sample-data';
import { gapsInExamples } from '../data/examples/gaps';
import { guardedNamesIn } from '../read/guarded-names';
import { ITEM } from '../read/typescript/callers/need';
import { searchTime } from '../platform/clock';
import type { Stage } from '../render/contract';
import type { Task } from '../platform/task';
import { inputOf } from '../schema/fit/deviation';
import { Space } from '../schema/space';
import { sourceAt, wholeOf } from '../schema/whole';
import { Evaluator, type Run } from '../search/evaluator';
import { exampleSamples } from '../search/examples';
import type { Doubt } from '../search/gap-sweep';
import { Lull } from '../search/lull';
import { Planner } from '../search/planner';
import { sampleOf } from '../search/sample';
import { completedSeed } from '../search/seeds';
import { FailureLog } from '../examine/failure-log';
import { describeValue } from '../values/describe';
import type { Random } from '../values/random';
import type { ObjectValue } from '../values/value';
import { lookupsOf, neededLookup, tryKeys, withKeysOnly } from './keys';
import type { EngineSettings } from './settings';
import { explore, RUNS_TO_SETTLE } from './run-samples';

/** What the parts of one search share. */
export interface SearchContext extends Surroundings {
  space: Space;
  settings: EngineSettings;
  stage: Stage;
  /** Props with elements of the component's own kind as children. */
  ownChildren: ObjectValue[];
  deadline: number;
  maySettle: boolean;
}

/** The runs made with one idea of what the component reads. */
export interface Round {
  evaluator: Evaluator;
  failureLog: FailureLog;
  runs: Run[];
  isExhausted: boolean;
  /** Nothing rendered, and more runs would not change that. */
  isBlocked: boolean;
  /** The runs had long shown nothing new. */
  isSettled: boolean;
}

/** How many runs may fail alike, with none rendered: where a provider is known to be missing, and otherwise. */
const PATIENCE = { unmet: 6, unexplained: RUNS_TO_SETTLE };

/** A new round needs some runs to be of any use. */
const FEWEST_RUNS = 10;

function hasProps(space: Space): boolean {
  return space.members(space.model.root).some((shape) => shape.kind !== 'object' || shape.fields.length > 0);
}

function settingsOfRound({ settings, feed, space }: SearchContext, numRuns: number): EngineSettings {
  if (!feed) return { ...settings, numRuns };
  const { examples = [], scenarios = [] } = settings;
  // Data of a source that is not known yet would make a scenario invalid, and so keep its providers from it.
  if (feed.sources.size === 0)
    return { ...settings, numRuns, scenarios: scenarios.map((it) => ({ ...it, data: undefined })) };
  const all = [...examples.map((props) => ({ props, data: {} })), ...scenarios].map((scenario) => ({
    ...scenario,
    data: sampleDataFor(feed.sources, scenario.data),
  }));
  // An update leaves the data as it is.
  return { ...settings, numRuns, examples: [], scenarios: all, updates: settings.updates && hasProps(space) };
}

function doubtOf({ isScan, project, feed }: SearchContext): Doubt | undefined {
  if (!isScan || !project) return undefined;
  const own = guardedNamesIn(project.file);
  return ([top, ...below]) => {
    const name = below.at(-1) ?? '';
    if (own.includes(name)) return 2;
    const path = below.map((key) => key ?? ITEM);
    const source = feed?.sources.get(sourceAt(top) ?? '');
    return Number(project.guards(name) || gapsInExamples(source, path).length > 0);
  };
}

/** The rounds of a search. The scan then tries the keys that exist, and starts again with them if nothing else rendered. */
export function* searchInRounds(context: SearchContext, random: Random): Task<Round[]> {
  const rounds = yield* roundsOf(context, random);
  const { evaluator, failureLog, runs } = rounds.at(-1) as Round;
  const hasRendered = rounds.some((round) => round.evaluator.hasRendered);
  const hasTime = (): boolean => searchTime() < context.deadline;
  const isHopeless = ({ failure }: Run): boolean =>
    !!failure && (failure.phase === 'hang' || !!context.setup.unmetBy(failure));
  if (!context.isScan || (hasRendered ? !hasTime() : runs.some(isHopeless))) return rounds;
  const lookups = yield* lookupsOf(evaluator, context.stage);
  if (hasRendered) yield* tryKeys(lookups, evaluator, failureLog, hasTime);
  if (hasRendered || lookups.length === 0) return rounds;
  context.feed?.learner.startAgain();
  const keyed = yield* neededLookup(lookups, evaluator, context.stage);
  if (!keyed) return rounds;
  context.keyed = keyed;
  context.deadline = searchTime() + context.settings.timeLimit;
  return yield* roundsOf({ ...context, space: withKeysOnly(context.space, keyed) }, random);
}

/** Searches, and starts anew with the runs that are left whenever it learns of more that it can give the component. */
function* roundsOf(context: SearchContext, random: Random): Task<Round[]> {
  const { stage, setup, feed, project } = context;
  const rounds: Round[] = [];
  const realProps = (): ObjectValue[] =>
    (hasProps(context.space) ? (project?.own?.examples ?? []) : []).map((props) => describeValue(props) as ObjectValue);
  // In a scan, real props are worth the reading of the project from the start.
  let seeds = context.isScan && context.settings.autoSetup ? realProps() : undefined;
  const tried = new Set<string>();
  let left = context.settings.numRuns;
  for (;;) {
    const known = feed?.revision ?? 0;
    const { providers } = setup;
    const hasLearnt = (): boolean => (feed?.revision ?? 0) > known || setup.providers !== providers;
    const space =
      feed && known > 0
        ? new Space(withSources(context.space.model, feed.sources.values(), context.settings), context.space.hints)
        : context.space;
    const settings = settingsOfRound(context, left);
    const evaluator = new Evaluator(space, settings, stage, context.deadline);
    const failureLog = new FailureLog(evaluator);
    const examples = exampleSamples(space, settings);
    // What showed the new source will show it again.
    const last = rounds.at(-1)?.runs.findLast(({ deviation }) => deviation === 0)?.sample;
    const started = feed ? exampleSeeds(space, feed.sources, last && wholeOf(last)) : [];
    const first = started[0] && completedSeed(space, random, started[0]);
    const untried = [...(feed?.sources.values() ?? [])].filter(({ label, firsts }) => firsts && !tried.has(label));
    const base = context.isScan && last && untried.length > 0 && (first ?? completedSeed(space, random, wholeOf(last)));
    const replied = [
      ...(feed && first ? withRealReplies(feed.sources, first) : []),
      ...(base ? withFirsts(untried, base) : []),
    ].map((it) => sampleOf(it));
    const planner = new Planner(
      space,
      settings,
      stage,
      random,
      examples,
      [...started, ...(last ? [wholeOf(last)] : []), ...context.ownChildren, ...(seeds ?? [])],
      doubtOf(context),
    );

    const hasNews = (runs: Run[]): boolean => hasLearnt() && left - runs.length >= Math.min(FEWEST_RUNS, left / 2);
    const isBlocked = (runs: Run[]): boolean => {
      const valid = runs.filter(({ deviation }) => inputOf(deviation) !== 'invalid');
      const failure = valid[0]?.failure;
      if (
        evaluator.hasRendered ||
        !valid.every(({ identity, shallow }) => identity === valid[0]?.identity && shallow !== 'waiting')
      )
        return false;
      return (
        valid.length >= (!failure || failure.outside || setup.unmetBy(failure) ? PATIENCE.unmet : PATIENCE.unexplained)
      );
    };
    const lull = context.maySettle ? new Lull(planner.ownBreadth) : undefined;
    const runs = yield* explore(evaluator, planner, failureLog, { examples, replied }, { hasNews, isBlocked }, lull);
    rounds.push({
      evaluator,
      failureLog,
      runs,
      isExhausted: planner.isExhausted,
      isBlocked: isBlocked(runs),
      isSettled: !!lull?.isLong,
    });
    left -= runs.length;
    if (base && runs.length > examples.length + replied.length) for (const { label } of untried) tried.add(label);
    const failure = runs[0]?.failure;
    const mayNeedRealProps =
      !seeds && isBlocked(runs) && failure && !setup.unmetBy(failure) && (seeds = realProps()).length > 0;
    if (left <= 0 || (searchTime() > context.deadline && evaluator.hasRendered) || !(hasLearnt() || mayNeedRealProps))
      return rounds;
  }
}
