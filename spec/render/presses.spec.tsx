/** @jest-environment jsdom */
import { useRef, useState } from 'react';
import { checkComponent } from '../../lib/core';
import { savedKeyOf } from '../../lib/engine/saved/key';
import type { EngineSettings } from '../../lib/engine/settings';
import type { Subject } from '../../lib/schema/space';
import { boom, play, verdict } from './trials';

const exploring = (length: number) => Array.from({ length }, (_, explore) => ({ explore }));
const options = { seed: 1, events: true, eventExtras: true, invalid: 'off' } as const;

const PAGES = [...'abcdefghij'];
function Wizard() {
  const [page, setPage] = useState(0);
  return (
    <>
      <button name="help" onClick={() => {}} />
      <button name="next" onClick={() => setPage(page + 1)} />
      {PAGES[page].toUpperCase()}
    </>
  );
}

it('reaches the last step, in steps that shrink and can be kept', async () => {
  const [{ steps, regression }] = (await checkComponent(Wizard, options)).findings;
  expect(steps).toEqual(PAGES.map(() => ({ event: 'click', target: 'button[name="next"]' })));
  expect(regression).toContain('steps: [');
  expect((await checkComponent(Wizard, { ...options, eventExtras: false })).status).toBe('passed');
  const kept = await checkComponent(Wizard, { seed: 1, numRuns: 1, scenarios: [{ props: {}, steps }] });
  expect(kept.status).toBe('failed');
});

it('removes the last item, though each button goes with its row', async () => {
  function List() {
    const [rows, setRows] = useState(PAGES);
    const remove = (row: string) => setRows(rows.filter((it) => it !== row));
    const items = rows.map((row) => <li key={row} children={<button onClick={() => remove(row)} />} />);
    return <ul title={rows[0].trim()}>{items}</ul>;
  }
  expect(verdict(await play(List, exploring(1)))).toMatch(/^event: .*trim/);
});

it('stops repeating a press that never ends, and one that only goes back and forth', async () => {
  const lengthOf = async (next: (count: number) => number) => {
    function Counter() {
      const [count, setCount] = useState(0);
      return <b onClick={() => setCount(next)}>{count}</b>;
    }
    return (await play(Counter, exploring(1))).steps.length;
  };
  expect([await lengthOf((it) => it + 1), await lengthOf((it) => 1 - it), await lengthOf(() => 0)]).toEqual([
    20, 16, 8,
  ]);
});

it('repeats a run as it was, whatever has been pressed since', async () => {
  const Keys = () => PAGES.map((name) => <button key={name} name={name} onClick={() => {}} />);
  const { all } = await play(Keys, [...exploring(3), { explore: 1 }]);
  expect(all[3].steps).toEqual(all[1].steps);
  expect(new Set(all.flatMap(({ steps }) => steps.map(({ target }) => target))).size).toBe(PAGES.length);
});

it('opens what has no listener', async () => {
  const { steps } = await play(() => <details children={<summary />} />, exploring(6));
  expect(steps).toEqual([{ event: 'click', target: 'summary' }]);
});

it('ends a search of few samples early only if nothing listens', async () => {
  const Still = () => <p>Text</p>;
  const Lively = () => <p onClick={() => {}}>Text</p>;
  expect((await checkComponent(Still, { ...options, numRuns: 20 })).stoppedEarly).toBe('exhausted');
  expect((await checkComponent(Lively, { ...options, numRuns: 20 })).numRuns).toBe(20);
});

it('presses nothing that is out of reach', async () => {
  const Page = () => (
    <>
      <button onClick={() => boom('behind')} />
      <div aria-modal="true">
        <b aria-disabled onClick={() => boom('disabled')} />
        <p style={{ display: 'none' }} children={<b onClick={() => boom('not shown')} />} />
        <input aria-hidden onChange={() => boom('hidden field')} />
        <p onKeyDown={() => boom('no focus')} />
        <svg aria-hidden onClick={() => {}} />
      </div>
    </>
  );
  const { all } = await play(Page, exploring(5));
  expect(new Set(all.flatMap(({ steps }) => steps.map(({ target }) => target)))).toEqual(new Set(['svg']));
});

it('ends only a gesture that it has started, and drops what was dragged', async () => {
  const dropped = new Set<string>();
  function Board() {
    const start = useRef<{ x: number }>(null);
    return (
      <>
        <p onTouchStart={() => (start.current = { x: 0 })} onTouchEnd={() => dropped.add(`${start.current!.x}`)} />
        <b draggable onDragStart={({ dataTransfer }) => dataTransfer.setData('text/plain', 'card')} />
        <i onDrop={({ dataTransfer }) => dropped.add(dataTransfer.getData('text'))} />
      </>
    );
  }
  const Upload = () => <i onDrop={({ dataTransfer }) => dropped.add(dataTransfer.files[0].name)} />;
  expect([verdict(await play(Board, exploring(10))), verdict(await play(Upload, exploring(1)))]).toEqual([
    'passed',
    'passed',
  ]);
  expect(dropped).toEqual(new Set(['0', 'card', 'a.txt']));
});

it('lets a drag add an item, which the drop reads', async () => {
  const dropped = new Set<string>();
  const Board = () => (
    <>
      <b draggable onDragStart={({ dataTransfer }) => dataTransfer.items.add('row', 'text/plain')} />
      <i onDrop={({ dataTransfer }) => dropped.add(dataTransfer.getData('text'))} />
    </>
  );
  expect(verdict(await play(Board, exploring(10)))).toBe('passed');
  expect(dropped).toContain('row');
});

it('replays only the opening steps of an earlier search where it may only open', async () => {
  const Row = () => (
    <>
      <button name="more" aria-expanded={false} onClick={() => {}} />
      <button name="delete" onClick={() => boom()} />
    </>
  );
  const steps = ['more', 'delete'].map((name) => ({ event: 'click', target: `button[name="${name}"]` }));
  expect((await play(Row, { steps, isRecalled: true, opensOnly: true })).steps).toEqual(steps.slice(0, 1));
  expect(verdict(await play(Row, { steps, isRecalled: true }))).toBe('event: boom');
  expect(verdict(await play(Row, { steps, opensOnly: true }))).toBe('event: boom');
});

it("saves the failures of the scan's default under the key of opening", () => {
  const subject = { name: 'Row', space: { model: {} } } as Subject;
  const keyOf = (events: true | 'open', hasDefaultEvents: boolean) =>
    savedKeyOf({ origin: undefined, testFile: 'a', scan: { hasDefaultEvents } }, subject, { events } as EngineSettings);
  expect(keyOf(true, true)).toEqual(keyOf('open', false));
  expect(keyOf(true, false)).not.toEqual(keyOf('open', false));
});

describe('in a scan', () => {
  const pressedRuns = async (elements: number, isScan: boolean) => {
    const Page = () => (
      <p
        onClick={() => {}}
        children={Array.from({ length: elements }, (_, key) => (
          <i key={key} />
        ))}
      />
    );
    return (await play(Page, exploring(20), { isScan })).all.filter(({ steps }) => steps.length > 0).length;
  };

  it('presses a large page in fewer runs than a small one, and a test presses it in all', async () => {
    expect([await pressedRuns(10, true), await pressedRuns(600, true), await pressedRuns(600, false)]).toEqual([
      20, 6, 20,
    ]);
  });

  it('tells an event that is slow from one that never ends', async () => {
    const pressing = (milliseconds: number, isScan: boolean) => {
      const work = () => {
        const used = () => process.cpuUsage().user + process.cpuUsage().system;
        for (const start = used(); used() - start < milliseconds * 1000;);
      };
      return play(
        () => <b onClick={work} />,
        { steps: [{ event: 'click', target: 'b' }] },
        { isScan, renderTimeout: 60 },
      );
    };
    const slow = await pressing(200, true);
    expect([verdict(slow), slow.notes.map(({ code }) => code)]).toEqual(['passed', ['slow-render']]);
    expect(verdict(await pressing(200, false))).toMatch(/^hang/);
    expect(verdict(await pressing(Infinity, true))).toMatch(/^hang/);
  });
});
