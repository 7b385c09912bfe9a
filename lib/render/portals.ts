import { fibersBelow, HOST_ELEMENT, HOST_TEXT } from './renderers/fibers';
import type { View } from './renderers/view';

/** The outermost nodes that the component has put outside its container. */
export function portalNodes(view: View): Node[] {
  const { container } = view;
  if (!container) return [];
  const nodes: Node[] = [];
  for (const { tag, stateNode } of fibersBelow(view.ownFiber?.())) {
    if (tag !== HOST_ELEMENT && tag !== HOST_TEXT) continue;
    const node = stateNode as Node;
    if (!container.contains(node) && !nodes.some((it) => it.contains(node))) nodes.push(node);
  }
  return nodes;
}

export function htmlOf(node: Node): string {
  if (node.nodeType === node.ELEMENT_NODE) return (node as Element).outerHTML;
  return Object.assign(document.createElement('div'), { textContent: node.textContent }).innerHTML;
}
