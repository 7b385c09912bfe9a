import { useLocation as useTanstackLocation } from '@tanstack/react-router';
import { useLocation, useParams } from 'react-router';
import { carefully, carelessly, type Order } from './orders';

/** It takes a generated parameter to reach the order that has no owner. */
function useRouted(): Order {
  const { pathname } = useLocation();
  return { owner: useParams<{ id: string }>().id === 'a' ? null : { name: pathname } };
}

export const ReactRouter = () => <p>For {carefully(useRouted())}</p>;
export const ReactRouterCrash = () => <p>For {carelessly(useRouted())}</p>;

export const TanstackRouter = (order: Order) => <p title={useTanstackLocation().pathname}>For {carefully(order)}</p>;
export const TanstackRouterCrash = (order: Order) => (
  <p title={useTanstackLocation().pathname}>For {carelessly(order)}</p>
);
