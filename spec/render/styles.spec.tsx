/** @jest-environment jsdom */
import fc from 'fast-check';
import { useLayoutEffect, useRef } from 'react';
import { quickComputedStyles } from '../../lib/render/environment/styles';
import { play, verdict } from './trials';

function addSheet(text: string) {
  const style = document.head.appendChild(document.createElement('style'));
  style.textContent = text;
  return style.sheet!;
}

afterEach(() => document.querySelectorAll('style, main').forEach((element) => element.remove()));

it('computed styles are the same with the rules that cannot match hidden', () => {
  const name = fc.constantFrom('a', 'b', 'c', 'Dd');
  const compound = fc.oneof(
    name.map((it) => `.${it}`),
    fc
      .tuple(name, name)
      .chain(([one, other]) =>
        fc.constantFrom(
          `.${one}.${other}`,
          `.${one}:not(.${other})`,
          `:is(.${one}, .${other})`,
          `p:not([id=".${one}"])`,
        ),
      ),
  );
  const selector = fc
    .tuple(compound, fc.array(fc.tuple(fc.constantFrom(' ', '>', ' + ', '~', ', '), compound), { maxLength: 2 }))
    .map((parts) => parts.flat(2).join(''));
  const classes = fc.array(fc.subarray(['a', 'b', 'c', 'Dd']), { minLength: 4, maxLength: 4 });
  const seen = new Set<string>();
  const property = fc.property(fc.array(selector, { minLength: 1, maxLength: 4 }), classes, (selectors, lists) => {
    const sheet = addSheet(selectors.map((it, index) => `${it} { --rule-${index}: 1 }`).join('\n'));
    const [uncle, parent, sibling, self] = lists.map((list) => `class="${list.join(' ')}"`);
    const computed = () => {
      // Fresh elements, since jsdom remembers the styles that it has computed.
      document.body.innerHTML = `<main><p ${uncle}></p><div ${parent}><p ${sibling}></p><p ${self} id="it"></p></div></main>`;
      const style = getComputedStyle(document.getElementById('it')!);
      return selectors.map((_, index) => style.getPropertyValue(`--rule-${index}`));
    };
    const undo = quickComputedStyles()();
    const quick = computed();
    undo();
    expect(quick).toEqual(computed());
    expect(sheet.cssRules).toHaveLength(selectors.length);
    quick.forEach((it) => seen.add(it));
    (sheet.ownerNode ?? document.querySelector('style'))!.remove();
  });
  fc.assert(property, { seed: 1, numRuns: 80 });
  expect(seen).toEqual(new Set(['', '1']));
});

const measuring = (measure: (element: Element) => unknown) =>
  function Measuring() {
    const ref = useRef<HTMLDivElement>(null);
    useLayoutEffect(() => void measure(ref.current!), []);
    return <div ref={ref} className="mine" />;
  };

it("jsdom does not try other samples' rules", async () => {
  const sheet = addSheet('.mine { width: 1px } .other { width: 2px }');
  const Measuring = measuring((element) => expect(getComputedStyle(element).width).toBe('1px'));
  // Of a media rule, jsdom first asks for this.
  const tried = new Set<string>();
  for (const rule of sheet.cssRules as unknown as CSSStyleRule[])
    Object.defineProperty(rule, 'media', { get: () => void tried.add(rule.selectorText) });
  expect(verdict(await play(Measuring))).toBe('passed');
  expect(tried).toEqual(new Set(['.mine']));
});

it('the rules are put back when a render is cut off while it computes a style', async () => {
  const sheet = addSheet('.mine { width: 1px } .other { width: 2px }');
  Object.defineProperty(sheet.cssRules[0], 'style', {
    get() {
      for (;;);
    },
  });
  const { failure } = await play(
    measuring((element) => getComputedStyle(element)),
    {},
    { renderTimeout: 50 },
  );
  expect(failure?.phase).toBe('hang');
  expect([...document.styleSheets]).toEqual([sheet]);
  expect(sheet.cssRules).toHaveLength(2);
});
