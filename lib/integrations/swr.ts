import { randomUUID } from 'node:crypto';
import type { DataAccess } from '../data/source';
import { packageOf } from '../platform/package-name';
import type { DataFacet, Integration } from './contract';

type Hook = (key: unknown, fetcher: ((...args: unknown[]) => unknown) | null, config: object) => unknown;

interface Cache {
  keys(): Iterable<string>;
  get(key: string): unknown;
  set(key: string, value: unknown): void;
  delete(key: string): void;
}

/** `SWRGlobalState` has for each cache its listeners, and then its mutations, requests and preloads by key. */
interface Internals {
  cache: Cache;
  SWRGlobalState: WeakMap<Cache, Record<string, unknown>[]>;
}

function keep(feed: DataAccess, cache: Cache, internals: Internals | undefined): void {
  if (typeof cache.keys !== 'function') return;
  const before = new Map(Array.from(cache.keys(), (key) => [key, cache.get(key)]));
  const tables = (internals?.SWRGlobalState.get(cache)?.slice(1, 4) ?? []).map((it) => [it, { ...it }] as const);
  feed.afterSample(() => {
    for (const key of Array.from(cache.keys())) if (!before.has(key)) cache.delete(key);
    for (const [key, value] of before) if (cache.get(key) !== value) cache.set(key, value);
    // What has ended stays ended.
    for (const [table, was] of tables) for (const key in table) if (table[key] !== was[key]) delete table[key];
  });
}

function resolved(key: unknown): unknown {
  try {
    return typeof key === 'function' ? key() : key;
  } catch {
    return null;
  }
}

/** Adds a middleware to the configuration that each hook reads. */
const data: DataFacet = (feed, { cached, rawFrames, replyTo, request }) => {
  const isConfig = new Map<object, boolean>();
  let sample = '';
  let internals: Internals | undefined;
  const kept = new Set<Cache>();

  function keepOnce(cache: Cache | undefined): void {
    if (cache && !kept.has(cache)) keep(feed, cache, internals);
    if (cache) kept.add(cache);
  }

  const middleware =
    (next: Hook): Hook =>
    (key, fetcher, config) => {
      const call = request(feed, 'query');
      // A function of the page's index belongs to `useSWRInfinite`.
      if (!fetcher || !call || (typeof key === 'function' && key.length > 0)) return next(key, fetcher, config);
      const own = resolved(key);
      // A mutation's fetcher has a second argument.
      const ask = (_key: unknown, ...rest: unknown[]): unknown => replyTo(feed, call, () => fetcher(own, ...rest));
      // The cache is global, so each sample gets keys of its own.
      return next(own ? [sample, own] : null, ask, {
        ...config,
        ...(cached(feed, call) && { fallbackData: cached(feed, call)?.value }),
        shouldRetryOnError: false,
      });
    };

  return {
    *prepare(modules, file) {
      internals = yield* modules.loadIfInstalled('swr/_internal', file);
    },
    begin() {
      sample = randomUUID();
      kept.clear();
      keepOnce(internals?.cache);
    },
    context(context, value) {
      if (!isConfig.has(context)) isConfig.set(context, packageOf(rawFrames()[0]?.file ?? '') === 'swr');
      const config = value as { use?: unknown[]; cache?: Cache } | undefined;
      if (isConfig.get(context)) keepOnce(config?.cache);
      return isConfig.get(context) && !config?.use?.includes(middleware)
        ? { ...config, use: [...(config?.use ?? []), middleware] }
        : value;
    },
  };
};

export const swr: Integration = {
  name: 'swr',
  source: { dataHook: /^useSWR\w*$/ },
  // It needs none. But a crash on a reply goes away with a stand-in for its empty context, and this shows that nothing lacked.
  provider: {
    packages: /^swr$/,
    imports: [['swr']],
    isFallback: true,
    mount: (_modules, { around }, { context }) =>
      context && { jsx: '<SWRConfig>', make: () => around(context.Provider, { value: {} }) },
  },
  data,
};
