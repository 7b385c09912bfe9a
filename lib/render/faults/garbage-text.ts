import type { Failure } from '../contract';
import { stringsIn } from '../prop-strings';
import { fibersBelow, HOST_ELEMENT, HOST_TEXT } from '../renderers/fibers';
import type { View } from '../renderers/view';

const GARBAGE = /(?<![A-Za-z])NaN|(?<![A-Za-z])undefined|\[object Object\]|Invalid Date/g;
/** The attributes that people see, hear or follow. */
const SHOWN = ['alt', 'title', 'placeholder', 'value', 'href', 'src', 'aria-label', 'accessibilityLabel'];
const SHOWN_IN_HTML = new RegExp(`\\s(?:${SHOWN.join('|')})="([^"]*)"`, 'g');

function textsOfHtml(html: string): string[] {
  const markup = html.replace(/<(style|script|template)\b[^]*?<\/\1>/g, '');
  return [...markup.split(/<[^>]*>/), ...[...markup.matchAll(SHOWN_IN_HTML)].map((match) => match[1] ?? '')];
}

/** From React's tree where there is one, which covers portals and renderers with no DOM. */
function textsOf(view: View): string[] {
  if (!view.root) return textsOfHtml(view.html());
  return [...fibersBelow(view.root.current)].flatMap(({ tag, memoizedProps, type }) => {
    if (tag === HOST_TEXT) return [String(memoizedProps)];
    if (tag !== HOST_ELEMENT || type === 'style' || type === 'script') return [];
    const props = memoizedProps as Record<string, unknown>;
    const inner = (props.dangerouslySetInnerHTML as { __html?: unknown } | undefined)?.__html;
    const plain = [props.children, ...SHOWN.map((name) => props[name])].filter(
      (value) => typeof value === 'string' || typeof value === 'number',
    );
    return [...plain.map(String), ...(typeof inner === 'string' ? textsOfHtml(inner) : [])];
  });
}

/** Finds the text that JavaScript prints for a value gone wrong, unless a prop held that text or value already. */
export function garbageText(view: View, propSets: unknown[]): Failure | undefined {
  let given: string | undefined;
  for (const text of textsOf(view)) {
    for (const { 0: garbage, index } of text.matchAll(GARBAGE)) {
      given ??= stringsIn(propSets).join('\n');
      if (given.includes(garbage)) continue;
      const excerpt = text.slice(Math.max(0, index - 30), index + garbage.length + 30);
      const error = new Error(`The output shows ${garbage}, which no prop held: ${JSON.stringify(excerpt)}`);
      return { phase: 'check', error, identity: `garbage-text: ${garbage}` };
    }
  }
  return undefined;
}
