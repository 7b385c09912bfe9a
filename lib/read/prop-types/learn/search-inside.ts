import { buildValue } from '../../../values/build';
import { arrayOf, entryOf, type Value, withEntry } from '../../../values/value';
import { withOldTags } from '../validate/react-19-elements';
import { Reads } from '../validate/reads';
import type { Trial } from '../validate/trial';

const MAX_CALLS = 1500;
const WATCHED_DEPTH = 4;
/** A complaint that differs only in how it describes the wrong value shows no progress. */
const DESCRIPTIONS = /\b(string|number|boolean|function|object|array|date|undefined|null|true|false)\b|[^a-z]+/gi;

export interface Attempt {
  value: Value;
  reads: Reads;
  complaint: string | undefined;
}

/** Shows a validator an object or array, and sees what it reads there. */
export function attempt(trial: Trial, value: Value): Attempt {
  const reads = new Reads(WATCHED_DEPTH);
  return { value, reads, complaint: trial.complaint(reads.watch(withOldTags(buildValue(value)))) };
}

export function withPart(whole: Value, [key, ...rest]: string[], part: Value): Value {
  if (key === undefined) return part;
  if (whole.kind === 'object') return withEntry(whole, key, withPart(entryOf(whole, key) ?? part, rest, part));
  if (whole.kind !== 'array' || !/^\d{1,2}$/.test(key)) return whole;
  const length = Math.max(whole.items.length, Number(key) + 1);
  const items = Array.from({ length }, (_, index) => whole.items[index] ?? part);
  return arrayOf(items.with(Number(key), withPart(items[Number(key)] ?? part, rest, part)));
}

/**
 * Finds an object or array that is accepted, by changing the parts that the validator reads. A change is pursued if it
 * makes the validator read more, or complain of something new.
 */
export function searchInside(trial: Trial, starts: Value[], fillers: Value[]): Value | undefined {
  const seen = new Set<string>();
  const open: Attempt[] = [];
  const stuck: Attempt[] = [];
  let calls = 0;
  const visit = (value: Value): boolean => {
    calls++;
    const result = attempt(trial, value);
    const progress = `${value.kind === 'array' && value.items.length} ${result.reads.paths.join(' ')} ${result.complaint?.replace(DESCRIPTIONS, '')}`;
    if (!seen.has(progress) && result.reads.paths.length > 0) open.push(result);
    seen.add(progress);
    return result.complaint === undefined;
  };

  const start = starts.find(visit);
  if (start) return start;
  while (open.length > 0 && calls < MAX_CALLS && !trial.isSpent) {
    const best = open.reduce((leader, other) => (promiseOf(other) >= promiseOf(leader) ? other : leader));
    stuck.push(...open.splice(open.indexOf(best), 1));
    const changes = best.reads.paths.toReversed().flatMap((path) => fillers.map((filler) => ({ path, filler })));
    for (const { path, filler } of changes) {
      const changed = withPart(best.value, path, filler);
      if (visit(changed)) return changed;
      const newest = open.at(-1);
      if (newest?.value !== changed || promiseOf(newest) <= promiseOf(best)) continue;
      // The other changes can wait until this lead has run out.
      open.unshift(best);
      break;
    }
  }
  for (const { value, reads } of [...new Set(stuck)].toSorted((a, b) => promiseOf(b) - promiseOf(a)).slice(0, 2)) {
    if (trial.isSpent) break;
    for (const combined of combinations(value, reads.leaves, fillers)) if (trial.takes(combined)) return combined;
  }
  return undefined;
}

/** The more that was read and the less that was wrong, the nearer. A short array is the sooner completed. */
function promiseOf({ value, reads, complaint = '' }: Attempt): number {
  const length = value.kind === 'array' ? value.items.length : 0;
  return reads.paths.length - 2 * complaint.split('\n').length - length / 2;
}

/** For a validator that reads all its parts first and has one complaint for them all. */
function* combinations(start: Value, paths: string[][], fillers: Value[]): Generator<Value> {
  if (paths.length < 2) return;
  const fill = (choose: (position: number) => number) =>
    paths.reduce(
      (whole, path, position) => withPart(whole, path, fillers[choose(position) % fillers.length] as Value),
      start,
    );
  for (let index = 0; index < fillers.length; index++) yield* [fill(() => index), fill((position) => index + position)];
  const base = Math.min(fillers.length, Math.max(2, Math.floor(MAX_CALLS ** (1 / paths.length))));
  const count = Math.min(base ** paths.length, MAX_CALLS);
  for (let code = 0; code < count; code++) yield fill((position) => Math.floor(code / base ** position) % base);
}
