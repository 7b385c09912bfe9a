import { useQueries, useQuery, type UseQueryOptions, useSuspenseQueries } from '@tanstack/react-query';
import { useEffect, useState } from 'react';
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
    queries: ['a', 'b'].map((id): UseQueryOptions<Order[]> => ({ queryKey: [id], queryFn: getOrders })),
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

const json = (url: string) => fetch(url).then((response) => response.json());

function useResource<T>(url: string) {
  return useQuery<{ body: T }>({ queryKey: [url], queryFn: () => json(url) });
}

const useList = <Item,>(url: string) => ({ items: useResource<Item[]>(url).data?.body });

export function Nested() {
  const name = useResource<{ name: string }>('/owner').data?.body.name.trim();
  return <p>{name + carriers(useList<Order>('/orders').items)}</p>;
}

export const Resource = () => <p>{carriers(useResource<Order[]>('/orders').data?.body)}</p>;

function useFetch<T>(url: string) {
  const [value, setValue] = useState<T>();
  useEffect(() => {
    fetch(url)
      .then((response) => response.json())
      .then(setValue, () => {});
  }, [url]);
  return value;
}

export function InEffect() {
  const name = useFetch<{ name: string }>('/owner')?.name.trim();
  return <p>{name + carriers(useFetch<Order[]>('/orders'))}</p>;
}

export class Model<Json> {
  constructor(readonly json: Json) {}

  static useAll<M>(this: new (json: any) => M) {
    const queryFn = async (): Promise<M[]> => (await json('/all')).map((it: unknown) => new this(it));
    return useQueries({ queries: ['a'].map((key) => ({ queryKey: [key], queryFn })) })[0].data;
  }
}
export class Parcel extends Model<Order> {}
export const Static = () => <p>{carriers(Parcel.useAll()?.map((it) => it.json))}</p>;

const ALL: Order = { id: 'all', shipment: { carrier: 'Any' } };
const useChoices = () => useQuery({ queryKey: ['choices'], queryFn: async () => [ALL, ...(await getOrders())] });
export function FirstChoice() {
  const { data } = useChoices();
  return (
    <p title={data?.[0].id}>
      Choices:{' '}
      {data?.map(({ id }) => (
        <b key={id}>{id}</b>
      ))}
    </p>
  );
}

export const Choices = () => <p>{carriers(useChoices().data)}</p>;

function useCount() {
  return useQuery({
    queryKey: ['count'],
    queryFn: async () => ({ all: (await (await fetch('/orders')).json()) as Order[] }),
  });
}
export const Inline = () => <p>{carriers(useCount().data?.all)}</p>;

class ApiError extends Error {
  reasons: string[] = [];
}

export function Refused() {
  const { data, error } = useQuery<Order[], ApiError>(orders);
  return <p>Orders: {error ? error.reasons.join() : data?.length}</p>;
}

export function RefusedPlainly() {
  const { data, error } = useQuery(orders);
  return <p>Orders: {error ? (error as ApiError).reasons.join() : data?.length}</p>;
}

const optionsOf = <Reply,>(queryKey: string[], queryFn: () => Promise<Reply>) => ({ queryKey, queryFn });

export function Unnamed() {
  const who = useQuery(optionsOf(['owner'], getOwner));
  const what = useQuery(optionsOf(['orders'], getOrders));
  return <p>{who.data?.name.trim() + carriers(what.data)!}</p>;
}
