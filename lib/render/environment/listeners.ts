import { globalObjects } from './host';
import { currentSample } from './ownership';
import { replace, type Patch } from './patch';
import type { Listener, Scope } from './sample';

type Method = (this: EventTarget | undefined, type: string, callback: unknown, options?: unknown) => void;

function capturing(options: unknown): boolean {
  return Boolean(typeof options === 'object' ? (options as EventListenerOptions | null)?.capture : options);
}

/** The page's listeners that ended samples have left, each with what now stands in for it, if anything does. */
const leftBehind = new Map<Listener, EventListener | undefined>();

/** A running sample has removed the listener, or made it its own. */
function reclaim(target: EventTarget, type: string, callback: unknown, options: unknown): void {
  for (const [it, standIn] of leftBehind) {
    if (it.callback !== callback || it.target !== target || it.type !== type || it.capture !== capturing(options))
      continue;
    leftBehind.delete(it);
    if (standIn) target.removeEventListener(type, standIn, it.capture);
  }
}

/** Records, in the sample, the listeners that are added through `holder`'s methods. */
function track(holder: object, fixedTarget?: EventTarget): Patch[] {
  const find = (target: EventTarget, type: string, callback: unknown, options: unknown): number =>
    currentSample()?.listeners.findIndex(
      (it) => it.callback === callback && it.target === target && it.type === type && it.capture === capturing(options),
    ) ?? -1;
  const add = (original: Method): Method =>
    function (type, callback, options) {
      const target = fixedTarget ?? this ?? window;
      original.call(target, type, callback, options);
      reclaim(target, type, callback, options);
      if (!callback || find(target, type, callback, options) >= 0) return;
      const capture = capturing(options);
      const remove = (): void => target.removeEventListener(type, callback as EventListener, capture);
      currentSample()?.listeners.push({ target, type, callback, capture, options, remove });
    };
  const remove = (original: Method): Method =>
    function (type, callback, options) {
      const target = fixedTarget ?? this ?? window;
      original.call(target, type, callback, options);
      reclaim(target, type, callback, options);
      const index = find(target, type, callback, options);
      if (index >= 0) currentSample()?.listeners.splice(index, 1);
    };
  return [replace(holder, 'addEventListener', add), replace(holder, 'removeEventListener', remove)];
}

export function trackPageListeners(): Patch[] {
  const windows = globalObjects().filter((target) => 'addEventListener' in target);
  return [...windows.flatMap((target) => track(target, window)), ...track(document, document)];
}

export function trackElementListeners(): Patch[] {
  return track(window.Element.prototype);
}

/**
 * Removes the listeners that every mount leaves behind on the page. One that is left only once stays: a library has
 * installed it for good, and would not install it again.
 */
export class ListenerSweeper {
  private readonly firstLeft = new Map<string, { listener: Listener; sample: Scope }>();
  private readonly kept = new Set<Listener>();

  sweep(sample: Scope): void {
    for (const listener of sample.listeners.splice(0)) {
      if (listener.target !== window && listener.target !== document) continue;
      const { callback, type } = listener;
      const key = `${type} ${typeof callback === 'function' ? Function.prototype.toString.call(callback) : ''}`;
      const first = this.firstLeft.get(key);
      if (!first) this.firstLeft.set(key, { listener, sample });
      if (first && first.sample !== sample) {
        for (const it of [first.listener, listener]) {
          it.remove();
          if (this.kept.delete(it)) leftBehind.delete(it);
        }
      } else {
        this.kept.add(listener);
        leftBehind.set(listener, undefined);
      }
    }
  }

  /** With `mutes`, what stays goes on working, but its errors are not laid at the door of a later search. */
  close(mutes: boolean): void {
    for (const listener of this.kept) {
      if (!leftBehind.delete(listener) || !mutes) continue;
      const { target, type, callback, options } = listener;
      listener.remove();
      // It may have fired already.
      if ((options as AddEventListenerOptions | undefined)?.once) continue;
      const standIn = async (event: Event): Promise<void> => {
        try {
          await (typeof callback === 'function'
            ? callback.call(target, event)
            : (callback as EventListenerObject).handleEvent(event));
        } catch {
          // The search that could answer for it is over.
        }
      };
      target.addEventListener(type, standIn, options as AddEventListenerOptions | undefined);
      leftBehind.set(listener, standIn);
    }
  }
}
