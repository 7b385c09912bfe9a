import type { Field, Schema } from '../../../schema/schema';
import { buildValue } from '../../../values/build';
import {
  arrayOf,
  entryOf,
  objectOf,
  type ObjectValue,
  primitive,
  type Props,
  type Value,
  withEntry,
} from '../../../values/value';
import { type Clues, EMPTY_OBJECT } from './clues';
import { examplesOf, filled, interleaved } from './examples';
import { attempt, searchInside, withPart } from './search-inside';
import {
  ANY_ARRAY,
  ANY_OBJECT,
  ANYTHING,
  checked,
  guessed,
  membersOf,
  NEVER,
  NULL,
  recordOf,
  SOMETHING,
  STRING,
  UNDEFINED,
  unionOf,
} from '../shapes';
import type { Trial } from '../validate/trial';

/** Learns what may stand at one place inside a container, apart from `null` and `undefined`. */
export type LearnPart = (trial: Trial) => Schema;

const LONGEST_TUPLE = 6;
const PRIMITIVES = ['a', 1, true].map(primitive);
const WRONG_PARTS = [...PRIMITIVES, primitive(null)];

function withNullish(trial: Trial, schema: Schema): Schema {
  if (schema === SOMETHING && trial.accepts(null)) return ANYTHING;
  return unionOf([schema, trial.accepts(null) ? NULL : NEVER, trial.accepts(undefined) ? UNDEFINED : NEVER]);
}

/** `inner` under the validator's check, with examples from both sides of it. */
function verified(trial: Trial, inner: Schema, { definitions }: Clues, found: Value[], spoilt: Value[]): Schema {
  const { yes, no } = trial.sort([...found, ...examplesOf(inner, definitions), ...spoilt]);
  const accepted = yes.filter((value) => !spoilt.includes(value));
  return no.length === 0 ? inner : checked(inner, trial.accepts, accepted, no);
}

export function learnArrays(trial: Trial, clues: Clues, learnPart: LearnPart): Schema {
  const { lengths, fillers } = clues;
  const found = extended(trial, findArray(trial, clues));
  if (found?.kind !== 'array') return trial.takes(arrayOf([])) ? { kind: 'tuple', items: [], required: 0 } : NEVER;

  const { items } = found;
  const readsItems = attempt(trial, found).reads.keys.length > 0;
  const partAt = (index: number) => {
    if (!readsItems) return ANYTHING;
    const place = trial.within((part) => (buildValue(found) as unknown[]).with(index, part));
    return withNullish(place, learnPart(place));
  };
  const first = partAt(0);
  const varied = examplesOf(first, clues.definitions).filter((item) => item.kind !== 'primitive' || item.value != null);
  const resized = [0, ...lengths].flatMap((length) =>
    [items, varied, series(length)].flatMap((pool) => (pool.length > 0 ? [filled(pool, length)] : [])),
  );
  const grown = items.map((item, index) => arrayOf(items.toSpliced(index, 0, item)));
  const sizes = [found, ...resized, ...grown].flatMap((it) =>
    it.kind === 'array' && trial.takes(it) ? [it.items.length] : [],
  );
  const [minItems, maxItems] = [Math.min(...sizes), Math.max(...sizes)];

  let inner: Schema;
  if (minItems === maxItems && maxItems <= LONGEST_TUPLE) {
    inner = {
      kind: 'tuple',
      items: items.map((_, index) => (index === 0 ? first : partAt(index))),
      required: minItems,
    };
  } else {
    const isMixed = items.length <= LONGEST_TUPLE && !trial.takes(filled(items.slice(0, 1), items.length));
    const item = isMixed ? unionOf([first, ...items.slice(1).map((_, index) => partAt(index + 1))]) : first;
    const isBounded = maxItems < (lengths.at(-1) ?? 0) && maxItems !== varied.length;
    inner = { kind: 'array', item, ...(minItems > 0 && { minItems }), ...(isBounded && { maxItems }) };
    if (item === ANYTHING && minItems === 0 && !isBounded) inner = ANY_ARRAY;
  }
  const spoilt = interleaved(
    items.map((_, index) =>
      [...WRONG_PARTS, ...fillers.slice(0, 4)].map((part) => withPart(found, [String(index)], part)),
    ),
  );
  const bySize = (a: Value, b: Value) =>
    a.kind === 'array' && b.kind === 'array' ? a.items.length - b.items.length : 0;
  const ofItsKind = resized.filter(
    (_, index) => index % 3 !== 2 || varied.length === 0 || typeof buildValue(varied[0] as Value) === 'number',
  );
  return verified(trial, inner, clues, [found, ...ofItsKind, ...grown].toSorted(bySize), spoilt.slice(0, 8));
}

/** With further items, where it can grow only by items of another kind. */
function extended(trial: Trial, found: Value | undefined): Value | undefined {
  if (found?.kind !== 'array' || found.items.length >= LONGEST_TUPLE) return found;
  const withItem = (item: Value) => arrayOf([...found.items, item]);
  const last = found.items.at(-1) as Value;
  const typeOf = (item: Value) => typeof buildValue(item);
  const [longer, ...others] = [last, ...PRIMITIVES].filter((item) => trial.takes(withItem(item)));
  const isOtherKind = longer && [longer, ...others].every((item) => typeOf(item) !== typeOf(last));
  return isOtherKind ? extended(trial, withItem(longer)) : found;
}

/** 1, 2, 3 and so on, for validators that want items to be unique or in order. */
function series(length: number): Value[] {
  return Array.from({ length }, (_, index) => primitive(index + 1));
}

/** A short array that is accepted and is not empty. */
function findArray(trial: Trial, { lengths, fillers, parts, definitions }: Clues): Value | undefined {
  const starts = lengths.map((length) => arrayOf(series(length)));
  const isRead = starts.some((start) => {
    const { complaint, reads } = attempt(trial, start);
    return complaint === undefined || reads.keys.length > 0;
  });
  if (!isRead) return undefined;
  for (const length of lengths) {
    const found = [...fillers.map((item) => filled([item], length)), arrayOf(series(length))].find(trial.takes);
    if (found) return found;
  }
  // `node` and `arrayOf` read the items of any array, which would look like progress. Their own examples were tried.
  const members = parts.flatMap((part) => membersOf(part, definitions));
  if (members.some((member) => member.kind === 'array' && member !== ANY_ARRAY)) return undefined;
  const short = lengths.filter((length) => length <= LONGEST_TUPLE);
  const inTwoRuns = short.flatMap((length) =>
    fillers
      .slice(0, 6)
      .flatMap((head, _, tails) =>
        tails.flatMap((tail) =>
          series(length - 1).map((_item, cut) =>
            arrayOf(series(length).map((_it, index) => (index <= cut ? head : tail))),
          ),
        ),
      ),
  );
  return inTwoRuns.find(trial.takes) ?? searchInside(trial, starts.slice(0, short.length), fillers);
}

export function learnObjects(trial: Trial, clues: Clues, learnPart: LearnPart): Schema {
  const empty = attempt(trial, EMPTY_OBJECT);
  if (empty.reads.keys.length === 0) {
    if (empty.reads.listed) return learnRecords(trial, clues, learnPart);
    return empty.complaint === undefined ? ANY_OBJECT : NEVER;
  }
  const found = searchInside(trial, [EMPTY_OBJECT], clues.fillers);
  if (found?.kind !== 'object') return NEVER;

  const keys = [...new Set([...attempt(trial, found).reads.keys, ...found.entries.map(([key]) => key)])];
  const fields = keys.map((key) => learnField(trial, found, key, learnPart)).filter(({ schema }) => schema !== NEVER);
  const spoilt = interleaved(keys.map((key) => [undefined, ...WRONG_PARTS].map((part) => withEntry(found, key, part))));
  const schema = verified(trial, { kind: 'object', fields }, clues, [found], spoilt.slice(0, 8));
  // Methods and private marks mean that it stands for an instance, which holds more than the validator looks at.
  const isImitation = found.entries.some(([key, value]) => /^[_@$]/.test(key) || value.kind === 'function');
  return isImitation ? guessed(schema) : schema;
}

function learnField(trial: Trial, found: ObjectValue, name: string, learnPart: LearnPart): Field {
  const place = trial.within((part) => ({ ...(buildValue(found) as Props), [name]: part }));
  const schema = unionOf([learnPart(place), place.accepts(null) ? NULL : NEVER]);
  if (entryOf(found, name) && !trial.takes(withEntry(found, name, undefined))) return { name, schema };
  return { name, schema, optional: true, ...(!place.accepts(undefined) && { exact: true }) };
}

function learnRecords(trial: Trial, clues: Clues, learnPart: LearnPart): Schema {
  const single = (key: string, value: Value) => objectOf([[key, value]]);
  const found =
    clues.fillers.map((value) => single('a', value)).find(trial.takes) ??
    clues.strings.flatMap((key) => PRIMITIVES.map((value) => single(key, value))).find(trial.takes);
  const [name, value] = found?.entries[0] ?? [];
  if (!found || name === undefined || !value) return trial.takes(EMPTY_OBJECT) ? { kind: 'object', fields: [] } : NEVER;

  const place = trial.within((part) => ({ [name]: part }));
  const inner = recordOf(withNullish(place, learnPart(place)), STRING);
  const renamed = clues.strings.filter(Boolean).map((key) => single(key, value));
  const { yes, no } = trial.sort(renamed);
  const spoilt = [...no.slice(0, 4), ...WRONG_PARTS.map((part) => single(name, part))];
  const schema = verified(
    trial,
    inner,
    clues,
    [EMPTY_OBJECT, found, ...(no.length > 0 ? yes.slice(0, 12) : [])],
    spoilt,
  );
  return schema === inner ? ANY_OBJECT : schema;
}
