// The detectors, in one place. Each only adds to a crash's evidence.
import type { DataFeed } from '../data/data-feed';
import { simplestValue } from '../generate/simplest';
import type { Refusal } from '../judge/evidence';
import type { Task } from '../platform/task';
import { changeOf, keyOfSource, sourceAt } from '../schema/whole';
import { hasChange } from '../search/changes';
import type { Evaluator } from '../search/evaluator';
import { contextNameOf, providerOf } from '../setup/advice';
import type { Project } from '../setup/project';
import { describeValue } from '../values/describe';
import { isHookError } from '../values/hook-call';
import type { ObjectValue } from '../values/value';
import { addBreach } from './breach';
import { conflictIn } from './conflicts';
import type { Counterexample } from './counterexample';
import { Experiment } from './experiment';
import { doubtOfFailure } from './failed-request';
import { guardAround } from './guarded';
import { foreignElementOf, lackBehind } from './lack';
import { needsLooseItem } from './loose-item';
import { strayStorageIn } from './own-storage';
import { needsSharedId, rareAmong } from './rare';
import { refuserOf, unhandledBy } from './refusal';
import type { Surroundings } from './surroundings';
import { exampleBehind } from './unchanged-example';
import { unmatchedIn } from './unmatched';

function* reacherOf(
  experiment: Experiment,
  found: Counterexample,
  { feed, project }: Surroundings,
): Task<Refusal['reachedBy']> {
  const { dependsOn = [], minimal } = found;
  const { steps = [] } = minimal.sample;
  const isUsers = (key: string): boolean => feed?.sources.get(sourceAt(key) ?? '')?.kind === 'user';
  if (dependsOn.some(isUsers) || steps.some(({ value }) => value !== undefined || dependsOn.length === 0))
    return 'user';
  for (const example of dependsOn.length > 0 ? (project?.own?.examples ?? []) : []) {
    if (!dependsOn.every((key) => key in example)) continue;
    const sample = experiment.setting(dependsOn.map((key) => [key, describeValue(example[key])]));
    if ((yield* experiment.effectOf(sample)) === 'same') return 'example';
  }
  return undefined;
}

function* refusalOf(experiment: Experiment, found: Counterexample, around: Surroundings): Task<Refusal | undefined> {
  const { dependsOn, minimal } = found;
  const states = [...(around.feed?.sources.values() ?? [])].filter(({ kind }) => kind === 'state');
  // In a test the types are the contract, but no type says that a state can be what we made it.
  if (
    !around.isScan &&
    !states.some(({ label }) => [label, changeOf(label)].some((it) => dependsOn?.includes(keyOfSource(it))))
  )
    return undefined;
  // What is thrown whatever the input is refuses nothing.
  if (dependsOn?.length === 0 && !minimal.sample.steps && !found.evidence.everyRender) return undefined;
  const by = yield* refuserOf(experiment);
  if (by !== 'project') return by && { by };
  return { by, unhandled: unhandledBy(experiment), reachedBy: yield* reacherOf(experiment, found, around) };
}

/** A key that we took from the data fails as an unknown one does, since this sample's data does not hold it. */
function lacksItsKey({ minimal }: Counterexample, { keyed, feed }: Surroundings): boolean {
  const { props, update = props } = minimal.sample;
  const hasKey = ({ entries }: ObjectValue): boolean =>
    entries.some(([name, it]) => name === keyed?.prop && it.kind === 'primitive' && typeof it.value === 'string');
  return hasKey(props) && hasKey(update) && !!feed?.sources.size && minimal.identity === keyed?.missed;
}

/** Whether it comes of what a function in a generated state returns. The application keeps its own code there. */
function* needsMadeUpCode(experiment: Experiment, feed?: DataFeed): Task<boolean> {
  for (const part of experiment.parts) {
    const { value, source = '', schema } = part;
    if (value.kind !== 'function' || feed?.sources.get(source)?.kind !== 'state') continue;
    const idle = experiment.varied([part, simplestValue(experiment.space, schema)]);
    if ((yield* experiment.effectOf(idle)) === 'passes') return true;
  }
  return false;
}

/** The first reason to doubt that the application would give this data. */
function* addDoubtOfData(experiment: Experiment, found: Counterexample, feed: DataFeed, project?: Project): Task<void> {
  const { evidence, dependsOn } = found;
  const doubt = yield* doubtOfFailure(experiment, feed, dependsOn);
  if (doubt) return void Object.assign(evidence, doubt);
  evidence.guardedBy = project && (yield* guardAround(experiment, feed, project, dependsOn));
  if (evidence.guardedBy || feed.sources.size === 0) return;
  if (experiment.parts.some(({ source = '' }) => feed.sources.get(source)?.isRare))
    return void (evidence.rare = 'format');
  const served = experiment.parts.filter(({ source = '' }) => (feed.sources.get(source)?.kind ?? 'user') !== 'user');
  evidence.rare = yield* rareAmong(experiment, served);
  if (!evidence.rare && (yield* needsSharedId(experiment, served))) evidence.rare = 'shared-id';
  found.minimal = experiment.failed;
  // A change is kept only if it mounts with the data from before and with that from after.
  if (!evidence.rare && !hasChange(found.minimal.sample))
    evidence.conflict = yield* conflictIn(experiment, feed.sources, dependsOn);
}

/** Adds what can only be seen once the search has ended. */
export function* addEvidence(evaluator: Evaluator, found: Counterexample, around: Surroundings): Task<void> {
  const { evidence, minimal } = found;
  // With no sample past it, nothing was checked, and allowing it cannot change that.
  evidence.allowed = minimal.isAllowed && !evidence.everyRender;
  evidence.caught = minimal.failure.isCaught;
  if (minimal.needsNull && found.unshrunk !== 'flaky')
    evidence.optionalNull = evaluator.settings.nulls === 'warn' ? 'waived' : 'code';
  evidence.fromHook = isHookError(minimal.failure.error);
  const unmet = around.setup.unmetBy(minimal.failure);
  // One that only some props read is left to the other rules, since no caller may send those.
  const isOfContext = (key: string): boolean => !!unmet && sourceAt(key) === (contextNameOf(unmet.need) ?? '');
  const isOfEveryMount = evidence.everyRender || (found.dependsOn?.every(isOfContext) && !minimal.sample.steps);
  if (unmet && !isOfEveryMount && (yield* needsMadeUpCode(new Experiment(evaluator, minimal), around.feed)))
    return void (evidence.guess = 'shown');
  if (unmet?.isNeverProvided && isOfEveryMount) evidence.neverProvided = providerOf(unmet.need);
  if (found.input === 'ordinary' && !minimal.isAllowed && !evidence.guess && (!unmet || unmet.isNeverProvided)) {
    const experiment = new Experiment(evaluator, minimal);
    evidence.refusal = yield* refusalOf(experiment, found, around);
    if (around.isScan) {
      evidence.looseItem = (yield* needsLooseItem(experiment)) || undefined;
      evidence.strayStorage = yield* strayStorageIn(experiment, around);
      evidence.foreignElement = foreignElementOf(minimal.failure.error, around.project);
    }
    if (lacksItsKey(found, around)) evidence.conflict = 'key';
    else if (around.feed) yield* addDoubtOfData(experiment, found, around.feed, around.project);
    found.isUnfinished ||= experiment.isUnfinished && !experiment.isHang;
  }
  if (around.feed && !unmet && !evidence.guardedBy && !evidence.conflict && !hasChange(found.minimal.sample))
    evidence.replied = yield* exampleBehind(
      new Experiment(evaluator, found.minimal),
      around.feed.sources,
      found.dependsOn,
    );
  const isOutside = found.input === 'invalid' || (found.input === 'ordinary' && evidence.guess);
  const isRepeatable = found.unshrunk !== 'flaky' && found.unshrunk !== 'once' && minimal.failure.phase !== 'hang';
  if (around.isScan && isOutside && isRepeatable && !minimal.isAllowed && !evidence.everyRender && !unmet) {
    const sources = around.feed?.sources;
    if (sources && evidence.guess && found.input === 'ordinary')
      evidence.occurs = yield* unmatchedIn(new Experiment(evaluator, minimal), sources);
    if (!evidence.occurs) yield* addBreach(new Experiment(evaluator, minimal), found, sources);
  }
  if (!unmet?.isNeverProvided)
    evidence.lack = yield* lackBehind(new Experiment(evaluator, found.minimal), found, around);
}
