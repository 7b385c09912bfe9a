import React, { createContext, lazy, Suspense, useContext, useLayoutEffect } from 'react';
import { renderToString } from 'react-dom/server';
import { create } from 'react-test-renderer';
import { boom, play, playSync, verdict } from './trials';

const Broken = () => boom();

describe.each([play, playSync])('the server renderer, through %p', (run) => {
  it('gives check plain markup and no container', async () => {
    const check = jest.fn();
    const Hello = ({ name }: { name: string }) => <Suspense>{<p>Hello {name}</p>}</Suspense>;
    expect(await run(Hello, { props: { name: 'a' } }, { check })).toMatchObject({ rendered: true, notes: [] });
    expect(check.mock.calls).toEqual([[{ props: { name: 'a' }, html: '<p>Hello a</p>', container: undefined }]]);
  });

  it.each([Broken, () => <Suspense fallback="…">{<Broken />}</Suspense>])(
    'finds the error itself',
    async (component) => {
      const { failure, rendered } = await run(component);
      expect((failure!.error as Error).stack).toMatch(/^Error: boom\n.*trials\.ts.*\n.*Broken/);
      expect(rendered).toBe(false);
    },
  );

  it("leaves no provider's value behind", async () => {
    const Theme = createContext('none');
    const wrapper = ({ children }: React.PropsWithChildren) => <Theme.Provider value="dark">{children}</Theme.Provider>;
    await run(() => <Suspense>{<Broken />}</Suspense>, {}, { wrapper });
    await run(Broken, {}, { wrapper });
    const Reader = () => useContext(Theme);
    expect(renderToString(<Reader />)).toBe('none');
    expect(Theme).toMatchObject({ _currentValue: 'none', _currentValue2: 'none' });
  });

  it('refuses the DOM where there is none', async () => {
    await expect(async () => run(Broken, {}, { renderer: 'dom' })).rejects.toThrow(/needs a document.*jsdom/);
  });
});

it.each([play, playSync])('%p keeps an error in a microtask from the runner', async (run) => {
  const outcome = await run(() => (queueMicrotask(boom), null));
  expect(verdict(outcome)).toBe(run === play ? 'mount: boom' : 'passed');
  await new Promise(setImmediate);
  expect(verdict(await run(() => (process.nextTick(boom), null)))).toBe(verdict(outcome));
  await new Promise(setImmediate);
});

describe('a component that suspends on the server', () => {
  it('is waited for', async () => {
    const check = jest.fn();
    await play(
      lazy(async () => ({ default: () => <i>late</i> })),
      {},
      { check },
    );
    expect(check.mock.calls[0][0].html).toBe('<i>late</i>');
    expect(verdict(await play(lazy(async () => ({ default: Broken }))))).toBe('mount: boom');
  });

  it('gets a note from a synchronous stage', () => {
    const outcome = playSync(lazy(async () => ({ default: Broken })));
    expect([verdict(outcome), outcome.notes[0].code]).toEqual(['passed', 'needs-async']);
  });

  if ('use' in React) {
    it('may be an async function', async () => {
      const Page = async () => boom(await new Promise<string>((resolve) => setTimeout(resolve, 2000, 'late')));
      expect(verdict(await play(Page))).toBe('mount: late');
    });
  }
});

describe('react-test-renderer, as for React Native', () => {
  const renderer = (element: React.ReactElement) => {
    const tree = create(element);
    return { rerender: tree.update, unmount: tree.unmount };
  };
  const Badge = ({ at }: { at: string }) => {
    useLayoutEffect(() => (at === 'effect' ? boom() : () => void (at === 'clean-up' && boom())), [at]);
    return React.createElement('Text', null, at);
  };

  it.each([
    [{ props: { at: 'a' }, update: { at: 'b' } }, 'passed'],
    [{ props: { at: 'effect' } }, 'mount: boom'],
    [{ props: { at: 'a' }, update: { at: 'effect' } }, 'update: boom'],
    [{ props: { at: 'clean-up' } }, 'unmount: boom'],
  ])('runs %j', async (trial, expected) => {
    expect(verdict(await play(Badge, trial, { renderer }))).toBe(expected);
    expect(verdict(playSync(Badge, trial, { renderer }))).toBe(expected);
  });

  it('unmounts a tree whose renderer returns nothing', async () => {
    const outcome = await play(Badge, { props: { at: 'clean-up' } }, { renderer: (element) => void create(element) });
    expect(verdict(outcome)).toBe('unmount: boom');
  });

  it('works again after a hang', async () => {
    const Spinner = () => {
      for (;;);
    };
    expect((await play(Spinner, {}, { renderer, renderTimeout: 30 })).failure?.phase).toBe('hang');
    expect(verdict(await play(Badge, { props: { at: 'effect' } }, { renderer }))).toBe('mount: boom');
  });
});
