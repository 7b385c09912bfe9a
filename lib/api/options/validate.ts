import { inspect, types } from 'node:util';
import { isValidElement } from 'react';
import { isArbitrary } from '../../generate/supply';
import { isStandardSchema } from '../../generate/validated/standard-schema';
import { escapeInvisible } from '../../values/print/escape';
import { editDistance } from '../../values/edit-distance';
import { linkOf } from '../../values/feedback';
import { isPlainObject, type Props } from '../../values/value';
import type { FuzzOptions } from './options';

interface Rule {
  holds: (value: unknown) => boolean;
  expected: string;
  error?: RangeErrorConstructor;
  remedy?: (value: unknown) => string | false;
}

export const MAX_RUNS = 100;

const isFunction = (value: unknown): boolean => typeof value === 'function';
const listOf = (holds: Rule['holds']) => (value: unknown) => Array.isArray(value) && value.every(holds);
const quoted = (names: string[]): string => names.map((name) => `'${name}'`).join(', ');

function oneOf(...names: string[]): Rule {
  return { holds: (value) => names.includes(value as string), expected: `one of ${quoted(names)}` };
}

function isComponent(value: unknown): boolean {
  // React's own components, such as StrictMode, are symbols.
  if (typeof value === 'symbol') return value.description?.startsWith('react.') === true;
  return isFunction(value) || (typeof (value as Props | undefined)?.$$typeof === 'symbol' && !isValidElement(value));
}

function isScenario(value: unknown): boolean {
  if (!isPlainObject(value)) return false;
  const { props, update = {}, steps = [], data = {}, dataUpdate = {}, feedback = {} } = value;
  if (!isPlainObject(feedback) || !Object.values(feedback).every(linkOf)) return false;
  const isStep = (step: unknown): boolean =>
    isPlainObject(step) && typeof step.event === 'string' && typeof step.target === 'string';
  return [props, update, data, dataUpdate].every(isPlainObject) && listOf(isStep)(steps);
}

const FAULTS = ['console-error', 'garbage-text', 'mutated-props', 'undeclared-prop'];
const BOOLEAN: Rule = { holds: (value) => typeof value === 'boolean', expected: 'true or false' };
const FUNCTION: Rule = { holds: isFunction, expected: 'a function' };
const DURATION: Rule = {
  holds: (value) => typeof value === 'number' && value > 0,
  expected: 'a number of milliseconds above 0',
  error: RangeError,
};

const RULES: Record<keyof FuzzOptions | 'input', Rule> = {
  numRuns: {
    holds: (value) => Number.isInteger(value) && Number(value) >= 1 && Number(value) <= MAX_RUNS,
    expected: `an integer from 1 to ${MAX_RUNS}`,
    error: RangeError,
    remedy: (value) =>
      Number.isSafeInteger(value) &&
      Number(value) > MAX_RUNS &&
      `For more runs, search on several seeds: { seeds: ${Math.ceil(Number(value) / MAX_RUNS)} }.`,
  },
  seeds: {
    holds: (value) => Number.isInteger(value) && Number(value) >= 1 && Number(value) <= 10_000,
    expected: 'a count of searches, from 1 to 10000',
    error: RangeError,
  },
  seed: { holds: Number.isSafeInteger, expected: 'an integer', error: RangeError },
  props: { holds: isPlainObject, expected: 'an object with a value or an arbitrary for each prop' },
  fields: { holds: isPlainObject, expected: 'an object in the shape of the props, such as { user: { zip: "12345" } }' },
  types: {
    holds: (value) =>
      isPlainObject(value) && Object.values(value).every((it) => isArbitrary(it) || isStandardSchema(it)),
    expected: 'an object with an arbitrary or a schema for each type name, such as { UserId: fc.constant("u1") }',
  },
  examples: { holds: listOf(isPlainObject), expected: 'an array of prop sets' },
  scenarios: {
    holds: listOf(isScenario),
    expected:
      'an array of { props, update?, steps?: [{ event, target }], data?, dataUpdate?, feedback?: { onChange: "value" } }',
  },
  filter: FUNCTION,
  wrapper: { holds: isComponent, expected: 'a component, such as ({ children }) => <Provider>{children}</Provider>' },
  renderer: {
    holds: (value) => value === 'dom' || value === 'server' || isFunction(value),
    expected: `'dom', 'server' or a function`,
  },
  invalid: oneOf('fail', 'warn', 'off'),
  extreme: oneOf('fail', 'warn', 'off'),
  nulls: oneOf('fail', 'warn'),
  allow: {
    holds: listOf(
      (it) => typeof it === 'string' || types.isRegExp(it) || (isFunction(it) && 'prototype' in Object(it)),
    ),
    expected: 'an array of strings, regular expressions or error classes',
  },
  check: FUNCTION,
  updates: BOOLEAN,
  events: { holds: (value) => value === 'open' || BOOLEAN.holds(value), expected: `true, false or 'open'` },
  autoSetup: BOOLEAN,
  dataExamples: BOOLEAN,
  dataLearning: BOOLEAN,
  dataExtras: BOOLEAN,
  eventExtras: BOOLEAN,
  dataUpdates: BOOLEAN,
  data: BOOLEAN,
  failOn: { holds: listOf(oneOf(...FAULTS).holds), expected: `an array of some of ${quoted(FAULTS)}` },
  renderTimeout: DURATION,
  timeLimit: DURATION,
  input: oneOf('ordinary', 'extreme', 'invalid'),
};

export type OptionName = keyof typeof RULES;
export const FUZZ_OPTIONS = Object.keys(RULES).filter((name) => name !== 'input') as OptionName[];

function shown(value: unknown): string {
  if (isValidElement(value)) return 'an element';
  return escapeInvisible(inspect(value, { depth: 1, breakLength: Infinity, maxArrayLength: 5 }).slice(0, 120));
}

function nearest(name: string, known: readonly string[]): string {
  const typed = name.toLowerCase().slice(0, 50);
  const distance = (option: string): number =>
    editDistance(typed, option.toLowerCase()) / (option.toLowerCase().includes(typed) ? 4 : 1);
  return known.reduce((best, option) => (distance(option) < distance(best) ? option : best));
}

/** The options that are set. Throws for one that is unknown or wrong. */
export function validOptions<Options extends object>(options: unknown, known: readonly OptionName[]): Options {
  if (options === undefined) return {} as Options;
  if (!isPlainObject(options)) throw new TypeError(`The options must be an object, but got ${shown(options)}.`);
  for (const [name, value] of Object.entries(options)) {
    if (!known.includes(name as OptionName)) {
      throw new TypeError(
        `Unknown option ${escapeInvisible(JSON.stringify(name))}. Did you mean "${nearest(name, known)}"? ` +
          `The options are: ${known.join(', ')}.`,
      );
    }
    const { holds, expected, error = TypeError, remedy } = RULES[name as OptionName];
    if (value === undefined || holds(value)) continue;
    throw new error(`${name} must be ${expected}, but got ${shown(value)}. ${remedy?.(value) || ''}`.trim());
  }
  return Object.fromEntries(Object.entries(options).filter(([, value]) => value !== undefined)) as Options;
}

export function assertComponent(value: unknown, callee: string): void {
  if (isComponent(value)) return;
  let remedy = 'Pass a function component, a class, or the result of memo, forwardRef or lazy.';
  if (value == null) remedy = 'Check the import: a default export may have been imported by name, or the reverse.';
  else if (isValidElement(value)) remedy = `Pass the component itself: ${callee}(Button), not ${callee}(<Button />).`;
  else if (isComponent((value as Props).default)) remedy = 'This is a whole module. Pass its default export.';
  throw new TypeError(`${callee} needs a React component, but got ${shown(value)}. ${remedy}`);
}
