/** @jest-environment jsdom */
import { useEffect, useState } from 'react';
import { boom, play, verdict } from './trials';

/** Uses the processor for this long, however busy the machine is. */
function work(milliseconds: number) {
  const [start, end] = [process.cpuUsage(), performance.now() + milliseconds];
  const used = () => Object.values(process.cpuUsage(start)).reduce((sum, it) => sum + it) / 1000;
  while (performance.now() < end || used() < milliseconds);
}

it('a loop is stopped before it has used up the memory', async () => {
  function Ticks({ max }: { max: number }) {
    const ticks = [];
    for (let tick = 0; tick < max; tick++) ticks.push(tick);
    return ticks.length;
  }
  const outcome = await play(Ticks, { props: { max: Infinity } }, { renderTimeout: 60_000 });
  expect(verdict(outcome)).toBe('hang: The render kept taking memory, and was stopped.');
});

it('a loop that only a middling number makes endless is a hang', async () => {
  function Steps({ to }: { to: number }) {
    if (to > 100) for (;;);
    return to;
  }
  // The time-out is long, so that no pause of the machine passes for the cost of a count.
  const { failure } = await play(Steps, { props: { to: 101 } }, { renderTimeout: 1000 });
  expect(failure?.phase).toBe('hang');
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

  it('many timers that are each slow, of which the last are left out', async () => {
    const tick = jest.fn(() => work(20));
    const Many = () => void useEffect(() => Array.from({ length: 1000 }).forEach(() => setTimeout(tick)), []);
    const { all, notes } = await play(Many, {}, { renderTimeout: 50 });
    expect(all.map(verdict)).toEqual(['passed']);
    expect(notes).toMatchObject([{ code: 'slow-timers' }]);
    expect(tick.mock.calls.length).toBeLessThan(1000);
  });

  it('a merely large count', async () => {
    function Sum({ range }: { range: { to: number } }) {
      let sum = 0;
      for (let it = 0; it < range.to; it++) sum += it;
      return sum;
    }
    const trials = [1e15, 3, Infinity].map((to) => ({ props: { range: { to } } }));
    const { all, notes } = await play(Sum, trials, { renderTimeout: 50 });
    expect(all.map(({ failure }) => failure?.phase)).toEqual([undefined, undefined, 'hang']);
    expect(notes).toMatchObject([{ code: 'large-count' }]);
  });

  const months = Array(120).fill('May');
  it.each([{ months: 120 }, { months }, { months: { ...months } }])(
    'many items that are each slow: %#',
    async (props) => {
      const Calendar = ({ months: all }: { months: number | object }) =>
        void work(10 * (typeof all === 'number' ? all : Object.keys(all).length));
      const { all, notes } = await play(Calendar, { props }, { renderTimeout: 250 });
      expect(all.map(verdict)).toEqual(['passed']);
      expect(notes).toMatchObject([{ code: 'large-count' }]);
    },
  );

  it.each([(length: number) => Array(length).fill(0), (length: number) => Array.from({ length })])(
    'a count that one call would fill the memory with: %s',
    async (make) => {
      const Pages = ({ total }: { total: number }) => make(total / 10).length;
      const { all, notes } = await play(Pages, [{ props: { total: 1e10 } }, { props: { total: 1e12 } }]);
      expect(all.map(verdict)).toEqual(['passed', 'mount: Invalid array length']);
      expect(notes).toMatchObject([{ code: 'large-count' }]);
    },
  );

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

it("keeps the component in the stack of an error from Array.from's callback", async () => {
  const Rows = () => Array.from([0], () => boom());
  const { stack } = (await play(Rows)).failure!.error as Error;
  expect(stack!.split('\n').find((line) => /react-dom|lib\/render/.test(line))).toContain('react-dom');
});
