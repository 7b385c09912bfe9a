import { useQuery } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { Link } from 'react-router';
import useSWR from 'swr';

type Order = { buyer: { name: string } | null };
const load = (): Promise<Order[]> => fetch('/orders').then((reply) => reply.json());
const buyers = (orders?: Order[]) => orders?.map(({ buyer }) => buyer!.name).join();

export const Home = () => <Link to="/">Home</Link>;
export const Dated = ({ at, tags, children }: { at: Date; tags: Set<string>; children: ReactNode }) => (
  <p title={`${Date.prototype.getTime.call(at)} ${[...tags].join()}`}>{children}</p>
);

// Both crash on an order without a buyer.
export const Queried = () => <p>From {buyers(useQuery({ queryKey: ['orders'], queryFn: load }).data)}</p>;
export const Stale = () => <p>From {buyers(useSWR('/orders', load).data)}</p>;
