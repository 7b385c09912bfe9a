// A style library adds rules for each new sample, and jsdom tries every rule on the page for each computed style. After
// a few components, one harmless render would take seconds. So it is not shown the rules that cannot match.
import { globalObjects } from './host';
import { combine, replace, type Patch } from './patch';

type GetComputedStyle = (this: unknown, element: Element, ...rest: unknown[]) => unknown;

const BRACKETED = /\([^()]*\)|\[[^[\]]*\]/g;

const needs = new WeakMap<CSSRule, { selectorText: string; classes: string[][] }>();

/** For each selector of a list, the classes that an element or its ancestors must have. In doubt, none. */
function classesNeededBy(selectorText: string): string[][] {
  let plain = selectorText.toLowerCase();
  for (let before; before !== plain;) [before, plain] = [plain, plain.replaceAll(BRACKETED, '\0')];
  if (/[\\"'()[\]]|[^\0-~]|\/\*/.test(plain)) return [[]];
  // What stands before a sibling combinator is no ancestor.
  return plain.split(',').map((selector) => selector.replace(/^.*[+~]/s, '').match(/(?<=\.)[\w-]+/g) ?? []);
}

function mayMatch(rule: CSSRule, present: Set<string>): boolean {
  const { selectorText, cssRules } = rule as CSSStyleRule;
  if (typeof selectorText !== 'string' || cssRules?.length) return true;
  let known = needs.get(rule);
  if (known?.selectorText !== selectorText)
    needs.set(rule, (known = { selectorText, classes: classesNeededBy(selectorText) }));
  return known.classes.some((classes) => classes.every((name) => present.has(name)));
}

function classesAround(element: Element): Set<string> {
  const classes = new Set<string>();
  for (let next: Element | null = element; next; next = next.parentElement) {
    for (const name of next.getAttribute('class')?.toLowerCase().split(/\s+/) ?? []) classes.add(name);
  }
  return classes;
}

/** Stand-ins for the sheets, with the rules that may match. A library in development writes a sheet for each rule. */
function sheetsFor(element: Element, sheets: CSSStyleSheet[]): unknown[] {
  const present = classesAround(element);
  const kept: unknown[] = [];
  for (const sheet of sheets) {
    const rules: unknown = sheet.cssRules;
    if (!Array.isArray(rules)) kept.push(sheet);
    else if (rules.some((rule: CSSRule) => mayMatch(rule, present)))
      kept.push(Object.create(sheet, { cssRules: { value: rules.filter((it: CSSRule) => mayMatch(it, present)) } }));
  }
  return kept;
}

export function quickComputedStyles(): Patch {
  let hidden: [holder: object, original: PropertyDescriptor] | undefined;
  const putBack = (): void => {
    if (hidden) Object.defineProperty(hidden[0], '_list', hidden[1]);
    hidden = undefined;
  };
  const hideFrom = (element: Element): void => {
    const { ownerDocument } = element;
    const key = Object.getOwnPropertySymbols(ownerDocument).find(({ description }) => description === 'impl');
    const holder = Object(key && Object(Reflect.get(ownerDocument, key)).styleSheets) as object;
    const original = Object.getOwnPropertyDescriptor(holder, '_list');
    if (!original || !Array.isArray(original.value)) return;
    hidden = [holder, original];
    let kept: unknown[] | undefined;
    // Most calls are answered from jsdom's own cache, and never ask.
    const get = (): unknown[] => (kept ??= sheetsFor(element, original.value as CSSStyleSheet[]));
    Object.defineProperty(holder, '_list', { get, configurable: true });
  };
  const quicken = (original: GetComputedStyle): GetComputedStyle =>
    function (element, ...rest) {
      if (hidden || element?.nodeType !== 1 || !element.ownerDocument) return original.call(this, element, ...rest);
      hideFrom(element);
      try {
        return original.call(this, element, ...rest);
      } finally {
        putBack();
      }
    };
  const targets = globalObjects().filter((target) => typeof target.getComputedStyle === 'function');
  // A render that is cut off runs no `finally`, so the end of the patch puts the rules back too.
  return combine([...targets.map((target) => replace(target, 'getComputedStyle', quicken)), () => putBack]);
}
