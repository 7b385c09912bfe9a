import { configureStore } from '@reduxjs/toolkit';
import { createContext, useContext, useState } from 'react';
import { Provider, useSelector } from 'react-redux';
import { useLocation, useParams, useSearchParams } from 'react-router';
import { create } from 'zustand';
import { carriers, type Order } from './orders';

interface Desk {
  orders: Order[];
  selectedId: string | null;
  unread: string;
  clear(): void;
}

const first: Order[] = [{ id: 'o1', shipment: { carrier: 'Post' } }];
const DeskContext = createContext<Desk | null>(null);
export function DeskProvider({ children }: any) {
  const [orders, setOrders] = useState(first);
  return (
    <DeskContext.Provider value={{ orders, selectedId: 'o1', unread: '', clear: () => setOrders([]) }}>
      {children}
    </DeskContext.Provider>
  );
}
const useDesk = () => useContext(DeskContext)!;

export const InContext = () => <p>{carriers(useDesk().orders)}</p>;
export function Selection() {
  const { orders, selectedId } = useDesk();
  return <p>Order {selectedId && orders.find(({ id }) => id === selectedId)!.id}</p>;
}

export const store = configureStore({ reducer: { desk: (state: { orders: Order[] } = { orders: first }) => state } });
export const WithStore = ({ children }: any) => <Provider store={store}>{children}</Provider>;
export const InRedux = () => (
  <p>{carriers(useSelector((state: ReturnType<typeof store.getState>) => state.desk.orders))}</p>
);

export const useShipping = create<{ orders: Order[]; clear(): void }>((set) => ({
  orders: first,
  clear: () => set({ orders: [] }),
}));
export const InZustand = () => <p>{carriers(useShipping((state) => state.orders))}</p>;

export const Parameter = () => <p>{decodeURIComponent(useParams().id!)}</p>;
export const Path = () => <p>{decodeURIComponent(useLocation().pathname)}</p>;
export const Filter = () => <p>Filter {String(JSON.parse(useSearchParams()[0].get('filter') ?? '1'))}</p>;
export const Hash = () => <p>At {decodeURIComponent(window.location.hash)}</p>;
export const Stored = () => <p>{(JSON.parse(localStorage.getItem('recent') ?? '[]') as string[]).length}</p>;

const cookie = (name: string) =>
  document.cookie
    .split('; ')
    .find((it) => it.startsWith(`${name}=`))
    ?.split('=')[1];
const SIZES: Record<string, string> = { small: 's', large: 'l' };
export const Cookie = () => <p>{SIZES[cookie('size') ?? 'small'].toUpperCase()}</p>;

const Tone = createContext('');
export function Tones({ children }: { children?: any }) {
  if (useContext(Tone)) throw new Error('Providers cannot be nested');
  return (
    <Tone.Provider value="dark">
      <div>Tones {children}</div>
    </Tone.Provider>
  );
}
export function Toned() {
  const tone = useContext(Tone);
  if (!tone) throw new Error('Toned must be used within Tones');
  return <p>{tone}</p>;
}
