import { useQuery } from '@tanstack/react-query';
import { useEffect, useState } from 'react';

export interface Ticket {
  id: string;
  queue: string;
  owner: { name: string } | null;
}

/** No search would come upon this name, since the component's own source does not hold it. */
export const ESCALATED = ['tier', 3].join('-');

const owners = (tickets: Ticket[] = []) =>
  tickets.map(({ queue, owner }) => (queue === ESCALATED ? owner!.name : 'anyone')).join();

const getTickets = (): Promise<Ticket[]> =>
  fetch('/api/tickets').then((response) => (response.ok ? response.json() : []));
export const Fetched = () => {
  const [tickets, setTickets] = useState<Ticket[]>();
  useEffect(() => void getTickets().then(setTickets, () => {}), []);
  return <p>Owners: {owners(tickets)}</p>;
};

const useTickets = () => useQuery({ queryKey: ['tickets'], queryFn: getTickets });
export const Queried = () => <p>Owners: {owners(useTickets().data)}</p>;

export function Untyped() {
  const [body, setBody] = useState<any>();
  useEffect(() => {
    fetch('/api/tickets')
      .then((response) => response.json())
      .then(setBody, () => {});
  }, []);
  return body ? <p>First: {body[0].queue}</p> : <progress />;
}

export function Checked() {
  const { data = [] } = useTickets();
  if (data.some(({ queue }) => queue === ESCALATED)) throw new Error('Unknown queue');
  return <p>{data.length} tickets</p>;
}

export function Picked({ ticketId }: { ticketId: string }) {
  const found = useTickets().data?.find(({ id }) => id === ticketId);
  return <p>Ticket {found?.id === ['T', 1].join('-') && found.owner!.name.at(9)!.trim()}</p>;
}

export function Sparse() {
  const [body, setBody] = useState<any>();
  useEffect(() => {
    fetch('/api/backlog')
      .then((response) => response.json())
      .then(setBody, () => {});
  }, []);
  return (
    <ul title={body?.title}>
      {body?.rows.map((row: any, at: number) => (
        <li key={at}>{row.owner.name.trim()}</li>
      ))}
    </ul>
  );
}

export class Model {
  json: Ticket;
  constructor(json: Ticket) {
    this.json = json;
  }
  owner() {
    return owners([this.json]);
  }
}

const useModels = () =>
  useQuery({
    queryKey: ['models'],
    queryFn: async (): Promise<Model[]> => (await (await fetch('/api/tickets')).json()).map((it: any) => new Model(it)),
  });
export const Wrapped = () => <p>Owners: {useModels().data?.map((it) => it.owner())}</p>;

class Entity {
  constructor(readonly json: Ticket) {}
}

const useEntities = () =>
  useQuery({
    queryKey: ['entities'],
    queryFn: async (): Promise<Entity[]> =>
      (await (await fetch('/api/tickets')).json()).map((it: any) => new Entity(it)),
  });
export const Held = () => <p>Owners: {owners(useEntities().data?.map(({ json }) => json))}</p>;

class Urgent extends Model {
  static title = 'Urgent';
}

const useUrgent = () =>
  useQuery({
    queryKey: ['urgent'],
    queryFn: async (): Promise<Model[]> =>
      (await (await fetch('/api/tickets')).json()).map((it: any) => new Urgent(it)),
  });
export const Subclassed = () => (
  <p>Kinds: {useUrgent().data?.map((it) => (it.constructor as typeof Urgent).title.trim())}</p>
);
