import { gql, useMutation as useGraphMutation, useQuery as useGraph } from '@apollo/client';
import { configureStore } from '@reduxjs/toolkit';
import { createApi, fetchBaseQuery } from '@reduxjs/toolkit/query/react';
import { useMutation, useQuery, useSuspenseQuery } from '@tanstack/react-query';
import { getRouteApi } from '@tanstack/react-router';
import axios from 'axios';
import { useEffect, useState } from 'react';
import { Provider } from 'react-redux';
import { useLoaderData } from 'react-router';
import useSWR from 'swr';
import useSWRMutation from 'swr/mutation';
import { carriers, type Order } from './orders';

const getOrders = (_key?: unknown): Promise<Order[]> => fetch('/orders').then((response) => response.json());

const useOrders = () => useQuery({ queryKey: ['orders'], queryFn: getOrders });
export const Queried = ({ customer }: { customer: string }) => <p title={customer}>{carriers(useOrders().data)}</p>;

export const Suspended = () => <p>{carriers(useSuspenseQuery({ queryKey: ['orders'], queryFn: getOrders }).data)}</p>;

export function Selected() {
  const { data } = useQuery({ queryKey: ['orders'], queryFn: getOrders, select: (orders) => ({ orders }) });
  return <p>{carriers(data?.orders)}</p>;
}

export function Mutated() {
  const { data, mutate } = useMutation({ mutationFn: getOrders });
  useEffect(() => mutate(), [mutate]);
  return <p>{carriers(data)}</p>;
}

export const Stale = () => <p>{carriers(useSWR('/orders', getOrders).data)}</p>;

export function Triggered() {
  const { data, trigger } = useSWRMutation('/orders', (_url, { arg }: { arg: string }) => getOrders(arg));
  useEffect(() => void trigger('a').catch(() => {}), [trigger]);
  return <p>{carriers(data)}</p>;
}

const ORDERS = gql`
  query Orders {
    orders {
      id
      shipment {
        carrier
      }
    }
  }
`;
export const Graph = () => <p>{carriers(useGraph<{ orders: Order[] }>(ORDERS).data?.orders)}</p>;

const SHIP = gql`
  mutation Ship {
    orders {
      id
      shipment {
        carrier
      }
    }
  }
`;
export function GraphMutated() {
  const [ship, { data }] = useGraphMutation<{ orders: Order[] }>(SHIP);
  useEffect(() => void ship().catch(() => {}), [ship]);
  return <p>{carriers(data?.orders)}</p>;
}

const api = createApi({
  baseQuery: fetchBaseQuery({ baseUrl: 'http://localhost/', fetchFn: (request) => fetch(request) }),
  endpoints: (build) => ({
    getOrders: build.query<Order[], void>({ query: () => 'orders' }),
    ship: build.mutation<Order[], void>({ query: () => 'ship' }),
  }),
});
export const store = configureStore({
  reducer: { api: api.reducer },
  middleware: (usual) => usual().concat(api.middleware),
});
export const WithStore = ({ children }: any) => <Provider store={store}>{children}</Provider>;
export const Toolkit = () => <p>{carriers(api.useGetOrdersQuery().data)}</p>;

export function ToolkitMutated() {
  const [ship, { data }] = api.useShipMutation();
  useEffect(() => void ship(), [ship]);
  return <p>{carriers(data)}</p>;
}

export function Loaded() {
  const orders = useLoaderData() as Order[];
  return (
    <p>
      {orders.length}: {carriers(orders)}
    </p>
  );
}

export function LoadedWithRequest() {
  const { orders } = useLoaderData() as { request: Request; orders: Order[] };
  return <p>{carriers(orders)}</p>;
}

export function Routed() {
  const orders: Order[] = getRouteApi('/orders').useLoaderData();
  return (
    <p>
      {orders.length}: {carriers(orders)}
    </p>
  );
}

export function BySetter() {
  const [orders, setOrders] = useState<Order[]>();
  useEffect(() => {
    fetch('/orders')
      .then((response) => response.json())
      .then(setOrders, () => {});
  }, []);
  return <p>{carriers(orders)}</p>;
}

async function get<Body>(path: string): Promise<Body> {
  const response = await fetch(path);
  return (await response.json()).data;
}

function useLoaded(load: () => Promise<Order[]>) {
  const [orders, setOrders] = useState<Order[]>();
  useEffect(() => void load().then(setOrders, () => {}), [load]);
  return orders;
}

const generic = () => get<Order[]>('/orders');
export const ByArgument = () => <p>{carriers(useLoaded(generic))}</p>;

async function cast() {
  const response = await fetch('/orders');
  return (await response.json()) as Order[];
}
export const ByCast = () => <p>{carriers(useLoaded(cast))}</p>;

const client = axios.create();
const typed = async () => (await client.get<Order[]>('/orders')).data;
export const ByAxios = () => <p>{carriers(useLoaded(typed))}</p>;

export function Untyped() {
  const [body, setBody] = useState<any>();
  useEffect(
    () =>
      void fetch('/orders')
        .then((response) => response.json())
        .then(setBody),
    [],
  );
  return body ? <p>{body.length}</p> : <progress />;
}

export function Named() {
  const [body, setBody] = useState<any>();
  useEffect(() => {
    void (async () => {
      const response = await fetch('/orders');
      const json = await response.json();
      setBody(json);
    })();
  }, []);
  return body ? <p>{body.slice(1)}</p> : <progress />;
}

const useSettings = () => useQuery({ queryKey: ['settings'], queryFn: (): Promise<any> => new Promise(() => {}) });
export const Blocked = () => <p>{useSettings().data.name}</p>;

export const Unready = () => <p>{useOrders().data!.length} orders</p>;

const useUser = () => useQuery({ queryKey: ['user'], queryFn: (): Promise<{ name: string }> => getOrders() as never });
export const SignedIn = ({ children }: any) => (useUser().data ? children : null);
export const Profile = () => <p>{useUser().data!.name}!</p>;

export function Due() {
  const { data } = useQuery({
    queryKey: ['due'],
    queryFn: (): Promise<{ dueAt: string; stars: number }> => getOrders() as never,
  });
  return <p>{data && new Date(data.dueAt).toISOString() + '*'.repeat(data.stars)}</p>;
}

export function Span() {
  const { data } = useQuery({
    queryKey: ['span'],
    queryFn: (): Promise<{ from: string; to: string | null }> => getOrders() as never,
  });
  const text = (time: string) => new Date(Date.parse(time)).toISOString();
  return <p>Span {data && [data.from, data.to!].map(text).join()}</p>;
}

export function Picked({ orderId }: { orderId: string }) {
  const { data } = useOrders();
  return <p>Order {data && data.find(({ id }) => id === orderId)!.id}</p>;
}
