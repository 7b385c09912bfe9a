import { fibersBelow, HOST_ELEMENT } from './renderers/fibers';
import type { View } from './renderers/view';

/** Enough to tell a tree that shows something from one that does not, at a cost that a long list does not raise. */
const MAX_FIBERS = 600;
const MAX_HTML_LENGTH = 20_000;

/** How many different kinds of element a view shows: tags and class names. */
export function varietyOf(view: View): number {
  if (!view.root)
    return new Set(
      view
        .html()
        .slice(0, MAX_HTML_LENGTH)
        .match(/<[a-z][\w-]*| class="[^"]*"/g),
    ).size;
  const kinds = new Set<unknown>();
  let seen = 0;
  for (const { tag, elementType, memoizedProps } of fibersBelow(view.ownFiber?.())) {
    if (++seen > MAX_FIBERS) break;
    if (tag !== HOST_ELEMENT) continue;
    kinds.add(elementType);
    const { className } = memoizedProps as { className?: unknown };
    if (typeof className === 'string') kinds.add(` ${className}`);
  }
  return kinds.size;
}
