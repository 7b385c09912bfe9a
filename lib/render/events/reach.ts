const UNUSABLE = '[disabled], [aria-disabled=true], [hidden], [inert], dialog:not([open])';
export const OUT_OF_REACH = `${UNUSABLE}, [aria-hidden=true]`;

/** What a modal dialog opens in turn comes after it, in a portal. */
function isBehind(element: Element, modal: Element | undefined): boolean {
  if (!modal || element.contains(modal)) return false;
  return (modal.compareDocumentPosition(element) & modal.DOCUMENT_POSITION_FOLLOWING) === 0;
}

/** Whether a person could get at the element. */
export function isWithinReach(element: Element, modal: Element | undefined): boolean {
  if (!element.isConnected || element.closest(UNUSABLE) || isBehind(element, modal)) return false;
  // An icon or a backdrop is hidden from screen readers only. A field, or a whole region, is hidden from all.
  if ((element.matches('input, select, textarea') ? element : element.parentElement)?.closest('[aria-hidden=true]'))
    return false;
  return !element.parentElement?.closest('details:not([open]) > :not(summary)');
}

/** By inline styles alone, since computing a style is slow. */
function isStyledAway(element: Element): boolean {
  let pointerEvents = '';
  for (let it: Element | null = element; it; it = it.parentElement) {
    const { style } = it as Partial<HTMLElement>;
    if (style?.display === 'none' || style?.visibility === 'hidden') return true;
    pointerEvents ||= style?.pointerEvents ?? '';
  }
  return pointerEvents === 'none';
}

/** The same test for the page as it is now, asked at most once for each element. */
export function reachAmong(elements: Element[]): (element: Element) => boolean {
  const modal = elements.findLast(
    (it) => it.getAttribute('aria-modal') === 'true' && isWithinReach(it, undefined) && !isStyledAway(it),
  );
  const known = new Map<Element, boolean>([[document.body, true]]);
  return (element) => {
    // A switch hides its checkbox, which its label still presses.
    const canReach =
      known.get(element) ??
      (isWithinReach(element, modal) && (!isStyledAway(element) || !!(element as HTMLInputElement).labels?.length));
    known.set(element, canReach);
    return canReach;
  };
}
