import type { Context } from 'react';
import { define, type Patch } from '../render/environment/patch';

export type AnyContext = Context<unknown>;

/** Each method may return another value for the component to use. */
export interface HookObserver {
  context?(context: AnyContext, value: unknown): unknown;
  store?(subscribe: unknown, snapshot: unknown): unknown;
  effect?(run: () => unknown): () => unknown;
}

interface Dispatcher {
  useContext(context: AnyContext): unknown;
  use?(usable: unknown): unknown;
  useEffect(run: () => unknown, dependencies?: unknown): void;
  useSyncExternalStore(subscribe: unknown, ...rest: unknown[]): unknown;
}

/** The object and key under which React keeps the hooks of the renderer at work. */
function dispatcherSlot(): [holder: object, key: string] {
  const react = require('react') as Record<string, Record<string, object> | undefined>;
  const flat = react.__CLIENT_INTERNALS_DO_NOT_USE_OR_WARN_USERS_THEY_CANNOT_UPGRADE;
  if (flat) return [flat, 'H'];
  return [react.__SECRET_INTERNALS_DO_NOT_USE_OR_YOU_WILL_BE_FIRED?.ReactCurrentDispatcher ?? {}, 'current'];
}

/** What a context gives where nothing provides it. It holds only while nothing renders. */
export function defaultOf(context: AnyContext): unknown {
  return (context as { _currentValue?: unknown })._currentValue;
}

export function isContext(value: unknown): value is AnyContext {
  return (value as { $$typeof?: symbol } | undefined)?.$$typeof === Symbol.for('react.context');
}

/** Shows the observer each context and store that a component reads through a hook, while `observer` gives one. */
export function spyOnHooks(observer: () => HookObserver | undefined): Patch {
  const spies = new WeakMap<Dispatcher, Dispatcher>();
  const originals = new WeakMap<Dispatcher, Dispatcher>();

  function spyOf(real: Dispatcher): Dispatcher {
    const seen = (context: AnyContext, value: unknown): unknown => {
      const current = observer();
      return current?.context ? current.context(context, value) : value;
    };
    const spy: Dispatcher = {
      ...real,
      useContext: (context) => seen(context, real.useContext(context)),
      use: (usable) => (isContext(usable) ? seen(usable, real.use?.(usable)) : real.use?.(usable)),
      useEffect: (run, dependencies) => real.useEffect(observer()?.effect?.(run) ?? run, dependencies),
      useSyncExternalStore(subscribe, ...rest) {
        const snapshot = real.useSyncExternalStore(subscribe, ...rest);
        const current = observer();
        return current?.store ? current.store(subscribe, snapshot) : snapshot;
      },
    };
    spies.set(real, spy);
    originals.set(spy, real);
    return spy;
  }

  return () => {
    if (!observer()) return () => {};
    const [holder, key] = dispatcherSlot();
    // Another spy may be there already.
    const below = Object.getOwnPropertyDescriptor(holder, key);
    let own = below?.value as Dispatcher | null;
    const read = (): Dispatcher | null => (below?.get ? below.get() : own);
    return define(holder, key, {
      enumerable: true,
      get() {
        const real = read();
        return real && (spies.get(real) ?? spyOf(real));
      },
      set(next: Dispatcher | null) {
        own = (next && originals.get(next)) ?? next;
        below?.set?.(own);
      },
    })();
  };
}
