import type { NumberShape, Schema } from '../../../schema/schema';
import { primitive } from '../../../values/value';
import type { Clues } from './clues';
import { interleaved } from './examples';
import { BOOLEAN, checked, NEVER, NUMBER, only, STRING, unionOf } from '../shapes';
import type { Trial } from '../validate/trial';

/** What a validator allows of one primitive type. */
export interface Learnt {
  schema: Schema;
  /** A value that it accepts: a truthy one if there is any. */
  example?: string | number | boolean;
  /** Whether it tells values of this type apart. */
  isChoosy: boolean;
}

const NOTHING: Learnt = { schema: NEVER, isChoosy: false };

function partition<Item>(items: Item[], test: (item: Item) => boolean): [Item[], Item[]] {
  const sides: [Item[], Item[]] = [[], []];
  for (const item of new Set(items)) sides[test(item) ? 0 : 1].push(item);
  return sides;
}

export function learnBooleans(trial: Trial): Learnt {
  const [yes] = partition([false, true], trial.accepts);
  const schema = yes.length === 2 ? BOOLEAN : unionOf(yes.map(primitive).map(only));
  return { schema, example: yes.find(Boolean), isChoosy: yes.length === 1 };
}

export function learnStrings(trial: Trial, { strings, hints }: Clues): Learnt {
  const [found, refused] = partition(strings, trial.accepts);
  if (found.length === 0) return NOTHING;
  const example = found.find(Boolean) ?? '';
  if (refused.length === 0) return { schema: STRING, example, isChoosy: false };

  const altered = found.slice(0, 6).flatMap((text) => [text.slice(0, -1), `${text}!`, `x${text}`, text.toUpperCase()]);
  const [alsoFound, nearMisses] = partition(altered, trial.accepts);
  const yes = [...new Set([...found, ...alsoFound])];
  const pattern = hints.patterns.find(
    (it) => example && yes.every((text) => !text || it.test(text)) && !refused.every((text) => it.test(text)),
  );
  const unlisted = yes.filter((text) => text && !hints.strings.has(text));
  if (!pattern && unlisted.length * 10 < yes.length) {
    return { schema: unionOf(yes.map(primitive).map(only)), example, isChoosy: true };
  }

  const byLength = found.toSorted((a, b) => a.length - b.length);
  const [shortest = '', longest = ''] = [byLength[0], byLength.at(-1)];
  const justOutside = refused.filter(({ length }) => length === shortest.length - 1 || length === longest.length + 1);
  const inner: Schema = pattern ? { kind: 'string', pattern: pattern.source, patternFlags: pattern.flags } : STRING;
  const accepted = [found[0], shortest, longest, ...found].map(primitive);
  const rejected = interleaved([justOutside.slice(0, 6), nearMisses, refused.slice(0, 8)]).map(primitive);
  return { schema: checked(inner, trial.accepts, accepted, rejected), example, isChoosy: true };
}

/** Beyond any bound that is meant as one. */
const FAR = 2 ** 40;

export function learnNumbers(trial: Trial, { numbers }: Clues): Learnt {
  const [found, refused] = partition(numbers, trial.accepts);
  const takesNaN = trial.accepts(NaN);
  if (found.length === 0) return takesNaN ? { schema: only(primitive(NaN)), isChoosy: true } : NOTHING;
  const example = found.find(Boolean) ?? 0;
  const minimum = boundOf(trial, found, -1);
  const maximum = boundOf(trial, found, 1);
  const bounds = [minimum, maximum].filter((bound) => bound !== undefined);
  if (refused.length === 0 && bounds.length === 0 && takesNaN) return { schema: NUMBER, example, isChoosy: false };

  const inner: NumberShape = { kind: 'number' };
  if (minimum !== undefined) inner.minimum = minimum;
  if (maximum !== undefined) inner.maximum = maximum;
  if (found.every(Number.isInteger)) inner.integer = true;
  const bySimplicity = (a: number, b: number) =>
    Number(Number.isInteger(b)) - Number(Number.isInteger(a)) || Math.abs(a) - Math.abs(b) || b - a;
  const [simplest = 0, ...others] = [...found, ...bounds].toSorted(bySimplicity);
  const distance = (value: number) => Math.min(...[...found, ...bounds].map((other) => Math.abs(other - value)));
  const outside = bounds.flatMap((bound) => [Math.ceil(bound) - 1, Math.floor(bound) + 1]);
  const nearest = refused.toSorted((a, b) => distance(a) - distance(b));
  const nearMisses = [...outside, ...nearest.filter(Number.isInteger).slice(0, 2), ...nearest.slice(0, 2), NaN];
  const accepted = [simplest, ...bounds, ...(takesNaN ? [NaN] : []), ...others].map(primitive);
  const rejected = nearMisses.filter((value) => !trial.accepts(value)).map(primitive);
  return { schema: checked(inner, trial.accepts, accepted, rejected), example, isChoosy: true };
}

/** The furthest accepted number in one direction. A bound that is computed, and so is no hint, is found by halving. */
function boundOf(trial: Trial, found: number[], direction: 1 | -1): number | undefined {
  const accepts = (value: number) => trial.accepts(value * direction + 0);
  let inside = Math.max(...found.map((value) => value * direction));
  let outside = Math.max(FAR, Math.abs(inside) * 4);
  if ([outside, outside + 1, Math.abs(inside) * outside].some((far) => far > inside && accepts(far))) return undefined;
  if (!accepts(Math.floor(inside) + 1)) return inside * direction + 0;
  for (inside = Math.floor(inside) + 1; outside - inside > 1;) {
    const middle = Math.floor((inside + outside) / 2);
    if (accepts(middle)) inside = middle;
    else outside = middle;
  }
  return inside * direction + 0;
}
