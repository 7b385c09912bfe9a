export interface Order {
  id: string;
  shipment: { carrier: string } | null;
}

/** It crashes on an order that has not been shipped, which the type spells out. */
export const carriers = (orders: Order[] | undefined) =>
  orders?.map((order) => order.shipment!.carrier).join() ?? 'Loading';
