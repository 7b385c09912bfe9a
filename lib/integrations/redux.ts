import type { Pairing } from '../data/overlay';
import { isPlainObject, type Props } from '../values/value';
import type { DataFacet, Integration } from './contract';
import { answerQueries } from './rtk-query';

interface Store {
  getState(): Props;
  dispatch(action: object): unknown;
  replaceReducer(reducer: unknown): void;
}

interface Provided {
  store: Store;
  subscription: { notifyNestedSubs?(): void };
}

/** An entity adapter lists the key of each entity, and files it under its `id` if it has one. */
const ENTITIES: Pairing = {
  lead: 'entities',
  follower: 'ids',
  isIn: ({ ids, entities }) => Array.isArray(ids) && isPlainObject(entities),
  from(entities) {
    const filed = new Map<string, [id: string | number, entity: unknown]>();
    for (const [key, entity] of Object.entries(entities)) {
      const { id } = Object(entity) as Props;
      const own = typeof id === 'string' || typeof id === 'number' ? id : key;
      // Version 1 types an entity as possibly undefined, for the ids that are not there.
      if (entity !== undefined) filed.set(String(own), [own, entity]);
    }
    return { ids: [...filed.values()].map(([id]) => id), entities: Object.fromEntries(filed.values()) };
  },
};

/** Selectors see the generated parts. Reducers and thunks see them from the first event that dispatches. */
const data: DataFacet = (feed, tools) => {
  const { ClosureReader, hasMethods, isInEvent, isInProvider, Overlay } = tools;
  const overlay = new Overlay(feed, true, 'state', ENTITIES);
  let current = new Map<object, { value: object; onRead(context: object): object }>();
  const queries = answerQueries(feed, tools);

  /** Redux has no way to set a state, and does not give its reducer away. */
  function setState(store: Store, state: Props): void {
    if (store.getState() === state) return;
    const { scopes } = new ClosureReader().readAfresh(store.getState);
    const reducer = scopes.find((scope) => 'currentReducer' in scope)?.currentReducer;
    if (!reducer) return;
    store.replaceReducer(() => state);
    store.replaceReducer(reducer);
  }

  function keep(store: Store): void {
    const state = store.getState();
    feed.afterSample(() => setState(store, state));
  }

  function meet(value: Provided): { value: object; onRead(context: object): object } {
    const { store, subscription } = value;
    keep(store);
    feed.onChange('state', () => subscription.notifyNestedSubs?.());
    const dispatch = (action: object): unknown => {
      // An action about the second row means nothing to a reducer whose own list has one.
      if (isInEvent()) setState(store, overlay.applied(store.getState()));
      return store.dispatch(action);
    };
    return {
      value: { ...value, store: { ...store, dispatch, getState: () => overlay.over(store.getState()) } },
      onRead: queries(store),
    };
  }

  return {
    keeper: (value) =>
      hasMethods(value, 'getState', 'dispatch', 'replaceReducer') ? () => keep(value as Store) : undefined,
    begin() {
      overlay.reset();
      feed.onChange('state', () => overlay.change());
      current = new Map();
    },
    context(_context, value) {
      if (!('subscription' in Object(value))) return value;
      const { store, subscription } = value as { store?: Store; subscription?: unknown };
      if (!subscription || typeof store?.getState !== 'function') return value;
      const seen = current.get(value as object) ?? meet(value as Provided);
      current.set(value as object, seen);
      if (!overlay.isTyped) feed.call('state', (site) => site.callee.endsWith('Selector') && overlay.learn(site));
      // A theme that is computed from a made-up state would be no theme of the application's.
      return seen.onRead(isInProvider() ? (value as object) : seen.value);
    },
  };
};

export const redux: Integration = { name: 'react-redux', source: { dataHook: /^use\w*Selector$/ }, data };
