import { randomUUID } from 'node:crypto';
import type { Call, DataAccess } from '../data/source';
import { packageOf } from '../platform/package-name';
import type { DataFacet, Integration } from './contract';

type Hook = (key: unknown, fetcher: ((...args: unknown[]) => unknown) | null, config: Config) => unknown;

type Result = { mutate?(): unknown } | undefined;

interface Cache {
  keys(): Iterable<string>;
  get(key: string): unknown;
  set(key: string, value: unknown): void;
  delete(key: string): void;
}

/** `SWRGlobalState` has for each cache its listeners, and then its mutations, requests and preloads by key. */
interface Internals {
  cache: Cache;
  serialize(key: unknown): [string, unknown];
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

interface Config {
  use?: Function[];
  fallback?: Record<string, unknown>;
  fallbackData?: unknown;
  shouldRetryOnError?: boolean;
}

/** What the configuration holds for a key, or for the pages that start with it. */
function fallbackFor(key: unknown, { fallback = {} }: Config, isPaged: boolean, internals?: Internals): unknown {
  if (Object.keys(fallback).length === 0) return undefined;
  try {
    const own: unknown = typeof key === 'function' ? key(...(isPaged ? [0, null] : [])) : key;
    return fallback[(isPaged ? '$inf$' : '') + (internals?.serialize(own)[0] ?? String(own))];
  } catch {
    // That is how a key says that it is not ready.
    return undefined;
  }
}

/** Adds a middleware to the configuration that each hook reads. */
const data: DataFacet = (feed, { cached, rawFrames, replyTo, request }) => {
  const isConfig = new Map<object, boolean>();
  let sample = '';
  let internals: Internals | undefined;
  const kept = new Set<Cache>();
  const results = new Map<Call, Result>();

  function keepOnce(cache: Cache | undefined): void {
    if (cache && !kept.has(cache)) keep(feed, cache, internals);
    if (cache) kept.add(cache);
  }

  const middleware =
    (next: Hook): Hook =>
    (key, fetcher, config) => {
      const call = request(feed, 'query');
      if (!fetcher || !call) return next(key, fetcher, config);
      // The cache is global, so each sample gets keys of its own.
      const scoped = (own: unknown): unknown => (own ? [sample, own] : null);
      // Version 1 spreads a key that is a list. A mutation's fetcher has a second argument.
      const send = (first: unknown, ...rest: unknown[]): unknown =>
        Array.isArray(first) ? fetcher(first[1], ...rest) : fetcher(...rest.flat());
      const ask = (...args: [unknown]): unknown => replyTo(feed, call, () => send(...args));
      const isPaged = config.use?.some(({ name }) => name === 'infinite') === true;
      const reply = cached(feed, call);
      const given =
        config.fallbackData === undefined ? fallbackFor(key, config, isPaged, internals) : config.fallbackData;
      const fallbackData = !reply ? given : isPaged ? [reply.value] : reply.value;
      const keyOf = typeof key === 'function' ? (...page: unknown[]) => scoped(key(...page)) : scoped(key);
      const result = next(keyOf, ask, {
        ...config,
        ...(fallbackData !== undefined && { fallbackData }),
        shouldRetryOnError: false,
      });
      if (!results.has(call)) feed.onChange('reply', () => results.get(call)?.mutate?.());
      results.set(call, result as Result);
      return result;
    };

  return {
    *prepare(modules, file) {
      internals = yield* modules.loadIfInstalled('swr/_internal', file);
    },
    begin() {
      sample = randomUUID();
      kept.clear();
      results.clear();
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
