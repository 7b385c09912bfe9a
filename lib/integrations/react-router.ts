import type { ElementType, PropsWithChildren, ReactNode } from 'react';
import { type DeclaredRoute, pathOfRoute, type Route, type RouteParameter } from '../values/route';
import type { DataFacet, Integration } from './contract';

const NAME = 'react-router';
const PARAMETER = /(?<=\/):([\w-]+)(?:\([^)]*\))?([?*+])?|\*$/g;
const ROOT_MATCH = { params: {}, pathname: '/', pathnameBase: '/', route: { path: '/*' } };

function fromSource({ maker, steps, ...rest }: DeclaredRoute): Route | undefined {
  if (/^create\w*Route(?:WithContext)?$/.test(maker) || steps.every(({ path }) => !path)) return undefined;
  const whole = steps.reduce(
    (above, { path }) => (path[0] === '/' ? path : `${above.replace(/\/\*$/, '')}/${path}`),
    '',
  );
  const pattern = whole.replaceAll(/\/+/g, '/').replace(/(?<=.)\/$/, '');
  const parameters = [...pattern.matchAll(PARAMETER)].map(([text, name = '*', mark = '']): RouteParameter => ({
    name,
    text,
    kind: name === '*' || /[*+]/.test(mark) ? 'splat' : undefined,
    isOptional: /[?*]/.test(mark),
  }));
  return { ...rest, pattern, parameters };
}

/** What its contexts hold, in one version or another. */
interface Held {
  location: { key?: string; pathname: string };
  matches: { params: object }[];
  loaderData?: object;
  /** Version 5 has these two. */
  history?: { action: string };
  match: { params: object } | null;
}

const data: DataFacet = (feed, { address, isCallingHook, rawFrames }) => {
  let views = new WeakMap<object, unknown>();
  const once = (value: object, make: () => object): unknown => views.get(value) ?? views.set(value, make()).get(value);
  const isOutlets = new WeakMap<object, boolean>();
  let [isLoaderAsked, isLoaderHeld] = [false, false];

  /** This sample's value of the type that the project gives the running hook. */
  function loaded(isExtra?: boolean): unknown {
    const call = feed.call(
      'result',
      ({ label, model, hooks }) => model && feed.declare({ label, kind: 'loaded', model, hooks, isExtra }),
    );
    return call?.site && feed.valueOf(call.site.label);
  }

  function located({ location }: Held): object {
    const { url } = address;
    const pathname = feed.valueOf('location') ? url?.pathname : address.pathOf(NAME);
    return { ...location, ...(pathname && { pathname }), ...(url && { search: url.search, hash: url.hash }) };
  }

  const matched = (match: { params: object }): object => ({ ...match, params: address.parameters(match.params, NAME) });

  // Only the first page is ours: the component may go on to another.
  function changed(name: string, value: Held): unknown {
    if (name === 'Location' && value.location) {
      address.notePathReadBy(/useLocation$/, NAME);
      const isOurs = value.location.key === 'default' && (address.url || address.pathOf(NAME));
      return isOurs ? once(value, () => ({ ...value, location: located(value) })) : value;
    }
    if (name === 'Router' && value.history && 'match' in value) {
      address.notePathReadBy(/useLocation$/, NAME);
      const location = value.history.action === 'POP' ? located(value) : value.location;
      return once(value, () => ({ ...value, location, match: matched(value.match ?? ROOT_MATCH) }));
    }
    if (name === 'Route' && value.matches) {
      const { matches } = value;
      return once(value, () => ({
        ...value,
        matches: [...matches.slice(0, -1), matched(matches.at(-1) ?? ROOT_MATCH)],
      }));
    }
    if (!name.startsWith('DataRouter') || !isCallingHook(/LoaderData$/)) return value;
    isLoaderAsked = true;
    if (!value.loaderData) return value;
    isLoaderHeld = true;
    const given = Object.values(value.loaderData).some((it) => it != null) ? undefined : loaded();
    return given === undefined ? value : { ...value, loaderData: new Proxy({}, { get: () => given }) };
  }

  return {
    begin: () => void (views = new WeakMap()),
    outOfReach: () => (isLoaderAsked && !isLoaderHeld ? "its loaders' data was in none of its contexts" : undefined),
    context(context, value) {
      if (value != null) return changed(context.displayName ?? '', value as Held);
      // The outlet's context has no name, and only one hook reads it.
      if (!isOutlets.has(context))
        isOutlets.set(context, (rawFrames(16)[0]?.site.getFunctionName() ?? '').endsWith('useOutletContext'));
      return (isOutlets.get(context) ? loaded(true) : undefined) ?? value;
    },
  };
};

export const reactRouter: Integration = {
  name: NAME,
  source: {
    routesTag: /^react-router(?:-dom)?#(?:Routes|Switch|Outlet|RouterProvider)$/,
    dataHook: /^use(?:\w*LoaderData|Params|OutletContext)$/,
    stateHook: /^use(?:Navigation|Fetcher|ActionData|Blocker|Revalidator)$/,
    outlet: /<Outlet\b/,
  },
  isNavigation: (thrown) => thrown[Symbol.toStringTag] === 'Response',
  routes: { fromSource },
  provider: {
    packages: /^react-router/,
    lends: ['Navigation', 'Location'],
    imports: [['react-router-dom'], ['react-router']],
    mount([router], { createElement, throughRoute, useState }, { message, routes }) {
      // Version 5 takes any regular expression, which no one address stands for.
      const route = routes().find(({ pattern }) => !/[()*]/.test(pattern.replaceAll(PARAMETER, '')));
      const path = route?.pattern.replaceAll(PARAMETER, (text, name) => (name ? `:${name}` : text)).replaceAll('?', '');
      const initialEntries = [route ? pathOfRoute(route).replaceAll('?', '') : '/'];
      const at = route ? JSON.stringify(initialEntries) : undefined;
      // A sample may put it at the path of another of its routes.
      const paths = path ? [path, '*'] : ['*'];
      const routed = (element: ReactNode): ReactNode =>
        router.Routes
          ? createElement(router.Routes, null, ...paths.map((it) => createElement(router.Route, { path: it, element })))
          : createElement(router.Route, { path: paths }, element);
      // A redirect leaves the page. A component that stayed could redirect for ever.
      function FirstPage({ children }: PropsWithChildren): ReactNode {
        const { pathname } = router.useLocation();
        return useState(pathname)[0] === pathname ? children : null;
      }
      const Memory = ({ children }: PropsWithChildren): ReactNode =>
        createElement(
          router.MemoryRouter,
          { initialEntries },
          createElement(FirstPage, null, route ? routed(children) : children),
        );
      if (!/data router/.test(message))
        return { jsx: at ? `<MemoryRouter initialEntries={${at}}>` : '<MemoryRouter>', make: () => Memory };
      const make = (): ElementType =>
        throughRoute((Slot) => {
          const element = createElement(FirstPage, null, createElement(Slot));
          const pages = paths.map((it) => ({ path: it, element }));
          return createElement(router.RouterProvider, { router: router.createMemoryRouter(pages, { initialEntries }) });
        });
      return { jsx: `<RouterProvider router={createMemoryRouter(…${at ? `, { initialEntries: ${at} }` : ''})}>`, make };
    },
  },
  data,
};
