import { around, type Library } from './library';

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
export const next: Library = {
  name: 'next',
  packages: /^next$/,
  contexts: Object.keys(VALUES),
  imports: [[]],
  provider(_modules, { context }) {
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
