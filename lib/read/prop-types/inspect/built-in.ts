import { type AnyFunction, type ClosureReader, sourceText } from './closure';

const PRIMITIVES = {
  array: 'array',
  bigint: 'bigint',
  boolean: 'bool',
  function: 'func',
  number: 'number',
  object: 'object',
  string: 'string',
  symbol: 'symbol',
} as const;

/** Messages survive minifying and bundling, and have kept these words since prop-types left React. First match wins. */
const SIGNATURES = [
  ['arrayOf', /notation inside arrayOf/],
  ['objectOf', /notation inside objectOf/],
  ['elementType', /expected a single ReactElement type/],
  ['element', /expected a single ReactElement/],
  ['node', /expected a ReactNode/],
  ['instanceOf', /instance of `/],
  ['exact', /Valid keys: /],
  ['shape', /expected `object`/],
  ['oneOf', /expected one of (?!type)/],
  ['primitive', /`, expected /],
  ['oneOfType', /` supplied to /],
  ['any', /^[^{]*\{\s*(return [\w$]+;?)?\s*\}$/],
] as const;

export type BuiltInType =
  | Exclude<(typeof SIGNATURES)[number][0], 'primitive'>
  | (typeof PRIMITIVES)[keyof typeof PRIMITIVES];

/** A validator made by any copy of prop-types, with the argument that it was made from. */
export interface BuiltInValidator {
  type: BuiltInType;
  required: boolean;
  argument: unknown;
  /** Shared by a validator and its `isRequired`, and by all shapes of one object. */
  identity: unknown;
}

const TAKES_ARGUMENT = new Set([
  'arrayOf',
  'objectOf',
  'instanceOf',
  'exact',
  'shape',
  'oneOf',
  'oneOfType',
  'primitive',
]);
const GUARD = 'Calling PropTypes validators directly';

const recognised = new WeakMap<AnyFunction, BuiltInValidator | undefined>();

export function recognise(validator: AnyFunction, closures: ClosureReader): BuiltInValidator | undefined {
  if (!isBound(validator)) return undefined;
  if (!recognised.has(validator)) recognised.set(validator, examine(validator, closures));
  return recognised.get(validator);
}

function examine(validator: AnyFunction, closures: ClosureReader): BuiltInValidator | undefined {
  const { target, boundArguments } = closures.read(validator);
  if (!target) return undefined;
  if (boundArguments.length === 0) return recognise(target, closures);
  if (!sourceText(target).includes(GUARD)) return undefined;

  const validate = Object.values(closures.read(target).scopes[0] ?? {}).find((held) => typeof held === 'function');
  const signature = SIGNATURES.find(([, pattern]) => pattern.test(sourceText(validate)))?.[0];
  if (!signature) return undefined;
  const required = boundArguments[0] === true;
  if (signature !== 'primitive' && !TAKES_ARGUMENT.has(signature)) {
    return { type: signature, required, argument: undefined, identity: validate };
  }

  const held = Object.values(closures.read(validate as AnyFunction).scopes[0] ?? {});
  if (held.length !== 1) return undefined;
  const [argument] = held;
  const type = signature === 'primitive' ? PRIMITIVES[argument as keyof typeof PRIMITIVES] : signature;
  if (!type) return undefined;
  const identity = type === 'shape' && typeof argument === 'object' ? argument : validate;
  return { type, required, argument: signature === 'primitive' ? undefined : argument, identity };
}

export function isBound(validator: unknown): boolean {
  return typeof validator === 'function' && typeof validator.name === 'string' && validator.name.startsWith('bound ');
}

/** What stands in for every validator in a production build. */
export function isProductionShim(validator: unknown): boolean {
  return (
    typeof validator === 'function' &&
    (validator as { isRequired?: unknown }).isRequired === validator &&
    /Calling PropTypes validators directly|stripped in production/.test(sourceText(validator))
  );
}
