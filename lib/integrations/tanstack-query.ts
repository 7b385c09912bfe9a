import type { Call, DataAccess } from '../data/source';
import type { Schema } from '../schema/schema';
import type { DataFacet, Integration, LibraryType } from './contract';
import { literal, object, oneOf, returning, tuple } from './shapes';

const queryKey = tuple([literal('a')]);

const loaded = ({ argument }: LibraryType): Schema =>
  object({ queryKey, initialData: argument(0), enabled: literal(false) });

const pending = ({ call }: LibraryType): Schema =>
  object({ queryKey, queryFn: returning(call('new Promise(() => {})')) });

const failing = ({ call, argument }: LibraryType): Schema =>
  object({
    queryKey,
    queryFn: call('((error) => () => Promise.reject(error))($0)', argument(1)),
    retry: literal(false),
  });

/** Each has a client of its own, so that no sample sees another's data. */
const query =
  (...states: ((type: LibraryType) => Schema)[]) =>
  (type: LibraryType) =>
    type.call('useQuery($0, $1)', oneOf(...states.map((state) => state(type))), type.call('new QueryClient()'));

const types = {
  UseQueryResult: query(loaded, pending, failing),
  QueryObserverResult: query(loaded, pending, failing),
  DefinedUseQueryResult: query(loaded),
  UseSuspenseQueryResult: query(loaded),
};

type Options = Record<string, unknown> & { _defaulted?: boolean };
type WithDefaults = (options: Options) => Options;

interface Query {
  state: { fetchStatus?: string };
  options: Options;
  setState(state: object): void;
  cancel(options: { silent: true }): unknown;
}

interface Cache<Entry> {
  getAll(): Entry[];
  add(entry: Entry): void;
  remove(entry: Entry): void;
}

interface CacheEvent {
  type?: string;
  observer?: { options: Options };
}

interface Client {
  defaultQueryOptions: WithDefaults;
  refetchQueries(filters: { type: 'active' }): unknown;
  getQueryCache(): Cache<Query>;
  getMutationCache(): Cache<object> & { subscribe?(listener: (event: CacheEvent) => void): () => void };
}

function keepEntries<Entry>(feed: DataAccess, cache: Cache<Entry>): Entry[] {
  const before = [...cache.getAll()];
  feed.afterSample(() => {
    const [wanted, present] = [new Set(before), new Set(cache.getAll())];
    for (const entry of present) if (!wanted.has(entry)) cache.remove(entry);
    for (const entry of wanted) if (!present.has(entry)) cache.add(entry);
  });
  return before;
}

function keep(feed: DataAccess, client: Client): void {
  keepEntries(feed, client.getMutationCache());
  for (const query of keepEntries(feed, client.getQueryCache())) {
    const { state, options } = query;
    feed.afterSample(() => {
      // Otherwise the next to ask would be given the request that this sample left pending.
      if (state.fetchStatus === 'idle' && query.state.fetchStatus !== 'idle') query.cancel({ silent: true });
      query.options = options;
      if (query.state !== state) query.setState(state);
    });
  }
}

/** Every hook passes its options through the client, so their function is replaced there. */
const data: DataFacet = (
  feed,
  { asPart, asQuery, cached, declaredError, hasMethods, intercept, isCallingHook, isGenerated, replyTo, request },
) => {
  const callsByAnswer = new WeakMap<Function, Call>();
  const answered = (name: 'queryFn' | 'mutationFn', options: Options, call: Call): Options => {
    const real = options[name] as Function;
    const ask = (...args: unknown[]): unknown =>
      replyTo(
        feed,
        call,
        () => asQuery(call, () => real(...args)),
        () => Promise.reject(declaredError(call)),
      );
    callsByAnswer.set(ask, call);
    if (!isGenerated(feed, call))
      return { ...options, [name]: ask, ...(call.isResolved && !call.isMocked && { retry: false }) };
    const reply = name === 'queryFn' && options.enabled !== false && !options.getNextPageParam && cached(feed, call);
    return { ...options, [name]: ask, retry: false, ...(reply && { initialData: reply.value, staleTime: Infinity }) };
  };

  const callsByFunction = new WeakMap<Function, Call | undefined>();
  /** `useQueries` passes its queries through one by one, and then once more with their defaults. */
  let position = 0;
  const answering =
    (name: 'queryFn' | 'mutationFn') =>
    (withDefaults: WithDefaults): WithDefaults =>
    (given) => {
      const options = withDefaults(given);
      const real = options[name];
      const part = !given?._defaulted && isCallingHook(/\buse(?:Suspense)?Queries$/) ? position : undefined;
      position = part === undefined ? 0 : part + 1;
      if (given?._defaulted || typeof real !== 'function') return options;
      // A mutation's options pass through once more in an effect, where the project's call is not on the stack.
      const call = asPart(part, () => request(feed, 'query')) ?? callsByFunction.get(real);
      callsByFunction.set(real, call);
      return call ? answered(name, options, call) : options;
    };

  const callsByObserver = new WeakMap<object, Call>();
  /** A later render gives a mutation a new function, in that effect alone. Its observer stays the same. */
  const follow = ({ type, observer }: CacheEvent): void => {
    const given = observer?.options.mutationFn;
    if (type !== 'observerOptionsUpdated' || !observer || typeof given !== 'function') return;
    const [own, earlier] = [callsByAnswer.get(given), callsByObserver.get(observer)];
    if (own) callsByObserver.set(observer, own);
    else if (earlier) observer.options = answered('mutationFn', observer.options, earlier);
  };

  let isStrange = false;
  return {
    outOfReach: () => (isStrange ? 'its client has no defaultQueryOptions' : undefined),
    keeper: (value) =>
      hasMethods(value, 'getQueryCache', 'getMutationCache') ? () => keep(feed, value as Client) : undefined,
    context(_context, value) {
      const client = value as Client | undefined;
      if (typeof client?.getQueryCache !== 'function' || Object.hasOwn(client, 'defaultQueryOptions')) return value;
      isStrange ||= typeof client.defaultQueryOptions !== 'function';
      intercept(feed, client, 'defaultQueryOptions', answering('queryFn'));
      intercept(feed, client, 'defaultMutationOptions', answering('mutationFn'));
      const unsubscribe = client.getMutationCache().subscribe?.(follow);
      if (unsubscribe) feed.afterSample(unsubscribe);
      // The client may be one that outlives the sample.
      keep(feed, client);
      feed.onChange('reply', () => client.refetchQueries({ type: 'active' }));
      return value;
    },
  };
};

export const tanstackQuery: Integration = {
  name: '@tanstack/react-query',
  source: {
    dataHook: /^use(?:(?:Suspense|Infinite)?Query|Mutation)$/,
    preload: /^(?:ensureQueryData|fetchQuery|prefetchQuery)$/,
  },
  // Each of TanStack's products is a family of its own.
  familyOf: (name) => /^@tanstack\/(?:react-)?([a-z]+)/.exec(name)?.[1],
  objects: {
    declaredIn: ['@tanstack/query-core', '@tanstack/react-query'],
    imports: { useQuery: 'useQuery', QueryClient: 'QueryClient' },
    types,
    plain: Object.keys(types),
  },
  provider: {
    packages: /^(?:@tanstack\/)?react-query$/,
    imports: [['@tanstack/react-query'], ['react-query']],
    mount: ([{ QueryClient, QueryClientProvider }], { around }) => ({
      jsx: '<QueryClientProvider client={new QueryClient()}>',
      make: () =>
        around(QueryClientProvider, { client: new QueryClient({ defaultOptions: { queries: { retry: false } } }) }),
    }),
  },
  data,
};
