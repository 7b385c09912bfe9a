import { globalObjects } from '../../render/environment/host';
import { replace } from '../../render/environment/patch';
import { currentSeal } from '../../render/environment/seal';
import { asItsCaller, isCalledByProject } from '../calls';
import { FAILURE, pending, replyTo, replyToRequest, request } from '../replies';
import type { DataAccess, Reader } from '../source';
import { responseTo, sentBy } from '../wire';

/** Plain `fetch`, and in a scan one that a module has kept. */
export function fetches(feed: DataAccess): Reader {
  const seal = currentSeal();
  const apply = (real: Function, self: unknown, args: unknown[]): unknown => {
    const sent = sentBy(args);
    // The `data` of a package's result is the body, and that of the project's own `json()` is a part of it.
    const isOwn = isCalledByProject();
    return replyToRequest(feed, {
      args,
      sent,
      send: () => Reflect.apply(real, self, args),
      sendAgain: () => Reflect.apply(globalThis.fetch, globalThis, args),
      failure: 0,
      answer: ({ status, body }, within) =>
        status === 0
          ? Promise.reject(new TypeError(FAILURE))
          : responseTo(sent, { status, body: isOwn && within === 'data' ? { data: body } : body }),
    });
  };
  const patches = [...globalObjects(), ...(seal ? [seal] : [])].map((target) =>
    replace<Function | undefined>(target, 'fetch', (real) => real && new Proxy(real, { apply })),
  );
  return { patches };
}

/** The scan does not run a `'use server'` function. The call of it has the type of its reply. */
export function serverFunctions(feed: DataAccess): Reader {
  const seal = currentSeal();
  const call = (): ReturnType<typeof request> => asItsCaller(() => request(feed, 'reply'));
  return { patches: seal ? [replace(seal, 'serve', () => () => replyTo(feed, call(), pending))] : [] };
}
