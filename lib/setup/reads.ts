import { type AnyContext, defaultOf, type HookObserver, spyOnHooks } from './hook-spy';
import { needAt, type Suspicion } from './suspicion';

const MAX_VALUES = 4;

/** Watches a search for the contexts that are read with no provider above. */
export class Reads {
  private readonly seen = new Map<AnyContext, { values: Set<unknown>; trace: Error }>();
  private readonly reported = new Set<AnyContext>();
  isWatching = false;

  private readonly observer: HookObserver = {
    context: (context, value) => {
      if (!this.isWatching || this.reported.has(context)) return value;
      const read = this.seen.get(context) ?? { values: new Set(), trace: new Error() };
      if (read.values.size < MAX_VALUES) read.values.add(value);
      this.seen.set(context, read);
      return value;
    },
  };

  readonly patch = spyOnHooks(() => this.observer);

  /** Those since the last call, each once in a search. */
  take(): Suspicion[] {
    const unprovided = [...this.seen].filter(([context, { values }]) => values.has(defaultOf(context)));
    this.seen.clear();
    for (const [context] of unprovided) this.reported.add(context);
    return unprovided.map(([context, { trace }]) => needAt(context, trace));
  }
}
