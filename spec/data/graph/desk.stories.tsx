import { graphql, HttpResponse } from 'msw';
import { OPEN } from './desk';

const tickets = [{ queue: 'tier-3', owner: { name: 'Grace' } }];

export const handlers = [
  graphql.query(OPEN, () => HttpResponse.json({ data: { open: tickets } })),
  graphql.query('Closed', () => HttpResponse.json({ data: { closed: tickets } })),
];
