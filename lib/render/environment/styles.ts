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

export function quickComputedStyles(): Patch {
  const hidden: [sheet: CSSStyleSheet, rules: unknown][] = [];
  const putBack = (): void => hidden.splice(0).forEach(([sheet, rules]) => Reflect.set(sheet, 'cssRules', rules));
  const hideFrom = (element: Element): void => {
    const present = classesAround(element);
    for (const sheet of Array.prototype.slice.call(element.ownerDocument.styleSheets ?? []) as CSSStyleSheet[]) {
      const rules: unknown = Object.getOwnPropertyDescriptor(sheet, 'cssRules')?.value;
      if (!Array.isArray(rules)) continue;
      hidden.push([sheet, rules]);
      const kept = rules.filter((rule: CSSRule) => mayMatch(rule, present));
      Reflect.set(sheet, 'cssRules', kept);
    }
  };
  const quicken = (original: GetComputedStyle): GetComputedStyle =>
    function (element, ...rest) {
      if (hidden.length > 0 || element?.nodeType !== 1 || !element.ownerDocument)
        return original.call(this, element, ...rest);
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
