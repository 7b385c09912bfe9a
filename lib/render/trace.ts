import { fibersBelow, HOST_ELEMENT, HOST_TEXT } from './renderers/fibers';
import type { View } from './renderers/view';

/** Generated ids differ from one mount to the next, so only these are compared. */
const TELLING = 'children className style src href value defaultValue checked disabled d points title alt'.split(' ');

/** A text that is the same for two views if they show the same. */
export function traceOf(view: View): string {
  if (!view.root) return view.html();
  const parts: unknown[] = [];
  for (const { tag, type, memoizedProps, stateNode } of fibersBelow(view.ownFiber?.())) {
    if (tag === HOST_TEXT) parts.push(memoizedProps);
    if (tag !== HOST_ELEMENT) continue;
    const props = memoizedProps as Record<string, unknown>;
    const { value, checked } = Object(stateNode) as Record<string, unknown>;
    parts.push(type, value, checked, Object(props.dangerouslySetInnerHTML)['__html']);
    for (const name of TELLING)
      parts.push(...(name === 'style' ? Object.values(Object(props.style)) : [props[name]].flat()));
  }
  return parts
    .filter((it) => it !== undefined && Object(it) !== it)
    .map(String)
    .join('\n');
}
