import { createElement, type ReactElement } from 'react';
import { isPlainObject, type Props } from './value';

type Hook = (...args: never[]) => unknown;

/** Most test files make none, and their props are then not searched. */
let isAnyMade = false;

/** Stands in the props for what a hook will return. */
export class HookCall {
  constructor(
    readonly hook: Hook,
    readonly args: readonly unknown[],
    /** Calls with one key use the same hooks, so an update can keep their state. */
    readonly key: string = Function.prototype.toString.call(hook),
  ) {
    isAnyMade = true;
  }
}

/**
 * Stands for what a hook returns, in the `props`, `types`, `examples` and `scenarios` options. The hook is called above
 * the component and inside the wrapper, with the same arguments on each render.
 *
 * @example fuzzProp(CartBadge, { props: { cart: fromHook(useCart) } });
 * @example fuzzProp(CartBadge, { types: { Cart: arbitraryOf<Item[]>().map((items) => fromHook(useCart, items)) } });
 */
export function fromHook<Args extends unknown[], Result>(hook: (...args: Args) => Result, ...args: Args): Result {
  if (typeof hook !== 'function')
    throw new TypeError('fromHook needs the hook itself, and then its arguments: fromHook(useCart, items).');
  return new HookCall(hook as unknown as Hook, args) as Result;
}

function isContainer(value: unknown): value is Props {
  return (Array.isArray(value) || isPlainObject(value)) && !('$$typeof' in value);
}

/** The calls in a value, each after those in its arguments, and the arrays and objects that lead to one. */
function findCalls(root: unknown): { calls: HookCall[]; holders: Set<unknown> } {
  const calls: HookCall[] = [];
  const holders = new Set<unknown>();
  const seen = new Set<unknown>();
  const visit = (value: unknown): boolean => {
    const isCall = value instanceof HookCall;
    if (seen.has(value) || !(isCall || isContainer(value))) return holders.has(value);
    seen.add(value);
    // A getter is the user's code, and is not run.
    const parts = isCall ? [value.args] : Object.values(Object.getOwnPropertyDescriptors(value)).map((it) => it.value);
    if (parts.map(visit).includes(true) || isCall) holders.add(value);
    if (isCall) calls.push(value);
    return holders.has(value);
  };
  visit(root);
  return { calls, holders };
}

/** Whether a hook's result is still to be put into it. */
export const holdsHookCall = (value: unknown): boolean => isAnyMade && findCalls(value).calls.length > 0;

const hookErrors = new WeakSet<object>();

/** Whether a hook threw this while it made a prop, before the component had its turn. */
export function isHookError(error: unknown): boolean {
  return hookErrors.has(error as object);
}

function HookHost(props: { hook: Hook; args: never[]; render: (result: unknown) => ReactElement }): ReactElement {
  try {
    return props.render(props.hook(...props.args));
  } catch (error) {
    if (Object(error) === error) hookErrors.add(error as object);
    throw error;
  }
}

/** What `render` makes of the props, once a component above it has called each hook that stands in them. */
export function withHookResults(props: Props, render: (props: Props) => ReactElement): ReactElement {
  if (!isAnyMade) return render(props);
  const { calls, holders } = findCalls(props);
  const results = new Map<unknown, unknown>();
  const resolved = (value: unknown, copies = new Map<unknown, Props>()): unknown => {
    if (!holders.has(value)) return value;
    if (value instanceof HookCall) return results.get(value);
    if (copies.has(value)) return copies.get(value);
    const copy = (Array.isArray(value) ? [...value] : { ...(value as Props) }) as Props;
    copies.set(value, copy);
    for (const key of Object.keys(copy)) copy[key] = resolved(copy[key], copies);
    return copy;
  };
  const from = (index: number): ReactElement => {
    const call = calls[index];
    if (!call) return render(resolved(props) as Props);
    const { hook, key } = call;
    const next = (result: unknown): ReactElement => (results.set(call, result), from(index + 1));
    return createElement(HookHost, { key, hook, args: resolved(call.args) as never[], render: next });
  };
  return from(0);
}
