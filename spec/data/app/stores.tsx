import { configureStore, createEntityAdapter } from '@reduxjs/toolkit';
import type { PropsWithChildren } from 'react';
import { useFormContext } from 'react-hook-form';
import { connect, Provider, useSelector } from 'react-redux';
import { create } from 'zustand';
import { subscribeWithSelector } from 'zustand/middleware';

interface Guest {
  id: string;
  nick: string | null;
}

const adapter = createEntityAdapter<Guest>();
const start = {
  guests: adapter.getInitialState(),
  hall: { seated: adapter.getInitialState() },
  menu: { dishes: [{ name: 'Soup' }] },
};
type State = typeof start;
const store = configureStore({ reducer: (state: State = start) => state });
export const WithStore = ({ children }: PropsWithChildren) => <Provider store={store}>{children}</Provider>;

const guests = adapter.getSelectors((state: State) => state.guests);
const seated = adapter.getSelectors((state: State) => state.hall.seated);
export const Guests = () => <p>Guests: {useSelector(guests.selectAll).map(({ id }) => id)}</p>;
export const Seated = () => <p>Seated: {useSelector(seated.selectAll).map(({ id }) => id)}</p>;
export const Nicks = () => <p>Guests: {useSelector(guests.selectAll).map(({ nick }) => nick!.trim())}</p>;

const First = ({ dishes }: State['menu']) => <p>First: {dishes[0]!.name}</p>;
const Connected = connect(({ menu }: State) => ({ dishes: menu.dishes }))(First);
export const Menu = () => <Connected />;

export const useWatched = create<State['menu']>()(subscribeWithSelector(() => start.menu));
export const Watched = () => <First dishes={useWatched((it) => it.dishes)} />;

type Values = { name: string; note?: string };
export const NameLength = () => <p>Letters: {useFormContext<Values>().watch('name').length}</p>;
export const NoteLength = () => <p>Letters: {useFormContext<Values>().watch('note')!.length}</p>;
