import type { Step } from '../contract';
import { currentSample } from '../environment/ownership';
import { realWindow } from '../environment/stand-ins/event-view';

const KEY_CODES: Record<string, number> = {
  Enter: 13,
  Escape: 27,
  ArrowDown: 40,
  ArrowUp: 38,
  ArrowRight: 39,
  ArrowLeft: 37,
  ' ': 32,
  Tab: 9,
  Backspace: 8,
  Delete: 46,
  Home: 36,
  End: 35,
  a: 65,
};

export const KEYS: readonly string[] = Object.keys(KEY_CODES);

const DOES_NOT_BUBBLE = /^((mouse|pointer)(enter|leave)|focus|blur|scroll|load|error|toggle|invalid|close|cancel)$/;

/** React derives the first from the second. A browser sends both. */
const COMPANIONS: Record<string, string> = {
  mouseenter: 'mouseover',
  mouseleave: 'mouseout',
  pointerenter: 'pointerover',
  pointerleave: 'pointerout',
  focus: 'focusin',
  blur: 'focusout',
};

/** What a drag or the clipboard carries. */
function transfer(files: File[] = []): object {
  const data = new Map<string, string>();
  const formatOf = (name: string): string => name.toLowerCase().replace(/^text$/, 'text/plain');
  return {
    getData: (format: string) => data.get(formatOf(format)) ?? '',
    setData: (format: string, text: unknown) => void data.set(formatOf(format), String(text)),
    clearData: () => data.clear(),
    setDragImage: () => {},
    dropEffect: 'none',
    effectAllowed: 'all',
    files: Object.assign(files, { item: (index: number) => files[index] ?? null }),
    items: Object.assign(
      files.map((file) => ({ kind: 'file', type: file.type, getAsFile: () => file, webkitGetAsEntry: () => null })),
      { add: (text: unknown, format = '') => void data.set(formatOf(format), String(text)), clear: () => data.clear() },
    ),
    get types() {
      return files.length > 0 ? ['Files'] : [...data.keys()];
    },
  };
}

const drags = new WeakMap<object, object>();

/** A drop gets what the start of its drag has put in. A drag that did not start on the page brings a file. */
function dragged(type: string): object {
  const run = currentSample() ?? {};
  if (type === 'dragstart') drags.set(run, transfer());
  return drags.get(run) ?? transfer([new window.File(['a'], 'a.txt', { type: 'text/plain' })]);
}

/** The event's class, and the fields that a browser's event of this type would have. */
function shapeOf(type: string, target: Element, value: string | undefined): [className: string, fields: object] {
  if (type.startsWith('key')) {
    const key = value ?? 'Enter';
    const keyCode = KEY_CODES[key] ?? key.toUpperCase().charCodeAt(0);
    const code = key === ' ' ? 'Space' : key.length === 1 ? `Key${key.toUpperCase()}` : key;
    return ['KeyboardEvent', { key, code, keyCode, which: keyCode, charCode: type === 'keypress' ? keyCode : 0 }];
  }
  if (type.startsWith('touch')) {
    const touch = [{ identifier: 0, target, clientX: 0, clientY: 0, pageX: 0, pageY: 0, screenX: 0, screenY: 0 }];
    const listOf = (all: object[]): object => Object.assign(all, { item: (index: number) => all[index] ?? null });
    const held = listOf(type === 'touchend' ? [] : touch);
    return ['UIEvent', { touches: held, targetTouches: held, changedTouches: listOf(touch) }];
  }
  if (type.startsWith('pointer')) {
    return ['MouseEvent', { pointerId: 1, pointerType: 'mouse', isPrimary: true, width: 1, height: 1, pressure: 0.5 }];
  }
  if (/^(drag|drop)/.test(type)) return ['MouseEvent', { dataTransfer: dragged(type) }];
  if (/^(mouse|contextmenu)|click$/.test(type)) return ['MouseEvent', { detail: 1 }];
  if (/^(copy|cut|paste)$/.test(type)) return ['Event', { clipboardData: transfer() }];
  if (type === 'submit') return ['Event', { submitter: target.querySelector('button:not([type]), [type=submit]') }];
  if (type === 'wheel') return ['WheelEvent', { deltaY: 100 }];
  return [/^(focus|blur)/.test(type) ? 'FocusEvent' : 'Event', {}];
}

function dispatch(target: Element, type: string, value?: string): void {
  const [className, fields] = shapeOf(type, target, value);
  const EventClass = (Reflect.get(window, className) ?? window.Event) as typeof Event;
  const event = new EventClass(type, { bubbles: !DOES_NOT_BUBBLE.test(type), cancelable: true, composed: true });
  for (const [name, field] of Object.entries({ ...fields, view: realWindow() })) {
    Object.defineProperty(event, name, { value: field, configurable: true });
  }
  target.dispatchEvent(event);
}

/** Through the prototype's setter, since React ignores a change that it sees being assigned. */
function enter(field: Element, text: string): void {
  if (!('value' in field)) field.textContent = text;
  else if ((field as HTMLInputElement).type !== 'file') Reflect.set(Object.getPrototypeOf(field), 'value', text, field);
  dispatch(field, 'input');
  dispatch(field, 'change');
}

export function isToggle(element: Element): boolean {
  return element.matches('input[type=checkbox], input[type=radio]');
}

/** Following a link or sending a form would leave the page. */
function stayOnPage(event: Event): void {
  if (event.type === 'submit' || (event.target as Element).closest?.('a[href], area[href]')) event.preventDefault();
}

function perform({ event, value }: Step, target: HTMLElement): void {
  if (event === 'change' || event === 'input') {
    return isToggle(target) ? dispatch(target, 'click') : enter(target, value ?? '');
  }
  if (event === 'focus' || event === 'blur') {
    const before = document.activeElement;
    target[event]?.();
    if (document.activeElement !== before) return;
  }
  const companion = COMPANIONS[event];
  if (companion) dispatch(target, companion);
  dispatch(target, event, value);
}

export function fire(step: Step, target: Element): void {
  const leaving = ['click', 'submit'];
  for (const type of leaving) window.addEventListener(type, stayOnPage);
  try {
    perform(step, target as HTMLElement);
  } finally {
    for (const type of leaving) window.removeEventListener(type, stayOnPage);
  }
}

/** A browser does not send a form that is invalid, or whose button is disabled. */
export function isUnsendable(form: Element): boolean {
  if (form.localName !== 'form') return false;
  const isInvalid = !form.hasAttribute('novalidate') && form.querySelector(':invalid');
  return !!(isInvalid || form.querySelector('button:not([type=button]):disabled'));
}
