import { globalObjects, hasDom, JSDOM_FRAME_INTERVAL, type Globals } from './host';
import { currentSample } from './ownership';
import { combine, define, replace, type Patch } from './patch';

type Callback = (...args: unknown[]) => unknown;

interface TimerKind {
  set: string;
  clear: string;
  /** For the kinds that take no delay. */
  delay?: number;
  /** What the callback is given, for the kinds that only browsers have. */
  argument?: (elapsed: number) => unknown;
}

const KINDS: TimerKind[] = [
  { set: 'setTimeout', clear: 'clearTimeout' },
  { set: 'setInterval', clear: 'clearInterval' },
  { set: 'setImmediate', clear: 'clearImmediate', delay: 0 },
  {
    set: 'requestAnimationFrame',
    clear: 'cancelAnimationFrame',
    delay: 16,
    argument: (elapsed) => performance.now() + elapsed,
  },
  {
    set: 'requestIdleCallback',
    clear: 'cancelIdleCallback',
    delay: 1,
    argument: () => ({ didTimeout: false, timeRemaining: () => 50 }),
  },
];

const KEPT_BY_JEST = Symbol.for('$$jest-protect-from-deletion');

/** Far above the host's own ids, so that clearing one of ours never clears one of theirs. */
let nextId = 2 ** 30;

/** Works both as a browser's number and as Node's object. */
function handleFor(id: number): object {
  const handle = {
    ref: () => handle,
    unref: () => handle,
    refresh: () => handle,
    hasRef: () => false,
    [Symbol.toPrimitive]: () => id,
  };
  return handle;
}

/** As in browsers, a delay that is no positive 32-bit integer means none. */
function delayOf(given: unknown): number {
  return Math.max(Number(given) | 0, 0);
}

function drivesJsdomFrames(callback: unknown, delay: unknown): boolean {
  return delay === JSDOM_FRAME_INTERVAL && /animationFrameCallbacks/i.test(String(callback));
}

/**
 * Makes `new Date()` agree with `Date.now()`. Code may compare a class with `Date`, so the real one is given out for as
 * long as a sample has skipped no time.
 */
function shiftedDate(): Patch {
  let made: { real: DateConstructor; patch: Patch } | undefined;
  const patchFor = (real: DateConstructor): Patch => {
    // Jest empties whatever was put on its global object, once the file is done, and we put `Date` back there.
    if (!(KEPT_BY_JEST in real))
      Reflect.defineProperty(real, KEPT_BY_JEST, { value: [], configurable: true, writable: true });
    const shifted = new Proxy(real, {
      construct: (_, args, target) => Reflect.construct(real, args.length > 0 ? args : [real.now()], target) as Date,
      apply: () => String(new real(real.now())),
    });
    const get = (): DateConstructor => (currentSample()?.timers.elapsed ? shifted : real);
    const holders: [object, string][] = globalObjects().map((target) => [target, 'Date']);
    if (real.prototype.constructor === real) holders.push([real.prototype, 'constructor']);
    // Assigning to an instance, as fake timers do, must still work.
    return combine(
      holders.map(([target, key]) =>
        define(target, key, {
          get,
          set(this: object | undefined, value: unknown) {
            Reflect.defineProperty(this ?? target, key, { value, writable: true, configurable: true });
          },
        }),
      ),
    );
  };
  return () => {
    if (made?.real !== Date) made = { real: Date, patch: patchFor(Date) };
    return made.patch();
  };
}

function setter(kind: TimerKind, target: Globals, original: Callback | undefined): Callback {
  // Jest's jsdom hides Node's timers. Elsewhere, libraries that see Node expect its handles.
  const givesHandles = !kind.argument && 'setImmediate' in target;
  const set: Callback = (...args) => {
    const sample = currentSample();
    const [callback, ...rest] = args;
    // A module that loads during a render may keep this function for good.
    if (!sample || sample.checking || typeof callback !== 'function' || drivesJsdomFrames(callback, rest[0])) {
      return original?.apply(target, args);
    }
    const { timers } = sample;
    const delay = kind.delay ?? delayOf(rest.shift());
    const id = nextId++;
    const fire = (): unknown => callback(...(kind.argument ? [kind.argument(timers.elapsed)] : rest));
    timers.add(id, fire, delay, kind.set === 'setInterval');
    return givesHandles ? handleFor(id) : id;
  };
  // Keeps what `util.promisify` and fake timers hang on the original.
  return original ? (Object.setPrototypeOf(set, original) as Callback) : set;
}

function clearer(target: Globals, original: Callback | undefined): Callback {
  return (handle) => currentSample()?.timers.remove(Number(handle)) || original?.call(target, handle);
}

/** Sends the timers that a sample sets to its own queue, whether the test's timers are real or fake. */
export function virtualTimers(): Patch[] {
  const patches = globalObjects().flatMap((target) =>
    KINDS.filter((kind) => kind.set in target || (kind.argument && hasDom())).flatMap((kind) => [
      replace<Callback | undefined>(target, kind.set, (original) => setter(kind, target, original)),
      replace<Callback | undefined>(target, kind.clear, (original) => clearer(target, original)),
    ]),
  );
  // A debounce sets its timer again until the clock agrees that the time has passed.
  const clock = replace<() => number>(Date, 'now', (now) => () => now() + (currentSample()?.timers.elapsed ?? 0));
  // Node reports a microtask's error only after it has forgotten whose the microtask was.
  const microtasks = replace<Callback>(globalThis, 'queueMicrotask', (queue) => (callback: Callback) => {
    const sample = currentSample();
    queue(sample ? () => sample.attempt(callback) : callback);
  });
  return [...patches, clock, shiftedDate(), microtasks];
}
