import type { Call, DataAccess, Reply } from '../data/source';
import { packageOf } from '../platform/package-name';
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

/** Each with its key, the name of its thunk, and the part of that thunk's argument by which the reducer finds it. */
function entriesOf({ queries, mutations }: Slice): { key: string; entry: Entry; thunk: string; arg: object }[] {
  return [
    ...Object.entries(queries).map(([key, entry]) => ({
      key,
      entry,
      thunk: 'executeQuery',
      arg: { type: 'query', queryCacheKey: key },
    })),
    ...Object.entries(mutations).map(([key, entry]) => ({
      key: entry.requestId,
      entry,
      thunk: 'executeMutation',
      arg: { type: 'mutation', track: true, fixedCacheKey: key },
    })),
  ];
}

function apisIn(store: Store): [path: string, slice: Slice][] {
  const slices = Object.entries(Object(store.getState()) as Record<string, Slice | undefined>);
  return slices.filter((entry): entry is [string, Slice] => entry[1]?.config?.reducerPath === entry[0]);
}

/**
 * For each store, returns what a hook's context goes through. Each call of a hook gets a `dispatch` of its own, which shows
 * the queries that it starts. Their type is that after `transformResponse`, so they are settled by their thunk's action.
 */
export function answerQueries(feed: DataAccess, tools: DataTools): (store: Store) => (context: object) => object {
  const { errorBody, FAILURE, isGenerated, pending, rawFrames, request } = tools;

  function payloadOf(reply: Exclude<Reply, undefined>, isPaged: boolean): unknown {
    if (reply && reply.status === undefined) return isPaged ? { pages: [reply.value], pageParams: [0] } : reply.value;
    return reply?.status
      ? { status: reply.status, data: errorBody(feed, reply) }
      : { status: 'FETCH_ERROR', error: FAILURE };
  }

  return (store) => {
    if (apisIn(store).length === 0) return (context) => context;
    // It would wait for ever on a request that this sample left pending.
    feed.afterSample(() => apisIn(store).forEach(([path]) => store.dispatch({ type: `${path}/resetApiState` })));
    const contexts = new Map<Call, object>();
    const starters = new Map<string | undefined, { call: Call; isPaged: boolean }>();
    const settled = new Set<string>();
    let timer: ReturnType<typeof setTimeout> | undefined;

    function settle(): void {
      timer = undefined;
      for (const [path, slice] of apisIn(store)) {
        for (const { key, entry, thunk, arg } of entriesOf(slice)) {
          const { status, endpointName, requestId, originalArgs } = entry;
          const { call, isPaged = false } = starters.get(key) ?? {};
          if (call && !call.isResolved && status === 'fulfilled') call.isMocked = true;
          if (!call?.site || !isGenerated(feed, call) || settled.has(requestId)) continue;
          settled.add(requestId);
          const reply = feed.valueOf(call.site.label) as Reply;
          if (reply === undefined) {
            void pending();
            continue;
          }
          const rejectedWithValue = !reply || reply.status !== undefined;
          const requestStatus = rejectedWithValue ? 'rejected' : 'fulfilled';
          const meta = { requestId, requestStatus, fulfilledTimeStamp: Date.now(), rejectedWithValue };
          store.dispatch({
            type: `${path}/${thunk}/${requestStatus}`,
            payload: payloadOf(reply, isPaged),
            meta: { ...meta, arg: { ...arg, endpointName, originalArgs } },
          });
        }
      }
    }

    // The store's own notice may wait for a real animation frame.
    const settleSoon = (): unknown => (timer ??= setTimeout(settle));
    feed.onChange('reply', () => {
      for (const [, { queries }] of apisIn(store))
        for (const { requestId } of Object.values(queries)) settled.delete(requestId);
      settleSoon();
    });

    return (context) => {
      const frames = rawFrames();
      const hooks = frames
        .slice(
          0,
          frames.findIndex(({ owner }) => owner === 'project'),
        )
        .filter(({ file }) => packageOf(file) === '@reduxjs/toolkit');
      const call = hooks.length > 0 ? request(feed, 'query') : undefined;
      if (!call) return context;
      settleSoon();
      const isPaged = hooks.some(({ site }) => site.getFunctionName()?.includes('Infinite'));
      const dispatch = (action: object): unknown => {
        const started = store.dispatch(action);
        const { requestId, queryCacheKey: key = requestId } = Object(started) as Record<string, string | undefined>;
        if (key && !isGenerated(feed, starters.get(key)?.call)) starters.set(key, { call, isPaged });
        settleSoon();
        return started;
      };
      call.hasStatus = true;
      if (!contexts.has(call))
        contexts.set(call, { ...context, store: { ...(context as { store: Store }).store, dispatch } });
      return contexts.get(call) as object;
    };
  };
}
