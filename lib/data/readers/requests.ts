import { globalObjects } from '../../render/environment/host';
import { replace } from '../../render/environment/patch';
import { currentSeal } from '../../render/environment/seal';
import { asItsCaller } from '../calls';
import { FAILURE, pending, replyTo, replyToRequest, request } from '../replies';
import type { DataAccess, Reader } from '../source';

/** Not a real `Response`, whose body would take real time to read, and lose what JSON cannot hold. */
function responseWith(body: unknown): object {
  const response = {
    ok: true,
    status: 200,
    statusText: 'OK',
    url: '',
    redirected: false,
    type: 'basic',
    bodyUsed: false,
    headers: {
      get: (name: string) => (/^content-type$/i.test(name) ? 'application/json' : null),
      has: () => false,
      forEach() {},
    },
    json: () => Promise.resolve(body),
    text: () => Promise.resolve(JSON.stringify(body)),
    clone: () => response,
  };
  return response;
}

/** Plain `fetch`, and in a scan one that a module has kept. A failure is the network's, so it rejects. */
export function fetches(feed: DataAccess): Reader {
  const seal = currentSeal();
  const apply = (real: Function, self: unknown, args: unknown[]): unknown =>
    replyToRequest(feed, args, {
      send: () => Reflect.apply(real, self, args),
      sendAgain: () => Reflect.apply(globalThis.fetch, globalThis, args),
      error: () => new TypeError(FAILURE),
      response: (value, isData) => responseWith(isData ? { data: value } : value),
    });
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
