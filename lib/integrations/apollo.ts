import type { Call, Reply } from '../data/source';
import { isPlainObject } from '../values/value';
import type { DataFacet, Integration } from './contract';

interface Observer {
  next(result: unknown): void;
  error(error: unknown): void;
  complete(): void;
}

interface Observable {
  subscribe(observer: Observer): unknown;
  constructor: Function;
}

/** An operation, a field, a fragment or the spread of one. */
interface Node {
  kind: string;
  operation?: string;
  name?: { value: string };
  alias?: { value: string };
  typeCondition?: { name: { value: string } };
  selectionSet?: { selections: Node[] };
}

interface Document {
  definitions: Node[];
}

interface Client {
  link: object;
  refetchQueries?(options: { include: 'active' }): unknown;
  queryManager?: object;
  cache: { extract(): unknown; restore(data: unknown): void };
}

type Watch = (options: { query: Document; context?: object }) => unknown;
type Send = (operation: { query: Document }, forward?: unknown) => Observable;

const nameOf = ({ definitions }: Document): string => definitions.find(({ operation }) => operation)?.name?.value ?? '';

/** The fields that these nodes select, each with the type that its fragment is on. */
function fieldsOf(nodes: Node[], query: Document, on?: string): { node: Node; key: string; on?: string }[] {
  return nodes
    .flatMap(({ selectionSet }) => selectionSet?.selections ?? [])
    .flatMap((node) => {
      if (node.kind === 'Field') return { node, key: (node.alias ?? node.name)?.value ?? '', on };
      const isNamed = (it: Node): boolean => !it.operation && it.name?.value === node.name?.value;
      const fragment = node.selectionSet ? node : query.definitions.find(isNamed);
      return fragment ? fieldsOf([fragment], query, fragment.typeCondition?.name.value ?? on) : [];
    });
}

/** A server always sends `__typename`, though its type may not say so. Without it, the cache drops a fragment's fields. */
function withTypeNames(value: unknown, nodes: Node[], query: Document): unknown {
  if (Array.isArray(value)) return value.map((item) => withTypeNames(item, nodes, query));
  const fields = fieldsOf(nodes, query);
  if (!isPlainObject(value) || fields.length === 0) return value;
  const entries = Object.entries(value).map(([name, inner]) => {
    const own = fields.flatMap(({ node, key }) => (key === name ? node : []));
    return [name, withTypeNames(inner, own, query)];
  });
  const present = fields.filter(({ key, on }) => on && key !== '__typename' && key in value);
  const share = (type?: string): number => present.filter(({ on }) => on === type).length;
  const name = value['__typename'] ?? present.toSorted((a, b) => share(b.on) - share(a.on))[0]?.on;
  return { ...Object.fromEntries(entries), ...(name !== undefined && { __typename: name }) };
}

const INTERCEPTED = Symbol('fuzz-prop');

/** The client is told of a query or a mutation by the project's call, and the link is asked for it later. */
const data: DataFacet = (feed, { define, FAILURE, hasMethods, intercept, isGenerated, pending, request }) => {
  const calls = new Map<string, Call | undefined>();
  const note = (it: Document): unknown => calls.set(nameOf(it), request(feed, 'query') ?? calls.get(nameOf(it)));

  function keep(client: Client): void {
    const before = client.cache.extract();
    feed.afterSample(() => client.cache.restore(before));
    // A request that this sample leaves pending must not stand in for a later one.
    for (const owner of [client, client.queryManager ?? {}])
      feed.afterSample(define(owner, 'queryDeduplication', { value: false, writable: true })());
    // The suspending hooks keep their results here, and make it anew if it is missing.
    const suspended = Symbol.for('apollo.suspenseCache');
    const results: unknown = Reflect.get(client, suspended);
    Reflect.set(client, suspended, undefined);
    feed.afterSample(() => Reflect.set(client, suspended, results));
  }

  function answer(call: Call, query: Document, real: Observable, observer: Observer): unknown {
    if (!call.site || !isGenerated(feed, call)) {
      const next = (result: unknown): void => {
        if (!call.isResolved) feed.examples?.listen(call, Object(result).data);
        call.isMocked ||= !call.isResolved;
        observer.next(result);
      };
      call.sent = { method: 'POST', url: '', operation: nameOf(query) };
      const example = call.isResolved ? undefined : feed.examples?.bodyFor(call);
      if (example) return void Promise.resolve().then(() => (next(example), observer.complete()));
      return real.subscribe({ next, error: (error) => observer.error(error), complete: () => observer.complete() });
    }
    const reply = feed.valueOf(call.site.label) as Reply;
    void (reply === undefined ? pending() : Promise.resolve()).then(() => {
      if (!reply || reply.status !== undefined) return observer.error(new Error(FAILURE));
      observer.next({
        data: withTypeNames(
          reply.value,
          query.definitions.filter(({ operation }) => operation),
          query,
        ),
      });
      return observer.complete();
    });
    return undefined;
  }

  return {
    keeper: (value) =>
      hasMethods(value, 'watchQuery', 'writeQuery', 'resetStore') ? () => keep(value as Client) : undefined,
    context(_context, value) {
      // A route's parameters answer to any name that is read.
      const client = 'client' in Object(value) ? (value as { client?: Client }).client : undefined;
      if (!client?.link || !hasMethods(client, 'watchQuery') || Object.hasOwn(client.link, INTERCEPTED)) return value;
      Reflect.set(client.link, INTERCEPTED, true);
      feed.afterSample(() => Reflect.deleteProperty(client.link, INTERCEPTED));
      keep(client);
      feed.onChange('reply', () => client.refetchQueries?.({ include: 'active' }));
      intercept<Watch>(feed, client, 'watchQuery', (watch) => (options) => {
        note(options.query);
        // A request that an earlier sample left pending must not stand in for this one.
        return watch({ ...options, context: { ...options.context, queryDeduplication: false } });
      });
      intercept<(options: { mutation: Document }) => unknown>(feed, client, 'mutate', (mutate) => (options) => {
        note(options.mutation);
        return mutate(options);
      });
      intercept<Send>(feed, client.link, 'request', (send) => (operation, forward) => {
        const real = send(operation, forward);
        const call = calls.get(nameOf(operation.query));
        return call
          ? Reflect.construct(real.constructor, [(observer: Observer) => answer(call, operation.query, real, observer)])
          : real;
      });
      return value;
    },
  };
};

export const apollo: Integration = {
  name: '@apollo/client',
  provider: {
    packages: /^@apollo\/client$/,
    imports: [
      ['@apollo/client', '@apollo/client'],
      ['@apollo/client', '@apollo/client/react'],
    ],
    mount: ([{ ApolloClient, HttpLink, InMemoryCache }, { ApolloProvider }], { around }) =>
      ApolloProvider && {
        jsx: '<ApolloProvider client={new ApolloClient(…)}>',
        make: () =>
          around(ApolloProvider, { client: new ApolloClient({ cache: new InMemoryCache(), link: new HttpLink() }) }),
      },
  },
  data,
};
