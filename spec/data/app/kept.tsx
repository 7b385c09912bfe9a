import { ApolloClient, ApolloLink, gql, InMemoryCache } from '@apollo/client';
import { configureStore } from '@reduxjs/toolkit';
import { QueryClient, QueryClientProvider, useQuery } from '@tanstack/react-query';
import axios from 'axios';
import { type ReactNode, useEffect } from 'react';
import useSWR, { mutate } from 'swr';
import { create } from 'zustand';
import { createJSONStorage, persist } from 'zustand/middleware';

/** A component that does this when it mounts. */
export const doing = (action: (id: string) => unknown) =>
  function Doing() {
    useEffect(() => void action('fuzzed'), []);
    return <p>done</p>;
  };

export const useSeen = create(persist(() => ({ seen: [] as string[] }), { name: 'seen' }));
const inCookie = {
  getItem: () => null,
  setItem: (name: string, value: string) => void (document.cookie = `${name}=${encodeURIComponent(value)}`),
  removeItem() {},
};
export const useTheme = create(
  persist(() => ({ theme: '' }), { name: 'theme', storage: createJSONStorage(() => inCookie) }),
);
export function Seen() {
  useEffect(() => (useSeen.setState({ seen: ['fuzzed'] }), useTheme.setState({ theme: 'fuzzed' }), undefined), []);
  return <p>{useSeen().seen.length}</p>;
}

const useLog = create(() => ({ lines: [] as string[] }));
export const log = (line: string) => useLog.setState(({ lines }) => ({ lines: [...lines, line] }));
export const logged = () => useLog.getState().lines;

export const counter = configureStore({ reducer: (count: number = 0, { type }) => count + Number(type === 'add') });

export const queries = new QueryClient({ defaultOptions: { queries: { gcTime: Infinity } } });
export const WithQueries = ({ children }: { children?: ReactNode }) => (
  <QueryClientProvider client={queries}>{children}</QueryClientProvider>
);
const getName = (): Promise<string> => fetch('/name').then((response) => response.json());
export const Named = () => <p>{useQuery({ queryKey: ['name'], queryFn: getName }).data}</p>;

export function Revalidated() {
  useEffect(() => void mutate('/me', 'fuzzed', { revalidate: false }), []);
  return <p>{useSWR('/name', getName).data}</p>;
}

export const NAME = gql`
  query Name {
    name
  }
`;
export const graph = new ApolloClient({ cache: new InMemoryCache(), link: ApolloLink.empty() });

export function once<Result>(load: () => Result): () => Result {
  let kept: Result | undefined;
  return () => (kept ??= load());
}
const get = async (url: string) => (await fetch(url)).json();
export const loaders: Record<string, () => Promise<unknown>> = {
  'a chain': getName,
  'an async function': () => get('/name'),
  'one that returns the promise': async () => getName(),
  'one that waits first': async () => (await Promise.resolve(), get('/name')),
  'Promise.all': async () => (await Promise.all([get('/name'), get('/name')]))[1],
};
export const client = axios.create({ adapter: 'xhr' });
