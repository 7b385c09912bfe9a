import dgram from 'node:dgram';
import dns from 'node:dns';
import { isIP, Server, Socket } from 'node:net';
import { setImmediate } from 'node:timers';
import { type Destination, destinationOf, isLoopback, nameOf } from '../../render/environment/destination';
import { type Arguments, intercept } from './intercept';
import { NO_LOCAL_HOST, routeTo } from './reach';

export interface Gate {
  isClosed: boolean;
  allowsLocalhost: boolean;
  /** Gives the error for something that was not let through. */
  refuse(action: string): Error;
}

/** Fake timers replace the module's too. */
const later = setImmediate;

function failLater(args: Arguments, error: Error): void {
  const callback = args.findLast((it) => typeof it === 'function');
  if (callback) later(callback, error);
}

/** Every client that is written in JavaScript ends in one of these. Returns what decides on a connection. */
export function guardSockets(gate: Gate): (destination: Destination) => Destination | undefined {
  const servers = new Set<Server>();
  const route = (destination: Destination): Destination | undefined => {
    const listening = [...servers].filter((server) => server.listening);
    return routeTo(destination, { ...gate, servers: listening.map((server) => server.address()) });
  };
  intercept(Server.prototype, 'listen', (listen, args, server) => (servers.add(server as Server), listen(...args)));

  intercept(Socket.prototype, 'connect', (connect, args, socket) => {
    if (!gate.isClosed) return connect(...args);
    const destination = destinationOf(args);
    const allowed = route(destination);
    const given = args.flat();
    const options = typeof given[0] === 'object' && given[0];
    // A look-up of the caller's could lead anywhere.
    if (allowed) return connect({ ...options, ...allowed, lookup: undefined }, given.find(isFunction));
    const hint = isLoopback(destination.host) ? ', which needs --allow-localhost' : '';
    const error = gate.refuse(`connect to ${nameOf(destination)}${hint}`);
    // Writes wait while it connects.
    Reflect.set(socket, 'connecting', true);
    later(() => (socket as Socket).destroy(error));
    return socket;
  });

  for (const name of ['send', 'connect']) {
    intercept(dgram.Socket.prototype, name, (proceed, args) => {
      const host = args.slice(1).find((it) => typeof it === 'string' && !/^\d*$/.test(it)) ?? 'localhost';
      if (!gate.isClosed || (gate.allowsLocalhost && isLoopback(host))) return proceed(...args);
      return failLater(args, gate.refuse(`send a datagram to ${host}`));
    });
  }

  for (const api of [dns, dns.promises]) {
    for (const target of [api, api.Resolver.prototype]) {
      for (const name of Object.keys(api).filter((key) => /^(?:lookup|resolve|reverse)/.test(key))) {
        intercept(target, name, (proceed, args) => {
          const [given, ...rest] = args;
          const host = given === NO_LOCAL_HOST ? 'localhost' : given;
          const asksNobody = name === 'lookup' && (!host || host === 'localhost' || isIP(host));
          if (!gate.isClosed || asksNobody) return proceed(host, ...rest);
          const error = gate.refuse(`look up ${host}`);
          return api === dns ? failLater(args, error) : Promise.reject(error);
        });
      }
    }
  }
  return route;
}

function isFunction(value: unknown): boolean {
  return typeof value === 'function';
}
