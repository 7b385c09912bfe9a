import { INTEGRATIONS } from '../../integrations';
import type { RoutesAbove } from '../../setup/routes';
import type { DataAccess, Reader } from '../source';
import * as tools from '../tools';
import { Address, browserAddress } from './address';
import { contexts } from './contexts';
import { fetches, serverFunctions } from './requests';
import { storage } from './storage';

export function readersFor(feed: DataAccess, routes: RoutesAbove): Reader[] {
  const address = new Address(feed, routes);
  return [
    ...INTEGRATIONS.flatMap(({ data }) => data?.(feed, { ...tools, address }) ?? []),
    ...[fetches, storage, contexts, serverFunctions].map((reader) => reader(feed)),
    browserAddress(address),
  ];
}
