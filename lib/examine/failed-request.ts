import type { DataFeed } from '../data/data-feed';
import { FAILURE } from '../data/replies';
import { isFailure } from '../data/sample-data';
import type { Evidence } from '../judge/evidence';
import type { Task } from '../platform/task';
import { framesOf } from '../render/errors/frames';
import { keyOfSource } from '../schema/whole';
import { messageOf } from '../values/print/thrown';
import type { Experiment } from './experiment';
import { refuserOf } from './refusal';

function* isCuredWith(experiment: Experiment, feed: DataFeed, probe: DataFeed['errorProbe']): Task<boolean> {
  feed.errorProbe = probe;
  try {
    return yield* experiment.isCuredBy(experiment.failed.sample, true);
  } finally {
    feed.errorProbe = undefined;
  }
}

/** Whether a crash is a request's failure that was only passed on, or comes from the body that we made up for it. */
export function* doubtOfFailure(
  experiment: Experiment,
  feed: DataFeed,
  dependsOn: string[] | undefined,
): Task<Pick<Evidence, 'passedOn' | 'guess'> | undefined> {
  const { sample, failure } = experiment.failed;
  // The text is our own, and follows the failure through whatever wraps it.
  const errors = [failure.error, Object(failure.error).cause];
  if (errors.some((it) => it && messageOf(it).includes(FAILURE))) return { passedOn: true };
  const failed = (sample.data?.entries ?? []).filter(
    ([label, reply]) =>
      feed.sources.get(label)?.hasStatus && isFailure(reply) && dependsOn?.includes(keyOfSource(label)) !== false,
  );
  if (failed.length === 0 || failure.identity !== undefined) return undefined;
  // As in `if (!response.ok) throw …`, or an interceptor that rejects with an object of its own.
  if (framesOf(failure.error).length === 0 || (yield* refuserOf(experiment))) return { passedOn: true };
  // Code that crashes alike when the status is 200 has taken the error for the data, whatever the server puts in it.
  const isOfBody =
    (yield* isCuredWith(experiment, feed, 'any-body')) && (yield* isCuredWith(experiment, feed, 'status-200'));
  return isOfBody ? { guess: 'shown' } : undefined;
}
