import { createElement, forwardRef, Fragment, type ReactNode } from 'react';
import { HookCall } from './hook-call';
import { hoistDomNodes } from './returned-nodes';
import type { CallValue, ForwardValue, GivenValue, ObjectValue, Props, Value } from './value';

/** What our functions, promises and elements were built from, since looking at them does not tell. */
export const builtFrom = new WeakMap<object, Value>();

/** The arguments that a template was given. */
export const madeFrom = new WeakMap<object, unknown[]>();

/** One identity for all samples: a new component type on each update would remount its subtree. */
const StandIn = forwardRef<HTMLDivElement, { children?: ReactNode }>(function StandIn({ children }, ref) {
  return createElement('div', { ref }, typeof children === 'function' ? null : children);
});

const BareStandIn = forwardRef(() => createElement('div'));

export function buildProps(props: ObjectValue): Props {
  return buildValue(props) as Props;
}

/** Makes a fresh value from its description. */
export function buildValue(value: Value): unknown {
  return build(value, undefined);
}

function build(value: Value, enclosing: object | undefined, key?: number): unknown {
  switch (value.kind) {
    case 'primitive':
      return value.value;
    case 'symbol':
      return Symbol(value.description);
    case 'array':
      return value.items.map((item, index) => build(item, enclosing, index));
    case 'object':
      return buildObject(value);
    case 'cycle':
      return enclosing;
    case 'given':
      return value.make();
    default: {
      if (value.kind === 'instance' && value.maker) return buildCall(value, enclosing);
      const built = buildOpaque(value, enclosing, key);
      if (value.kind !== 'instance' || value.of !== 'Date') builtFrom.set(built, value);
      return built;
    }
  }
}

/** Nothing if the callee refuses its arguments. */
function buildCall(value: CallValue, enclosing: object | undefined): unknown {
  const { make, isHook } = value.maker;
  const args = value.args.map((arg) => build(arg, enclosing));
  try {
    const built = isHook ? new HookCall(make, args, value.of) : make(...args);
    builtFrom.set(built as object, value);
    madeFrom.set(built as object, args);
    return built;
  } catch {
    return undefined;
  }
}

type OpaqueValue = Extract<
  Exclude<Value, CallValue>,
  { kind: 'function' | 'echo' | 'forward' | 'element' | 'component' | 'instance' }
>;

function buildOpaque(value: OpaqueValue, enclosing: object | undefined, key: number | undefined): object {
  switch (value.kind) {
    case 'function':
      return buildFunction(value.returns, enclosing);
    case 'echo':
      return (...args: unknown[]) => args[value.index];
    case 'forward':
      return (...args: unknown[]) => forward(value, args);
    case 'element': {
      const children = value.children.map((child) => build(child, enclosing) as ReactNode);
      return createElement(value.tag || Fragment, key === undefined ? null : { key }, ...children);
    }
    case 'component':
      return value.isBare ? BareStandIn : StandIn;
    case 'instance': {
      const args = value.args.map((arg) => build(arg, enclosing));
      if (value.of === 'Promise') return Promise.resolve(args[0]);
      if (value.of === 'DOMElement') return document.createElement(String(args[0]));
      return Reflect.construct(globalThis[value.of], args) as object;
    }
  }
}

function buildFunction(returns: Value, enclosing: object | undefined): () => unknown {
  let result: Value | undefined;
  // Most functions are never called, so the work waits for the first call.
  return () => build((result ??= hoistDomNodes(returns, builtOnce)), enclosing);
}

function builtOnce(value: Value): GivenValue {
  const built = buildValue(value);
  return { kind: 'given', make: () => built };
}

function buildObject(value: ObjectValue): Props {
  const object: Props = value.nullPrototype ? Object.create(null) : {};
  for (const entry of value.entries) {
    const name = entry[0];
    const built = build(entry[1], object);
    if (name !== '__proto__') object[name] = built;
    else Object.defineProperty(object, name, { value: built, enumerable: true, writable: true, configurable: true });
  }
  return object;
}

function forward(value: ForwardValue, args: unknown[]): object {
  const read = (path: string[]): unknown => path.reduce<unknown>((from, name) => (from as Props | null)?.[name], args);
  const inner = value.attributes && createElement(value.tag ?? 'div', read(value.attributes) as Props);
  // Alone, it stands for the button or field that a caller would put there, so it can take the focus.
  if (value.ref) return createElement('div', { ref: read(value.ref) as null, tabIndex: inner ? undefined : 0 }, inner);
  return inner ?? createElement('div');
}
