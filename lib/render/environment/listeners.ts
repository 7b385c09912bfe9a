import { globalObjects } from './host';
import { currentSample } from './ownership';
import { replace, type Patch } from './patch';
import type { Listener, Scope } from './sample';

type Method = (this: EventTarget | undefined, type: string, callback: unknown, options?: unknown) => void;

function capturing(options: unknown): boolean {
  return Boolean(typeof options === 'object' ? (options as EventListenerOptions | null)?.capture : options);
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
      if (!callback || find(target, type, callback, options) >= 0) return;
      const capture = capturing(options);
      const remove = (): void => target.removeEventListener(type, callback as EventListener, capture);
      currentSample()?.listeners.push({ target, type, callback, capture, remove });
    };
  const remove = (original: Method): Method =>
    function (type, callback, options) {
      const target = fixedTarget ?? this ?? window;
      original.call(target, type, callback, options);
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

  sweep(sample: Scope): void {
    for (const listener of sample.listeners.splice(0)) {
      if (listener.target !== window && listener.target !== document) continue;
      const { callback, type } = listener;
      const key = `${type} ${typeof callback === 'function' ? Function.prototype.toString.call(callback) : ''}`;
      const first = this.firstLeft.get(key);
      if (!first) this.firstLeft.set(key, { listener, sample });
      else if (first.sample !== sample) [first.listener, listener].forEach((it) => it.remove());
    }
  }
}
