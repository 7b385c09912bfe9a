// What goes over the wire, whichever client sends it.
import { STATUS_CODES } from 'node:http';
import { runInThisContext } from 'node:vm';
import { operationOf } from '../values/recorded';

export interface Sent {
  /** In capitals. */
  method: string;
  url: string;
  /** The name of its GraphQL operation. */
  operation?: string;
}

export interface Received {
  status: number;
  body: unknown;
}

export const HEADERS = { 'content-type': 'application/json' };

export const statusText = (status: number): string => STATUS_CODES[status] ?? '';

/** The GraphQL operation that a body names, whether it is text or not yet. */
export function operationIn(body: unknown): string | undefined {
  const query: unknown = typeof body === 'string' ? /"query":\s*"(.*)/.exec(body)?.[1] : Object(body).query;
  return typeof query === 'string' ? operationOf(query.replaceAll(/\\[nrt]/g, ' ')) : undefined;
}

/** From the arguments of `fetch`: an address or a `Request`, and options. */
export function sentBy([input, init]: unknown[]): Sent {
  const { url = input, method = 'GET' } = Object(input) as Partial<Sent>;
  const options = Object(init) as RequestInit;
  return {
    url: String(url),
    method: String(options.method ?? method).toUpperCase(),
    operation: operationIn(options.body),
  };
}

/** JSON writes `NaN` and an invalid date as `null`, which their types do not allow. */
export function textOf(body: unknown): string {
  function writable(this: Record<string, unknown>, key: string, value: unknown): unknown {
    if (typeof value === 'bigint') return Number(value);
    return value === null && this[key] !== null ? '' : typeof value === 'number' && !isFinite(value) ? 0 : value;
  }
  return JSON.stringify(body, writable) ?? '';
}

/** Jest's jsdom hides some of Node's classes. */
function webClass<Name extends 'Headers' | 'Blob' | 'ReadableStream'>(name: Name): (typeof globalThis)[Name] {
  return globalThis[name] ?? runInThisContext(name);
}

/** A real `Response` would take real time to read. This one's `json()` gives the very value. */
export function responseTo(sent: Sent, received: Received): object {
  const { status, body } = received;
  const bytes = (): Uint8Array<ArrayBuffer> => new Uint8Array(Buffer.from(textOf(body)));
  let headers: Headers | undefined;
  let stream: ReadableStream | undefined;
  const response = {
    ok: status < 300,
    status,
    statusText: statusText(status),
    url: URL.canParse(sent.url, globalThis.location?.href)
      ? new URL(sent.url, globalThis.location?.href).href
      : sent.url,
    redirected: false,
    type: 'basic',
    bodyUsed: false,
    get headers() {
      return (headers ??= new (webClass('Headers'))(HEADERS));
    },
    get body() {
      return (stream ??= new (webClass('ReadableStream'))({ start: (it) => (it.enqueue(bytes()), it.close()) }));
    },
    json: async () => body,
    text: async () => textOf(body),
    bytes: async () => bytes(),
    arrayBuffer: async () => bytes().buffer,
    blob: async () => new (webClass('Blob'))([textOf(body)], { type: HEADERS['content-type'] }),
    formData: () => Promise.reject(new TypeError('The body is JSON, and not a form.')),
    clone: () => responseTo(sent, received),
  };
  return Object.setPrototypeOf(response, globalThis.Response?.prototype ?? Object.prototype);
}
