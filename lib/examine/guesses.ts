import { allValues } from '../generate/enumerate';
import { ROOT } from '../generate/plausible/place';
import { PlausibleValues } from '../generate/plausible/plausible';
import { simplestValue } from '../generate/simplest';
import type { Evidence } from '../judge/evidence';
import type { Task } from '../platform/task';
import { fits } from '../schema/fit/deviation';
import { isWithin, type Site } from '../schema/fit/sites';
import { isUntyped, type Schema } from '../schema/schema';
import type { Space } from '../schema/space';
import { distinct } from '../values/key';
import { messageOf } from '../values/print/thrown';
import { seededRandom } from '../values/random';
import { obliging } from '../values/stand-in';
import type { Value } from '../values/value';
import type { Change, Experiment } from './experiment';

/** Whether nothing but a guess allows this value here, or says what it holds. */
function isGuessed(space: Space, schema: Schema, value: Value, depth = 0): boolean {
  if (schema.guess) return true;
  if (schema.kind === 'object') return schema.indexes?.some((index) => space.isGuess(index.value)) ?? false;
  const inner =
    schema.kind === 'union' ? schema.members : schema.kind === 'reference' ? [space.model.definitions[schema.id]] : [];
  const fitting = inner.filter((member) => member !== undefined).filter((member) => fits(space, member, value));
  return depth < 8 && fitting.length > 0 && fitting.every((member) => isGuessed(space, member, value, depth + 1));
}

/** Whether a minimal failure would go away if a value that we could only guess at had been the right one. */
export function* guessBehind(experiment: Experiment, dependsOn: string[]): Task<Evidence['guess']> {
  const { space, parts, isHang } = experiment;
  const { identity, failure } = experiment.failed;
  const named = parts.filter(({ top, path, render }) => render === 0 && path.length === 1 && dependsOn.includes(top));
  if (isUntyped(space.model.source)) {
    const isSupplied = named.length > 0 && named.length === dependsOn.length && named.every(isUsers);
    return !isSupplied && failure.phase !== 'check' ? 'shown' : undefined;
  }
  const isGuess = (site: Site): boolean => !isUsers(site) && isGuessed(space, site.schema, site.value);
  const isInner = (site: Site): boolean => site.parent !== undefined && isGuess(site);
  // Where only flags and the like matter, a guess that was used as text or as a key is the likelier cause.
  const hasOtherCause = named.some((site) => !isGuess(site) && !allValues(space, site.schema, 50));
  const plausibles = new PlausibleValues(space, seededRandom(0));

  const guessed = parts.filter((it) => isGuess(it) && !isWithin(it.parent, isInner));
  for (const part of guessed) {
    let wasCoerced = false;
    const anything = obliging(() => ((wasCoerced = true), 1));
    const isCured = yield* experiment.isCuredBy(
      experiment.varied([part, { kind: 'given', make: () => anything }]),
      true,
    );
    if (failure.phase !== 'check' && (isCured || (wasCoerced && !hasOtherCause))) return 'shown';
    const others = space.members(part.schema).flatMap((it) => [simplestValue(space, it), plausibles.value(it, ROOT)]);
    for (const other of isHang ? [] : distinct(others)) {
      const run = yield* experiment.run(experiment.varied([part, other]));
      if (run && !run.failure) return 'shown';
      if (run?.identity === identity && messageOf(run.failure?.error) !== messageOf(failure.error)) return 'shown';
    }
    if (experiment.isUnfinished) return 'possible';
  }
  // Where each of several would crash alike, as the rows of a list do, no one of them is a cure.
  if (guessed.length < 2 || failure.phase === 'check') return undefined;
  const changes = guessed.map((part): Change => [part, { kind: 'given', make: () => obliging(() => 1) }]);
  return (yield* experiment.isCuredBy(experiment.varied(...changes), true)) ? 'shown' : undefined;
}

function isUsers({ value }: Site): boolean {
  return value.kind === 'given' && value.supplier !== undefined;
}
