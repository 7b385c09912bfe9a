import { lazy } from '../platform/memoize';
import { namesRealHost } from '../values/hosts';

/** What a component's source suggests trying. */
export interface Hints {
  /** Whether the source uses this name. */
  mentions: (name: string) => boolean;
  /** Strings and numbers that stand next to this name in a comparison, a `switch` or a search. */
  near: (name: string) => (string | number)[];
  /** The same, for any name. */
  anywhere: (string | number)[];
  /** Whether the source uses the two names close to each other, other than in a list that only declares them. */
  usesTogether: (one: string, other: string) => boolean;
}

const MAX_HINTS = 24;
/** In words: about two lines. */
const REACH = 16;
/** Destructuring, types and the compiled forms of both name every prop side by side. */
const USE = /(?<![\w$])([A-Za-z_$][\w$]*)(?![\w$])(\??:|\s*=(?![=>])|\s*,\s*[\w$]+\s*[,=:}])?/g;
const LITERAL = String.raw`"([^"\\\n]{1,40})"|'([^'\\\n]{1,40})'|(-?\b\d[\d_]*(?:\.\d+)?(?:e\d+)?)\b`;
const CONSTANT = String.raw`\b([A-Z][A-Z\d_]+)\b`;
const OPERATOR = String.raw`[!=]==?|(?<!=)[<>]=?|%|\bcase\b|\.(?:includes|startsWith|endsWith|indexOf|split|slice)\(`;
const COMPARISON = new RegExp(String.raw`(?:${OPERATOR})\s*(?:${LITERAL}|${CONSTANT})`, 'g');
const TYPE_NAMES = /^(undefined|object|function|string|number|boolean|symbol|bigint|production|development)$/;

export const NO_HINTS: Hints = { mentions: () => false, near: () => [], anywhere: [], usesTogether: () => false };

/** `imported` is the text of the modules that it imports. They add literals, after its own, and no names. */
export function hintsFrom(own: string, imported = ''): Hints {
  const names = new Set(own.match(/[A-Za-z_$][\w$]*/g));
  const source = `${own}\n${imported}`;
  const found: { value: string | number; names: string[] }[] = [];
  for (const match of source.matchAll(COMPARISON)) {
    const [text, double, single, digits, constant] = match;
    const value = constant ? valueOf(constant, source) : literalOf(double ?? single, digits);
    if (value === undefined) continue;
    const from = text.startsWith('case') ? Math.max(0, source.lastIndexOf('switch', match.index)) : undefined;
    const subject = from ? source.slice(from, from + 60).split('{')[0] : source.slice(0, match.index).slice(-50);
    found.push({ value, names: subject?.match(/[A-Za-z_$][\w$]*/g)?.slice(-3) ?? [] });
  }
  const valuesOf = (hints: typeof found): Hints['anywhere'] =>
    [...new Set(hints.map(({ value }) => value))].slice(0, MAX_HINTS);
  const byName = new Map<string, Hints['anywhere']>();
  const places = lazy(() => {
    const all = new Map<string, number[]>();
    for (const [at, [, name = '', isListed]] of [...own.matchAll(USE)].entries())
      if (!isListed) all.set(name, [...(all.get(name) ?? []).slice(-40), at]);
    return all;
  });
  return {
    usesTogether: (one, other) =>
      !!places()
        .get(one)
        ?.some((at) =>
          places()
            .get(other)
            ?.some((it) => Math.abs(it - at) <= REACH),
        ),
    mentions: (name) => names.has(name),
    near(name) {
      if (!byName.has(name)) byName.set(name, valuesOf(found.filter((hint) => hint.names.includes(name))));
      return byName.get(name) ?? [];
    },
    anywhere: valuesOf(found),
  };
}

function literalOf(text: string | undefined, digits: string | undefined): string | number | undefined {
  if (text !== undefined) return TYPE_NAMES.test(text) || namesRealHost(text) ? undefined : text;
  const number = Number(digits?.replaceAll('_', ''));
  return Math.abs(number) > 1 && Math.abs(number) <= 10_000 ? number : undefined;
}

function valueOf(constant: string, source: string): string | number | undefined {
  const [, double, single, digits] = new RegExp(String.raw`\b${constant}\s*=\s*(?:${LITERAL})`).exec(source) ?? [];
  return literalOf(double ?? single, digits);
}
