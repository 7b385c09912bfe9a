/** @jest-environment jsdom */
import { fireEvent, render, screen } from '@testing-library/react';
import { createHook } from 'node:async_hooks';
import {
  createContext,
  createElement,
  useContext,
  useEffect,
  useLayoutEffect,
  useState,
  type PropsWithChildren,
} from 'react';
import { play, playSync, verdict } from './trials';

const quick = { renderTimeout: 25 };
const Theme = createContext('none');
const wrapper = ({ children }: PropsWithChildren) => <Theme.Provider value="dark">{children}</Theme.Provider>;

function spin(): never {
  for (;;);
}

function Counter() {
  const [count, setCount] = useState(0);
  const [echo, setEcho] = useState(0);
  useEffect(() => setEcho(count), [count]);
  return <button onClick={() => setCount(count + 1)}>{`${useContext(Theme)} ${echo}`}</button>;
}

async function expectReactToWork() {
  expect(document.body.innerHTML).toBe('');
  const errors = jest.spyOn(console, 'error');
  const { unmount, container } = render(<Counter />);
  fireEvent.click(screen.getByText('none 0'));
  await screen.findByText('none 1');
  unmount();
  container.remove();
  expect(errors).not.toHaveBeenCalled();
  errors.mockRestore();
  expect(verdict(await play(() => (useEffect(() => void Promise.reject('late')), null)))).toBe('mount: late');
  const init = jest.fn();
  const hook = createHook({ init }).enable();
  void Promise.resolve();
  hook.disable();
  expect(init).toHaveBeenCalled();
}

const click = { steps: [{ event: 'click', target: 'button' }] };

const Updating = ({ n }: { n: number }) => (useState(0), n ? spin() : 'a');
const Clickable = () => <button onClick={spin} />;
/** It spins while React reads its children, after the provider's value has been pushed. */
const Providing = () => createElement(Theme.Provider, { value: 'stale', children: { [Symbol.iterator]: spin } as any });

it.each([
  ['a render', play, spin, {}, {}],
  ["a provider's children", play, Providing, {}, {}],
  ['an update', playSync, Updating, { update: { n: 1 } }, {}],
  ['an effect', play, () => (useEffect(spin), null), {}, {}],
  ['a clean-up', playSync, () => (useLayoutEffect(() => spin), null), {}, {}],
  ['a handler', play, Clickable, click, {}],
  ["Testing Library's render", play, spin, {}, { renderer: render }],
  ["Testing Library's rerender", playSync, Updating, { update: { n: 1 } }, { renderer: render }],
])('an endless loop is stopped in %s, and React works afterwards', async (_, run, component, trial, settings) => {
  const { failure } = await run(component, trial, { ...quick, ...settings, wrapper });
  expect(failure).toEqual({ phase: 'hang', identity: 'hang', error: expect.any(Error) });
  await expectReactToWork();
});

describe('a hang', () => {
  it.each([
    ['a timer', () => setTimeout(spin, 100)],
    ['a promise callback', () => Promise.resolve().then(spin)],
    [
      'a loop of awaits',
      async () => {
        for (;;) await Promise.resolve();
      },
    ],
  ])('is stopped in %s', async (_, start) => {
    const cleanUp = jest.fn();
    const Starter = () => (useEffect(() => (start(), cleanUp), []), null);
    expect(verdict(await play(Starter, {}, quick))).toBe('hang: The render did not finish in 25 ms.');
    expect(cleanUp).toHaveBeenCalled();
    await expectReactToWork();
  });

  it('may be an effect that always sets state', async () => {
    function Restless() {
      const [state, setState] = useState({});
      useEffect(() => setState({}), [state]);
      return null;
    }
    const outcome = await play(Restless, {}, { renderTimeout: 10_000 });
    expect(verdict(outcome)).toBe('hang: The render never settled: each render leads to another.');
    await expectReactToWork();
  });

  it('is stopped on the server', async () => {
    const settings = { ...quick, renderer: 'server', wrapper } as const;
    expect((await play(spin, {}, settings)).failure?.phase).toBe('hang');
    const check = jest.fn();
    await play(() => useContext(Theme), {}, { renderer: 'server', check });
    expect(check.mock.calls[0][0].html).toBe('none');
    await expectReactToWork();
  });
});

it('reports a stack overflow as a crash', async () => {
  const depth = (): number => depth() + 1;
  expect(verdict(await play(depth))).toBe('mount: Maximum call stack size exceeded');
  await expectReactToWork();
});
