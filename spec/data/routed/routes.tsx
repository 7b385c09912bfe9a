import type { QueryClient } from '@tanstack/react-query';
import { Route, type RouteObject } from 'react-router';
import {
  Fetched,
  Listed,
  Matched,
  Misplaced,
  Optional,
  Path,
  Profile,
  Shelf,
  SignedIn,
  Splat,
  Tabled,
  Unawaited,
} from './pages';
import { booksOf } from './queries';

declare const client: QueryClient;

const inShelf: RouteObject[] = [
  { index: true, element: <Shelf /> },
  { path: 'wrong', Component: Misplaced },
  { path: 'path', Component: Path },
  { path: 'matched', Component: Matched },
  { path: 'books', Component: Fetched, loader: ({ params }) => client.ensureQueryData(booksOf(params.shelf!)) },
  { path: 'later', Component: Unawaited, loader: ({ params }) => void client.prefetchQuery(booksOf(params.shelf!)) },
];

export const objects: RouteObject[] = [{ path: '/shelves/:shelf', children: inShelf }];

export const elements = (
  <Route path="/" element={<SignedIn />}>
    <Route path="rooms/:room">
      <Route path=":row" element={<Listed />} />
    </Route>
    <Route path=":lang?/about" element={<Optional />} />
    <Route path="files/*" element={<Splat />} />
    <Route path="new/:genre" lazy={() => import('./lazy-page')} />
    <Route path="profile" element={<Profile />} />
  </Route>
);

export const table = { author: { path: '/authors/:author', component: () => <Tabled /> } };
