/** @jest-environment jsdom */
import { useEffect, useRef, useState, type SyntheticEvent } from 'react';
import { createPortal } from 'react-dom';
import { checkComponent } from '../../lib/core';
import { boom, play, verdict } from './trials';

const exploring = (seed: number, props = {}) =>
  Array.from({ length: 30 }, (_, run) => ({ props, explore: seed * 100 + run }));

function Menu() {
  const [open, setOpen] = useState(false);
  return (
    <nav onMouseEnter={() => {}}>
      <button onClick={() => setOpen(!open)}>File</button>
      <input onChange={() => {}} onFocus={() => {}} />
      {open && createPortal(<button className="delete" onClick={() => boom()} />, document.body)}
    </nav>
  );
}

function Dismissible() {
  useEffect(() => {
    const onKey = ({ key }: KeyboardEvent) => key === 'Escape' && boom();
    window.addEventListener('keydown', onKey);
    return () => window.removeEventListener('keydown', onKey);
  }, []);
  return <button />;
}

function Native() {
  const ref = useRef<HTMLParagraphElement>(null);
  useEffect(() => ref.current!.addEventListener('wheel', () => boom()), []);
  return <p ref={ref} />;
}

describe('exploring', () => {
  it.each([
    ['an element that another event reveals', Menu, { event: 'click', target: 'button.delete' }],
    ['a listener on the window', Dismissible, { event: 'keydown', target: 'button', value: 'Escape' }],
    ['a native listener on an element', Native, { event: 'wheel', target: 'p' }],
    [
      'an option of a select',
      () => (
        <select onChange={({ target }) => target.value === 'b' && boom()}>
          <option>a</option>
          <option>b</option>
        </select>
      ),
      { event: 'change', target: 'select', value: 'b' },
    ],
  ])('reaches %s, in steps that replay', async (_, component, last) => {
    const found = await play(component, exploring(1));
    expect([verdict(found), found.steps.at(-1)]).toEqual(['event: boom', last]);
    expect((await play(component, exploring(1))).all).toEqual(found.all);
    const replayed = await play(component, { steps: found.steps });
    expect([verdict(replayed), replayed.steps]).toEqual(['event: boom', found.steps]);
  });

  it('does nothing that a person could not', async () => {
    const Guarded = () => (
      <form onSubmit={() => boom('submit')}>
        <input required />
        <input readOnly value="" onChange={() => boom('read-only')} />
        <button disabled onKeyDown={() => boom('disabled')} />
        <p hidden onClick={() => boom('hidden')} />
        <a href="/elsewhere" onClick={() => {}} />
      </form>
    );
    const { all } = await play(Guarded, exploring(1));
    expect(new Set(all.map(verdict))).toEqual(new Set(['passed']));
    expect(new Set(all.flatMap(({ steps }) => steps.map(({ target }) => target)))).toEqual(new Set(['a', 'input']));
  });

  it('names targets without text from the props, which shrinking would change', async () => {
    const Tags = ({ tags }: { tags: string[] }) => (
      <ul>
        {tags.map((tag, index) => (
          <li key={tag}>
            <button aria-label={`Remove ${tag}`} onClick={() => index === tags.length - 1 && boom()} />
          </li>
        ))}
      </ul>
    );
    const steps = (await play(Tags, exploring(1, { tags: ['red', 'tan', 'blue'] }))).steps.slice(-1);
    expect(steps).toEqual([{ event: 'click', target: 'li:nth-of-type(3) > button' }]);
    const props = { tags: [''] };
    expect(await play(Tags, { props, steps })).toMatchObject({ steps: [] });
    const retargeted = await play(Tags, { props, steps, retarget: true });
    expect([verdict(retargeted), retargeted.steps]).toEqual(['event: boom', [{ event: 'click', target: 'button' }]]);
  });
});

describe('a step', () => {
  it.each([
    ['click', 'onClick', 'clientX'],
    ['dblclick', 'onDoubleClick', 'button'],
    ['keydown', 'onKeyDown', 'keyCode'],
    ['keypress', 'onKeyPress', 'charCode'],
    ['change', 'onChange', 'target'],
    ['focus', 'onFocus', 'target'],
    ['blur', 'onBlur', 'target'],
    ['mouseenter', 'onMouseEnter', 'pageX'],
    ['mouseleave', 'onMouseLeave', 'pageX'],
    ['pointerdown', 'onPointerDown', 'pointerId'],
    ['touchstart', 'onTouchStart', 'touches'],
    ['paste', 'onPaste', 'clipboardData'],
    ['drop', 'onDrop', 'dataTransfer'],
    ['wheel', 'onWheel', 'deltaY'],
    ['scroll', 'onScroll', 'target'],
  ])('%s calls %s once, with %s', async (event, handler, field) => {
    const seen: unknown[] = [];
    const props = { [handler]: (it: SyntheticEvent) => seen.push(Reflect.get(it, field)) };
    await play('input', { props, steps: [{ event, target: 'input', value: 'a' }] });
    expect(seen).toEqual([expect.anything()]);
  });

  it('catches the rejection of an async handler', async () => {
    const props = { onClick: async () => boom() };
    expect(verdict(await play('button', { props, steps: [{ event: 'click', target: 'button' }] }))).toBe('event: boom');
  });

  it("is not failed by an error that the component's own boundary catches", async () => {
    class Safe extends require('react').Component {
      state = { clicked: false, failed: false };
      static getDerivedStateFromError = () => ({ failed: true });
      Broken = () => boom();
      render() {
        if (this.state.failed) return null;
        return this.state.clicked ? <this.Broken /> : <b onClick={() => this.setState({ clicked: true })} />;
      }
    }
    const outcome = await play(Safe, { steps: [{ event: 'click', target: 'b' }] });
    expect([verdict(outcome), outcome.steps.length]).toEqual(['passed', 1]);
  });

  it('must have a selector for a target', async () => {
    await expect(play('p', { steps: [{ event: 'click', target: '<p>' }] })).rejects.toThrow('"<p>" is not one');
    expect(document.body.innerHTML).toBe('');
  });
});

it('gives a touch event lists that have `item`', async () => {
  const seen = new Set<unknown>();
  const Pad = () => <div onTouchStart={(event) => seen.add(event.touches.item(0).clientX)}>Pad</div>;
  expect((await checkComponent(Pad, { seed: 1, events: true, numRuns: 5 })).findings).toEqual([]);
  expect([...seen]).toEqual([0]);
});
