import { isBound, recognise } from './built-in';
import { type AnyFunction, type ClosureReader, sourceText } from './closure';
import { memberOf, patternFrom, resolvePath, tokensOf } from './mentions';
import { isCheckPropTypes } from './warning-cache';

/** What a custom validator's source and closure suggest that it wants. Each list has the nearest first. */
export class Hints {
  readonly strings = new Set<string>();
  readonly numbers = new Set<number>();
  readonly patterns: RegExp[] = [];
  /** Every name in the sources that were read. */
  readonly words = new Set<string>();
  /** The built-in validators that it may hand the value, or a piece of the value, to. */
  readonly parts = new Set<AnyFunction>();
  /** The same, of those that are not built in. */
  readonly customParts = new Set<AnyFunction>();
  /** Objects of validators, as `shape` takes. */
  readonly dictionaries = new Set<Record<string, unknown>>();
  readonly classes = new Set<AnyFunction>();
  /** Functions such as `Immutable.List`, known by a test of their own such as `List.isList`, with their names. */
  readonly factories = new Map<AnyFunction, string>();
  /** Whatever might be a component. */
  readonly components = new Set<unknown>();
  /** Objects and symbols in lists, which may be wanted by identity. */
  readonly constants = new Set<unknown>();
  /** The copies of `checkPropTypes` that it may call. */
  readonly checkers = new Set<AnyFunction>();

  /** Complaints often quote what would have been right. */
  addQuoted(complaint: string): void {
    for (const [, , text = ''] of complaint.matchAll(/(["'`])([^"'`]{1,40})\1/g)) this.strings.add(text);
    for (const [digits] of complaint.matchAll(/\d+(\.\d+)?/g)) this.numbers.add(Number(digits));
  }
}

const MAX_FUNCTIONS = 60;
const MAX_DEPTH = 12;
const MAX_MEMBERS = 300;
const MAX_LEADS = 5000;

/** Follows what `validator` mentions, breadth first. Nothing that it finds is called. */
export function gatherHints(validator: AnyFunction, closures: ClosureReader): Hints {
  const hints = new Hints();
  const seen = new Set<unknown>();
  const namespaces = new Set<unknown>();
  let functionsLeft = MAX_FUNCTIONS;

  function leadsOfFunction(subject: AnyFunction): unknown[] {
    if (isCheckPropTypes(subject)) hints.checkers.add(subject);
    else if (recognise(subject, closures)) hints.parts.add(subject);
    else if (subject !== validator && isComponent(subject)) hints.components.add(subject);
    else if (functionsLeft-- > 0) {
      // Minifying leaves a component no name to know it by.
      if (subject !== validator) hints.components.add(subject);
      return mentionedBy(subject);
    }
    return [];
  }

  function mentionedBy(subject: AnyFunction): unknown[] {
    if (isBound(subject)) {
      if (subject !== validator && looksLikeValidator(subject)) hints.customParts.add(subject);
      const { target, boundArguments } = closures.read(subject);
      return [target, ...boundArguments];
    }
    const tokens = tokensOf(sourceText(subject));
    tokens.members.forEach((word) => hints.words.add(word));
    for (const path of tokens.classPaths) {
      const found = follow(subject, path).at(-1) ?? path.reduce(memberOf, globalThis);
      if (typeof found === 'function') hints.classes.add(found as AnyFunction);
    }
    const held = tokens.paths.flatMap((path) => {
      const values = follow(subject, path);
      const last = values.at(-1);
      // `shape` and its like would only lead into the source of prop-types, and `Children` into React's.
      const isMaker = values.some(isPropTypesModule) && !isCheckPropTypes(last) && !isBound(last);
      return isMaker || path.includes('Children') ? [] : [last];
    });
    return [...held, ...tokens.strings, ...tokens.numbers, ...tokens.patterns];
  }

  function follow(subject: AnyFunction, path: string[]): unknown[] {
    path.forEach((word) => hints.words.add(word));
    const values = resolvePath(subject, path, closures);
    values.forEach((value, index) => noteFactories(value, path[index] ?? '', index < values.length - 1));
    return values;
  }

  function noteFactories(value: unknown, name: string, isNamespace: boolean): void {
    if (isFactory(value, name)) hints.factories.set(value, name);
    else if (isNamespace && typeof value === 'object' && value && !namespaces.has(value)) {
      namespaces.add(value);
      for (const key of Object.keys(value).slice(0, MAX_MEMBERS)) {
        if (/^[A-Z]/.test(key)) noteFactories(memberOf(value, key), key, false);
      }
    }
  }

  function leadsOfObject(subject: object): unknown[] {
    const tag = Object.prototype.toString.call(subject);
    if (tag === '[object RegExp]') {
      hints.patterns.push(...patternFrom((subject as RegExp).source, (subject as RegExp).flags));
      return [];
    }
    if (memberOf(subject, '$$typeof')) {
      if (!memberOf(subject, 'props')) hints.components.add(subject);
      return [];
    }
    if (tag === '[object Date]') return [Number(subject)];
    if (Array.isArray(subject) || tag === '[object Set]' || tag === '[object Map]') {
      const items = [...(subject as Iterable<unknown>)].slice(0, MAX_MEMBERS);
      for (const item of items) if (['object', 'symbol'].includes(typeof item) && item) hints.constants.add(item);
      return items;
    }
    const keys = Object.keys(subject).slice(0, MAX_MEMBERS);
    const members = keys.map((key) => memberOf(subject, key));
    if (keys.length > 0 && members.every(looksLikeValidator)) {
      hints.dictionaries.add(subject as Record<string, unknown>);
      if (members.length > 1 || keys[0] !== 'validator') return [];
    }
    // A whole module's functions are no hints.
    const isModule = members.filter((member) => typeof member === 'function').length > 8;
    return isModule ? [] : [...members, ...keys];
  }

  const leads: { value: unknown; depth: number }[] = [{ value: validator, depth: 0 }];
  for (const { value, depth } of leads) {
    if (typeof value === 'string') hints.strings.add(value);
    if (typeof value === 'number' || (typeof value === 'string' && /^\d+$/.test(value)))
      hints.numbers.add(Number(value));
    else if (Object(value) === value && depth <= MAX_DEPTH && leads.length < MAX_LEADS && !seen.has(value)) {
      seen.add(value);
      const next = typeof value === 'function' ? leadsOfFunction(value as AnyFunction) : leadsOfObject(value as object);
      for (const lead of next) leads.push({ value: lead, depth: depth + 1 });
    }
  }
  return hints;
}

function isPropTypesModule(value: unknown): boolean {
  return Boolean(memberOf(value, 'oneOfType') && memberOf(value, 'checkPropTypes'));
}

/** It has an `isRequired`, reads `first[second]` of its parameters, or hands them all on. */
export function looksLikeValidator(value: unknown): value is AnyFunction {
  if (typeof value !== 'function') return false;
  if (typeof memberOf(value, 'isRequired') === 'function') return true;
  if (isBound(value as AnyFunction)) return value.length >= 3 || 'typeName' in value;
  const source = sourceText(value);
  if (/^(class|async)\b/.test(source) || /createElement|jsx/.test(source)) return false;
  const [, first, second] = /^[^(]*\(\s*([\w$]+)\s*,\s*([\w$]+)/.exec(source) ?? [];
  if (first && (source.includes(`${first}[${second}]`) || source.split(`${first}, ${second}`).length > 2)) return true;
  return !/^[A-Z]/.test(value.name) && /\.apply\(|\(\.\.\.[\w$]+\)[^]*\(\.\.\.[\w$]+\)/.test(source);
}

function isComponent(subject: AnyFunction): boolean {
  const name = memberOf(subject, 'displayName') ?? subject.name;
  return typeof name === 'string' && /^[A-Z]/.test(name) && !looksLikeValidator(subject);
}

function isFactory(value: unknown, name: string): value is AnyFunction {
  if (typeof value !== 'function' || sourceText(value).includes('[native code]')) return false;
  const tests = [name, name.replace(/^_|\d+$/g, '')].map((spelling) => `is${spelling}`.toLowerCase());
  return Object.getOwnPropertyNames(value).some((key) => tests.includes(key.toLowerCase()));
}

/** Asks `run` to call a validator, and returns the bound functions that it makes on the way, outermost first. */
export function validatorsMadeBy(validator: AnyFunction, run: () => void): AnyFunction[] {
  // Every chainable validator is made by `bind`, whichever copy of whichever package makes it.
  const prototype = Object.getPrototypeOf(validator) as { bind: AnyFunction };
  const { bind } = prototype;
  const made: AnyFunction[] = [];
  const replaced = Reflect.set(prototype, 'bind', function (this: unknown, ...args: unknown[]) {
    const bound = Reflect.apply(bind, this, args) as AnyFunction;
    made.unshift(bound);
    return bound;
  });
  try {
    run();
  } finally {
    if (replaced) prototype.bind = bind;
  }
  return made;
}
