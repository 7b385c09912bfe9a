import axios from 'axios';
import { useEffect, useState } from 'react';
import { carriers, type Order } from './orders';

function ask(onOrders: (orders: Order[]) => void, isCareful: boolean) {
  const request = new XMLHttpRequest();
  request.open('GET', '/orders');
  request.addEventListener('load', () => {
    if (request.status === 200 || !isCareful) onOrders(JSON.parse(request.responseText));
  });
  request.send();
  return request;
}

function useOrders(isCareful: boolean, isAborted = false) {
  const [orders, setOrders] = useState<Order[]>();
  useEffect(() => {
    const request = ask(setOrders, isCareful);
    if (isAborted) request.abort();
  }, [isCareful, isAborted]);
  return orders;
}

export const Carriers = () => <p>Carriers: {carriers(useOrders(true))}</p>;
export const Aborted = () => <p>Carriers: {carriers(useOrders(true, true))}</p>;
export const Ids = () => <p>Orders: {useOrders(true)?.map(({ id }) => id)}</p>;
export const IgnoresStatus = () => <p>Orders: {useOrders(false)?.map(({ id }) => id)}</p>;

const viaClient = async () => (await axios.get<Order[]>('/orders', { adapter: 'xhr' })).data;
export function ByClient() {
  const [orders, setOrders] = useState<Order[]>();
  useEffect(() => void viaClient().then(setOrders, () => {}), []);
  return <p>Carriers: {carriers(orders)}</p>;
}
