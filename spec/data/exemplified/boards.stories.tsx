import { http, HttpResponse } from 'msw';

declare const API: string;
const ticket = (queue: string) => ({ id: 'T-7', queue, owner: { name: 'Grace' } });

export const Full = {
  handlers: [http.get(`${API}/boards/main-1`, () => HttpResponse.json({ items: [ticket('tier-3')] }))],
};
export const Broken = {
  handlers: [http.get(`${API}/boards/:id`, () => HttpResponse.json({ items: [ticket('xxxxxxx')] }))],
};
export const Refused = {
  handlers: [http.get(`${API}/boards/:id`, () => HttpResponse.json({ message: 'No' }, { status: 403 }))],
};

throw new Error('A story is read, and never run.');
