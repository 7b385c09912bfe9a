import { useQuery } from '@tanstack/react-query';
import axios from 'axios';
import { ESCALATED, type Ticket } from './tickets';

const owners = (tickets: Ticket[] = []) =>
  tickets.map(({ queue, owner }) => (queue.endsWith(ESCALATED) ? owner!.name : 'anyone')).join();

interface Row {
  lane: string;
  who: { name: string } | null;
}

const client = axios.create({ baseURL: '/api/v1' });

/** What the query holds is not what is sent. */
const useBoard = (id: string) =>
  useQuery({
    queryKey: ['board', id],
    queryFn: async (): Promise<Row[]> => {
      const { data } = await client.get(`/boards/${id}`);
      return data.items.map(({ queue, owner }: Ticket) => ({ lane: queue, who: owner }));
    },
  });

export function Board({ id }: { id: string }) {
  const { data = [] } = useBoard(id);
  return <p>Board {data.map(({ lane, who }) => (lane === ESCALATED ? who!.name : lane)).join()}</p>;
}

export function Strict({ id }: { id: string }) {
  const { data = [] } = useBoard(id);
  if (data.some(({ lane }) => lane === 'x'.repeat(7))) throw new Error('Unknown lane');
  return <p>{data.length} rows</p>;
}

const useArchive = () =>
  useQuery({ queryKey: ['archive'], queryFn: async () => (await client.get<{ old: Ticket[] }>('/archive')).data });
export const Archive = () => <p>Archive {owners(useArchive().data?.old)}</p>;
