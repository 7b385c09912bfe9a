import { cached, intercept, isGenerated, replyTo, request } from '../replies';
import type { Call, Feed, Reader } from '../source';

type Options = Record<string, unknown> & { _defaulted?: boolean };
type WithDefaults = (options: Options) => Options;

interface Client {
  defaultQueryOptions: WithDefaults;
  getQueryCache(): { getAll(): object[]; remove(query: object): void };
}

/** Every hook passes its options through the client, so their function is replaced there. */
export function tanstackQuery(feed: Feed): Reader {
  const callsByFunction = new WeakMap<Function, Call | undefined>();
  const answering =
    (name: 'queryFn' | 'mutationFn') =>
    (withDefaults: WithDefaults): WithDefaults =>
    (given) => {
      const options = withDefaults(given);
      const real = options[name];
      if (given?._defaulted || typeof real !== 'function') return options;
      // A mutation's options pass through once more in an effect, where the project's call is not on the stack.
      const call = request(feed, 'query') ?? callsByFunction.get(real);
      callsByFunction.set(real, call);
      if (!call) return options;
      const ask = (...args: unknown[]): unknown => replyTo(feed, call, () => (real as Function)(...args));
      if (!isGenerated(feed, call)) return { ...options, [name]: ask };
      const reply = name === 'queryFn' && options.enabled !== false && !options.getNextPageParam && cached(feed, call);
      return { ...options, [name]: ask, retry: false, ...(reply && { initialData: reply.value, staleTime: Infinity }) };
    };

  return {
    context(_context, value) {
      const client = value as Client | undefined;
      if (typeof client?.getQueryCache !== 'function' || Object.hasOwn(client, 'defaultQueryOptions')) return value;
      intercept(feed, client, 'defaultQueryOptions', answering('queryFn'));
      intercept(feed, client, 'defaultMutationOptions', answering('mutationFn'));
      // The client may be one that outlives the sample.
      const cache = client.getQueryCache();
      const before = new Set(cache.getAll());
      feed.afterSample(() => cache.getAll().forEach((query) => before.has(query) || cache.remove(query)));
      return value;
    },
  };
}
