import type { Call, DataAccess, Reply } from '../data/source';
import type { Props } from '../values/value';
import type { DataTools } from './contract';

interface Store {
  getState(): Props;
  dispatch(action: object): unknown;
}

interface Entry {
  status: string;
  endpointName: string;
  requestId: string;
  originalArgs: unknown;
}

interface Slice {
  config?: { reducerPath?: string };
  queries: Record<string, Entry>;
  mutations: Record<string, Entry>;
}

/** Each with the name of its thunk, and the part of that thunk's argument by which the reducer finds it. */
function entriesOf({ queries, mutations }: Slice): [Entry, thunk: string, arg: object][] {
  return [
    ...Object.entries(queries).map(([queryCacheKey, entry]): [Entry, string, object] => [
      entry,
      'executeQuery',
      { type: 'query', queryCacheKey },
    ]),
    ...Object.entries(mutations).map(([key, entry]): [Entry, string, object] => [
      entry,
      'executeMutation',
      { type: 'mutation', track: true, fixedCacheKey: key },
    ]),
  ];
}

function apisIn(store: Store): [path: string, slice: Slice][] {
  const slices = Object.entries(Object(store.getState()) as Record<string, Slice | undefined>);
  return slices.filter((entry): entry is [string, Slice] => entry[1]?.config?.reducerPath === entry[0]);
}

/** For each store, returns what to call when a hook reads it. An RTK query is settled by the action that its thunk would send. */
export function answerQueries(feed: DataAccess, tools: DataTools): (store: Store) => () => void {
  const { FAILURE, isGenerated, pending, request } = tools;
  const calls = new Set<Call>();
  const mocked = new Set<string>();
  const settled = new Set<string>();
  const endpointOf = ({ site }: Call): string | undefined =>
    /^use(?:Lazy)?(\w+)(?:Query|Mutation)$/.exec(site?.callee ?? '')?.[1]?.toLowerCase();

  function settle(store: Store): void {
    for (const [path, slice] of apisIn(store)) {
      for (const [{ status, endpointName, requestId, originalArgs }, thunk, own] of entriesOf(slice)) {
        const call = [...calls].find((it) => endpointOf(it) === endpointName.toLowerCase());
        if (status === 'fulfilled' && !call) mocked.add(endpointName);
        if (!call?.site || !isGenerated(feed, call) || mocked.has(endpointName) || settled.has(requestId)) continue;
        settled.add(requestId);
        const reply = feed.valueOf(call.site.label) as Reply;
        if (reply === undefined) {
          void pending();
          continue;
        }
        const requestStatus = reply ? 'fulfilled' : 'rejected';
        const arg = { ...own, endpointName, originalArgs };
        store.dispatch({
          type: `${path}/${thunk}/${requestStatus}`,
          payload: reply ? reply.value : { status: 'FETCH_ERROR', error: FAILURE },
          meta: { arg, requestId, requestStatus, fulfilledTimeStamp: Date.now(), rejectedWithValue: !reply },
        });
      }
    }
  }

  return (store) => {
    if (apisIn(store).length === 0) return () => {};
    // It would wait for ever on a request that this sample left pending.
    feed.afterSample(() => apisIn(store).forEach(([path]) => store.dispatch({ type: `${path}/resetApiState` })));
    let timer: ReturnType<typeof setTimeout> | undefined;
    return () => {
      const call = request(feed, 'query');
      if (call) calls.add(call);
      // After the effect that starts the query. The store's own notice may wait for a real animation frame.
      timer ??= setTimeout(() => ((timer = undefined), settle(store)));
    };
  };
}
