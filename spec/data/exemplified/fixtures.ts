import type { Ticket } from './tickets';

const base = { id: 'T-9', owner: { name: 'Edsger' } };
export const archived: Ticket[] = [{ ...base, queue: `old ${'tier-3'}` }];
