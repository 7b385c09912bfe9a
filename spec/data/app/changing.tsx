import { configureStore } from '@reduxjs/toolkit';
import { createApi, fakeBaseQuery } from '@reduxjs/toolkit/query/react';
import { ApolloClient, ApolloLink, gql, InMemoryCache, Observable } from '@apollo/client';
import { ApolloProvider, useQuery as useGraph } from '@apollo/client/react';
import { QueryClient, QueryClientProvider, useQuery } from '@tanstack/react-query';
import { createContext, memo, type PropsWithChildren, useContext, useMemo, useState } from 'react';
import { Provider, useSelector } from 'react-redux';
import useSWR from 'swr';
import { create } from 'zustand';

type Song = { title: string };
const load = (): Promise<Song[]> => new Promise(() => {});

const api = createApi({
  baseQuery: fakeBaseQuery(),
  endpoints: (build) => ({ songs: build.query<Song[], void>({ queryFn: () => new Promise(() => {}) }) }),
});
const player = { expanded: true };
const store = configureStore({
  reducer: { player: (state: typeof player = player) => state, api: api.reducer },
  middleware: (defaults) => defaults().concat(api.middleware),
});
const useExpanded = () => useSelector((state: { player: typeof player }) => state.player.expanded);
const PanelContext = createContext({ folded: false });
const MutedContext = createContext<boolean | null>(null);
const panel = { folded: false };
const queries = new QueryClient();
const graph = new ApolloClient({ cache: new InMemoryCache(), link: new ApolloLink(() => new Observable(() => {})) });

export const App = ({ children }: PropsWithChildren) => (
  <Provider store={store}>
    <QueryClientProvider client={queries}>
      <ApolloProvider client={graph}>
        <PanelContext.Provider value={panel}>
          <MutedContext.Provider value={false}>{children}</MutedContext.Provider>
        </PanelContext.Provider>
      </ApolloProvider>
    </QueryClientProvider>
  </Provider>
);

function useLateHook(isHidden: boolean | null) {
  useState(0);
  return isHidden ? null : useMemo(() => <p>Up next</p>, []);
}

export const useVolume = create(() => ({ silent: false }));
const Folding = memo(() => useLateHook(useContext(PanelContext).folded));
export const FromRedux = () => useLateHook(useExpanded());
export const FromZustand = () => useLateHook(useVolume((it) => it.silent));
export const FromContext = () => <Folding />;
export const FromFlagContext = () => useLateHook(useContext(MutedContext));

export function HooksFirst() {
  const expanded = useExpanded();
  const next = useMemo(() => <p>Up next</p>, []);
  return expanded ? null : next;
}

function Rows({ songs, at, choose }: { songs: Song[]; at: number | null; choose(index: number): void }) {
  return (
    <div>
      {songs.map((song, index) => (
        <button key={index} onClick={() => choose(index)}>
          {song.title}
        </button>
      ))}
      {at !== null && <h2>{songs[at]!.title}</h2>}
    </div>
  );
}

function Chooser({ songs }: { songs: Song[] | undefined }) {
  const [at, choose] = useState<number | null>(null);
  return songs ? <Rows songs={songs} at={at} choose={choose} /> : null;
}

const useSongs = () => useQuery({ queryKey: ['songs'], queryFn: load });
const useSwrSongs = () => useSWR('songs', load);
const useRtkSongs = () => api.useSongsQuery();
const SONGS = gql`
  query Songs {
    songs {
      title
    }
  }
`;
const useGraphSongs = () => useGraph<{ songs: Song[] }>(SONGS);
export const Playlist = () => <Chooser songs={useSongs().data} />;
export const SwrPlaylist = () => <Chooser songs={useSwrSongs().data} />;
export const RtkPlaylist = () => <Chooser songs={useRtkSongs().data} />;
export const GraphPlaylist = () => <Chooser songs={useGraphSongs().data?.songs} />;

export function CarefulPlaylist() {
  const songs = useSongs().data ?? [];
  const [at, choose] = useState<number | null>(null);
  return <Rows songs={songs} at={at !== null && at < songs.length ? at : null} choose={choose} />;
}

/** The store holds both the list and the choice, and its own code keeps them in step. */
export const useQueue = create(() => ({ songs: [] as Song[] }));
const choice = (): number | null => (useQueue.getState() as { at?: number }).at ?? null;
export function Queue() {
  const { songs } = useQueue();
  return <Rows songs={songs} at={choice()} choose={(at) => useQueue.setState({ at } as object)} />;
}

export const useShelf = create(() => ({ songs: [] as Song[] }));
export const Shelf = () => <Chooser songs={useShelf((it) => it.songs)} />;
