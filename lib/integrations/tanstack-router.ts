import type { ElementType } from 'react';
import { type DeclaredRoute, pathOfRoute, type Route, type RouteParameter } from '../values/route';
import { isPlainObject } from '../values/value';
import type { DataFacet, Integration } from './contract';

const NAME = '@tanstack/react-router';
const MISSING_ROUTE = /Could not find an active match from "([^"]+)"/;
const TYPED_HOOKS = /use(?:LoaderData|Search|Params)$/;

/** An id holds the layouts and groups too, which the address does not. */
function routeOf(id: string): Route {
  const segments = id.split('/').filter((it) => it && !/^_|^\(.*\)$/.test(it));
  const pattern = `/${segments.map((it) => it.replace(/_$/, '')).join('/')}`;
  const parameters = [...pattern.matchAll(/\{-?\$(\w*)\}|\$(\w*)/g)].map(
    ([text, braced, name = braced]): RouteParameter =>
      name ? { name, text, isOptional: text.startsWith('{-') } : { name: '_splat', text, kind: 'splat' },
  );
  return { pattern, parameters, ids: [id], shows: [], layouts: [] };
}

function fromSource({ maker, steps, ...rest }: DeclaredRoute): Route | undefined {
  if (!/^create(?:Lazy)?(?:File)?Route$/.test(maker)) return undefined;
  const idOf = (parts: string[]): string => `/${parts.filter(Boolean).join('/')}`.replaceAll(/\/+/g, '/');
  const id = idOf(steps.map((step) => step.id ?? step.path));
  return { ...routeOf(idOf(steps.map(({ path }) => path))), ...rest, ids: [id] };
}

/** A route's hooks select from the router's store, and the project's routes give their results a type. */
const data: DataFacet = (feed, { address, isCallingHook }) => {
  let hasRouter = false;
  let views = new WeakMap<object, object>();
  const isParameter = (key: string): boolean =>
    address.routesOf(NAME).some(({ parameters }) => parameters.some(({ name }) => name === key));
  return {
    begin: () => void (views = new WeakMap()),
    context(_context, value) {
      hasRouter ||= 'routeTree' in Object(value);
      return value;
    },
    store(_subscribe, snapshot) {
      // Listing the keys of another library's state would hide which of them the component reads.
      if (!hasRouter || !isCallingHook(TYPED_HOOKS)) return snapshot;
      const keys = isPlainObject(snapshot) ? Object.keys(snapshot) : undefined;
      const isUnset = snapshot === undefined || keys?.length === 0;
      const isParameters = !isUnset && keys?.some(isParameter) && isCallingHook(/useParams$/);
      if (!isParameters && !isUnset) return snapshot;
      const call = feed.call('result', ({ label, model, hooks, callee }) => {
        // A route may parse its parameters into something else than text.
        const isText = isParameters && !/"kind":"(?:number|boolean|bigint|date)"/.test(JSON.stringify(model ?? ''));
        if (model && !isText && TYPED_HOOKS.test(callee)) feed.declare({ label, kind: 'loaded', model, hooks });
      });
      if (call?.site && feed.has(call.site.label)) return feed.valueOf(call.site.label) ?? snapshot;
      if (!isParameters || !call?.isResolved) return snapshot;
      const real = snapshot as object;
      return views.get(real) ?? views.set(real, address.parameters(real, NAME)).get(real);
    },
  };
};

export const tanstackRouter: Integration = {
  name: NAME,
  source: {
    routesTag: /^@tanstack\/react-router#(?:Outlet|RouterProvider)$/,
    dataHook: /^use(?:LoaderData|Search|Params)$/,
    outlet: /<Outlet\b/,
  },
  isNavigation: ({ isNotFound, isRedirect }) => isNotFound === true || isRedirect === true,
  routes: { fromSource },
  provider: {
    packages: /^@tanstack\/(?:react-router|router-core)/,
    complaint: MISSING_ROUTE,
    imports: [['@tanstack/react-router']],
    mount([library], { createElement, throughRoute }, { message, present = '', routes }) {
      const known = [...present.matchAll(/"([^"]+)"/g)].map(([, id]) => id as string);
      const named = [...known, ...(MISSING_ROUTE.exec(message)?.slice(1) ?? [])];
      const own = routes().find(({ ids }) => named.every((id) => ids?.[0]?.startsWith(id)));
      const ids = [...new Set([...named, ...(own?.ids ?? [])])].sort();
      const last = own ?? routeOf(ids.at(-1) ?? '/');
      const make = (): ElementType =>
        throughRoute((Slot) => {
          const root = library.createRootRoute();
          // As a file route does, each adds its own part to the id of the one above.
          (ids.length > 0 ? ids : ['/']).reduce((parent, id, index, all) => {
            const page = index === all.length - 1 && { path: last.pattern, component: Slot };
            const route = library.createRoute({ getParentRoute: () => parent });
            parent.addChildren([route.update({ id: id.slice(all[index - 1]?.length ?? 0), ...page })]);
            return route;
          }, root);
          const history = library.createMemoryHistory({ initialEntries: [pathOfRoute(last)] });
          return createElement(library.RouterProvider, { router: library.createRouter({ routeTree: root, history }) });
        });
      const at = ids.length > 0 ? `/* at ${ids.map((id) => `"${id}"`).join(', ')} */` : '…';
      return { jsx: `<RouterProvider router={createRouter(${at})}>`, make };
    },
  },
  data,
};
