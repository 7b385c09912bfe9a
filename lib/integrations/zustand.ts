import type { DataFacet, Integration } from './contract';

interface Store {
  getState(): object;
  subscribe: object;
  setState(state: unknown, replace: true): void;
}

/** The stores that the project exports. Each sample starts from the state that a store had, and leaves it so. */
const data: DataFacet = (feed, { findExport, hasMethods, Overlay }) => {
  const seen = new WeakSet<object>();
  const subscribes = new WeakSet<object>();
  const stores: { store: Store; overlay: InstanceType<typeof Overlay> }[] = [];

  function keep(store: Store): object {
    const state = store.getState();
    feed.afterSample(() => store.getState() === state || store.setState(state, true));
    return state;
  }

  return {
    keeper(value) {
      if (!hasMethods(value, 'getState', 'setState', 'subscribe')) return undefined;
      subscribes.add((value as Store).subscribe);
      return () => void keep(value as Store);
    },
    begin() {
      for (const { store, overlay } of stores) {
        overlay.reset();
        const first = overlay.over(keep(store));
        store.setState(first, true);
        feed.onChange('state', () => {
          overlay.change(store.getState() !== first);
          store.setState(overlay.over(store.getState()), true);
        });
      }
    },
    store(subscribe, snapshot) {
      if (typeof subscribe !== 'function' || seen.has(subscribe)) return snapshot;
      // Others make a new function for each component. Zustand's is named so, unless a middleware has replaced it.
      if (!subscribes.has(subscribe) && !subscribe.name.includes('subscribe')) return snapshot;
      seen.add(subscribe);
      const found = findExport((it) => Object.getOwnPropertyDescriptor(Object(it), 'subscribe')?.value === subscribe);
      const store = found?.value as Store | undefined;
      if (!found || typeof store?.setState !== 'function') return snapshot;
      const overlay = new Overlay(feed, false, found.name);
      stores.push({ store, overlay });
      keep(store);
      feed.call('state', (site) => overlay.learn(site));
      return snapshot;
    },
  };
};

export const zustand: Integration = { name: 'zustand', data };
