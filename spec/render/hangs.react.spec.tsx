/** @jest-environment jsdom */
import { fireEvent, render, screen } from '@testing-library/react';
import { createHook } from 'node:async_hooks';
import { createContext, useContext, useEffect, useLayoutEffect, useState, type PropsWithChildren } from 'react';
import { play, playSync, verdict } from './trials';

const quick = { renderTimeout: 25 };
const Theme = createContext('none');
const wrapper = ({ children }: PropsWithChildren) => <Theme.Provider value="dark">{children}</Theme.Provider>;

function spin(): never {
  for (;;);
}

function work(milliseconds: number) {
  const end = performance.now() + milliseconds;
  while (performance.now() < end);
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

describe.each([
  ['the DOM', play, {}],
  ['a synchronous stage', playSync, {}],
  ["Testing Library's render", play, { renderer: render }],
] as const)('an endless loop, with %s,', (_, run, settings) => {
  it.each([
    ['a render', spin, {}],
    ['an update', ({ n }: { n: number }) => (useState(0), n ? spin() : 'a'), { update: { n: 1 } }],
    ['an effect', () => (useEffect(spin), null), {}],
    ['a clean-up', () => (useLayoutEffect(() => spin), null), {}],
    ['a handler', () => <button onClick={spin} />, click],
  ])('is stopped in %s, and React works afterwards', async (_, component, trial) => {
    const { failure } = await run(component, trial, { ...quick, ...settings, wrapper });
    expect(failure).toEqual({ phase: 'hang', identity: 'hang', error: expect.any(Error) });
    await expectReactToWork();
  });
});

describe('a hang', () => {
  it.each([
    ['a timer', () => setTimeout(spin, 100)],
    ['a promise callback', () => Promise.resolve().then(spin)],
    [
      'a loop of awaits',
      async () => {
        for (;;) await null;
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

  it('is stopped before it has used up the memory', async () => {
    function Ticks({ max }: { max: number }) {
      const ticks = [];
      for (let tick = 0; tick < max; tick++) ticks.push(tick);
      return ticks.length;
    }
    const outcome = await play(Ticks, { props: { max: Infinity } }, { renderTimeout: 60_000 });
    expect(verdict(outcome)).toBe('hang: The render kept taking memory, and was stopped.');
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

describe('no hang:', () => {
  it('a slow first import, which is not cut off', async () => {
    const load = jest.fn(() => work(250));
    let loaded = false;
    const Heavy = () => (loaded || (load(), (loaded = true)), null);
    expect(verdict(await play(Heavy, {}, { renderTimeout: 200 }))).toBe('passed');
    expect(load).toHaveBeenCalledTimes(1);
  });

  it('time in which the process did not have the processor', async () => {
    const Waiting = () => Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 400);
    expect(verdict(await play(Waiting, {}, { renderTimeout: 100 }))).toBe('passed');
  });

  it('a merely large count', async () => {
    function Sum({ range }: { range: { to: number } }) {
      let sum = 0;
      for (let it = 0; it < range.to; it++) sum += it;
      return sum;
    }
    const trials = [1e15, 3, Infinity].map((to) => ({ props: { range: { to } } }));
    const { all, notes } = await play(Sum, trials, quick);
    expect(all.map(({ failure }) => failure?.phase)).toEqual([undefined, undefined, 'hang']);
    expect(notes).toMatchObject([{ code: 'large-count' }]);
  });

  it('a clock or an animation', async () => {
    function Clock() {
      const [tick, setTick] = useState(0);
      useEffect(() => {
        const frame = requestAnimationFrame(() => setTick(tick + 1));
        return () => cancelAnimationFrame(frame);
      });
      useEffect(() => void setInterval(() => setTick((it) => it + 1)), []);
      return tick;
    }
    expect(verdict(await play(Clock))).toBe('passed');
  });
});

it('reports a stack overflow as a crash', async () => {
  const depth = (): number => depth() + 1;
  expect(verdict(await play(depth))).toBe('mount: Maximum call stack size exceeded');
  await expectReactToWork();
});
