import { createElement } from 'react';
import { type Library, throughRoute } from './library';

const MISSING_ROUTE = /Could not find an active match from "([^"]+)"/;

export const tanstackRouter: Library = {
  name: '@tanstack/react-router',
  packages: /^@tanstack\/(?:react-router|router-core)/,
  complaint: MISSING_ROUTE,
  imports: [['@tanstack/react-router']],
  provider([library], { message, present = '' }) {
    const known = [...present.matchAll(/"([^"]+)"/g)].map(([, id]) => id as string);
    const ids = [...new Set([...known, ...(MISSING_ROUTE.exec(message)?.slice(1) ?? [])])].sort();
    const parameters = ids.at(-1)?.match(/\/\$\w+/g) ?? [];
    const make = (): ReturnType<typeof throughRoute> =>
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
};
