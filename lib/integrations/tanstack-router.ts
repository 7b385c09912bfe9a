import type { ElementType } from 'react';
import { isPlainObject } from '../values/value';
import type { DataFacet, Integration } from './contract';

const MISSING_ROUTE = /Could not find an active match from "([^"]+)"/;
const TYPED_HOOKS = /use(?:LoaderData|Search|Params)$/;

/** A route's hooks select from the router's store, and the project's routes give their results a type. */
const data: DataFacet = (feed, { isCallingHook }) => {
  let hasRouter = false;
  return {
    context(_context, value) {
      hasRouter ||= 'routeTree' in Object(value);
      return value;
    },
    store(_subscribe, snapshot) {
      const isUnset = snapshot === undefined || (isPlainObject(snapshot) && Object.keys(snapshot).length === 0);
      if (!hasRouter || !isUnset || !isCallingHook(TYPED_HOOKS)) return snapshot;
      const call = feed.call('result', ({ label, model, hooks, callee }) => {
        if (model && TYPED_HOOKS.test(callee)) feed.declare({ label, kind: 'loaded', model, hooks });
      });
      return (call?.site && feed.valueOf(call.site.label)) ?? snapshot;
    },
  };
};

export const tanstackRouter: Integration = {
  name: '@tanstack/react-router',
  source: {
    routesTag: /^@tanstack\/react-router#(?:Outlet|RouterProvider)$/,
    dataHook: /^use(?:LoaderData|Search|Params)$/,
    outlet: /<Outlet\b/,
  },
  isNavigation: ({ isNotFound, isRedirect }) => isNotFound === true || isRedirect === true,
  provider: {
    packages: /^@tanstack\/(?:react-router|router-core)/,
    complaint: MISSING_ROUTE,
    imports: [['@tanstack/react-router']],
    mount([library], { createElement, throughRoute }, { message, present = '' }) {
      const known = [...present.matchAll(/"([^"]+)"/g)].map(([, id]) => id as string);
      const ids = [...new Set([...known, ...(MISSING_ROUTE.exec(message)?.slice(1) ?? [])])].sort();
      const parameters = ids.at(-1)?.match(/\/\$\w+/g) ?? [];
      const make = (): ElementType =>
        throughRoute((Slot) => {
          const root = library.createRootRoute();
          // As a file route does, each adds its own part to the id of the one above.
          (ids.length > 0 ? ids : ['/']).reduce((parent, id, index, all) => {
            const page = index === all.length - 1 && { path: parameters.join('') || '/', component: Slot };
            const route = library.createRoute({ getParentRoute: () => parent });
            parent.addChildren([route.update({ id: id.slice(all[index - 1]?.length ?? 0), ...page })]);
            return route;
          }, root);
          const history = library.createMemoryHistory({ initialEntries: ['/1'.repeat(parameters.length) || '/'] });
          return createElement(library.RouterProvider, { router: library.createRouter({ routeTree: root, history }) });
        });
      const routes = ids.length > 0 ? `/* at ${ids.map((id) => `"${id}"`).join(', ')} */` : '…';
      return { jsx: `<RouterProvider router={createRouter(${routes})}>`, make };
    },
  },
  data,
};
