import type { Task } from '../platform/task';
import type { Experiment } from './experiment';
import type { Surroundings } from './surroundings';

/** The stored key that a crash needs to hold stray text, though only the project writes there, and only JSON. */
export function* strayStorageIn(experiment: Experiment, { feed, project }: Surroundings): Task<string | undefined> {
  for (const part of experiment.parts) {
    const { value, path, source = '' } = part;
    const reader = feed?.sources.get(source)?.readIn;
    // Any other value stands for its JSON, and has the type that the project gives it.
    const isText = path.length === 1 && value.kind === 'primitive' && typeof value.value === 'string';
    if (!reader || !isText || !project?.trustsStoredJson(reader)) continue;
    if (yield* experiment.isCuredBy(experiment.varied([part, undefined]))) return source;
  }
  return undefined;
}
