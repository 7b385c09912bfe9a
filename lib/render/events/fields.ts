import type { FieldRules } from '../../integrations/contract';
import { INTEGRATIONS } from '../../integrations';
import type { Fiber } from '../renderers/fibers';

export const LISTBOX_TRIGGER = '[role=combobox]:not(select), [aria-haspopup=listbox]';
export const TOGGLE = '[type=checkbox], [type=radio], [role=checkbox], [role=radio], [role=switch]';
const TYPED =
  'textarea, input:not([type=hidden], [type=file], [type=submit], [type=button], [type=reset], [type=image])';

export function isField(element: Element): boolean {
  // Asking the DOM is slow, and most elements are neither.
  if (!/^(input|textarea|select|button)$/.test(element.localName) && !element.hasAttribute('role')) return false;
  if (element.matches(`select, ${LISTBOX_TRIGGER}, ${TOGGLE}`)) return true;
  return element.matches(TYPED) && !element.hasAttribute('readonly');
}

export function textIn(field: Element): string {
  return String((field as HTMLInputElement).value ?? '');
}

export function isChecked(toggle: Element): boolean {
  return (toggle as HTMLInputElement).checked ?? toggle.getAttribute('aria-checked') === 'true';
}

/** The elements that an attribute such as `aria-controls` names. */
export function referredBy(element: Element, attribute: string): Element[] {
  return (element.getAttribute(attribute)?.split(/\s+/) ?? []).flatMap((id) => document.getElementById(id) ?? []);
}

/** All that a field is called, as lower-case words. */
export function wordsFor(field: Element): string {
  const labels = [...((field as HTMLInputElement).labels ?? []), ...referredBy(field, 'aria-labelledby')];
  const names = ['type', 'name', 'id', 'autocomplete', 'inputmode', 'aria-label', 'placeholder'];
  return [...names.map((name) => field.getAttribute(name)), ...labels.map((it) => it.textContent)]
    .join(' ')
    .replace(/([a-z])([A-Z])/g, '$1 $2')
    .replace(/[^a-z]+/gi, ' ')
    .toLowerCase();
}

/** Its label, hint and error: the texts of the largest element that holds no other field. */
export function textsAround(field: Element, fields: Element[]): string[] {
  const others = fields.filter((it) => it !== field);
  let box = field;
  for (let it = box.parentElement; it && it !== document.body && box.localName !== 'form'; it = it.parentElement) {
    if (others.some((other) => it.contains(other))) break;
    box = it;
  }
  const parts = [box, ...box.querySelectorAll('*'), ...referredBy(field, 'aria-describedby')];
  for (let it = box.nextElementSibling; it && !others.some((other) => it?.contains(other)); it = it.nextElementSibling)
    parts.push(it);
  return parts.flatMap((it) => (it.firstElementChild || it === field ? [] : it.textContent || []));
}

export function reactPartOf(element: Element, part: 'Fiber' | 'Props'): unknown {
  const key = Object.keys(element).find((it) => it.startsWith(`__react${part}$`));
  return key && Reflect.get(element, key);
}

interface Hook {
  memoizedState?: { current?: unknown } | null;
  next?: Hook | null;
}

/** A form library keeps its form in a ref of some component above the field. */
function rulesOfLibrary(field: Element): FieldRules | undefined {
  const name = field.getAttribute('name');
  if (!name) return undefined;
  const readers = INTEGRATIONS.flatMap(({ fieldRules }) => fieldRules ?? []);
  for (let fiber = reactPartOf(field, 'Fiber') as Fiber | null; fiber; fiber = fiber.return) {
    if (fiber.stateNode) continue;
    for (let hook = fiber.memoizedState as Hook | null | undefined; hook; hook = hook.next) {
      const held: unknown = Object.getOwnPropertyDescriptor(Object(hook.memoizedState), 'current')?.value;
      const rules = held ? readers.map((read) => read(held, name)).find(Boolean) : undefined;
      if (rules) return rules;
    }
  }
  return undefined;
}

/** From its attributes, and from the library that validates it. */
export function rulesOf(field: Element): FieldRules {
  const library = rulesOfLibrary(field);
  const attribute = (name: string): string | undefined => field.getAttribute(name) || undefined;
  const length = (name: string): number | undefined => (attribute(name) ? Number(attribute(name)) : undefined);
  const pattern = attribute('pattern');
  const isRefused = attribute('aria-invalid') === 'true' || (field as HTMLInputElement).validity?.valid === false;
  return {
    min: attribute('min') ?? library?.min,
    max: attribute('max') ?? library?.max,
    minLength: length('minlength') ?? library?.minLength,
    maxLength: length('maxlength') ?? library?.maxLength,
    pattern: pattern ? compiled(`^(?:${pattern})$`, 'u') : library?.pattern,
    complaint: library?.complaint ?? (isRefused ? '' : undefined),
  };
}

/** A browser ignores a pattern that is malformed. */
export function compiled(source: string, flags?: string): RegExp | undefined {
  try {
    return new RegExp(source, flags);
  } catch {
    return undefined;
  }
}
