import { gql, useQuery } from '@apollo/client';
import { useEffect, useState } from 'react';

type Ticket = { queue: string; owner: { name: string } | null };
const URGENT = ['tier', 3].join('-');
const owners = (tickets: Ticket[] = []) => tickets.map((it) => (it.queue === URGENT ? it.owner!.name : '')).join();

export const OPEN = gql`
  query Open {
    open {
      queue
      owner {
        name
      }
    }
  }
`;
const useOpen = () => useQuery<{ open: Ticket[] }>(OPEN);
export const Open = () => <p>Open: {owners(useOpen().data?.open)}</p>;

async function getClosed(): Promise<{ data: { closed: Ticket[] } }> {
  const body = JSON.stringify({ query: 'query Closed\n{ closed { queue owner { name } } }' });
  return (await fetch('/graphql', { method: 'POST', body })).json();
}
export function Closed() {
  const [tickets, setTickets] = useState<Ticket[]>();
  useEffect(
    () =>
      void getClosed().then(
        (reply) => setTickets(reply.data.closed),
        () => {},
      ),
    [],
  );
  return <p>Closed: {owners(tickets)}</p>;
}
