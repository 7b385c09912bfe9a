import { configureStore } from '@reduxjs/toolkit';

const visits = (count = 0, { type }: { type: string }) => (type === 'visit' ? count + 1 : count);

export const store = configureStore({ reducer: { visits } });
