import type { DataAccess, Reader } from '../source';
import type { Address } from './address';

export function next(feed: DataAccess, address: Address): Reader {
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
}
