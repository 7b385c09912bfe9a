/** @jest-environment jsdom */
import '../setup/web-apis';
import { mutate, SWRConfig } from 'swr';
import { checkComponent } from '../../lib/core';
import { hostProcess } from '../../lib/render/environment/host';
import * as app from './app/kept';

async function fuzz(component: any, options: object = {}) {
  const result = await checkComponent(component, { seed: 1, data: true, numRuns: 8, invalid: 'off', ...options });
  expect(result.findings).toEqual([]);
}

afterEach(() => void delete (globalThis as any).fetch);

it('takes back cookies, wherever they were set, and keeps those of the test', async () => {
  document.cookie = 'mine=1';
  await fuzz(
    app.doing(() => {
      for (const cookie of ['mine=2', 'a=1; max-age=60; domain=localhost', 'b=1; path=/shop']) document.cookie = cookie;
      history.pushState(null, '', '/shop/cart');
      document.cookie = 'c=1';
    }),
  );
  history.pushState(null, '', '/shop/cart');
  expect(document.cookie).toBe('mine=1');
  history.pushState(null, '', '/');
  document.cookie = 'mine=; max-age=0';
});

it('looks past a variable that has no value yet', async () => {
  function make(isEarly: boolean) {
    const Early = () => <p>{isEarly ? 'early' : late}</p>;
    if (isEarly) return Early;
    const late = String(isEarly);
    return Early;
  }
  await fuzz(make(true));
});

it('leaves nothing of a persisted store', async () => {
  await fuzz(app.Seen);
  expect([app.useSeen.getState().seen, localStorage.length, document.cookie]).toEqual([[], 0, '']);
});

it('puts back stores that were only written, exported or not', async () => {
  app.log('mine');
  await fuzz(app.doing((id) => (app.log(id), app.counter.dispatch({ type: 'add' }))));
  expect([app.logged(), app.counter.getState()]).toEqual([['mine'], 0]);
});

it('puts back the queries of TanStack that were changed, removed or left fetching', async () => {
  for (const key of ['name', 'gone']) app.queries.setQueryData([key], 'mine');
  await fuzz(app.Named, { wrapper: app.WithQueries });
  await fuzz(
    app.doing((id) => {
      for (const key of ['name', 'new']) app.queries.setQueryData([key], id);
      app.queries.removeQueries({ queryKey: ['gone'] });
    }),
  );
  expect(app.queries.getQueriesData({})).toEqual([
    [['name'], 'mine'],
    [['gone'], 'mine'],
  ]);
  expect(await app.queries.fetchQuery({ queryKey: ['name'], queryFn: () => 'fresh' })).toBe('fresh');
});

it("puts back SWR's cache", async () => {
  await mutate('/me', 'mine');
  await fuzz(app.Revalidated);
  const { cache } = SWRConfig.defaultValue;
  expect([...cache.keys()].map((key) => [key, cache.get(key)?.data])).toEqual([['/me', 'mine']]);
});

it("puts back Apollo's cache", async () => {
  app.graph.writeQuery({ query: app.NAME, data: { name: 'mine' } });
  await fuzz(app.doing((name) => app.graph.writeQuery({ query: app.NAME, data: { name } })));
  expect(app.graph.readQuery({ query: app.NAME })).toEqual({ name: 'mine' });
});

describe('a request that the application keeps', () => {
  it.each(Object.keys(app.loaders))('is made when a later test waits for it, and no other is: %s', async (name) => {
    const load = app.once(app.loaders[name]);
    const remove = (id: string) => void fetch(`/${id}`, { method: 'DELETE' });
    await fuzz(app.doing((id) => (remove(id), load().then(() => {}), remove(id))));
    const mock = jest.fn(async (_url: string) => ({ json: async () => 'real' }));
    globalThis.fetch = mock as any;
    expect(await load()).toBe('real');
    expect(new Set(mock.mock.calls.map(([url]) => url))).toEqual(new Set(['/name']));
  });

  it('fails only for the test, and not for the samples that waited', async () => {
    const load = app.once(app.loaders['a chain']);
    for (const component of [1, 2].map(() => app.doing(() => load().then(() => {})))) await fuzz(component);
    // While the samples are still followed, their rejections are kept from the process anyway.
    const turn = () => new Promise((resolve) => setTimeout(resolve, 100));
    await turn();
    const onUnhandled = jest.fn();
    hostProcess.on('unhandledRejection', onUnhandled);
    globalThis.fetch = () => Promise.reject(new Error('offline'));
    await expect(load()).rejects.toThrow('offline');
    await turn();
    hostProcess.off('unhandledRejection', onUnhandled);
    expect(onUnhandled).not.toHaveBeenCalled();
  });

  it('is made again through axios', async () => {
    const load = app.once(() => app.client.get('/name'));
    await fuzz(app.doing(() => load().then(() => {})));
    app.client.defaults.adapter = async (config) => ({
      data: 'real',
      status: 200,
      statusText: '',
      headers: {},
      config,
    });
    expect((await load()).data).toBe('real');
  });
});
