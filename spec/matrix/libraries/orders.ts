export interface Owner {
  name: string;
}

export interface Order {
  owner: Owner | null;
}

export const loadOrder = (): Promise<Order> => fetch('/order').then((reply) => reply.json());

/** The planted crash. */
export const carelessly = (order?: Order) => (order ? order.owner!.name : 'Loading');

export const carefully = (order?: Order) => order?.owner?.name ?? 'Nobody';
