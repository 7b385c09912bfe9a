import { buildValue } from '../../values/build';
import { entryOf, type Props, type Value } from '../../values/value';
import { inputOf, REJECTED, deviationOf, type Deviation } from './deviation';
import { memoizedPair } from '../../platform/memoize';
import type { Space } from '../space';
import { withoutData } from '../whole';

/** The props that run-time validators reject. */
export const rejectedProps = memoizedPair(
  (space: Space, root: Value): string[] => space.model.rejects?.(buildValue(withoutData(root)) as Props) ?? [],
);

/** Whether these props need exactly one element as their children, and have something else. */
export function lacksOneChild({ model }: Space, root: Value): boolean {
  if (!model.oneChild || root.kind !== 'object') return false;
  const [flag, children] = [entryOf(root, 'asChild'), entryOf(root, 'children')];
  if (model.oneChild === 'as-child' && !(flag && buildValue(flag))) return false;
  return children?.kind === 'element' ? children.tag === '' : children?.kind !== 'given';
}

/**
 * The deviation of a whole value, by its type and its validators. Nothing for a value that must not be used: one that we
 * would call a mistake, although the `propTypes` that are its only description accept it.
 */
export function assess(space: Space, root: Value): Deviation | undefined {
  const { rejects, source } = space.model;
  const deviation = deviationOf(space, space.model.root, root) + (lacksOneChild(space, root) ? REJECTED : 0);
  if (!rejects) return deviation;
  if (inputOf(deviation) !== 'invalid') return deviation + (rejectedProps(space, root).length > 0 ? REJECTED : 0);
  return source === 'prop-types' && rejectedProps(space, root).length === 0 ? undefined : deviation;
}
