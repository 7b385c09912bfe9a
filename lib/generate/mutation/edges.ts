import type { NumberShape } from '../../schema/schema';
import { below, type Random } from '../../values/random';
import type { Primitive } from '../../values/value';
import type { Hints } from '../../schema/source-literals';
import { boundaryNumbers } from '../../schema/kinds/numbers';
import type { Place } from '../plausible/place';
import { isUpperBound } from '../plausible/vocabulary';

/** A value worth trying, or a way to draw one from the plausible value, and how often it breaks things compared with others. */
export type Edge<Type extends Primitive> = [weight: number, value: Type | ((random: Random, plausible: Type) => Type)];

const NUMBERS: Edge<number>[] = [
  [7, 0],
  [5, -1],
  [5, 1.5],
  [4, NaN],
  [2, 1],
  [1.5, 0.5],
  [2, 1000],
  [1, 101],
  [0.5, -100],
  [0.5, 0.1 + 0.2],
  [0.3, -0.5],
  [0.2, -0],
  [2, (random) => 2 + below(random, 11)],
  [3, (random) => 13 + below(random, 108)],
  [6, Infinity],
  [4, 1e21],
  [3, 1e-200],
  [1.5, -Infinity],
  [1, Number.MAX_SAFE_INTEGER],
  [0.7, -1e21],
  [0.5, 1e-15],
];

/** What callers pass to mean that there is no limit. */
const UNBOUNDED: Edge<number>[] = [
  [15, Infinity],
  [5, Number.MAX_SAFE_INTEGER],
];

export const BIGINTS: Edge<bigint>[] = [
  [5, 0n],
  [4, -1n],
  [3, 2n ** 64n],
  [1, -(2n ** 64n)],
];

/** One string that breaks regular expressions, selectors, URI decoding, JSON and most other little languages. */
export const METACHARACTERS = '(a [b 100% "c\' <d> $& {e} f.g/h#i 😀 *\\';

/** The syntax that text is most often parsed for. `_` stands for the content. */
const MARKUP = ['[a](_)', '![_](a)', '**_**', '# _', '`_`', '- _', '> _', '|_|\n|-|', '{_}', '{{_}}', '${_}', ':_:'];
const TAGS = ['b', 'a', 'p', 'pre', 'style', 'script', 'table', 'svg'];
const CONTENTS = ['', '😀', '%'];

const FORMS = [...MARKUP, ...TAGS.map((tag) => `<${tag}>_</${tag}>`)];

const markup = (forms: string[], content: string): string =>
  forms.map((form) => form.replace('_', content)).join('\n\n');

const STRINGS: Edge<string>[] = [
  [9, ''],
  [6, METACHARACTERS],
  [3, 'unknown'],
  [2.5, ' '],
  [1.5, '('],
  [1.5, '😀'],
  [1, 'a'],
  [1, 'Two  words '],
  [1, '0'],
  [0.7, '-1.5'],
  [0.7, '.'],
  [0.5, ','],
  [0.7, '%'],
  [0.5, 'null'],
  [0.7, 'a\nb,c\n'],
  [0.7, 'Lorem ipsum '.repeat(25)],
  [0.7, (_random, plausible) => plausible.toUpperCase()],
  [0.7, (random, plausible) => plausible.slice(0, below(random, plausible.length + 1))],
  [4, 'a'.repeat(3000)],
  [3, 'constructor'],
  [1.5, '__proto__'],
  [3, '\ud83d'],
];

const PROSE = /(^| )(children|text|content|body|source|markdown|html|template|message|value|code)$/;

/** Texts with every kind of markup, for a prop whose name says that it may be parsed. */
export function markupsFor({ words }: Place): string[] {
  return PROSE.test(words) ? CONTENTS.map((content) => markup(FORMS, content)) : [];
}

export function numberEdges(shape: NumberShape, place: Place, hints: Hints): Edge<number>[] {
  const around = (values: (string | number)[], weight: number): Edge<number>[] =>
    values
      .filter((value) => typeof value === 'number')
      .flatMap((value, _, all) =>
        [value, value + 1, value - 1].map((it, at): Edge<number> => [weight / all.length / (at === 2 ? 2 : 1), it]),
      );
  return [
    ...NUMBERS,
    ...boundaryNumbers(shape).map((value): Edge<number> => [4, value]),
    ...(isUpperBound(place) ? UNBOUNDED : []),
    ...around(hints.near(place.name), 8),
    ...around(hints.anywhere, 1.5),
  ];
}

export function stringEdges(samples: string[], place: Place, hints: Hints): Edge<string>[] {
  const from = (values: (string | number)[], weight: number): Edge<string>[] =>
    values.map((value) => [
      weight / Math.sqrt(values.length),
      typeof value === 'string' ? value : 'a'.repeat(Math.max(0, Math.min(value + 1, 1000))),
    ]);
  const markupWeight = PROSE.test(place.words) ? 2.5 : 0.15;
  return [
    ...STRINGS,
    ...CONTENTS.map((content): Edge<string> => [
      markupWeight,
      (random) =>
        markup(
          FORMS.filter(() => below(random, 10) > 0),
          content,
        ),
    ]),
    ...samples.slice(0, 12).map((sample): Edge<string> => [1, sample]),
    ...from(hints.near(place.name), 9),
    ...from(hints.anywhere, 1),
  ];
}
