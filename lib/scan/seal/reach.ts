import type { AddressInfo } from 'node:net';
import { type Destination, isLoopback } from '../../render/environment/destination';

/** What stands for a host of an env file. No name under `.invalid` exists. */
export const NO_HOST = 'fuzz-prop.invalid';
/** The same for this machine, so that it still leads to a server of the worker's own. */
export const NO_LOCAL_HOST = `localhost.${NO_HOST}`;

export interface Reach {
  allowsLocalhost: boolean;
  /** Where the worker itself listens. */
  servers: (AddressInfo | string | null)[];
}

/** Where a connection may go, if it may. A name becomes the own server's address, since another may have the same port. */
export function routeTo(destination: Destination, { allowsLocalhost, servers }: Reach): Destination | undefined {
  const { host, port, path } = destination;
  if (path) return allowsLocalhost || servers.includes(path) ? destination : undefined;
  if (allowsLocalhost && isLoopback(host)) return destination;
  for (const server of servers) {
    if (!server || typeof server === 'string' || server.port !== port) continue;
    const addresses = { '::': ['::1', '127.0.0.1'], '0.0.0.0': ['127.0.0.1'] }[server.address] ?? [server.address];
    const isName = host === 'localhost' || host === NO_LOCAL_HOST;
    const address = addresses.findLast((it) => isLoopback(it) && (isName || it === host));
    if (address) return { host: address, port };
  }
  return undefined;
}
