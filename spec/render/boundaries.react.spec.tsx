/** @jest-environment jsdom */
import { render } from '@testing-library/react';
import { setTimeout as realTimeout } from 'node:timers';
import React, { cloneElement, Component, lazy, Suspense, useEffect, useState, type ReactElement } from 'react';
import { createPortal } from 'react-dom';
import { create } from 'react-test-renderer';
import type { Outcome, StageSettings } from '../../lib/render/contract';
import { boom, play, verdict } from './trials';

type Parent = React.PropsWithChildren;

class Shell extends Component<Parent> {
  state = { failed: false };
  static getDerivedStateFromError = () => ({ failed: true });
  render = () => (this.state.failed ? 'Sorry' : <Suspense fallback="Wait">{this.props.children}</Suspense>);
}
const Broken = () => boom();
const Fine = () => <p>Fine</p>;
const Never = lazy(() => new Promise<never>(() => {}));
const summary = (outcome: Outcome) => [verdict(outcome), outcome.failure?.outside ?? false, outcome.rendered];
const later = <Value,>(value: Value) => new Promise<Value>((resolve) => realTimeout(resolve, 20, value));

describe.each<[string, StageSettings['renderer']]>([
  ['the DOM', 'dom'],
  ['the server', 'server'],
  ['Testing Library', render],
  ['the test renderer', (element) => ({ unmount: create(element).unmount })],
])('in %s', (name, renderer) => {
  it('no boundary outside the component hides its crash', async () => {
    const surround = () => (element: ReactElement) => <Shell>{element}</Shell>;
    expect(summary(await play(Broken, { surround }, { renderer, wrapper: Shell }))).toEqual([
      'mount: boom',
      false,
      false,
    ]);
  });

  it("the wrapper's own error is outside, before or after the component, and even if it catches it", async () => {
    const after = ({ children }: Parent) => (
      <>
        {children}
        {<Broken />}
      </>
    );
    const caught = ({ children }: Parent) => (
      <Shell>
        {<Broken />}
        {children}
      </Shell>
    );
    for (const wrapper of [Broken, after, caught]) {
      const { failure, rendered } = await play(Fine, {}, { renderer, wrapper });
      expect([failure?.outside, rendered]).toEqual([true, false]);
      expect(String(failure?.error)).toMatch(name === 'the test renderer' ? /boom|<Broken>/ : /boom/);
    }
  });

  it('a component that is suspended or hidden has not rendered', async () => {
    const settings = { renderer, renderTimeout: 1000, wrapper: Shell };
    const Requesting = () => (void fetch('/'), (<Never />));
    expect(await play(Requesting, {}, settings)).toMatchObject({ rendered: false, shallow: 'waiting' });
    expect(await play(Fine, {}, { renderer, wrapper: () => 'Sign in' })).toMatchObject({
      rendered: false,
      shallow: 'empty',
    });
    expect(
      summary(
        await play(
          lazy(async () => ({ default: Broken })),
          {},
          settings,
        ),
      ),
    ).toEqual(['mount: boom', false, false]);
    expect(
      summary(
        await play(
          lazy(async () => ({ default: Fine })),
          {},
          settings,
        ),
      ),
    ).toEqual(['passed', false, true]);
  });

  it('a wrapper may load lazily, and may read and clone its child', async () => {
    const Cloner = ({ children }: any) => cloneElement(children, { b: `${children.props.a}b` });
    const wrapper = lazy(() => later({ default: Cloner }));
    const Child = ({ a, b }: Record<string, string>) => boom(a + b);
    expect(summary(await play(Child, { props: { a: 'a' } }, { renderer, wrapper }))).toEqual([
      'mount: aab',
      false,
      false,
    ]);
  });
});

it("each of React's built-in components can be the wrapper", async () => {
  const names = ['Fragment', 'StrictMode', 'Suspense', 'Profiler', 'Activity', 'ViewTransition'];
  for (const wrapper of names.flatMap((name) => Reflect.get(React, name) ?? [])) {
    for (const renderer of ['dom', 'server'] as const) {
      expect(summary(await play(Fine, {}, { wrapper, renderer }))).toEqual(['passed', false, true]);
      expect(summary(await play(Broken, {}, { wrapper, renderer }))).toEqual(['mount: boom', false, false]);
    }
  }
});

it('a wrapper may mount the component after real work', async () => {
  function Gate({ children }: Parent) {
    const [ready, setReady] = useState(false);
    useEffect(() => void later(true).then(setReady), []);
    return ready && children;
  }
  expect(summary(await play(Broken, {}, { wrapper: Gate }))).toEqual(['mount: boom', false, false]);
});

it.each([
  ['a timer', () => void setTimeout(() => boom())],
  ['a promise', () => void Promise.reject(new Error('boom'))],
  ['a clean-up', () => () => boom()],
])('the error of %s is laid at the right door', async (_, effect) => {
  const Faulty = ({ children }: Parent) => (useEffect(effect, []), children);
  expect((await play(Fine, {}, { wrapper: Faulty })).failure).toMatchObject({ outside: true });
  expect((await play(Faulty, {}, { wrapper: Shell })).failure).toEqual({
    phase: expect.any(String),
    error: new Error('boom'),
  });
});

describe('shallow', () => {
  const wrapper = ({ children }: Parent) => <main>Heading{children}</main>;
  const still = (output: React.ReactNode) => () => output;
  const loading = (output: React.ReactNode) => () => (void fetch('/orders'), output);
  const Skeleton = () => <div className="css-1x2y" />;
  const trigger = <button aria-expanded={false}>Open</button>;

  it.each<[string, React.FC, Outcome['shallow']]>([
    ['nothing', still(null), 'empty'],
    [
      'a bare container',
      still(
        <div>
          {' '}
          <style>{'p{}'}</style>
          <p hidden>Text</p>
        </div>,
      ),
      'empty',
    ],
    ['nothing, after a request', () => (void fetch('/orders'), null), 'waiting'],
    ['loading text', loading(<p>Loading orders…</p>), 'waiting'],
    [
      'a spinner',
      loading(
        <div>
          <svg className="animate-spin" />
        </div>,
      ),
      'waiting',
    ],
    ['a pending promise', () => (void new Promise(() => {}), (<i role="progressbar" />)), 'waiting'],
    [
      'triggers',
      still(
        <nav>
          {trigger}
          <hr />
          <details>
            <summary>More</summary>Text
          </details>
        </nav>,
      ),
      'closed',
    ],
    [
      'a trigger and text',
      still(
        <p>
          {trigger}
          <br />
          Text
        </p>,
      ),
      undefined,
    ],
    ['one text in any language, while a request is open', loading(<p>Wird geladen</p>), 'waiting'],
    ['texts beside a request', loading([<h1 key="a">Orders</h1>, <p key="b">Loading docks</p>]), undefined],
    ['an icon', still(<svg aria-hidden />), undefined],
    ['a rule', still(<hr />), undefined],
    ['a styled box', Skeleton, undefined],
    ['a spinner that waits for nothing', still(<p role="progressbar">Loading…</p>), undefined],
  ])('judges %s', async (_, component, shallow) => {
    for (const renderer of ['dom', 'server'] as const) {
      expect([renderer, (await play(component, {}, { wrapper, renderer })).shallow]).toEqual([renderer, shallow]);
    }
  });

  it('counts portals, updates, and what is shown only for a while', async () => {
    function Toast() {
      const [shown, setShown] = useState(true);
      useEffect(() => void setTimeout(setShown, 2000, false), []);
      return shown && createPortal('Saved', document.body);
    }
    expect((await play(Toast)).shallow).toBeUndefined();
    expect((await play(({ text }) => text, { props: { text: '' }, update: { text: 'a' } })).shallow).toBeUndefined();
    expect((await play(loading(<Skeleton />))).shallow).toBe('waiting');
  });
});
