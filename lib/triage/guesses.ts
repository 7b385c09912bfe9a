import { allValues } from '../generate/enumerate';
import { fits } from '../schema/fit/deviation';
import { ROOT } from '../generate/plausible/place';
import { simplestValue } from '../generate/simplest';
import { isWithin, sitesOf, type Site } from '../schema/fit/sites';
import type { Space } from '../schema/space';
import { PlausibleValues } from '../generate/plausible/plausible';
import { now } from '../render/clock';
import type { Task } from '../render/task';
import { messageOf } from '../values/print/thrown';
import { isUntyped, type Schema } from '../schema/schema';
import { distinct } from '../values/key';
import type { Random } from '../values/random';
import { obliging } from '../values/stand-in';
import { replaceAt } from '../values/tree';
import type { Value } from '../values/value';
import type { Failed, Evaluator } from '../search/evaluator';
import { mapPropSets, type Sample } from '../search/sample';

/** The share of the time limit by which this may run over it. */
const OVERTIME = 0.1;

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
export function* dependsOnGuess(
  evaluator: Evaluator,
  random: Random,
  minimal: Failed,
  dependsOn: string[],
): Task<boolean> {
  const { space } = evaluator;
  const { sample, identity, failure } = minimal;
  const sites = sitesOf(space, sample.props);
  const named = sites.filter(({ key = '', path }) => path.length === 1 && dependsOn.includes(key));
  if (isUntyped(space.model.source)) {
    const isSupplied = named.length > 0 && named.length === dependsOn.length && named.every(isUsers);
    return !isSupplied && failure.phase !== 'check';
  }
  const isGuess = (site: Site): boolean => !isUsers(site) && isGuessed(space, site.schema, site.value);
  // Where only flags and the like matter, a guess that was used as text or as a key is the likelier cause.
  const hasOtherCause = named.some((site) => !isGuess(site) && !allValues(space, site.schema, 50));
  const plausibles = new PlausibleValues(space, random);
  const isHang = failure.phase === 'hang';

  for (const side of ['props', 'update'] as const) {
    const root = sample[side];
    const guessed = root ? sitesOf(space, root).filter((site) => isGuess(site) && !isWithin(site.parent, isInner)) : [];
    for (const site of guessed) {
      // In doubt it is a guess, since a false alarm costs more than a missed bug.
      if (now() > evaluator.deadline + evaluator.settings.timeLimit * OVERTIME) return true;
      const replaced = (value: Value): Sample =>
        mapPropSets(sample, (props) => (props === root ? replaceAt(props, site.path, value) : props));
      let wasCoerced = false;
      const anything = obliging(() => ((wasCoerced = true), 1));
      const verdict = yield* evaluator.repeat(replaced({ kind: 'given', make: () => anything }), isHang);
      if (failure.phase !== 'check' && (verdict.identity !== identity || (wasCoerced && !hasOtherCause))) return true;
      const others = space.members(site.schema).flatMap((it) => [simplestValue(space, it), plausibles.value(it, ROOT)]);
      for (const other of isHang ? [] : [...distinct(others)].map(replaced)) {
        if (!evaluator.admits(other, minimal.deviation)) continue;
        const varied = yield* evaluator.verdictOn(other);
        if (!varied.failure) return true;
        if (varied.identity === identity && messageOf(varied.failure.error) !== messageOf(failure.error)) return true;
      }
    }
  }
  return false;

  function isInner(site: Site): boolean {
    return site.parent !== undefined && isGuess(site);
  }
}

function isUsers({ value }: Site): boolean {
  return value.kind === 'given' && value.supplier !== undefined;
}
