import type { NumberShape, StringShape } from '../../../schema/schema';
import type { Constraints } from './constraint-types';
import { docCommentOf, type DocComment } from './doc-comment';
import type { Step } from './step';
import type { Nesting, TypeSite, Walk } from './walk';
import { aliasAt, annotationOf, declarationOf } from './written';

/** Longer strings and arrays than this are not built. */
export const MAX_REQUIRED_LENGTH = 10_000;

const BOUNDS = [
  ['minimum', 'maximum'],
  ['minLength', 'maxLength'],
  ['minItems', 'maxItems'],
  ['exclusiveMinimum', 'exclusiveMaximum'],
  ['minProperties', 'maxProperties'],
] as const;
const FORMATS = ['email', 'uri', 'uuid', 'date', 'date-time', 'time', 'hostname', 'ipv4', 'ipv6', 'color'];

/** JSON Schema's other constraints. */
const UNSUPPORTED = /^(?:(?:min|max)Contains|contains|propertyNames|patternProperties|dependentRequired|prefixItems)$/;

/** Each reader returns the constraint, or a clause that says what is wrong with the tag. */
function readBound(tag: string, text: string): Constraints | string {
  const word = text.split(/\s/)[0];
  const bound = word ? Number(word.replaceAll('_', '')) : NaN;
  if (!Number.isFinite(bound)) return 'it needs a number';
  if (tag === 'multipleOf') return bound > 0 ? { multipleOf: bound } : 'it needs a number above 0';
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
  if (UNSUPPORTED.test(tag)) return 'it is not supported, so use the filter or types option';
  if (tag === 'uniqueItems') return text.startsWith('false') ? {} : { uniqueItems: true };
  if (tag === 'multipleOf' || BOUNDS.some((pair) => pair.some((bound) => bound === tag))) return readBound(tag, text);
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
  { prop }: Nesting,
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

export function numberWith(constraints: Constraints = {}): NumberShape {
  const { minimum, maximum, exclusiveMinimum, exclusiveMaximum, multipleOf, integer } = constraints;
  return { kind: 'number', minimum, maximum, exclusiveMinimum, exclusiveMaximum, multipleOf, integer };
}

/** `type Age = number` leaves no trace in the checker, so its name and tags come from the source. */
export function* throughAliases(walk: Walk, site: TypeSite): Step<Pick<TypeSite, 'constraints'> & { name?: string }> {
  let { node, constraints } = site;
  const names: string[] = [];
  for (let alias; (alias = yield* aliasAt(walk.checker, node)) && !names.includes(alias.name);) {
    const declaration = declarationOf(alias);
    names.push(alias.name);
    constraints = constraintsIn(walk, declaration && docCommentOf(declaration), site, constraints);
    node = annotationOf(declaration);
  }
  return { name: names[0], constraints };
}
