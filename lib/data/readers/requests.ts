import { createRequire } from 'node:module';
import { globalObjects } from '../../render/environment/host';
import { replace } from '../../render/environment/patch';
import { currentSeal } from '../../render/environment/seal';
import { resumable } from '../dormant-requests';
import { FAILURE, replyTo, request } from '../replies';
import type { Call, DataAccess, Reader } from '../source';

type Send = (this: unknown, ...args: unknown[]) => unknown;

function wrapped(call: Call | undefined, value: unknown): unknown {
  return call?.site?.within === 'data' ? { data: value } : value;
}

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

/** A mock that refuses has answered too. */
function askOnce(call: Call | undefined, ask: () => unknown): unknown {
  const real = ask();
  if (call && !call.isResolved) Promise.resolve(real).catch(() => (call.isMocked = true));
  return real;
}

/** Plain `fetch`, and in a scan one that a module has kept. A failure is the network's, so it rejects. */
export function fetches(feed: DataAccess): Reader {
  const seal = currentSeal();
  const patches = [...globalObjects(), ...(seal ? [seal] : [])].map((target) =>
    replace<Send | undefined>(
      target,
      'fetch',
      (real) =>
        real &&
        new Proxy(real, {
          apply(_real, self, args) {
            const call = request(feed, 'reply');
            const ask = (): unknown => askOnce(call, () => Reflect.apply(real, self, args));
            const reply = replyTo(
              feed,
              call,
              ask,
              () => Promise.reject(new TypeError(FAILURE)),
              (value) => responseWith(wrapped(call, value)),
            );
            return resumable(reply, args, () => Reflect.apply(globalThis.fetch, globalThis, args));
          },
        }),
    ),
  );
  return { patches };
}

/** Above its interceptors, where the caller is still on the stack, and where the project's types apply. */
export function axios(feed: DataAccess): Reader {
  let prototype: Record<string, Send> | undefined;
  const answering = (real: Send): Send =>
    function (...args) {
      const call = request(feed, 'reply');
      const response = { status: 200, statusText: 'OK', headers: {}, config: {} };
      const error = (): Error =>
        Object.assign(new Error(FAILURE), {
          isAxiosError: true,
          status: 500,
          config: {},
          response: { ...response, status: 500, data: {} },
        });
      const success = (value: unknown): unknown =>
        call?.site?.within === 'data' ? { ...response, data: value } : value;
      const reply = replyTo(
        feed,
        call,
        () => askOnce(call, () => real.apply(this, args)),
        () => Promise.reject(error()),
        success,
      );
      return resumable(reply, args, () => real.apply(this, args));
    };
  return {
    *prepare(modules, file) {
      try {
        createRequire(file).resolve('axios');
        prototype = (yield* modules.load('axios', file)).Axios.prototype;
      } catch {
        // The project does not have it, or has mocked it.
      }
    },
    patches: [
      () => (prototype ? replace(prototype, '_request' in prototype ? '_request' : 'request', answering)() : () => {}),
    ],
  };
}
