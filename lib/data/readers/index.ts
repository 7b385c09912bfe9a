import type { DataAccess, Reader } from '../source';
import { Address, browserAddress } from './address';
import { apollo } from './apollo';
import { contexts } from './contexts';
import { next } from './next';
import { reactRouter } from './react-router';
import { redux } from './redux';
import { axios, fetches } from './requests';
import { serverFunctions } from './server-functions';
import { storage } from './storage';
import { swr } from './swr';
import { tanstackQuery } from './tanstack-query';
import { tanstackRouter } from './tanstack-router';
import { zustand } from './zustand';

export function readersFor(feed: DataAccess): Reader[] {
  const address = new Address(feed);
  return [
    ...[tanstackQuery, swr, apollo, fetches, axios, redux, zustand, tanstackRouter, storage, contexts].map((reader) =>
      reader(feed),
    ),
    serverFunctions(feed),
    browserAddress(address),
    reactRouter(feed, address),
    next(feed, address),
  ];
}
