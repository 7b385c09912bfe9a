import { configureStore } from '@reduxjs/toolkit';
import { createApi, fetchBaseQuery } from '@reduxjs/toolkit/query/react';
import { create } from 'zustand';
import type { Order } from './orders';

const first: Order = { owner: { name: 'Ada' } };

export const api = createApi({
  baseQuery: fetchBaseQuery({ baseUrl: 'http://shop.invalid' }),
  endpoints: (build) => ({ order: build.query<Order, void>({ query: () => '/order' }) }),
});

export const store = configureStore({
  reducer: { order: (order: Order = first) => order, [api.reducerPath]: api.reducer },
  middleware: (usual) => usual().concat(api.middleware),
});

export type State = ReturnType<typeof store.getState>;

export const useCart = create<{ order: Order }>(() => ({ order: first }));
