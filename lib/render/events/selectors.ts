const NAMING_ATTRIBUTES = ['data-testid', 'name', 'aria-label', 'role', 'type', 'placeholder'];
const PLAIN_TEXT = /^(?! )[\w .:-]{1,40}(?<! )$/;
/** Not the classes that style libraries make up, which have digits or a known prefix, and change with the styles. */
const PLAIN_CLASS = /^(?!css-|sc-)[A-Za-z][A-Za-z_-]*$/;
const POSITION = /:nth-of-type\(\d+\)/g;

function matches(element: Element, selector: string): boolean {
  try {
    return element.matches(selector);
  } catch (cause) {
    throw new Error(`A step's target must be a CSS selector, and ${JSON.stringify(selector)} is not one.`, { cause });
  }
}

function tagOf(element: Element): string {
  return /^[a-z][a-z\d-]*$/.test(element.localName) ? element.localName : '*';
}

function namesByAttribute(element: Element, isFromProps: (text: string) => boolean): string[] {
  return NAMING_ATTRIBUTES.flatMap((name) => {
    const value = element.getAttribute(name) ?? '';
    return PLAIN_TEXT.test(value) && !isFromProps(value) ? [`${tagOf(element)}[${name}="${value}"]`] : [];
  });
}

function namesByClass(element: Element, isFromProps: (text: string) => boolean): string[] {
  const classes = (element.getAttribute('class') ?? '').split(/\s+/);
  return classes.filter((it) => PLAIN_CLASS.test(it) && !isFromProps(it)).map((it) => `${tagOf(element)}.${it}`);
}

function positionOf(element: Element): string {
  let position = 1;
  for (let it = element.previousElementSibling; it; it = it.previousElementSibling) {
    if (it.localName === element.localName) position++;
  }
  return `${tagOf(element)}:nth-of-type(${position})`;
}

/**
 * A selector whose first match among `elements` is `target`. It avoids text that came from the props, so that it still
 * matches while they shrink.
 */
export function selectorFor(target: Element, elements: Element[], propTexts: string[]): string {
  const isFromProps = (text: string): boolean =>
    propTexts.some((it) => (it.length > 1 ? text.includes(it) : text.split(/[ _-]/).includes(it)));
  const picks = (selector: string): boolean => elements.find((it) => it.matches(selector)) === target;
  const tag = tagOf(target);
  const named = namesByAttribute(target, isFromProps).find(picks);
  if (named) return named;
  if (elements.every((it) => it === target || it.localName !== tag) && tag !== '*') return tag;
  let below = '';
  for (let element: Element | null = target; element; element = element.parentElement) {
    const names = [
      ...namesByAttribute(element, isFromProps),
      ...namesByClass(element, isFromProps),
      tagOf(element),
      positionOf(element),
    ];
    const found = names.map((name) => name + below).find(picks);
    if (found) return found;
    const position = positionOf(element);
    below = ` > ${position.endsWith('(1)') ? tagOf(element) : position}${below}`;
  }
  return below.slice(' > '.length);
}

/** With `loosely`, a missing `li:nth-of-type(3)` gives way to the last `li` that there is, and the selector to match. */
export function findTarget(
  selector: string,
  elements: Element[],
  loosely?: { propTexts: string[] },
): { element: Element; selector: string } | undefined {
  const element = [...elements, document.body].find((it) => matches(it, selector));
  const anyPosition = selector.replace(POSITION, '');
  if (!loosely || anyPosition === selector) return element && { element, selector };
  const nearest = element ?? elements.findLast((it) => matches(it, anyPosition));
  return nearest && { element: nearest, selector: selectorFor(nearest, elements, loosely.propTexts) };
}
