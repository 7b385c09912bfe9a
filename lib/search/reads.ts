import { labelBelow } from '../generate/mutation/gaps';
import { isCosmetic } from '../generate/plausible/vocabulary';
import { madeFrom } from '../values/build';
import { holdsHookCall } from '../values/hook-call';
import type { Props, Value } from '../values/value';

/** The labels of the nested fields that one render was given, and of those that it read. */
export interface Reads {
  given: Set<string>;
  read: Set<string>;
}

/** The first items of a list stand for the rest. */
const WATCHED_ITEMS = 4;

/**
 * Makes the fields inside built props report that they are read. Accessors do this, and not proxies, which
 * `structuredClone` refuses. React copies the props themselves, so only what lies below them can be watched.
 */
export function watchReads(built: unknown, value: Value, reads: Reads, label = ''): void {
  if (value.kind === 'array') {
    value.items
      .slice(0, WATCHED_ITEMS)
      .forEach((item, at) => watchReads((built as unknown[] | undefined)?.[at], item, reads, label));
  }
  if (value.kind === 'instance') {
    // A call may return one of its arguments.
    const args = madeFrom.get(built as object) ?? [];
    value.args.forEach((arg, at) => args[at] !== built && watchReads(args[at], arg, reads, label));
  }
  // A constructor may have taken its arguments apart.
  if (value.kind !== 'object' || Object(built) !== built) return;
  for (const [key, child] of value.entries) {
    if (isCosmetic(key) || key === 'current') continue;
    const own = labelBelow(label, key);
    const held = (built as Props)[key];
    watchReads(held, child, reads, own);
    // An accessor would hide the call from the renderer.
    if (label === '' || holdsHookCall(held)) continue;
    reads.given.add(own);
    const settle = (target: object, next: unknown): boolean =>
      Reflect.defineProperty(target, key, { value: next, writable: true, enumerable: true, configurable: true });
    Reflect.defineProperty(built as object, key, {
      get: () => (reads.read.add(own), settle(built as object, held), held),
      set(this: object, next: unknown) {
        settle(this, next);
      },
    });
  }
}
