import type { DataFeed } from '../data/data-feed';
import { isFailure } from '../data/sample-data';
import type { Source } from '../data/source';
import { ROOT } from '../generate/plausible/place';
import { PlausibleValues } from '../generate/plausible/plausible';
import { componentFrames } from '../render/errors/frames';
import type { Task } from '../platform/task';
import { changeOf, keyOfSource, sourceAt } from '../schema/whole';
import type { Project } from '../setup/project';
import { seededRandom } from '../values/random';
import { childrenOf, descendantsOf } from '../values/tree';
import { entryOf, isNullish, objectOf } from '../values/value';
import type { Experiment } from './experiment';

type Read = Pick<Source, 'hooks'> & Partial<Pick<Source, 'kind' | 'label'>>;

/** Something around the component that decides by the same source, or the same part of a state, whether to render it. */
function guardOf(project: Project, { hooks = [], kind, label = '' }: Read): string | undefined {
  // Not all that stands around it: a card or a row of tabs is on other pages too.
  const inside = new Set(project.ancestry.ownersOf(project.id).owners);
  const [part, holder] = kind === 'state' ? label.split('.').reverse() : [];
  const isSame = (reads: string[]): boolean =>
    [...hooks, holder ?? part].some((name) => name && reads.includes(name)) && (!holder || reads.includes(part ?? ''));
  return Object.entries(project.facts).find(
    ([id, { guards }]) =>
      id !== project.id &&
      guards.some(({ reads, over }) => isSame(reads) && over.some((it) => it === 'children' || inside.has(it))),
  )?.[1].name;
}

/** Every reply is pending at first, so a crash may need that and not depend on its value. */
function* comesTooLate(experiment: Experiment, { preloaded }: DataFeed, { label }: Source): Task<boolean> {
  if (preloaded.has(label)) return false;
  preloaded.add(label);
  const isCured = yield* experiment.isCuredBy(experiment.failed.sample, true);
  preloaded.delete(label);
  return isCured;
}

/** Whether a state only leads the way to the crash: it holds something, and full values of all sorts do as well as it. */
function* isOnlyTheWay(experiment: Experiment, { label }: Source): Task<boolean> {
  const part = experiment.parts.find(({ source, path }) => source === label && path.length === 1);
  if (!part || childrenOf(part.value).length === 0) return false;
  for (const [seed, flags] of [0, 1, 0.5].entries()) {
    const full = new PlausibleValues(experiment.space, seededRandom(seed), { fill: 1, flags }).value(part.schema, ROOT);
    if ((yield* experiment.effectOf(experiment.varied([part, full]))) !== 'same') return false;
  }
  return true;
}

/** The component that may keep this one from ever seeing the state, or the pending reply, that it crashes on. */
export function* guardAround(
  experiment: Experiment,
  feed: DataFeed,
  project: Project,
  dependsOn: string[] | undefined,
): Task<string | undefined> {
  const { sample, failure } = experiment.failed;
  const thrower = dependsOn?.every(sourceAt) && componentFrames(failure.error).at(-1)?.file;
  const reads: Read[] = feed.calls.ungenerated.filter(({ file }) => file === thrower);
  const sources = [...feed.sources.values()];
  const isCause = ({ label }: Source): boolean =>
    [label, changeOf(label)].some((it) => dependsOn?.includes(keyOfSource(it)) ?? true);
  const isSettled = ({ label }: Source): boolean => {
    const reply = entryOf(sample.data ?? objectOf([]), label);
    return !!reply && !isFailure(reply) && !descendantsOf(reply).every(isNullish);
  };
  const needsReply = sources.some((it) => it.kind === 'reply' && isCause(it) && isSettled(it));
  for (const source of sources) {
    const isGuardedState = source.kind === 'state' && isCause(source) && guardOf(project, source);
    if (isGuardedState && !(needsReply && (yield* isOnlyTheWay(experiment, source)))) reads.push(source);
    if (source.kind !== 'reply') continue;
    if (isSettled(source) ? yield* comesTooLate(experiment, feed, source) : isCause(source)) reads.push(source);
  }
  return reads.map((read) => guardOf(project, read)).find(Boolean);
}
