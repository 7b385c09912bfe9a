// Makes a value pass a validator that says only where it fails, and in what words.
import { deviationOf, schemaAtKey } from '../../schema/fit/deviation';
import { childSites, containerShape, type Site } from '../../schema/fit/sites';
import { dateAt, instancesOf } from '../../schema/kinds/built-ins';
import { FORMATS } from '../../schema/kinds/formats';
import { samplesOf, textRule } from '../../schema/kinds/text-rule';
import type { Schema } from '../../schema/schema';
import type { Space } from '../../schema/space';
import { buildValue } from '../../values/build';
import { namesRealHost } from '../../values/hosts';
import { distinct, keyOf } from '../../values/key';
import { memoizedText } from '../../platform/memoize';
import { seededRandom } from '../../values/random';
import { childrenOf, replaceAt } from '../../values/tree';
import {
  arrayOf,
  objectOf,
  primitive,
  withEntry,
  type ObjectValue,
  type Primitive,
  type Value,
} from '../../values/value';
import { fieldPlace, ROOT } from '../plausible/place';
import { PlausibleValues } from '../plausible/plausible';
import { simplestValue } from '../simplest';

export interface Issue {
  path: string[];
  message: string;
}

export type Validator = (value: unknown) => Issue[];

const MAX_ROUNDS = 100;
const MAX_RULES = 8;
const MAX_FIELDS = 8;
const MAX_LENGTH = 2000;
const TEXTS = ['a', 'abc', 'ABC', '123', 'Abc123', 'Abcdef12!', 'a-b', 'cjld2cjxh0000qzrmn831i7rn', '12:30:00', 'YQ=='];
const NUMBERS = [1, 0, 2, -1, 0.5, 5, 10, 100, 1000];

const matching = memoizedText((pattern) => textRule({ kind: 'string', pattern }).samples.slice(0, 12));
const ofFormat = memoizedText((name) => {
  const format = FORMATS.get(name);
  return format ? [...format.samples, ...samplesOf(format.arbitrary(), 12)] : [];
});

function rotated<Item>(items: Item[], turn: number): Item[] {
  return [...items.slice(turn % (items.length || 1)), ...items];
}

/** Which of the candidates goes first, so that different values and items are not all mended alike. The simplest get 0. */
function turnOf(value: Value | undefined, path: string[]): number {
  const built = value && buildValue(value);
  const size =
    typeof built === 'object' && value ? keyOf(value).length : typeof built === 'string' ? built.length : Number(built);
  return Math.floor((Math.abs(size) % 1000 || 0) + Number(path.findLast((key) => /^\d+$/.test(key)) ?? 0));
}

/** The bounds, formats, patterns and texts that a message names, and then those that often pass. */
function* suggestedBy(message: string, turn: number): Generator<Primitive> {
  const bounds = (message.match(/-?\d+(?:\.\d+)?/g) ?? []).map(Number);
  const lengths = bounds.filter((it) => Number.isInteger(it) && it >= 0 && it <= MAX_LENGTH);
  const quoted = [...message.matchAll(/(["'])(.+?)\1/g)].map((match) => match[2] as string);
  const words = message
    .toLowerCase()
    .replace(/date.?time|timestamp/, 'date-time')
    .split(/[^\w-]+/);
  yield* rotated(words.flatMap(ofFormat), turn);
  for (const number of [
    ...bounds.flatMap((it) => [it + (turn % 10), it - (turn % 10), it, it + 1, it - 1]),
    ...NUMBERS,
  ])
    yield* Number.isInteger(number) ? [number, BigInt(number)] : [number];
  yield* lengths.flatMap((length) => ['a', '1', 'A', 'Aa1!'].map((unit) => ''.padEnd(length, unit)));
  yield* [...quoted, quoted.join('')];
  for (const length of lengths) yield* quoted.flatMap((text) => [text.padEnd(length, 'a'), text.padStart(length, 'a')]);
  for (const [, pattern = ''] of message.matchAll(/(?:^|\s)\/(.+)\/[a-z]*(?=\s|$)/gm))
    yield* rotated(matching(pattern), turn);
  yield* [...TEXTS, ...[...FORMATS.values()].flatMap(({ samples }) => samples), true, false, null];
}

/** What to try where a validator refuses `current`, which may be absent. */
function* candidates(
  space: Space,
  schema: Schema,
  current: Value | undefined,
  parent: Site | undefined,
  issue: Issue,
): Generator<Value> {
  const turn = turnOf(current, issue.path);
  const members = space.members(schema);
  const plausibles = new PlausibleValues(space, seededRandom(turn));
  const place = fieldPlace(ROOT, { name: issue.path.at(-1) ?? '' });
  const suggested = [...suggestedBy(issue.message, turn)].filter(
    (it) => !(typeof it === 'string' && namesRealHost(it)),
  );
  const isAlike = (it: Primitive): boolean => current?.kind === 'primitive' && typeof it === typeof current.value;
  yield* suggested.filter(isAlike).map(primitive);
  const counts = suggested.filter((it): it is number => Number.isInteger(it) && Number(it) >= 0 && Number(it) <= 100);
  for (const list of members.filter((member) => member.kind === 'array')) {
    const items = current?.kind === 'array' ? current.items : [];
    const spare = space.canBuild(list.item) ? simplestValue(space, list.item) : undefined;
    for (const length of counts) {
      yield arrayOf(Array.from({ length }, (_, at) => items[at] ?? spare ?? []).flat());
      yield plausibles.list(list.item, place, length);
    }
  }
  // As for a confirmation, or the end of a range.
  if (parent?.value.kind === 'object') yield* childrenOf(parent.value);
  for (const [index, [key, value]] of current?.kind === 'object'
    ? current.entries.slice(0, MAX_FIELDS).entries()
    : []) {
    const object = current as ObjectValue;
    for (const [otherKey, other] of object.entries.slice(0, index))
      yield* [withEntry(withEntry(object, key, other), otherKey, value), withEntry(object, key, other)];
  }
  yield* [...suggested.map(primitive), objectOf([])];
  if (members.some((member) => member.kind === 'built-in'))
    yield* [...suggested.filter((it) => typeof it === 'number').map(dateAt), ...instancesOf('Date')];
  for (const member of members)
    yield* [simplestValue(space, member), plausibles.value(member, place), plausibles.value(member, place)];
}

/** The value with each candidate in turn at the issue's path. */
function* changed(space: Space, root: Site, issue: Issue): Generator<Value> {
  let [site, parent]: [Site | undefined, Site | undefined] = [root, undefined];
  for (const key of issue.path) {
    if (!site) return;
    parent = site;
    site = childSites(space, site).find((child) => (child.key ?? String(child.path.at(-1))) === key);
  }
  const key = issue.path.at(-1) ?? '';
  const shape = parent && containerShape(space, parent.schema, parent.value);
  const schema = site?.schema ?? (shape?.kind === 'object' ? schemaAtKey(shape, key) : undefined);
  if (!schema) return;
  const put = (value: Value | undefined): Value =>
    parent?.value.kind === 'object'
      ? replaceAt(root.value, parent.path, withEntry(parent.value, key, value))
      : replaceAt(root.value, site?.path ?? [], value);
  for (const value of distinct(candidates(space, schema, site?.value, parent, issue)))
    if (deviationOf(space, schema, value) === 0) yield put(value);
  if (site && parent) yield put(undefined);
}

/** A rule may be named only once the earlier ones are met, so what is said of each candidate is followed up in turn. */
function mendAt(space: Space, root: Site, validator: Validator, issues: Issue[]): [Value, Issue[]] | undefined {
  const path = issues[0]?.path ?? [];
  const messagesIn = (all: Issue[]): string[] =>
    all.filter((it) => String(it.path) === String(path)).map((it) => it.message);
  const ruleOf = (message: string): string => message.replace(/\b(?:received|was)\b.*/i, '');
  const rules = new Set(messagesIn(issues).map(ruleOf));
  for (let known = 0; known < rules.size && known < MAX_RULES;) {
    known = rules.size;
    for (const next of changed(space, root, { path, message: [...rules].join('\n') })) {
      const left = deviationOf(space, root.schema, next) === 0 ? validator(buildValue(next)) : issues;
      if (messagesIn(left).length === 0) return [next, left];
      for (const message of messagesIn(left)) rules.add(ruleOf(message));
    }
  }
  return undefined;
}

/** An ordinary value of the type that the validator accepts, made by changing only the parts that it names. */
export function mend(space: Space, schema: Schema, validator: Validator, start: Value): Value | undefined {
  let state: [Value, Issue[]] | undefined = [start, validator(buildValue(start))];
  for (let round = 0; state && round < MAX_ROUNDS; round++) {
    const [value, issues]: [Value, Issue[]] = state;
    if (issues.length === 0) return value;
    state = mendAt(space, { path: [], schema, value }, validator, issues);
  }
  return undefined;
}
