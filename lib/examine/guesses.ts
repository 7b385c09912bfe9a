import { allValues } from '../generate/enumerate';
import { ROOT } from '../generate/plausible/place';
import { PlausibleValues } from '../generate/plausible/plausible';
import { simplestValue } from '../generate/simplest';
import type { Evidence } from '../judge/evidence';
import type { Task } from '../platform/task';
import { fits } from '../schema/fit/deviation';
import { childSites, containerShape, isWithin, type Site } from '../schema/fit/sites';
import { isUntyped, type Schema } from '../schema/schema';
import { fieldNamed, type Space } from '../schema/space';
import { buildValue } from '../values/build';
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

/** Whether this object or list is a guess only in part, since it names a field or holds a value whose type is stated. */
function isPartlyStated(space: Space, site: Site): boolean {
  const shape = containerShape(space, site.schema, site.value);
  if (space.some(site.schema, ({ kind }) => kind === 'open') || shape?.standIn) return false;
  if (shape?.kind === 'object' && !shape.guess) return shape.fields.length > 0;
  const isStated = (child: Site): boolean => !space.isGuess(child.schema) || isPartlyStated(space, child);
  return (shape?.kind === 'object' || shape?.kind === 'array') && childSites(space, site).some(isStated);
}

/** The same object, which also has each member that its type does not rule on. */
function withAnyOther(space: Space, { schema, value }: Site): Value {
  const shape = containerShape(space, schema, value);
  const isStated = (key: string): boolean => {
    const field = shape?.kind === 'object' ? fieldNamed(shape, key) : undefined;
    return field !== undefined && !space.isGuess(field.schema);
  };
  const get = (target: object, key: string | symbol): unknown =>
    typeof key === 'symbol' || isStated(key) || (key in target && Reflect.get(target, key) !== undefined)
      ? Reflect.get(target, key)
      : Reflect.get(obliging(() => 1) as object, key);
  return { kind: 'given', make: () => new Proxy(buildValue(value) as object, { get }) };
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
  const isOpen = (site: Site): boolean => !isUsers(site) && isGuessed(space, site.schema, site.value);
  // In data, what is stated counts even inside an envelope that is not.
  const { dataLearning } = experiment.evaluator.settings;
  const mixed = parts.filter((it) => dataLearning && it.source && isOpen(it) && isPartlyStated(space, it));
  const isMixed = ({ path }: Site): boolean => mixed.some((it) => it.path.join() === path.join());
  const isGuess = (site: Site): boolean => isOpen(site) && !isMixed(site);
  const isInner = (site: Site): boolean => site.parent !== undefined && isGuess(site);
  // Where only flags and the like matter, a guess that was used as text or as a key is the likelier cause.
  const hasOtherCause = named.some((site) => !isGuess(site) && !allValues(space, site.schema, 50));
  const plausibles = new PlausibleValues(space, seededRandom(0));

  const objects = mixed.filter((it) => it.value.kind === 'object' && !isWithin(it.parent, isInner));
  for (const part of failure.phase === 'check' ? [] : objects)
    if (yield* experiment.isCuredBy(experiment.varied([part, withAnyOther(space, part)]), true)) return 'shown';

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
