import type { ReactNode } from 'react';
import { pathOfRoute } from '../../values/route';
import { isPlainObject, type Props } from '../../values/value';
import type { DataFacet, ProviderFacet } from '../contract';
import type { FolderRoute } from './folders';

const nothing = (): void => {};
const done = (): Promise<boolean> => Promise.resolve(true);

const ROOT: FolderRoute = { pattern: '/', parameters: [], shows: [], layouts: [] };
const FOLDER = 'next/dist/shared/lib';
const MODULES = ['app-router-context', 'hooks-client-context', 'router-context'];

/** The values that repeat a page's own props, and so are not varied apart from them. */
const ofProps = new WeakSet<object>();
let isPathOfProps = false;

/** Next 13 and 14 read `tree`, and later versions `parentTree`. */
function layoutAt({ below = [], parameters }: FolderRoute, params: Props): object {
  const segmentOf = (folder: string): unknown => {
    const name = parameters.find(({ text }) => text === folder)?.name;
    return name ? [name, [params[name] ?? []].flat().join('/'), 'd'] : folder;
  };
  const segments = ['', ...below.filter((it) => !it.startsWith('@')).map(segmentOf)];
  const tree = segments.reduceRight((children, segment) => [segment, { children }], ['__PAGE__', {}]);
  return { url: '/', childNodes: new Map(), tree, parentTree: tree, parentRenderTree: { data: {} } };
}

/** The value of each of Next's contexts on a page that has these props. */
function valuesAt(route: FolderRoute, props: { params?: unknown; searchParams?: unknown }): Props {
  const usual = Object.fromEntries(route.parameters.map(({ name, kind }) => [name, kind ? ['1'] : '1']));
  const own = isPlainObject(props.params) && route.parameters.some(({ name }) => name in Object(props.params));
  const params: Props = own ? { ...usual, ...Object(props.params) } : usual;
  const search = new URLSearchParams();
  for (const [key, value] of Object.entries(isPlainObject(props.searchParams) ? props.searchParams : {}))
    for (const one of [value ?? []].flat()) search.append(key, String(one));
  isPathOfProps = own;
  if (own) ofProps.add(params);
  if (isPlainObject(props.searchParams)) ofProps.add(search);
  const path = pathOfRoute(route, (name) => params[name]);
  return {
    PathnameContext: path,
    SearchParamsContext: search,
    PathParamsContext: params,
    LayoutRouterContext: layoutAt(route, params),
    // The hooks do without these, which must not look as if they were lacking.
    GlobalLayoutRouterContext: undefined,
    NavigationPromisesContext: undefined,
  };
}

function routersAt(route: FolderRoute): Props {
  const moves = { push: nothing, replace: nothing, refresh: nothing, back: nothing, forward: nothing };
  return {
    AppRouterContext: { ...moves, prefetch: nothing },
    RouterContext: {
      ...moves,
      push: done,
      replace: done,
      prefetch: done,
      reload: nothing,
      beforePopState: nothing,
      route: route.pattern,
      pathname: route.pattern,
      asPath: pathOfRoute(route),
      basePath: '',
      query: valuesAt(route, {}).PathParamsContext,
      isReady: true,
      isFallback: false,
      events: { on: nothing, off: nothing, emit: nothing },
    },
  };
}

/** Next mounts both of its routers itself, and exports no provider, so each context gets its value directly. */
export const provider: ProviderFacet = {
  packages: /^next$/,
  contexts: Object.keys({ ...routersAt(ROOT), ...valuesAt(ROOT, {}) }),
  doesWithout: ['ImageConfigContext'],
  imports: [
    MODULES.map((name) => `${FOLDER}/${name}.shared-runtime.js`),
    MODULES.map((name) => `${FOLDER}/${name}.js`),
    // Before version 13 there is only the router of the pages.
    [`${FOLDER}/router-context.js`],
  ],
  mount(modules, { createElement, settled }, { routes }) {
    const [route = ROOT] = routes() as FolderRoute[];
    const contextOf = (name: string) => modules.find((it) => it[name])?.[name];
    return {
      from: 'next',
      jsx: `<NextRouter /* at "${route.pattern}" */>`,
      props: ({ params, searchParams }) => ({ params: settled(params), searchParams: settled(searchParams) }),
      make() {
        const routers = routersAt(route);
        return ({ children, ...props }: { children?: ReactNode }) =>
          Object.entries({ ...routers, ...valuesAt(route, props) }).reduce(
            (inner, [name, value]) =>
              contextOf(name) ? createElement(contextOf(name).Provider, { value }, inner) : inner,
            children,
          );
      },
    };
  },
};

export const data: DataFacet = (feed, { address, isCallingHook }) => {
  let views = new Map<string, unknown>();
  const routeOf = (): FolderRoute | undefined => address.routesOf('next')[0];
  const varied = (real: object = {}): Props => address.parameters(real, 'next') as Props;

  /** Where no route says so, the type argument of `useParams` tells which are lists. */
  const lists: Props = {};
  function isTypeUnread(): boolean {
    const call = feed.call('result', ({ model }) => {
      const root = model?.root.kind === 'reference' ? model.definitions[model.root.id] : model?.root;
      for (const { name, schema } of root?.kind === 'object' ? root.fields : [])
        if (schema.kind === 'array') void varied(Object.assign(lists, { [name]: ['1'] }))[name];
    });
    return call?.isResolved === false;
  }

  const changes: Record<string, (value: Props) => unknown> = {
    PathnameContext(value) {
      const route = routeOf();
      if (feed.valueOf('location') !== undefined) return address.url?.pathname;
      return route ? pathOfRoute(route, (name) => varied()[name]) : value;
    },
    SearchParamsContext: (value) => address.url?.searchParams ?? value,
    // The app router leaves them as the address spells them.
    PathParamsContext: (value) =>
      new Proxy(varied({ ...value, ...lists }), {
        get(params, key) {
          const it: unknown = Reflect.get(params, key);
          if (routeOf()?.isOfPages) return it;
          return Array.isArray(it) ? it.map(encodeURIComponent) : typeof it === 'string' ? encodeURIComponent(it) : it;
        },
      }),
    RouterContext: (value) => ({
      ...value,
      query: new Proxy(
        { ...Object(value.query) },
        {
          get(query, key) {
            if (typeof key === 'symbol' || key in Object.prototype || !/^[a-z]/i.test(key)) return query[key];
            if (key in query) return varied(query)[key];
            address.noteQueryRead(key);
            return feed.valueOf(`?${key}`);
          },
        },
      ),
    }),
  };

  return {
    begin: () => void (views = new Map()),
    context({ displayName = '' }, value) {
      if (!value || !Object.hasOwn(changes, displayName) || ofProps.has(value as object)) return value;
      if (displayName === 'PathnameContext' && isPathOfProps) return value;
      const route = routeOf();
      // The root layout is shown at any address, around "not found" too.
      if (displayName === 'PathnameContext' && (!route || (route.below && route.layouts.length === 0)))
        address.notePathReadBy(/usePathname$/);
      if (displayName === 'PathParamsContext' && !route && isCallingHook(/useParams$/) && isTypeUnread())
        return new Proxy({}, { get: (own, key) => Reflect.get(own, key) ?? '1' });
      if (!views.has(displayName)) views.set(displayName, changes[displayName]?.(value as Props));
      return views.get(displayName);
    },
  };
};
