import { once } from 'node:events';
import { createServer, get } from 'node:http';
import type { AddressInfo } from 'node:net';
import { checkComponent } from '../../lib/core';

const hits: unknown[] = [];
const server = createServer((request, response) => (hits.push(request.url), response.end()));
const address = () => `127.0.0.1:${(server.address() as AddressInfo).port}`;
const kept = fetch;

beforeAll(() => once(server.listen(0, '127.0.0.1'), 'listening'));
afterAll(() => server.close().closeAllConnections());

async function notesOf(send: () => Promise<unknown>): Promise<string[]> {
  let sent: Promise<unknown> | undefined;
  const Sender = () => ((sent ??= send()), (<p>Sent</p>));
  const { notes } = await checkComponent(Sender, { numRuns: 1 });
  await sent;
  return notes.filter(({ code }) => code === 'request-sent').map(({ message }) => message.split('request: ')[1]);
}

it('a test reaches this machine, and a note names the first request that did', async () => {
  const remove = () => kept(`http://${address()}/drafts/1?token=secret`, { method: 'DELETE' });
  expect(await notesOf(remove)).toEqual([`DELETE http://${address()}/drafts/1`]);
  expect(await notesOf(() => once(get(`http://${address()}/plain`), 'response'))).toEqual([address()]);
  expect(await notesOf(async () => void fetch(`http://${address()}/held`))).toEqual([]);
  expect(hits).toEqual(['/drafts/1?token=secret', '/plain']);
});
