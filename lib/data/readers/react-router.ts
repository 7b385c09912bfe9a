import { packageOf } from '../../values/package-name';
import { rawFrames } from '../calls';
import type { Feed, Reader } from '../source';
import type { Address } from './address';

interface Contexts {
  Location: { location: object };
  Route: { matches: { params?: object }[] };
  DataRouterState: { loaderData: Record<string, unknown> };
}

/** Whether the project itself has called this hook of the router's. */
function isCalling(hook: string): boolean {
  const [inner, next, outer] = rawFrames();
  const caller = inner?.name.endsWith(hook) ? next : next?.name.endsWith(hook) ? outer : undefined;
  return caller !== undefined && !packageOf(caller.file);
}

export function reactRouter(feed: Feed, address: Address): Reader {
  let views = new WeakMap<object, unknown>();

  const changes: { [Name in keyof Contexts]: (value: Contexts[Name]) => (() => unknown) | undefined } = {
    Location(value) {
      if (!feed.has('location') && isCalling('useLocation')) address.notePathRead();
      const { url } = address;
      // Only the first page is ours: the component may go on to another.
      if (!url || Object(value.location).key !== 'default') return undefined;
      return () => ({
        ...value,
        location: { ...value.location, pathname: url.pathname, search: url.search, hash: url.hash },
      });
    },
    Route(value) {
      const match = value.matches.at(-1);
      if (!isCalling('useParams')) return undefined;
      return () => ({ ...value, matches: [{ ...match, params: address.parameters(match?.params ?? {}) }] });
    },
    DataRouterState(value) {
      if (Object.values(value.loaderData).some((data) => data != null) || !isCalling('LoaderData')) return undefined;
      const call = feed.call(
        'result',
        ({ label, model, hooks }) => model && feed.declare({ label, kind: 'loaded', model, hooks }),
      );
      const loaded = call?.site && feed.valueOf(call.site.label);
      return loaded === undefined ? undefined : () => ({ ...value, loaderData: new Proxy({}, { get: () => loaded }) });
    },
  };

  return {
    begin: () => void (views = new WeakMap()),
    context({ displayName = '' }, value) {
      const isRouters =
        Object.hasOwn(changes, displayName) &&
        ['location', 'matches', 'loaderData'].some((key) => key in Object(value));
      const change = isRouters ? changes[displayName as keyof Contexts](value as never) : undefined;
      if (!change) return value;
      if (!views.has(value as object)) views.set(value as object, change());
      return views.get(value as object);
    },
  };
}
