import { below, pick, type Random } from '../../values/random';
import type { Step } from '../contract';
import { reactPartOf, referredBy } from './fields';
import { reachAmong } from './reach';

/** The page that a run acts on. */
export interface Hands {
  random: Random;
  rendered(): Element[];
  step(element: Element, event: string, value?: string): Step;
}

/** Kits differ in which of these opens, and the rest would close it again. */
const OPENING: [event: string, key?: string][] = [['mousedown'], ['click'], ['pointerdown'], ['keydown', 'ArrowDown']];
const ENABLED_OPTION = '[role=option]:not([aria-disabled=true], [disabled], [data-disabled], [hidden])';
const MAX_ARROWS = 3;

function isPressable(option: Element): boolean {
  const { onClick, onMouseDown } = Object(reactPartOf(option, 'Props')) as Record<string, unknown>;
  return Boolean(onClick ?? onMouseDown);
}

/** Opens a select that is made of ARIA roles, and chooses from it. Returns whether it had anything to choose. */
export function* chooseOption(trigger: Element, { random, rendered, step }: Hands): Generator<Step, boolean> {
  const hadList = trigger.hasAttribute('aria-controls');
  // Some kits say that they are open only by naming their list.
  const isExpanded = (): boolean =>
    trigger.isConnected &&
    (trigger.getAttribute('aria-expanded') ?? String(!hadList && trigger.hasAttribute('aria-controls'))) === 'true';
  const shown = (): Element[] => {
    const elements = rendered();
    return elements.filter((it) => it.getAttribute('role') === 'option').filter(reachAmong(elements));
  };
  const others = new Set(isExpanded() ? [] : shown());
  const own = (): Element[] => {
    const lists = isExpanded() ? referredBy(trigger, 'aria-controls') : [];
    if (lists.length === 0) return shown().filter((it) => !others.has(it));
    // Whatever its style: without a layout, a kit may think that its open list is off the screen, and hide it.
    return lists.flatMap((list) => [...list.querySelectorAll(ENABLED_OPTION)]);
  };

  for (const [event, key] of OPENING) {
    if (!trigger.isConnected || isExpanded() || own().length > 0) break;
    yield step(trigger, event, key);
  }
  const options = own();
  const pressable = options.filter(isPressable);
  if (pressable.length > 0) {
    const fresh = pressable.filter((it) => it.getAttribute('aria-selected') !== 'true');
    const option = pick(random, fresh.length > 0 ? fresh : pressable);
    if (Object(reactPartOf(option, 'Props')).onMouseDown) yield step(option, 'mousedown');
    if (option.isConnected) yield step(option, 'click');
  } else if (options.length > 0) {
    // A virtual list has options only for screen readers, which the keys move through.
    for (let left = below(random, MAX_ARROWS + 1); left > 0 && isExpanded(); left--)
      yield step(trigger, 'keydown', 'ArrowDown');
    if (isExpanded()) yield step(trigger, 'keydown', 'Enter');
  }
  // One that takes several choices stays open, and may cover the page.
  if (isExpanded()) {
    const focused = reachAmong(rendered())(trigger) ? trigger : own()[0];
    if (focused) yield step(focused, 'keydown', 'Escape');
  }
  return options.length > 0;
}
