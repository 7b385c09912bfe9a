import type { Sources } from '../data/sample-data';
import type { Task } from '../platform/task';
import { fits } from '../schema/fit/deviation';
import { keyOfSource, sourceAt } from '../schema/whole';
import { describeValue } from '../values/describe';
import type { Experiment, Part } from './experiment';

/**
 * The running mock or the recording whose reply brings the crash on just as it is. A story is not asked, since it may
 * show a broken state on purpose.
 */
export function* exampleBehind(
  experiment: Experiment,
  sources: Sources,
  dependsOn: string[] | undefined,
): Task<string | undefined> {
  if (![...sources.values()].some(({ examples }) => examples?.length)) return undefined;
  const isWrong = ({ path, schema, value }: Part): boolean =>
    path.length === 1 && !fits(experiment.space, schema, value);
  const causes = dependsOn ?? experiment.parts.filter(isWrong).map(({ top }) => top);
  const source = causes.length === 1 ? sources.get(sourceAt(causes[0]) ?? '') : undefined;
  for (const { value, from, isReal } of source?.examples ?? []) {
    if (!isReal) continue;
    const sample = experiment.setting([[keyOfSource(source?.label ?? ''), describeValue({ value })]]);
    if ((yield* experiment.effectOf(sample, true)) === 'same') return from;
  }
  return undefined;
}
