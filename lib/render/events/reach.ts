import { memoized } from '../../platform/memoize';

export const OUT_OF_REACH =
  '[disabled], [aria-disabled=true], [hidden], [inert], dialog:not([open]), [aria-hidden=true]';

/** What a modal dialog opens in turn comes after it, in a portal. */
function isBehind(element: Element, modal: Element | undefined): boolean {
  if (!modal || element.contains(modal)) return false;
  return (modal.compareDocumentPosition(element) & modal.DOCUMENT_POSITION_FOLLOWING) === 0;
}

/** What an element and those around it do to all that they hold. */
interface Cover {
  isUnusable?: boolean;
  isUnannounced?: boolean;
  isFolded?: boolean;
  /** By inline styles alone, since computing a style is slow. */
  isHidden?: boolean;
  pointerEvents?: string;
}

function coverOf(element: Element | null, known: Map<Element, Cover>): Cover {
  if (!element) return {};
  let cover = known.get(element);
  if (cover) return cover;
  const { parentElement: parent, localName } = element;
  const above = coverOf(parent, known);
  const names = element.getAttributeNames();
  const isTrue = (name: string): boolean => names.includes(name) && element.getAttribute(name) === 'true';
  const style = names.includes('style') ? (element as Partial<HTMLElement>).style : undefined;
  const isShut = localName === 'dialog' && !names.includes('open');
  cover = {
    isUnusable:
      above.isUnusable ||
      isShut ||
      isTrue('aria-disabled') ||
      names.some((it) => /^(?:disabled|hidden|inert)$/.test(it)),
    isUnannounced: above.isUnannounced || isTrue('aria-hidden'),
    isFolded:
      above.isFolded || (localName !== 'summary' && parent?.localName === 'details' && !parent.hasAttribute('open')),
    isHidden: above.isHidden || style?.display === 'none' || style?.visibility === 'hidden',
    pointerEvents: style?.pointerEvents || above.pointerEvents,
  };
  known.set(element, cover);
  return cover;
}

/** Whether a person could get at the element. */
export function isWithinReach(
  element: Element,
  modal: Element | undefined,
  known = new Map<Element, Cover>(),
): boolean {
  const [own, above] = [coverOf(element, known), coverOf(element.parentElement, known)];
  // An icon or a backdrop is hidden from screen readers only. A field, or a whole region, is hidden from all.
  const { isUnannounced } = /^(?:input|select|textarea)$/.test(element.localName) ? own : above;
  return !own.isUnusable && !isUnannounced && !above.isFolded && element.isConnected && !isBehind(element, modal);
}

/** The same test for the page as it is now, asked at most once for each element. */
export const reachAmong = memoized((elements: Element[]): ((element: Element) => boolean) => {
  const covers = new Map<Element, Cover>();
  const isStyledAway = (element: Element): boolean => {
    const { isHidden, pointerEvents } = coverOf(element, covers);
    return isHidden || pointerEvents === 'none';
  };
  const modal = elements.findLast(
    (it) => it.getAttribute('aria-modal') === 'true' && isWithinReach(it, undefined, covers) && !isStyledAway(it),
  );
  const known = new Map<Element, boolean>([[document.body, true]]);
  return (element) => {
    // A switch hides its checkbox, which its label still presses.
    const canReach =
      known.get(element) ??
      (isWithinReach(element, modal, covers) &&
        (!isStyledAway(element) || !!(element as HTMLInputElement).labels?.length));
    known.set(element, canReach);
    return canReach;
  };
});
