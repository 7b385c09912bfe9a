import type { ElementType } from 'react';
import { currentSample } from '../environment/ownership';

type Render = (props: object, second: unknown) => unknown;
type Class = new (props: object, ...rest: unknown[]) => object;

/** React, promises, printers and test matchers probe any object for these. */
const PROBES = /^(key|ref|then|toJSON|nodeType|asymmetricMatch|\$\$.*|@@.*|_.*)$/;

/** A component like the given one, whose props record a fault when one is read that is neither given nor declared. */
export function watchPropReads(component: ElementType, declares: (prop: string) => boolean): ElementType {
  const watched = new WeakMap<object, object>();

  function get(props: object, prop: string | symbol): unknown {
    const sample = currentSample();
    if (sample && typeof prop === 'string' && !(prop in props) && !PROBES.test(prop) && !declares(prop)) {
      const error = new Error(`The component reads the prop ${JSON.stringify(prop)}, which it does not declare.`);
      Error.captureStackTrace(error, get);
      sample.fault ??= { phase: 'check', error, identity: `undeclared-prop: ${prop}` };
    }
    return Reflect.get(props, prop);
  }

  /** The same proxy each time, so that comparing props by identity still works. */
  function watch(props: object): object {
    if (typeof props !== 'object' || props === null) return props;
    if (!watched.has(props)) {
      const proxy = new Proxy(props, { get });
      watched.set(props, proxy).set(proxy, proxy);
    }
    return watched.get(props) ?? props;
  }

  function construct(original: Class, [props, ...rest]: [object, ...unknown[]]): object {
    const instance = new original(watch(props), ...rest);
    let current = props;
    return Object.defineProperty(instance, 'props', {
      get: () => watch(current),
      set(next: object) {
        current = next;
      },
    });
  }

  function wrap(type: unknown): unknown {
    if (typeof type === 'function') {
      const apply = (render: Render, self: unknown, [props, second]: [object, unknown]): unknown =>
        render.call(self, watch(props), second);
      return new Proxy(type, { apply, construct } as ProxyHandler<object>);
    }
    if (typeof type !== 'object' || type === null) return type;
    const { render, type: inner } = type as { render?: unknown; type?: unknown };
    return render ? { ...type, render: wrap(render) } : inner ? { ...type, type: wrap(inner) } : type;
  }

  return wrap(component) as ElementType;
}
