import type { ReactNode } from 'react';
import { Provider, useSelector } from 'react-redux';
import { carefully, carelessly } from './orders';
import { api, type State, store, useCart } from './stores';

export const Shop = ({ children }: { children: ReactNode }) => (
  <Provider store={store}>
    <h1>Shop</h1>
    {children}
  </Provider>
);

export const Redux = () => <p>For {carefully(useSelector((state: State) => state.order))}</p>;
export const ReduxCrash = () => <p>For {carelessly(useSelector((state: State) => state.order))}</p>;

export const RtkQuery = () => <p>For {carefully(api.useOrderQuery().data)}</p>;
export const RtkQueryCrash = () => <p>For {carelessly(api.useOrderQuery().data)}</p>;

export const Zustand = () => <p>For {carefully(useCart((cart) => cart.order))}</p>;
export const ZustandCrash = () => <p>For {carelessly(useCart((cart) => cart.order))}</p>;
