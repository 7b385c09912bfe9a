import { gql, type TypedDocumentNode, useQuery } from '@apollo/client';
import { configureStore } from '@reduxjs/toolkit';
import { createApi, fetchBaseQuery } from '@reduxjs/toolkit/query/react';
import axios, { AxiosError } from 'axios';
import { type ReactNode, useEffect, useState } from 'react';
import { Provider } from 'react-redux';
import useSWR, { SWRConfig } from 'swr';
import useSWRInfinite from 'swr/infinite';
import { carriers, type Order } from './orders';

/** What a load gave, or how it failed. */
function useLoad<Value>(load: () => Promise<Value>): { value?: Value; error?: any } {
  const [state, setState] = useState({});
  useEffect(
    () =>
      void load().then(
        (value) => setState({ value }),
        (error) => setState({ error }),
      ),
    [load],
  );
  return state;
}

const unchecked = (): Promise<string[]> => fetch('/names').then((response) => response.json());
export const IgnoresStatus = () => <p>Names: {useLoad(unchecked).value?.join()}</p>;

async function checked(): Promise<string[]> {
  const response = await fetch('/names');
  if (!response.ok) throw new Error(`HTTP ${response.status}`);
  return response.json();
}
export function Uncaught() {
  const [names, setNames] = useState<string[]>();
  useEffect(() => void checked().then(setNames), []);
  return <p>Names: {names?.join()}</p>;
}

async function orNothing(): Promise<string[]> {
  const response = await fetch('/names');
  if (response.status === 404) return null as never;
  return response.ok ? response.json() : [];
}
export function Missing() {
  const { value = [] } = useLoad(orNothing);
  return <p>Names: {value.join()}</p>;
}

const names = () => axios.get<string[]>('/names');
export function AssumesResponse() {
  const { error } = useLoad(names);
  return <p>Status: {error instanceof AxiosError && error.response!.status}</p>;
}
export const AssumesBody = () => <p>Reasons: {useLoad(names).error?.response?.data.reasons.join()}</p>;
export const ShowsError = () => <p>Reason: {useLoad(names).error?.response?.data}</p>;

const unwrapping = axios.create();
unwrapping.interceptors.response.use(
  (response) => response.data,
  (error) => Promise.reject({ reasons: [error.message] }),
);
const enveloped = axios.create();
enveloped.interceptors.response.use(({ data }) =>
  data.code === 0 ? data.result : Promise.reject(new Error('Refused')),
);
const waiting = axios.create();
waiting.interceptors.request.use(() => new Promise(() => {}));

const unwrapped = (): Promise<Order[]> => unwrapping.get('/orders');
const opened = (): Promise<Order[]> => enveloped.get('/orders');
const signed = () => waiting.get<Order[]>('/orders');
export function Unwrapped() {
  const { value, error } = useLoad(unwrapped);
  return <p>{error ? error.reasons.join() : carriers(value)}</p>;
}
const created = () => axios.post<Order[]>('/orders', {}, { validateStatus: (status) => status === 201 });
export const Created = () => <p>{carriers(useLoad(created).value?.data)}</p>;
export const Enveloped = () => <p>{carriers(useLoad(opened).value)}</p>;
export const Signed = () => <p>{carriers(useLoad(signed).value?.data)}</p>;

async function described() {
  const response = await fetch({ url: 'http://localhost/names', method: 'POST' } as Request);
  const body: string[] = await response.json();
  const [text, blob] = [await response.clone().text(), await response.blob()];
  return [response.url, [...response.headers.entries()], blob.type, text === JSON.stringify(body)].join(' ');
}
export function Whole() {
  const reply = useLoad(names).value;
  const ofAxios = reply && [reply.config.url, reply.config.headers.has('Accept'), reply.headers['content-type']];
  return <p>{[useLoad(described).value, ofAxios].join('; ')}</p>;
}

const getOrders = (url: string): Promise<Order[]> => fetch(url).then((response) => response.json());
const Count = ({ url }: { url: string }) => <b>{useSWR(url, getOrders).data!.length}</b>;
const withFallback = (child: ReactNode) => <SWRConfig value={{ fallback: { '/orders': [] } }}>{child}</SWRConfig>;
export const InFallback = () => withFallback(<Count url="/orders" />);
export const NotInFallback = () => withFallback(<Count url="/returns" />);
export const Paged = () => <p>{carriers(useSWRInfinite((page) => `/orders/${page}`, getOrders).data?.flat())}</p>;

const AUTHORS: TypedDocumentNode<{ authors: { __typename?: 'Author'; name: string }[] }> = gql`
  query Authors {
    authors {
      ...Named
    }
  }
  fragment Named on Author {
    name
  }
`;
export const Authors = () => <p>By {useQuery(AUTHORS).data?.authors.map(({ name }) => `(${name.trim()})`)}</p>;

const api = createApi({
  baseQuery: fetchBaseQuery({ baseUrl: 'http://localhost/', fetchFn: (request) => fetch(request) }),
  endpoints: (build) => ({
    orders: build.query<Order[], void>({ query: () => 'orders' }),
    stubbed: build.query<Order[], void>({ queryFn: () => ({ data: [{ id: 'a', shipment: { carrier: 'Owl' } }] }) }),
    pages: build.infiniteQuery<Order[], void, number>({
      infiniteQueryOptions: { initialPageParam: 0, getNextPageParam: () => undefined },
      query: () => 'pages',
    }),
  }),
});
const store = configureStore({ reducer: { api: api.reducer }, middleware: (usual) => usual().concat(api.middleware) });
export const WithStore = ({ children }: { children?: ReactNode }) => <Provider store={store}>{children}</Provider>;
const { useOrdersQuery: useShipments } = api;
export const ByEndpoint = () => <p>{carriers(api.endpoints.orders.useQuery().data)}</p>;
export const Stubbed = () => <p>{carriers(api.useStubbedQuery().data)}</p>;
export const Renamed = () => <p>{carriers(useShipments().data)}</p>;
export const Infinite = () => <p>{carriers(api.usePagesInfiniteQuery().data?.pages.flat())}</p>;
export function Picked() {
  const { data } = api.useOrdersQuery(undefined, { selectFromResult: ({ data }) => ({ data: data?.slice(0, 1)[0] }) });
  return <p>{carriers(data && [data])}</p>;
}

export function TakenApart() {
  const [orders, setOrders] = useState<Order[]>([]);
  useEffect(() => void axios.get('/orders').then(({ data }) => setOrders(data), Boolean), []);
  return <p>Carriers: {carriers(orders)}</p>;
}

async function load<Body>(path: string): Promise<Body> {
  const response = await fetch(path);
  if (!response.ok) {
    const { message } = (await response.json()) as { message: string };
    throw new Error(message);
  }
  return response.json() as Body;
}
const useFrozen = <Body,>(path: string) => useSWR(path, () => load<Readonly<Body>>(path));
export const Frozen = () => <p>Carriers: {carriers(useFrozen<Order[]>('/orders').data as Order[])}</p>;

const refusing = () => load<Order[]>('/orders');
export const Refusing = () => <p>Carriers: {carriers(useLoad(refusing).value)}</p>;

type Loose<Body> = { [Key in keyof Body]: Body[Key] | null };
const useLoose = <Body,>(path: string) => useSWR(path, () => load<Loose<Body>>(path));
export const Loosened = () => <p>Count: {useLoose<Order[]>('/orders').data?.map(String).length}</p>;
