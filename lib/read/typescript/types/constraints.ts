import type { NumberShape, StringShape } from '../../../schema/schema';
import type { Constraints } from './constraint-types';
import type { DocComment } from './doc-comment';
import type { Place, Walk } from './walk';

/** Longer strings and arrays than this are not built. */
export const MAX_REQUIRED_LENGTH = 10_000;

const BOUNDS = [
  ['minimum', 'maximum'],
  ['minLength', 'maxLength'],
  ['minItems', 'maxItems'],
] as const;
const FORMATS = ['email', 'uri', 'uuid', 'date', 'date-time', 'time', 'hostname', 'ipv4', 'ipv6', 'color'];

/** Each reader returns the constraint, or a clause that says what is wrong with the tag. */
function readBound(tag: string, text: string): Constraints | string {
  const word = text.split(/\s/)[0];
  const bound = word ? Number(word.replaceAll('_', '')) : NaN;
  if (!Number.isFinite(bound)) return 'it needs a number';
  if (tag.endsWith('imum')) return { [tag]: bound };
  if (!Number.isInteger(bound) || bound < 0) return 'it needs a whole number';
  return tag.startsWith('min') && bound > MAX_REQUIRED_LENGTH
    ? `the limit is ${MAX_REQUIRED_LENGTH}`
    : { [tag]: bound };
}

function readPattern(text: string): Constraints | string {
  const line = text.split(/\r?\n/)[0]?.trim() ?? '';
  const [, pattern = line.replace(/^(["'`])(.*)\1$/, '$2'), flags] = /^\/(.+)\/([isu]*)$/.exec(line) ?? [];
  const patternFlags = flags || (/\\p\{/i.test(pattern) ? 'u' : undefined);
  try {
    return pattern && new RegExp(pattern, patternFlags) ? { pattern, patternFlags } : 'it needs a regular expression';
  } catch {
    return 'it is not a valid regular expression';
  }
}

function readTag(tag: string, text: string): Constraints | string {
  if (BOUNDS.some((pair) => pair.some((bound) => bound === tag))) return readBound(tag, text);
  if (tag === 'integer') return { integer: true };
  if (tag === 'pattern') return readPattern(text);
  // Prettier's pragma is a bare `@format`.
  if (tag !== 'format' || !text) return {};
  const format = text.split(/\s/)[0]?.replace(/["']/g, '').replace(/^url$/, 'uri') ?? '';
  return FORMATS.includes(format) ? { format } : `the formats are ${FORMATS.join(', ')}`;
}

/** The constraints of a comment, under those of an `outer` one. A tag that makes no sense is left out, with a note. */
export function constraintsIn(
  walk: Walk,
  doc: DocComment | undefined,
  { prop }: Place,
  outer?: Constraints,
): Constraints | undefined {
  const ignore = (tags: string, problem: string): void =>
    walk.note({ code: 'bad-tag', prop, message: `Ignored ${tags}${prop ? ` in "${prop}"` : ''}: ${problem}.` });
  const constraints: Constraints = {};
  for (const [tag, text] of doc?.tags ?? []) {
    const read = readTag(tag, text);
    if (typeof read === 'string') ignore(`@${tag} ${text}`.trim(), read);
    else Object.assign(constraints, read);
  }
  for (const [lower, upper] of BOUNDS) {
    if ((constraints[lower] ?? -Infinity) <= (constraints[upper] ?? Infinity)) continue;
    ignore(`@${lower} ${constraints[lower]} and @${upper} ${constraints[upper]}`, 'no value meets both');
    delete constraints[lower];
    delete constraints[upper];
  }
  if (Object.keys(constraints).length === 0) return outer;
  const joined = { ...constraints, ...outer };
  for (const [lower, upper] of BOUNDS) {
    if (lower in constraints) joined[lower] = Math.max(constraints[lower] as number, joined[lower] as number);
    if (upper in constraints) joined[upper] = Math.min(constraints[upper] as number, joined[upper] as number);
  }
  return joined;
}

export function stringWith({ minLength, maxLength, pattern, patternFlags, format }: Constraints = {}): StringShape {
  return { kind: 'string', minLength, maxLength, pattern, patternFlags, format };
}

export function numberWith({ minimum, maximum, integer }: Constraints = {}): NumberShape {
  return { kind: 'number', minimum, maximum, integer };
}
