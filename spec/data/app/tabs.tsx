import { configureStore, createSlice, type PayloadAction } from '@reduxjs/toolkit';
import type { ReactNode } from 'react';
import { Provider, useDispatch, useSelector } from 'react-redux';

const { reducer, actions } = createSlice({
  name: 'tabs',
  initialState: { all: [] as { hits: number; title: string | null }[] },
  reducers: {
    hit: (state, { payload }: PayloadAction<number>) => void state.all[payload].hits++,
    tidy: (state, { payload }: PayloadAction<number>) => void state.all[payload].title!.trim(),
  },
});

export const store = configureStore({ reducer: { tabs: reducer } });
export const WithTabs = ({ children }: { children: ReactNode }) => <Provider store={store}>{children}</Provider>;

function useButtons(action: (index: number) => PayloadAction<number>) {
  const all = useSelector((state: ReturnType<typeof store.getState>) => state.tabs.all);
  const dispatch = useDispatch();
  return all.map(({ hits }, index) => (
    <button key={index} onClick={() => dispatch(action(index))}>
      {hits}
    </button>
  ));
}

export const Hits = () => <>{useButtons(actions.hit)}</>;
export const Tidied = () => <>{useButtons(actions.tidy)}</>;
