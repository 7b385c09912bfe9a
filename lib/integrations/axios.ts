import type { Received } from '../data/wire';
import type { DataFacet, Integration } from './contract';

interface Config {
  url?: string;
  method?: string;
  data?: unknown;
  validateStatus?: ((status: number) => boolean) | null;
  headers?: object;
}

interface Instance {
  getUri(config: Config): string;
}

interface Axios {
  Axios?: { prototype: object };
  /** From version 0.27 on. */
  AxiosError?: new (message: string) => Error;
}

type Send = (this: Instance, ...args: unknown[]) => Promise<unknown>;

const configOf = ([first, second]: unknown[]): Config =>
  typeof first === 'string' ? { ...(second as Config), url: first } : { ...(first as Config) };

function addressOf(instance: Instance, config: Config): string {
  try {
    return instance.getUri(config);
  } catch {
    // The request itself will say what is wrong with it.
    return config.url ?? '';
  }
}

/** A request is met above the interceptors, where its caller is on the stack, and answered below them, by an adapter. */
const data: DataFacet = (feed, { FAILURE, HEADERS, operationIn, replace, replyToRequest, statusText, textOf }) => {
  let library: Axios | undefined;

  function responseOf(config: Config, { status, body }: Received): object {
    // Its transforms expect text. A typed body stays the very value.
    const data = status < 300 || typeof body === 'function' ? body : textOf(body);
    return { data, status, statusText: statusText(status), headers: { ...HEADERS }, config, request: { status } };
  }

  function settle(config: Config, received: Received): object {
    const { status } = received;
    const response = status ? responseOf(config, received) : undefined;
    if (response && (config.validateStatus?.(status) ?? true)) return response;
    const code = !status ? 'ERR_NETWORK' : status < 500 ? 'ERR_BAD_REQUEST' : 'ERR_BAD_RESPONSE';
    // Applications tell a request with no response by this message.
    const message = status ? FAILURE : 'Network Error';
    const { AxiosError } = library ?? {};
    const error = AxiosError ? new AxiosError(message) : Object.assign(new Error(message), { isAxiosError: true });
    throw Object.assign(
      error,
      { code, config, request: { status } },
      response ? { response, status } : { cause: new Error(FAILURE) },
    );
  }

  function answer(send: (adapter: unknown) => Promise<unknown>, received: Received, within?: string): Promise<unknown> {
    let sent: Config | undefined;
    return new Promise((resolve, reject) => {
      const config = (): Config => sent ?? { headers: {}, validateStatus: (status) => status < 300 };
      // The type is that of what the caller gets. The interceptors may want it in an envelope that no type describes.
      const asTyped = (result?: unknown): void => {
        if (within !== 'data') return resolve(received.body);
        resolve({
          ...(Object(result).config ? (result as object) : responseOf(config(), received)),
          data: received.body,
        });
      };
      const isTyped = received.status === 200 && within !== 'json';
      // An interceptor may wait for a token that never comes here, or refuse to go on without one.
      const goRound = (): void =>
        isTyped
          ? asTyped()
          : void Promise.resolve()
              .then(() => settle(config(), received))
              .then(resolve, reject);
      const timer = setTimeout(goRound);
      send(async (final: Config) => (clearTimeout(timer), settle((sent = final), received))).then(
        isTyped ? asTyped : resolve,
        (error) => (sent && !isTyped ? reject(error) : goRound()),
      );
    });
  }

  const answering = (real: Send): Send =>
    function (...args) {
      const config = configOf(args);
      const send = (adapter: unknown): Promise<unknown> => real.call(this, { ...config, adapter });
      return replyToRequest(feed, {
        sent: {
          method: (config.method ?? 'get').toUpperCase(),
          url: addressOf(this, config),
          operation: operationIn(config.data),
        },
        args,
        send: () => real.apply(this, args),
        failure: 500,
        answer: (received, within) => answer(send, received, within),
      }) as Promise<unknown>;
    };

  return {
    *prepare(modules, file) {
      library = yield* modules.loadIfInstalled('axios', file);
    },
    patches: [
      () => {
        const prototype = library?.Axios?.prototype;
        return prototype ? replace(prototype, '_request' in prototype ? '_request' : 'request', answering)() : () => {};
      },
    ],
  };
};

export const axios: Integration = { name: 'axios', source: { request: /\baxios\b/ }, data };
