import type { DataFeed } from '../data/data-feed';
import { isFailure } from '../data/sample-data';
import type { Source } from '../data/source';
import { componentFrames } from '../render/errors/frames';
import type { Task } from '../platform/task';
import { keyOfSource, sourceAt } from '../schema/whole';
import type { Project } from '../setup/project';
import { descendantsOf } from '../values/tree';
import { entryOf, isNullish, objectOf } from '../values/value';
import type { Experiment } from './experiment';

type Read = Pick<Source, 'hooks'> & Partial<Pick<Source, 'kind' | 'label'>>;

/** Something around the component that decides by the same source, or the same part of a state, whether to render it. */
function guardOf(project: Project, { hooks = [], kind, label = '' }: Read): string | undefined {
  const inside = new Set([project.id, ...project.ancestorsOf(project.id)]);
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
  for (const source of feed.sources.values()) {
    const isCause = dependsOn?.includes(keyOfSource(source.label)) ?? true;
    if (source.kind === 'state' && isCause) reads.push(source);
    if (source.kind !== 'reply') continue;
    const reply = entryOf(sample.data ?? objectOf([]), source.label);
    const isUnsettled = !reply || isFailure(reply) || descendantsOf(reply).every(isNullish);
    if (isUnsettled ? isCause : yield* comesTooLate(experiment, feed, source)) reads.push(source);
  }
  return reads.map((read) => guardOf(project, read)).find(Boolean);
}
