import { useQueries, useQuery, type UseQueryOptions } from '@tanstack/react-query';
import { createContext, useContext } from 'react';
import { Outlet, UNSAFE_NavigationContext, useLocation, useMatches, useOutletContext, useParams } from 'react-router';
import { booksOf, useReader } from './queries';

function useSegment(key: string): string {
  const all = useParams();
  if (!(key in all)) throw new Error(`The address has no ${key}`);
  return all[key]!;
}

function useLoaded<T>(options: UseQueryOptions<T>): T {
  const { data } = useQuery(options);
  if (data === undefined) throw new Error('The loader did not run');
  return data;
}

export const Label = () => <b>Shelf {useSegment('shelf')}</b>;
export const Shelf = () => <Label />;
export const Misplaced = () => <p>Book {useSegment('book')}</p>;
export const Listed = () => <p>{Object.entries(useParams())[1]![1]!.toUpperCase()}</p>;
export const Tabled = () => <p>Author {useSegment('author')}</p>;
export const Configured = () => <p>Year {useSegment('year')}</p>;
export const Optional = () => <p>Language {useParams().lang!.toUpperCase()}</p>;
export const Splat = () => <p>File {useParams()['*']!.split('/')[0]![0]!.toUpperCase()}</p>;
export const Path = () => <p>Section {useLocation().pathname.split('/')[2]!.toUpperCase()}</p>;
export const Matched = () => <p>Shelf {useMatches()[0]!.params.shelf!.toUpperCase()}</p>;

export const Lent = () => <p>To {useOutletContext<{ reader: { name: string } | null }>().reader!.name}</p>;
export const Kept = () => <p>By {useOutletContext<{ reader: { name: string } }>().reader.name}</p>;

export const Fetched = () => <p>{useQuery(booksOf(useParams().shelf!)).data!.length} books</p>;
export const Unawaited = () => <p>{useQuery(booksOf(useParams().shelf!)).data!.length} books</p>;
export const Insisting = () => <p>{useLoaded(booksOf('a')).length} books</p>;
export const Careless = () => <p>By {useLoaded(booksOf('a')).map(({ author }) => author!.name)}</p>;
export function Mixed() {
  const reader = useQuery({ queryKey: ['librarian'], queryFn: async () => ({ name: await fetch('/').then(String) }) });
  const books = useLoaded(booksOf('a'));
  return <p>{`${books.length} books of ${reader.data!.name}`}</p>;
}

// As in a version that keeps something else under a name that we know.
const Route = Object.assign(createContext({ matches: 3 }), { displayName: 'Route' });
export const Counted = () => <p>{useContext(Route).matches} matches</p>;

export const Adapted = () => <a href={useContext(UNSAFE_NavigationContext).navigator.createHref('/')}>Home</a>;
export function Combined() {
  const { data } = useQueries({
    queries: [booksOf('a')],
    combine: (all) => ({ data: all.flatMap(({ data }) => data?.map(({ author }) => author) ?? []).length }),
  });
  return (
    <h1>
      There are <b>{data}</b> books
    </h1>
  );
}

function useAuthors() {
  return useQueries({
    queries: [booksOf('a')],
    combine: (all) => ({ data: all.map(({ data }) => data), count: all[0].data?.map((it) => it.author.length).length }),
  });
}
export const CombinedByHook = () => <h1>There are {useAuthors().count} authors</h1>;

export const SignedIn = () => (useReader().data ? <Outlet /> : null);
export const Profile = () => <p>Hello {useReader().data!.name}</p>;
