import { memoized, memoizedText } from '../../platform/memoize';
import { chance, pick, pickWeighted, seededRandom, type Random } from '../../values/random';
import type { Step } from '../contract';
import type { Scope } from '../environment/sample';

import { isToggle, KEYS } from './fire';
import { formUser } from './forms';
import type { PressHistory } from './press-history';
import { reachAmong } from './reach';
import { findTarget, selectorFor } from './selectors';

const MAX_STEPS = 8;
/** In one run, beside those steps. */
const MAX_REPEATS = 12;
/** So many runs start by opening things, and half of the later ones. */
const ALWAYS_OPENED = 3;

/** A kit's button listens for a dozen events, which would crowd out the one that it is there for. */
const MAIN_EVENTS = ['click', 'change', 'submit'];

/** A browser sends the first only after the second. */
const COMES_AFTER: Record<string, string> = {
  blur: 'focus',
  keyup: 'keydown',
  mouseleave: 'mouseenter',
  mouseout: 'mouseover',
  pointerleave: 'pointerenter',
  touchmove: 'touchstart',
  touchend: 'touchstart',
  dragend: 'dragstart',
};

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
/** Without `:is`, which the selector engine of older jsdom misreads. */
const DRAGGABLE = '[draggable=true], img:not([draggable=false]), a[href]:not([draggable=false])';

function weighing(weight: number, events: string): [string, number][] {
  return events.split(' ').map((event) => [event, weight]);
}

interface Choice {
  element: Element;
  event: string;
}

const eventsIn = memoized((props: object): string[] =>
  Object.entries(props).flatMap(([name, handler]) =>
    typeof handler === 'function' && /^on[A-Z]/.test(name) ? [name.replace(/^on|Capture$/g, '').toLowerCase()] : [],
  ),
);

function reactEventsOf(element: Element): string[] {
  const key = Object.keys(element).find((it) => it.startsWith('__reactProps$'));
  return key ? eventsIn(Reflect.get(element, key) ?? {}) : [];
}

const matchesAmong = memoized((elements: Element[]) =>
  memoizedText((selector) => elements.filter((it) => it.matches(selector))),
);

/** The page's text, for as long as its elements are these. */
const pageWith = memoized((_elements: Element[]) => document.body.innerHTML);

/** The elements on which a person could cause an event that reaches `listener`. */
function targetsOf(event: string, listener: Element | undefined, elements: Element[]): Element[] {
  const within = (selector: string): Element[] =>
    matchesAmong(elements)(selector).filter((it) => !listener || listener.contains(it));
  if (event === 'change') return within(FIELD).filter((it) => !it.matches('[readonly], [type=hidden], [type=file]'));
  if (event === 'submit' || event === 'reset') {
    // A browser does not send a form that is invalid, or whose button is disabled.
    const blocked = ':invalid, button:not([type=button]):disabled';
    return within('form').filter((form) => event === 'reset' || !form.querySelector(blocked));
  }
  if (event === 'load' || event === 'error') return listener?.matches('img') ? [listener] : [];
  if (event === 'focus' || event === 'blur') return within(FOCUSABLE);
  if (event === 'dragstart' || event === 'dragend') return within(DRAGGABLE);
  if (!event.startsWith('key')) return [listener ?? document.body];
  // A key goes to what has the focus, or else to the body.
  const focusable = within(FOCUSABLE);
  return focusable.length > 0 || listener ? focusable : [document.body];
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
  const canReach = reachAmong(elements);
  return listening.flatMap(([listener, type]) => {
    const event = SYNONYMS[type] ?? type;
    if (!WEIGHTS.has(event)) return [];
    return targetsOf(event, listener, elements)
      .filter(canReach)
      .map((element) => ({ element, event: event === 'change' && isToggle(element) ? 'click' : event }));
  });
}

function valueFor({ element, event }: Choice, random: Random, propTexts: string[]): string | undefined {
  if (event === 'keypress') return pick(random, ['Enter', ' ', 'a']);
  if (event.startsWith('key')) return pick(random, chance(random, 0.6) ? KEYS.slice(0, 4) : KEYS);
  if (event !== 'change') return undefined;
  const options = [...element.querySelectorAll<HTMLOptionElement>('option:not(:disabled)')];
  if (element.localName === 'select') return options.length > 0 ? pick(random, options).value : '';
  const typed = TEXTS_BY_TYPE[element.getAttribute('type') ?? ''];
  // A search box does more when it finds something.
  return pick(random, typed ?? (propTexts.length > 0 && chance(random, 0.2) ? propTexts : TEXTS));
}

/** What must come first: the start of a gesture, or of the drag that a drop ends. */
function leadInTo({ element, event }: Choice, choices: Choice[], fired: Choice[]): Choice | undefined {
  if (/^(drop|drag(enter|over|leave))$/.test(event)) {
    const isDragging = fired.findLast((it) => /^(drop|dragstart|dragend)$/.test(it.event))?.event === 'dragstart';
    return isDragging ? undefined : choices.find((it) => it.event === 'dragstart');
  }
  const start = COMES_AFTER[event];
  const last = fired.at(-1);
  if (!start || (last?.element === element && last.event === start)) return undefined;
  const isHeard = choices.some(
    (it) => it.event === start && (it.element.contains(element) || element.contains(it.element)),
  );
  return isHeard ? { element, event: start } : undefined;
}

/**
 * Chooses each event after the last has had its effect, so it reaches the elements which that revealed. A run may
 * start with the steps of `opening`.
 */
export function* explore(
  seed: number,
  rendered: () => Element[],
  sample: Scope,
  propTexts: string[],
  { opening, history, hasExtras }: { opening: Iterable<Step>; history: PressHistory; hasExtras: boolean },
): Generator<Step> {
  const random = seededRandom(seed);
  const past = history.before(seed);
  const stepOf = ({ element, event }: Choice, value?: string): Step => {
    const target = element === document.body ? 'body' : selectorFor(element, rendered(), propTexts);
    return { event, target, ...(value !== undefined && { value }) };
  };

  let repeats = 0;
  /** Until the page is as it has been before. A row's button goes with its row, and the nearest one takes its place. */
  function* repeat(choice: Choice, step: Step, pages: Set<string>): Generator<Step> {
    for (let page; repeats < MAX_REPEATS && !pages.has((page = pageWith(rendered()))); repeats++) {
      pages.add(page);
      const elements = rendered();
      const element = choice.element.isConnected
        ? choice.element
        : findTarget(step.target, elements, { propTexts })?.element;
      const again = choicesAmong(elements, sample).find((it) => it.element === element && it.event === step.event);
      if (!again) return;
      yield stepOf(again, step.value);
    }
  }

  const fillForms = formUser({
    random,
    rendered,
    step: (element, event, value) => stepOf({ element, event }, value),
    oddText: (element) => valueFor({ element, event: 'change' }, random, propTexts) ?? '',
  });

  const fired: Choice[] = [];
  let known = new Set(rendered());
  if (past.runs < ALWAYS_OPENED || chance(random, 0.5) || choicesAmong(rendered(), sample).length === 0) yield* opening;
  for (let count = 0; count < MAX_STEPS; count++) {
    if (hasExtras) yield* fillForms();
    const elements = rendered();
    const choices = choicesAmong(elements, sample);
    if (choices.length === 0) return;
    // A hundred rows of one kind should not crowd out the one button beside them.
    const kindOf = ({ element, event }: Choice): string =>
      `${event} ${element.localName} ${element.parentElement?.localName}`;
    const crowds = new Map<string, number>();
    for (const choice of choices) crowds.set(kindOf(choice), (crowds.get(kindOf(choice)) ?? 0) + 1);
    const main = choices.filter(({ event }) => MAIN_EVENTS.includes(event));
    const choice = pickWeighted(random, main.length > 0 && chance(random, 0.4) ? main : choices, (it) => {
      const isRevealed = !known.has(it.element) && it.element !== document.body;
      const isTried = fired.some(({ element, event }) => element === it.element && event === it.event);
      const novelty = isRevealed ? 4 : isTried ? 0.5 : 1;
      return (
        ((WEIGHTS.get(it.event) ?? 1) * novelty * past.promiseOf(it, elements)) / Math.sqrt(crowds.get(kindOf(it)) ?? 1)
      );
    });
    known = new Set(elements);
    const value = valueFor(choice, random, propTexts);
    const leadIn = leadInTo(choice, choices, fired);
    if (leadIn) {
      fired.push(leadIn);
      yield stepOf(leadIn, value);
      if (!choice.element.isConnected) continue;
    }
    fired.push(choice);
    const [step, page] = [stepOf(choice, value), pageWith(rendered())];
    const noteEffect = past.note(choice);
    yield step;
    if (pageWith(rendered()) === page) continue;
    const isFirstEffect = noteEffect();
    const isPress = choice.event === 'click' || choice.event === 'keydown';
    // Not always, as a second press closes what the first has opened.
    if (hasExtras && isPress && (isFirstEffect || chance(random, 0.3))) yield* repeat(choice, step, new Set([page]));
  }
}
