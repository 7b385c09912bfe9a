import { useQuery } from '@tanstack/react-query';

const get = <T>(path: string): Promise<T> => fetch(path).then((response) => response.json());

export const booksOf = (shelf: string) => ({
  queryKey: ['books', shelf],
  queryFn: () => get<{ author: { name: string } | null }[]>(`/shelves/${shelf}`),
});

export const useReader = () => useQuery({ queryKey: ['reader'], queryFn: () => get<{ name: string }>('/reader') });
