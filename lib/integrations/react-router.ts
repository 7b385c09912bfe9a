import type { ElementType, PropsWithChildren, ReactNode } from 'react';
import type { DataFacet, Integration } from './contract';

/** The router's contexts, by their display names. */
interface Contexts {
  Location: { location: { key?: string } };
  Route: { matches: { params: object }[] };
  DataRouterState: { loaderData: object };
}

const ROOT_MATCH = { params: {}, pathname: '/', pathnameBase: '/', route: { path: '/*' } };

const data: DataFacet = (feed, { address, isCallingHook }) => {
  let views = new WeakMap<object, unknown>();
  const once = (value: object, make: () => object): unknown => views.get(value) ?? views.set(value, make()).get(value);

  const changes: { [Name in keyof Contexts]: (value: Contexts[Name]) => unknown } = {
    Location(value) {
      address.notePathReadBy(/useLocation$/);
      const { url } = address;
      // Only the first page is ours: the component may go on to another.
      if (!url || value.location?.key !== 'default') return value;
      return once(value, () => ({
        ...value,
        location: { ...value.location, pathname: url.pathname, search: url.search, hash: url.hash },
      }));
    },
    Route(value) {
      const match = value.matches?.at(-1) ?? ROOT_MATCH;
      const matches = (): object[] => [
        ...value.matches.slice(0, -1),
        { ...match, params: address.parameters(match.params) },
      ];
      return value.matches ? once(value, () => ({ ...value, matches: matches() })) : value;
    },
    DataRouterState(value) {
      if (Object.values(value.loaderData).some((data) => data != null) || !isCallingHook(/LoaderData$/)) return value;
      const call = feed.call(
        'result',
        ({ label, model, hooks }) => model && feed.declare({ label, kind: 'loaded', model, hooks }),
      );
      const loaded = call?.site && feed.valueOf(call.site.label);
      return loaded === undefined ? value : { ...value, loaderData: new Proxy({}, { get: () => loaded }) };
    },
  };

  return {
    begin: () => void (views = new WeakMap()),
    context: ({ displayName = '' }, value) =>
      Object(value) === value && Object.hasOwn(changes, displayName)
        ? changes[displayName as keyof Contexts](value as never)
        : value,
  };
};

export const reactRouter: Integration = {
  name: 'react-router',
  source: {
    routesTag: /^react-router(?:-dom)?#(?:Routes|Switch|Outlet|RouterProvider)$/,
    dataHook: /^use(?:\w*LoaderData|Params)$/,
    outlet: /<Outlet\b/,
  },
  isNavigation: (thrown) => thrown[Symbol.toStringTag] === 'Response',
  provider: {
    packages: /^react-router/,
    imports: [['react-router-dom'], ['react-router']],
    mount([router], { createElement, throughRoute, useState }, { message }) {
      // A redirect leaves the page. A component that stayed could redirect for ever.
      function FirstPage({ children }: PropsWithChildren): ReactNode {
        const { pathname } = router.useLocation();
        return useState(pathname)[0] === pathname ? children : null;
      }
      const Memory = ({ children }: PropsWithChildren): ReactNode =>
        createElement(router.MemoryRouter, null, createElement(FirstPage, null, children));
      if (!/data router/.test(message)) return { jsx: '<MemoryRouter>', make: () => Memory };
      const make = (): ElementType =>
        throughRoute((Slot) => {
          const route = { path: '*', element: createElement(FirstPage, null, createElement(Slot)) };
          return createElement(router.RouterProvider, { router: router.createMemoryRouter([route]) });
        });
      return { jsx: '<RouterProvider router={createMemoryRouter(…)}>', make };
    },
  },
  data,
};
