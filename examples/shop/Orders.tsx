import { useQuery } from '@tanstack/react-query';

interface Order {
  id: string;
  shipment: { carrier: string } | null;
}

const getOrders = (customer: string): Promise<Order[]> => fetch(`/orders/${customer}`).then((reply) => reply.json());
const useOrders = (customer: string) =>
  useQuery({ queryKey: ['orders', customer], queryFn: () => getOrders(customer) });

export function Orders({ customer }: { customer: string }) {
  const { data } = useOrders(customer);
  return (
    <ul>
      {data?.map((order) => (
        <li key={order.id}>{order.shipment!.carrier}</li>
      ))}
    </ul>
  );
}
