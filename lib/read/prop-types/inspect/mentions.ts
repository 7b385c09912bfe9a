import { type AnyFunction, type ClosureReader, sourceText } from './closure';

/** The literals and names in a function's source. This is no parser: a wrong guess only adds a useless hint. */
export interface Tokens {
  strings: string[];
  numbers: number[];
  patterns: RegExp[];
  /** Such as `['Immutable', 'List', 'isList']`. */
  paths: string[][];
  /** The paths that follow `instanceof`. */
  classPaths: string[][];
  /** The names that follow a dot outside any path, as in `props[name].type`. */
  members: string[];
}

const PATH = String.raw`[A-Za-z_$][\w$]*(?:\??\.[A-Za-z_$][\w$]*|\[["'][\w$]+["']\])*`;
const TOKEN = new RegExp(
  [
    String.raw`\/\/.*|\/\*[^]*?\*\/`,
    String.raw`(?<quote>["'\`])(?<text>(?:\\[^]|(?!\k<quote>)[^\\])*)\k<quote>`,
    String.raw`(?<=(?:[(,=:[!&|?{;>]|return)\s*)\/(?<pattern>(?:\\.|\[(?:\\.|[^\]\\\n])*\]|[^/\\\n[])+)\/(?<flags>[a-z]*)`,
    String.raw`(?<![\w$.])(?<number>0x[\da-f]+|(?:\d[\d_]*\.?\d*|\.\d+)(?:e[+-]?\d+)?)`,
    String.raw`(?<![\w$]|[^.]\.)(?<instanceOf>instanceof\s+|_?instanceof\([^,]+,\s*)?(?<path>${PATH})`,
    String.raw`(?<=[^.]\.)(?<member>[A-Za-z_$][\w$]*)`,
  ].join('|'),
  'g',
);

const COVERAGE_COUNTER = /\bcov_\w+\(\)\.\w(\[\d+\])+\+\+/g;

export function tokensOf(source: string): Tokens {
  const tokens: Tokens = { strings: [], numbers: [], patterns: [], paths: [], classPaths: [], members: [] };
  for (const { groups = {} } of source.replace(COVERAGE_COUNTER, '0').matchAll(TOKEN)) {
    const { text, pattern, flags, number, path, instanceOf, member } = groups;
    if (text !== undefined) tokens.strings.push(...text.replace(/\\(["'\\])/g, '$1').split(/\$\{[^}]*\}/));
    if (number) tokens.numbers.push(Number(number.replaceAll('_', '')));
    if (pattern) tokens.patterns.push(...patternFrom(pattern, flags));
    if (path) (instanceOf ? tokens.classPaths : tokens.paths).push(path.match(/[\w$]+/g) ?? []);
    if (member) tokens.members.push(member);
  }
  return tokens;
}

export function patternFrom(source: string, flags = ''): RegExp[] {
  try {
    return [new RegExp(source, flags.replace(/[gy]/g, ''))];
  } catch {
    return [];
  }
}

/** Reading a stranger's property may run a getter that throws. */
export function memberOf(owner: unknown, key: string): unknown {
  try {
    return (owner as Record<string, unknown> | undefined)?.[key];
  } catch {
    return undefined;
  }
}

/** The values along `path`, as `subject` would see them, up to the first that is missing or a method of the language. */
export function resolvePath(subject: AnyFunction, [root = '', ...keys]: string[], closures: ClosureReader): unknown[] {
  const scope = closures.read(subject).scopes.find((candidate) => Object.hasOwn(candidate, root));
  if (!scope) return [];
  const values = [memberOf(scope, root)];
  for (const key of keys) {
    const owner = values.at(-1);
    const member = memberOf(owner, key);
    if (member === undefined || key === 'length' || key === 'size') break;
    if (typeof member === 'function' && !Object.hasOwn(Object(owner) as object, key)) break;
    values.push(member);
  }
  return values;
}

/** The functions that `validator` might call, nearest first. */
export function reachableFunctions(validator: AnyFunction, closures: ClosureReader): AnyFunction[] {
  const found = new Set([validator]);
  for (const subject of found) {
    if (found.size > 200) break;
    const { target, boundArguments } = closures.read(subject);
    const mentioned = tokensOf(sourceText(subject)).paths.map((path) => resolvePath(subject, path, closures).at(-1));
    for (const value of [target, ...boundArguments, ...mentioned]) {
      const members =
        typeof value === 'object' && value ? Object.keys(value).map((key) => memberOf(value, key)) : [value];
      for (const member of members) if (typeof member === 'function') found.add(member as AnyFunction);
    }
  }
  return [...found];
}
