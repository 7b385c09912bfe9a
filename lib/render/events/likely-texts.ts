import { sample, stringMatching } from 'fast-check';
import type { FieldRules } from '../../integrations/contract';
import { compiled, wordsFor } from './fields';

const PASSWORD = 'Passw0rd!Abc';
const LONGEST = 500;

/** The second is for the end of a range. Each type has the future first, and then the past. */
const MOMENTS: Record<string, [start: string, end: string][]> = {
  date: [
    ['2099-01-15', '2099-01-20'],
    ['1990-01-15', '1990-01-20'],
  ],
  'datetime-local': [
    ['2099-01-15T10:00', '2099-01-15T11:00'],
    ['1990-01-15T10:00', '1990-01-15T11:00'],
  ],
  month: [
    ['2099-01', '2099-02'],
    ['1990-01', '1990-02'],
  ],
  week: [['2099-W01', '2099-W02']],
  time: [['10:00', '11:00']],
};

const BY_WORD: [RegExp, ...string[]][] = [
  [/\b(current|old) password/, `Old${PASSWORD}`],
  [/\bpass(word|phrase)/, PASSWORD],
  [/\be ?mail/, 'a@example.com'],
  [/\b(url|uri|website|link|homepage|endpoint|webhook)\b/, 'https://example.com'],
  [/\b(domain|host|hostname)\b/, 'example.com'],
  [/\b(tel|phone|mobile)\b/, '+12025550123', '2025550123'],
  [/\b(zip|postal|postcode)\b/, '12345'],
  [/\b(otp|pin|code)\b/, '123456', '1234'],
  [/\bcard number|\bcc number/, '4242424242424242'],
  [/\b(cvc|cvv|csc)\b/, '123'],
  [/\b(uuid|guid)\b/, '123e4567-e89b-42d3-a456-426614174000'],
  [/\bip\b/, '192.0.2.1'],
  [/\bjson\b/, '{}'],
  [/\bcolou?r\b/, '#ff8800'],
  [/\b(date|birthday|dob)\b/, '1990-01-15', '2099-01-15'],
  [/\byear\b/, '2024'],
  [/\bage\b/, '30'],
  [/\b(numeric|decimal|number|amount|price|quantity|count|port|limit)\b/, '1', '100'],
];
const ANY = ['abc', 'Some words that are long enough', '12', 'a@example.com', 'https://example.com', PASSWORD];

const matches = new Map<string, string[]>();

function matching({ source }: RegExp): string[] {
  let found = matches.get(source);
  try {
    // fast-check cannot generate assertions, so the whole pattern judges these afterwards.
    const loosened = new RegExp(source.replaceAll(/\\b|\(\?<?[=!][^()]*\)/g, ''));
    found ??= sample(stringMatching(loosened, { size: 'xsmall' }), { seed: 1, numRuns: 8, examples: [], path: '' });
  } catch {
    found = [];
  }
  matches.set(source, found);
  return found;
}

function resized(text: string, length: number): string {
  return text.padEnd(Math.min(length, LONGEST), text.at(-1)).slice(0, length);
}

/** Texts that a field may accept, the likeliest first. The words of a `complaint` only steer. */
export function likelyTexts(field: Element, rules: FieldRules, complaint: string): string[] {
  const { min, max, minLength = 0, maxLength = Infinity } = rules;
  const [type, words] = [field.getAttribute('type') ?? '', wordsFor(field)];
  const isEnd = /\b(end|to|until|max|maximum|out)\b/.test(words);
  const bounds = (isEnd ? [max, min] : [min, max]).flatMap((it) => it ?? []);
  if (Object.hasOwn(MOMENTS, type)) {
    const moments = (MOMENTS[type] ?? []).map((it) => it[Number(isEnd)] as string);
    const ordered = /birth|dob/.test(words) ? moments.toReversed() : moments;
    return [...ordered.filter((it) => it >= (min ?? it) && it <= (max ?? it)), ...bounds];
  }
  if (type === 'color') return ['#ff8800'];

  const named = (text: string): string[] => BY_WORD.find(([word]) => word.test(text))?.slice(1) as string[];
  const figures = (complaint.match(/\d+/g) ?? []).map(Number);
  const nearFigures = figures.flatMap((it) => [it, it + 1]).map(String);
  if (type === 'number' || type === 'range') {
    const own = named(words.replace('number', ''))?.filter((it) => /^\d+$/.test(it)) ?? [];
    const step = Number(field.getAttribute('step')) || 1;
    const isOnStep = (it: string): boolean => step < 1 || (Number(it) - Number(min ?? 0)) % step === 0;
    return [...nearFigures, ...own, ...(isEnd ? [] : ['1']), '30', '100', ...bounds, String(step), '0'].filter(
      (it) => Number(it) >= Number(min ?? it) && Number(it) <= Number(max ?? it) && isOnStep(it),
    );
  }

  const quoted = /\/(\^.+\$)\/([a-z]*)/.exec(complaint);
  const pattern = rules.pattern ?? (quoted ? compiled(quoted[1] as string, quoted[2]) : undefined);
  const own = named(words) ?? [];
  const example = field.getAttribute('placeholder')?.replace(/^e\.g\.,? */i, '');
  const texts = [
    ...(named(complaint.toLowerCase()) ?? []),
    ...(/char|letter|digit|long|short/i.test(complaint)
      ? figures.map((it) => resized(own[0] ?? (/digit/i.test(complaint) ? '1' : 'abc'), it))
      : nearFigures),
    ...own,
    ...bounds,
    ...ANY.toSpliced(1, 0, ...(example ? [example] : [])),
  ].map((it) => resized(it, Math.min(Math.max(it.length, minLength), maxLength)));
  if (!pattern) return texts;
  const fitting = [...texts, ...matching(pattern)].filter(
    (it) => it && it.search(pattern) >= 0 && it.length >= minLength && it.length <= maxLength,
  );
  return fitting.length > 0 ? fitting : texts;
}
