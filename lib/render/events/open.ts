import { pick, seededRandom } from '../../values/random';
import type { Step } from '../contract';
import { fibersBelow, HOST_ELEMENT, type Fiber } from '../renderers/fibers';
import { onlyOpens } from './openers';
import { isWithinReach, OUT_OF_REACH } from './reach';

type Props = Record<string, unknown>;

/** Enough for a select, in a tab, in a dialog, from a menu. Other runs choose other triggers. */
const MAX_PRESSES = 4;

const COLLAPSED =
  '[aria-expanded=false], [role=tab]:not([aria-selected=true]), details:not([open]) > summary, ' +
  '[aria-haspopup]:not([aria-haspopup=false]):not([aria-expanded=true])';
const PRESS_HANDLERS = ['onClick', 'onPress', 'onSelect', 'onAction'];

interface Trigger {
  element: HTMLElement;
  props: Props;
}

/** Not counting those that render nothing, such as the ones that insert a style. */
function hasSeveralChildren(parent: Fiber): boolean {
  let count = 0;
  for (let it = parent.child; it && count < 2; it = it.sibling) if (it.child || it.tag === HOST_ELEMENT) count++;
  return count > 1;
}

/** A kit's button hides the handler that it was given, which the components above its element still hold. */
function hasOpener(host: Fiber): boolean {
  let fiber: Fiber | null = host;
  do {
    const props = Object(fiber.memoizedProps) as Props;
    if (PRESS_HANDLERS.some((name) => onlyOpens(props[name]))) return true;
    fiber = fiber.return;
  } while (fiber && fiber.tag !== HOST_ELEMENT && !hasSeveralChildren(fiber));
  return false;
}

/** Reads React's props first, since asking the DOM is slow. */
function isTrigger(fiber: Fiber, props: Props): boolean {
  const hasState = props['aria-expanded'] !== undefined || props.role === 'tab' || fiber.type === 'summary';
  if (hasState || props['aria-haspopup']) return (fiber.stateNode as Element).matches?.(COLLAPSED) ?? false;
  return props.onClick !== undefined && hasOpener(fiber);
}

function canPress(element: HTMLElement, modal: Element | undefined): boolean {
  const { form, type } = element as HTMLButtonElement;
  if (form && /^(submit|reset|image)$/.test(type)) return false;
  return !element.closest(OUT_OF_REACH) && isWithinReach(element, modal);
}

function triggersBelow(parent: Fiber | undefined): Trigger[] {
  const triggers: Trigger[] = [];
  let modal: Element | undefined;
  for (const fiber of fibersBelow(parent)) {
    if (fiber.tag !== HOST_ELEMENT) continue;
    const [element, props] = [fiber.stateNode as HTMLElement, fiber.memoizedProps as Props];
    if (isTrigger(fiber, props)) triggers.push({ element, props });
    else if (String(props['aria-modal']) === 'true' && !element.closest?.(OUT_OF_REACH)) modal = element;
  }
  return triggers.filter(({ element }) => canPress(element, modal));
}

export function isOpener(element: Element, parent: Fiber | undefined): boolean {
  return triggersBelow(parent).some((it) => it.element === element);
}

/** In a browser's order. Kits differ in which of these opens, and the rest would close it again or choose an item. */
function eventsFor({ element, props }: Trigger): Omit<Step, 'target'>[] {
  return [
    ...(props.onPointerDown ? [{ event: 'pointerdown' }] : []),
    ...(props.onMouseDown ? [{ event: 'mousedown' }] : []),
    { event: 'click' },
    ...(props.role === 'combobox' && element.localName === 'input' ? [{ event: 'keydown', value: 'ArrowDown' }] : []),
  ];
}

/** Presses what reveals more of the component's own output, and then what that revealed. */
export function* open(
  seed: number,
  ownFiber: () => Fiber | undefined,
  name: (element: Element) => string,
): Generator<Step> {
  let triggers = triggersBelow(ownFiber());
  if (triggers.length === 0) return;
  const random = seededRandom(seed);
  const pressed = new Set<Element>();
  let known = new Set<Element>();
  while (triggers.length > 0) {
    const revealed = triggers.filter(({ element }) => !known.has(element));
    // A hundred rows with a menu each should not crowd out the one button beside them.
    const kindOf = ({ element, props }: Trigger): string => `${String(props.role)} ${element.getAttribute('class')}`;
    const choices = revealed.length > 0 ? revealed : triggers;
    const kind = pick(random, [...new Set(choices.map(kindOf))]);
    const trigger = pick(
      random,
      choices.filter((it) => kindOf(it) === kind),
    );
    const { element } = trigger;
    known = new Set(triggers.map((it) => it.element));
    pressed.add(element);
    const wasCollapsed = element.matches(COLLAPSED);
    for (const event of eventsFor(trigger)) {
      if (!element.isConnected || element.closest(OUT_OF_REACH) || (wasCollapsed && !element.matches(COLLAPSED))) break;
      yield { ...event, target: name(element) };
    }
    if (pressed.size === MAX_PRESSES) return;
    triggers = triggersBelow(ownFiber()).filter((it) => !pressed.has(it.element));
  }
}
