import { useQuery } from '@tanstack/react-query';
import axios from 'axios';
import { useEffect, useState } from 'react';
import useSWR from 'swr';
import { carefully, carelessly, loadOrder, type Order } from './orders';

const useQueried = () => useQuery({ queryKey: ['order'], queryFn: loadOrder }).data;
const useRevalidated = () => useSWR<Order>('/order', loadOrder).data;

function useRequested() {
  const [order, setOrder] = useState<Order>();
  useEffect(() => {
    axios.get<Order>('/order').then(
      ({ data }) => setOrder(data),
      () => {},
    );
  }, []);
  return order;
}

export const Query = () => <p>For {carefully(useQueried())}</p>;
export const QueryCrash = () => <p>For {carelessly(useQueried())}</p>;

export const Swr = () => <p>For {carefully(useRevalidated())}</p>;
export const SwrCrash = () => <p>For {carelessly(useRevalidated())}</p>;

export const Axios = () => <p>For {carefully(useRequested())}</p>;
export const AxiosCrash = () => <p>For {carelessly(useRequested())}</p>;
