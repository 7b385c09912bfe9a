import { QueryClient, useQuery } from '@tanstack/react-query';
import { useParams } from 'react-router';
import { booksOf } from './queries';

export const loader = () => new QueryClient().ensureQueryData(booksOf('new'));

export function Component() {
  const [name] = Object.keys(useParams());
  return <p>{`${useQuery(booksOf('new')).data!.length} books by ${name!.toUpperCase()}`}</p>;
}
