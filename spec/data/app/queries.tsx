import { useQueries, useQuery, useSuspenseQueries } from '@tanstack/react-query';
import { carriers, type Order } from './orders';

const getOrders = (): Promise<Order[]> => fetch('/orders').then((response) => response.json());
const getOwner = (): Promise<{ name: string }> => fetch('/owner').then((response) => response.json());
const orders = { queryKey: ['orders'], queryFn: getOrders };
const owner = { queryKey: ['owner'], queryFn: getOwner };

export function Both() {
  const [first, second] = useQueries({ queries: [owner, orders] });
  return <p>{first.data?.name.trim() + carriers(second.data)!}</p>;
}

export function BothSuspended() {
  const [first, second] = useSuspenseQueries({ queries: [owner, orders] });
  return <p>{first.data.name.trim() + carriers(second.data)!}</p>;
}

export function Mapped() {
  const all = useQueries({
    queries: ['a', 'b'].map((id) => ({ queryKey: [id], queryFn: getOrders })),
    combine: (results) => ({ data: results.flatMap(({ data }) => data ?? []) }),
  });
  return <p>{carriers(all.data)}</p>;
}

const send = (url: string): Promise<{ ok: boolean; body?: any }> =>
  fetch(url).then(async (response) => ({ ok: response.ok, body: await response.json() }));

async function load(url: string): Promise<any> {
  await Promise.resolve();
  const { ok, body } = await send(url);
  if (!ok) throw new Error('Refused');
  return body;
}

const useUntyped = (url: string) => useQuery({ queryKey: [url], queryFn: () => load(url) });

export function Enveloped() {
  const [birds, bees] = [useUntyped('/birds').data, useUntyped('/bees').data];
  return <p>{[birds?.map(String), bees?.map(String)].join()}</p>;
}
