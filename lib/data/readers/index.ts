import { INTEGRATIONS } from '../../integrations';
import { messageOf } from '../../values/print/thrown';
import type { DataAccess, Reader } from '../source';
import * as tools from '../tools';
import { Address, browserAddress } from './address';
import { browser } from './browser';
import { contexts } from './contexts';
import { fetches, serverFunctions } from './requests';
import { storage } from './storage';
import { xhrs } from './xhr';

/** A version that we do not know may break a reader. Its error is ours, so the component gets the real value. */
function contained(name: string, reader: Reader): Reader {
  let fault: string | undefined;
  const safely = <Key>(read?: (key: Key, value: unknown) => unknown): typeof read =>
    read &&
    ((key, value) => {
      try {
        return read(key, value);
      } catch (error) {
        fault ??= `reading it threw "${messageOf(error)}"`;
        return value;
      }
    });
  const outOfReach = (): string | undefined => {
    const why = fault ?? reader.outOfReach?.();
    return why && `fuzz-prop could not take hold of ${name}: ${why}.`;
  };
  return { ...reader, context: safely(reader.context), store: safely(reader.store), outOfReach };
}

export function readersFor(feed: DataAccess, routesOf: Address['routesOf']): Reader[] {
  const address = new Address(feed, routesOf);
  return [
    ...INTEGRATIONS.flatMap(({ name, data }) => (data ? contained(name, data(feed, { ...tools, address })) : [])),
    ...[fetches, xhrs, storage, browser, contexts, serverFunctions].map((reader) => reader(feed)),
    browserAddress(address),
  ];
}
