import { isCallingHook } from '../calls';
import type { DataAccess, Reader } from '../source';
import type { Address } from './address';

/** The router's contexts, by their display names. */
interface Contexts {
  Location: { location: { key?: string } };
  Route: { matches: { params: object }[] };
  DataRouterState: { loaderData: object };
}

const ROOT_MATCH = { params: {}, pathname: '/', pathnameBase: '/', route: { path: '/*' } };

export function reactRouter(feed: DataAccess, address: Address): Reader {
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
}
