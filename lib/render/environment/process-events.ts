import { hostProcess } from './host';

type Emit = (this: unknown, event: string, ...args: unknown[]) => boolean;

/** Returns true to keep the event from the process's listeners. */
type Interceptor = (event: string, ...args: unknown[]) => boolean;

interface Interception {
  interceptors: Set<Interceptor>;
  end(): void;
}

/** Shared by the test files of one process, each of which has a copy of this module. */
const KEY = Symbol.for('fuzz-prop.process-events.1');

/** An accessor, since others assign to `process.emit` and put back what they saw long ago, as Jest's cache writer does. */
function begin(): Interception {
  const interceptors = new Set<Interceptor>();
  const originals = new WeakMap<Emit, Emit>();
  const wrap = (emit: Emit): Emit => {
    const wrapped: Emit = function (event, ...args) {
      return [...interceptors].some((intercept) => intercept(event, ...args)) || emit.call(this, event, ...args);
    };
    originals.set(wrapped, emit);
    return wrapped;
  };
  let current = wrap(hostProcess.emit as Emit);
  Object.defineProperty(hostProcess, 'emit', {
    configurable: true,
    get: () => current,
    set(emit: Emit) {
      current = originals.has(emit) ? emit : wrap(emit);
    },
  });
  const end = (): void => {
    const emit = originals.get(current);
    for (const key of [KEY, 'emit']) Reflect.deleteProperty(hostProcess, key);
    if (hostProcess.emit !== emit) Reflect.set(hostProcess, 'emit', emit);
  };
  const interception = { interceptors, end };
  Object.defineProperty(hostProcess, KEY, { value: interception, configurable: true });
  return interception;
}

/** A listener would not do: the runner's own listener would still fail the test. Returns what stops it. */
export function interceptProcessEvents(interceptor: Interceptor): () => void {
  const { interceptors, end } = (Reflect.get(hostProcess, KEY) as Interception | undefined) ?? begin();
  interceptors.add(interceptor);
  return () => {
    if (interceptors.delete(interceptor) && interceptors.size === 0) end();
  };
}
