import { randomUUID } from 'node:crypto';
import { packageOf } from '../../values/package-name';
import type { AnyContext } from '../../setup/hook-spy';
import { rawFrames } from '../calls';
import { cached, replyTo, request } from '../replies';
import type { Feed, Reader } from '../source';

type Hook = (key: unknown, fetcher: ((...args: unknown[]) => unknown) | null, config: object) => unknown;

function resolved(key: unknown): unknown {
  try {
    return typeof key === 'function' ? key() : key;
  } catch {
    return null;
  }
}

/** Adds a middleware to the configuration that each hook reads. */
export function swr(feed: Feed): Reader {
  const isConfig = new Map<AnyContext, boolean>();
  let sample = '';

  const middleware =
    (next: Hook): Hook =>
    (key, fetcher, config) => {
      const call = request(feed, 'query');
      // A function of the page's index belongs to `useSWRInfinite`.
      if (!fetcher || !call || (typeof key === 'function' && key.length > 0)) return next(key, fetcher, config);
      const own = resolved(key);
      // A mutation's fetcher has a second argument.
      const ask = (_key: unknown, ...rest: unknown[]): unknown => replyTo(feed, call, () => fetcher(own, ...rest));
      // The cache is global, so each sample gets keys of its own.
      return next(own ? [sample, own] : null, ask, {
        ...config,
        ...(cached(feed, call) && { fallbackData: cached(feed, call)?.value }),
        shouldRetryOnError: false,
      });
    };

  return {
    begin: () => void (sample = randomUUID()),
    context(context, value) {
      if (!isConfig.has(context)) isConfig.set(context, packageOf(rawFrames()[0]?.file ?? '') === 'swr');
      const config = value as { use?: unknown[] } | undefined;
      return isConfig.get(context) && !config?.use?.includes(middleware)
        ? { ...config, use: [...(config?.use ?? []), middleware] }
        : value;
    },
  };
}
