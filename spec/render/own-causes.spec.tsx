/** @jest-environment jsdom */
import { memo, useEffect } from 'react';
import { checkComponent } from '../../lib/core';
import { labelOf } from '../../lib/render/renderers/fibers';
import { boom, play, verdict } from './trials';

const Form = () => (
  <form onSubmit={() => boom('sent')}>
    <input required onChange={() => {}} />
  </form>
);
const submit = { event: 'submit', target: 'form' };

test('shrinking keeps the step that fills a required field', async () => {
  const { findings } = await checkComponent(Form, { seed: 1, events: true, numRuns: 40 });
  expect(findings[0]?.steps?.map(({ event }) => event)).toEqual(['change', 'submit']);
});

test('a written step sends an invalid form, and a saved one does not', async () => {
  expect(verdict(await play(Form, { steps: [submit] }))).toBe('event: sent');
  expect(verdict(await play(Form, { steps: [submit], isRecalled: true }))).toBe('passed');
});

test("a listener that one search leaves goes on working, and is not another's crash", async () => {
  const listener = jest.fn(() => boom('left'));
  const Leaves = () => (useEffect(() => document.addEventListener('click', listener), []), (<button>Open</button>));
  const Removes = () => (useEffect(() => document.removeEventListener('click', listener), []), (<button>Shut</button>));
  const Other = () => <button>Go</button>;
  const press = { steps: [{ event: 'click', target: 'button' }] };
  expect(verdict(await play(Leaves, press, { isScan: true }))).toBe('event: left');
  expect(verdict(await play(Other, press, { isScan: true }))).toBe('passed');
  expect(listener).toHaveBeenCalledTimes(2);
  expect(verdict(await play(Leaves, press, { isScan: true }))).toBe('event: left');
  await play(Removes, press, { isScan: true });
  expect(listener).toHaveBeenCalledTimes(3);
});

test('a stage tells which components it showed', async () => {
  const [Shown, Unshown] = [
    memo(() => <b>Shown</b>),
    memo(function Unshown() {
      return null;
    }),
  ];
  const mounted = new Set<string | undefined>();
  await play(() => <p>{window.name ? <Unshown /> : <Shown />}</p>, {}, { mounted });
  expect([Shown, Unshown].map((it) => mounted.has(labelOf(it)))).toEqual([true, false]);
  expect(labelOf(Shown)).toBeDefined();
});
