import type { DataFacet, ProviderFacet } from '../contract';

const nothing = (): void => {};
const done = (): Promise<boolean> => Promise.resolve(true);

const navigation = {
  push: nothing,
  replace: nothing,
  refresh: nothing,
  back: nothing,
  forward: nothing,
  prefetch: nothing,
};

/** The value of each of Next's contexts on a page at `/`. */
const VALUES: Record<string, () => unknown> = {
  AppRouterContext: () => ({ ...navigation }),
  PathnameContext: () => '/',
  SearchParamsContext: () => new URLSearchParams(),
  PathParamsContext: () => ({}),
  LayoutRouterContext: () => ({ url: '/', childNodes: new Map(), tree: ['', {}], parentTree: ['', {}] }),
  RouterContext: () => ({
    ...navigation,
    push: done,
    replace: done,
    prefetch: done,
    reload: nothing,
    beforePopState: nothing,
    route: '/',
    pathname: '/',
    asPath: '/',
    basePath: '',
    query: {},
    isReady: true,
    isFallback: false,
    events: { on: nothing, off: nothing, emit: nothing },
  }),
};

/** Next mounts both of its routers itself, and exports no provider, so each context gets its value directly. */
export const provider: ProviderFacet = {
  packages: /^next$/,
  contexts: Object.keys(VALUES),
  imports: [[]],
  mount(_modules, { around }, { context }) {
    const name = context?.displayName ?? '';
    const value = VALUES[name];
    if (!context || !value) return undefined;
    return {
      id: name,
      jsx: `<${name} value={/* a page at "/" */}>`,
      make: () => around(context.Provider, { value: value() }),
    };
  },
};

export const data: DataFacet = (feed, { address }) => {
  let views = new Map<string, unknown>();

  const changes: Record<string, (value: Record<string, unknown>) => unknown> = {
    PathnameContext: (value) => address.url?.pathname ?? value,
    SearchParamsContext: (value) => address.url?.searchParams ?? value,
    PathParamsContext: (value) => address.parameters(value),
    RouterContext: (value) => ({
      ...value,
      // The pages router has no query on the first render, so any key may be absent.
      query: new Proxy(
        { ...Object(value.query) },
        {
          get(query, key) {
            if (typeof key === 'symbol' || key in Object.prototype || !/^[a-z]/i.test(key)) return query[key];
            address.noteQueryRead(key);
            return feed.valueOf(`?${key}`) ?? query[key];
          },
        },
      ),
    }),
  };

  return {
    begin: () => void (views = new Map()),
    context({ displayName = '' }, value) {
      if (!value || !Object.hasOwn(changes, displayName)) return value;
      if (displayName === 'PathnameContext') address.notePathReadBy(/usePathname$/);
      if (!views.has(displayName)) views.set(displayName, changes[displayName]?.(value as Record<string, unknown>));
      return views.get(displayName);
    },
  };
};
