import { chance, pick, pickWeighted, seededRandom, type Random } from '../../values/random';
import type { Step } from '../contract';
import type { Scope } from '../environment/sample';

import { isToggle, KEYS } from './fire';
import { selectorFor } from './selectors';

const MAX_STEPS = 8;

/** The events that a person can cause, and how often each is chosen. */
const WEIGHTS = new Map<string, number>([
  ...weighing(6, 'click change keydown submit'),
  ...weighing(
    2,
    'focus blur mouseenter mouseleave mousedown pointerdown keyup keypress dblclick contextmenu paste drop',
  ),
  ...weighing(1, 'mouseup mousemove mouseover mouseout pointerup pointermove pointerenter pointerleave scroll wheel'),
  ...weighing(
    1,
    'touchstart touchmove touchend dragstart dragenter dragover dragleave dragend copy cut reset load error',
  ),
]);

const SYNONYMS: Record<string, string> = {
  doubleclick: 'dblclick',
  input: 'change',
  focusin: 'focus',
  focusout: 'blur',
};

const TEXTS = ['', 'a', ' ', '0', '-1', '1.5', '(', '[', '\\', '%', 'a b', 'a@example.com', '😀'];
const TEXTS_BY_TYPE: Record<string, string[]> = {
  number: ['', '0', '1', '-1', '1.5', '100'],
  range: ['0', '1', '100'],
  date: ['', '2024-02-29'],
  time: ['', '23:59'],
  'datetime-local': ['', '2024-02-29T23:59'],
  color: ['#000000', '#ff8800'],
};

const FIELD = 'input, textarea, select, [contenteditable=true]';
const FOCUSABLE = `${FIELD}, button, a[href], summary, [tabindex]`;

function weighing(weight: number, events: string): [string, number][] {
  return events.split(' ').map((event) => [event, weight]);
}

interface Choice {
  element: Element;
  event: string;
}

function reactEventsOf(element: Element): string[] {
  const key = Object.keys(element).find((it) => it.startsWith('__reactProps$'));
  return Object.entries((key && Reflect.get(element, key)) || {}).flatMap(([name, handler]) =>
    typeof handler === 'function' && /^on[A-Z]/.test(name) ? [name.replace(/^on|Capture$/g, '').toLowerCase()] : [],
  );
}

/** The elements on which a person could cause an event that reaches `listener`. */
function targetsOf(event: string, listener: Element | undefined, elements: Element[]): Element[] {
  const within = (selector: string): Element[] =>
    elements.filter((it) => (!listener || listener.contains(it)) && it.matches(selector));
  if (event === 'change') return within(FIELD).filter((it) => !it.matches('[readonly], [type=hidden], [type=file]'));
  if (event === 'submit' || event === 'reset') {
    // A browser does not send a form that is invalid, or whose button is disabled.
    const blocked = ':invalid, button:not([type=button]):disabled';
    return within('form').filter((form) => event === 'reset' || !form.querySelector(blocked));
  }
  if (event === 'load' || event === 'error') return listener?.matches('img') ? [listener] : [];
  if (event === 'focus' || event === 'blur') return within(FOCUSABLE);
  const focusable = event.startsWith('key') ? within(FOCUSABLE) : [];
  return focusable.length > 0 ? focusable : [listener ?? document.body];
}

function choicesAmong(elements: Element[], sample: Scope): Choice[] {
  const rendered = new Set<unknown>(elements);
  // React listens for everything on its containers, and through bound functions.
  const native = sample.listeners.filter(({ callback }) => !String(Object(callback).name).startsWith('bound dispatch'));
  const listening: [Element | undefined, string][] = [
    ...elements.flatMap((element) => reactEventsOf(element).map((event): [Element, string] => [element, event])),
    ...native.flatMap(({ target, type }): [Element | undefined, string][] => {
      const isPage = target === window || target === document || target === document.body;
      // jsdom itself listens on the page for these two, to answer `:hover`.
      if (isPage) return type === 'mouseover' || type === 'mouseout' ? [] : [[undefined, type]];
      return rendered.has(target) ? [[target as Element, type]] : [];
    }),
  ];
  return listening.flatMap(([listener, type]) => {
    const event = SYNONYMS[type] ?? type;
    if (!WEIGHTS.has(event)) return [];
    return targetsOf(event, listener, elements)
      .filter((element) => !element.closest('button:disabled, [hidden], [inert]') && !element.matches(':disabled'))
      .map((element) => ({ element, event: event === 'change' && isToggle(element) ? 'click' : event }));
  });
}

function valueFor({ element, event }: Choice, random: Random, propTexts: string[]): string | undefined {
  if (event.startsWith('key')) return pick(random, chance(random, 0.6) ? KEYS.slice(0, 4) : KEYS);
  if (event !== 'change') return undefined;
  const options = [...element.querySelectorAll<HTMLOptionElement>('option:not(:disabled)')];
  if (element.localName === 'select') return options.length > 0 ? pick(random, options).value : '';
  const typed = TEXTS_BY_TYPE[element.getAttribute('type') ?? ''];
  // A search box does more when it finds something.
  return pick(random, typed ?? (propTexts.length > 0 && chance(random, 0.2) ? propTexts : TEXTS));
}

/** Chooses each event after the last has had its effect, so it reaches the elements which that revealed. */
export function* explore(seed: number, rendered: () => Element[], sample: Scope, propTexts: string[]): Generator<Step> {
  const random = seededRandom(seed);

  const fired: Choice[] = [];
  let known: Set<Element> | undefined;
  while (fired.length < MAX_STEPS) {
    const elements = rendered();
    const choices = choicesAmong(elements, sample);
    if (choices.length === 0) return;
    // A hundred rows of one kind should not crowd out the one button beside them.
    const kindOf = ({ element, event }: Choice): string =>
      `${event} ${element.localName} ${element.parentElement?.localName}`;
    const crowds = new Map<string, number>();
    for (const choice of choices) crowds.set(kindOf(choice), (crowds.get(kindOf(choice)) ?? 0) + 1);
    const choice = pickWeighted(random, choices, (it) => {
      const isRevealed = known && !known.has(it.element) && it.element !== document.body;
      const isTried = fired.some(({ element, event }) => element === it.element && event === it.event);
      const novelty = isRevealed ? 4 : isTried ? 0.5 : 1;
      return ((WEIGHTS.get(it.event) ?? 1) * novelty) / Math.sqrt(crowds.get(kindOf(it)) ?? 1);
    });
    known = new Set(elements);
    fired.push(choice);
    const value = valueFor(choice, random, propTexts);
    const target = choice.element === document.body ? 'body' : selectorFor(choice.element, elements, propTexts);
    yield { event: choice.event, target, ...(value !== undefined && { value }) };
  }
}
