import type { Schema } from '../../schema/schema';
import type { Library, LibraryType } from '../contract';
import { literal, object, oneOf, returning, tuple } from '../shapes';

const queryKey = tuple([literal('a')]);

const loaded = ({ argument }: LibraryType): Schema =>
  object({ queryKey, initialData: argument(0), enabled: literal(false) });

const pending = ({ call }: LibraryType): Schema =>
  object({ queryKey, queryFn: returning(call('new Promise(() => {})')) });

const failing = ({ call, argument }: LibraryType): Schema =>
  object({
    queryKey,
    queryFn: call('((error) => () => Promise.reject(error))($0)', argument(1)),
    retry: literal(false),
  });

/** Each has a client of its own, so that no sample sees another's data. */
const query =
  (...states: ((type: LibraryType) => Schema)[]) =>
  (type: LibraryType) =>
    type.call('useQuery($0, $1)', oneOf(...states.map((state) => state(type))), type.call('new QueryClient()'));

const types = {
  UseQueryResult: query(loaded, pending, failing),
  QueryObserverResult: query(loaded, pending, failing),
  DefinedUseQueryResult: query(loaded),
  UseSuspenseQueryResult: query(loaded),
};

export const library: Library = {
  moduleOf: () => '@tanstack/react-query',
  imports: { useQuery: 'useQuery', QueryClient: 'QueryClient' },
  types,
  plain: Object.keys(types),
};
