/** Where a connection leads: a host and a port, or a Unix socket or named pipe. */
export interface Destination {
  host: string;
  port?: number;
  path?: string;
}

export function isLoopback(host: string): boolean {
  return /^(?:localhost|127(?:\.(?:25[0-5]|2[0-4]\d|1?\d?\d)){3}|::1|\[::1\])$/i.test(host);
}

/** `connect` takes options, or a port and a host, or a path. Node's own callers pass these in one array. */
export function destinationOf(args: unknown[]): Destination {
  const [first, second] = args.flat();
  const isPath = typeof first === 'string' && !(Number(first) >= 0);
  const given = typeof first === 'object' ? first : isPath ? { path: first } : { port: first, host: second };
  const { host, port, path } = Object(given) as Record<string, unknown>;
  if (path) return { host: 'localhost', path: String(path) };
  return { host: typeof host === 'string' && host !== '' ? host : 'localhost', port: Number(port) };
}

/** Of what `fetch` takes, if that is a whole address. */
export function destinationOfRequest(input: unknown): Destination | undefined {
  try {
    const { protocol, hostname, port } = new URL(String(Object(input).url ?? input));
    return { host: hostname.replace(/^\[|\]$/g, ''), port: Number(port || (protocol === 'https:' ? 443 : 80)) };
  } catch {
    return undefined;
  }
}

export function nameOf({ host, port, path }: Destination): string {
  return path ?? `${host}:${port}`;
}
