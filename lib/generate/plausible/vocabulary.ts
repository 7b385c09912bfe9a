import { DAY } from '../../schema/kinds/built-ins';
import { namesRealHost } from '../../values/hosts';
import { memoizedText } from '../../platform/memoize';
import { TIMESTAMP } from '../../schema/kinds/numbers';
import type { Place } from './place';

type Vocabulary<Item> = [pattern: RegExp, values: Item[]][];

/** Matches a name whose last word, singular or plural, is one of these. */
function ending(words: string): RegExp {
  return new RegExp(`(^| )(${words})s?$`);
}

const LOW = /(^| )(min|minimum|start|from|begin|since|first|low|lower|source|in)( |$)/;
const HIGH = /(^| )(max|maximum|end|to|until|last|high|upper|target|out|due)( |$)/;

const STRINGS: Vocabulary<string> = [
  [/(^| )(class|class name|class names|id|key|test id)s?$/, []],
  [ending('src|image|img|avatar|photo|logo|thumbnail|poster'), ['https://example.test/a.png']],
  [ending('url|uri|href|link|website|endpoint|homepage'), ['https://example.test/a', 'https://example.test/b?c=1']],
  [ending('e ?mail|email address'), ['ada@example.test', 'bob@example.test']],
  [ending('host|hostname|domain'), ['example.test']],
  [ending('colou?r|fill|stroke|background|hex|bg|tint'), ['#3366cc', '#cc3300']],
  [ending('currency|currency code|currencie'), ['USD', 'EUR']],
  [ending('locale|lang|language'), ['en-US', 'de-DE']],
  [ending('country|country code|region'), ['US', 'DE']],
  [ending('time ?zone|tz|zone'), ['UTC', 'Europe/Paris']],
  [ending('time format'), ['HH:mm']],
  [ending('(date|month|year|day) format'), ['yyyy-MM-dd']],
  [
    ending('date|day|birthday|deadline|dob|date (range )?(start|end|from|to)'),
    ['2024-01-15', '2024-01-20', '2024-02-10'],
  ],
  [ending('at|timestamp|date ?time|iso|since|until'), ['2024-01-15T12:00:00Z', '2024-01-20T15:30:00Z']],
  [/^(last|creat|updat|modif|expir|complet|finish)\w* (\w+ )?time$/, ['2024-01-15T12:00:00Z', '2024-01-20T15:30:00Z']],
  [ending('time'), ['09:30', '17:00']],
  [ending('phone|tel|phone number|mobile'), ['+1 202 555 0100']],
  [ending('json'), ['{"a":1}']],
  [ending('path|pathname|route'), ['/a/b', '/a/c']],
  [ending('file|file ?name'), ['a.txt', 'b.png']],
  [ending('mime|mime type|content type|accept'), ['image/png']],
  [ending('version'), ['1.2.3']],
  [ending('width|height|size|gap|margin|padding|radius'), ['100px']],
  [ending('separator|delimiter'), [',', '.']],
  [ending('as|tag name|component|element'), ['div', 'span']],
  [ending('(full|display|user|author) name|author'), ['Ada Byron', 'Bob Stone']],
  [ending('description|message|content|body|summary|caption'), ['A banana and an apple.', 'Best of both.']],
];

const DOCUMENTED: Vocabulary<string> = [
  [/\bISO.?4217\b|\bcurrency code\b/i, ['USD', 'EUR']],
  [/\bBCP.?47\b|\blocale\b/i, ['en-US']],
  [/\bISO\b|\bYYYY-MM-DD\b/i, ['2024-01-15', '2024-01-20']],
  [/\bIANA\b/, ['UTC']],
  [/\bURL\b/i, ['https://example.test/a']],
  [/\b(hex|CSS) colou?r\b/i, ['#3366cc']],
  [/\bJSON\b/, ['{"a":1}']],
];

const NUMBERS: Vocabulary<number> = [
  [ending('year'), [2024, 2025]],
  [/(^| )(at|timestamp|date|epoch)$/, [TIMESTAMP]],
  [ending('index|idx|offset|position'), [0, 1]],
  [ending('id|key|page|step|level|month|day|zoom|scale'), [1, 2, 3]],
  [ending('width|height'), [200, 300]],
  [ending('opacity|ratio|alpha|fraction|progress|threshold'), [0.5]],
  [ending('delay|timeout|duration|interval|ms'), [30, 60]],
  [ending('size|limit|total|percent|percentage'), [10, 20]],
  [ending('count|length|row|column|col|digit|precision|decimal'), [3, 2]],
];

function lookUp<Item>(vocabulary: Vocabulary<Item>, text: string): Item[] {
  return vocabulary.find(([pattern]) => pattern.test(text))?.[1] ?? [];
}

const readName = memoizedText((words) => ({
  strings: lookUp(STRINGS, words),
  numbers: lookUp(NUMBERS, words),
  isLow: LOW.test(words),
  isHigh: HIGH.test(words),
}));

const readDoc = memoizedText((doc) => ({
  strings: lookUp(DOCUMENTED, doc),
  example: /(?:e\.g\.?|example|such as)[,:]? *["'`]+([^"'`]{1,40})["'`]/i.exec(doc)?.[1],
}));

/** Plain strings repeat across props, so that a selected value is among the options and an id finds its item. */
export function letterAt(index: number): string {
  return String.fromCharCode(97 + (index % 26)) + (index < 26 ? '' : Math.floor(index / 26));
}

/** Values that get a component past its first line, the most typical first. Empty where the place tells nothing. */
export function plausibleStrings({ words, doc = '', default: fallback }: Place): string[] {
  const { strings: named, isLow, isHigh } = readName(words);
  const { strings: documented, example } = readDoc(doc);
  const known = named.length > 0 ? named : documented;
  const ordered = isHigh ? known.slice(-1) : isLow ? known.slice(0, 1) : known;
  if (!fallback && !example) return ordered;
  const own = [fallback, example].filter((it): it is string => typeof it === 'string' && it !== '');
  return [...own.filter((it) => !namesRealHost(it)), ...ordered];
}

export function plausibleNumbers({ words, index, default: fallback }: Place): number[] {
  const own = typeof fallback === 'number' && Math.abs(fallback) <= 10_000 ? [fallback] : [];
  const { numbers: named, isLow, isHigh } = readName(words);
  if (isLow) return [...own, index ?? named[0] ?? 0];
  if (isHigh) return [...own, index === undefined ? Math.max(10, ...named) : index + 1];
  return own.length > 0 ? [...own, ...named] : named;
}

export function plausibleTime({ words, index = 0 }: Place): number {
  const HOUR = DAY / 24;
  const bound = /\b(min|max)/.test(words) ? 40 * DAY + 4 * HOUR : 3 * DAY + 2 * HOUR;
  return TIMESTAMP + index * DAY + (LOW.test(words) ? -bound : HIGH.test(words) ? bound : 0);
}

export function isUpperBound({ words }: Place): boolean {
  return /(^| )(max|maximum|limit)( |$)/.test(words);
}

/** Flags that make a component do less, so that they hide more bugs than they show. */
export function isBlocker({ words }: Place): boolean {
  return /^(is )?(disabled|hidden|loading|read ?only|collapsed|skeleton|as child)$/.test(words);
}

/** Flags without which a component shows little. */
export function isOpener({ words }: Place): boolean {
  return /^((is|default) )?(open|opened|visible|show|shown|in|expanded|active|inline)$/.test(words);
}

/** Props that are nearly always handed to the DOM unread. */
export function isCosmetic(name: string): boolean {
  return /^(sx|classes|ref|aria-.*|data-.*)$|(^c|C)lassNames?$|(^s|S)tyles?$|Cls$/.test(name);
}
