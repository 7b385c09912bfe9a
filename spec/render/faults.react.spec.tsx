/** @jest-environment jsdom */
import { Component, forwardRef, memo, useEffect, useState } from 'react';
import { createPortal } from 'react-dom';
import { boom, play, verdict } from './trials';

describe("failOn 'console-error'", () => {
  const settings = { failOn: ['console-error'] } as const;
  const List = ({ ids }: { ids: number[] }) => ids.map((id) => <i key={id} />);

  it('finds a warning that repeats', async () => {
    const outcome = await play(List, [{ props: { ids: [1, 2] } }, { props: { ids: [1, 1] } }], settings);
    expect(outcome.all.map(verdict)).toEqual([
      'passed',
      expect.stringMatching(/^check: console.error: .*same key, `1`/),
    ]);
    expect(outcome.failure!.once).toBeUndefined();
    expect((await play(List, { props: { ids: [7, 7] } }, settings)).failure!.identity).toBe(outcome.failure!.identity);
  });

  it('says when a library prints a warning only once', async () => {
    let count = 0;
    const Deprecated = () => (count++ === 0 && console.error('Deprecated.'), null);
    expect((await play(Deprecated, {}, settings)).failure).toMatchObject({ phase: 'check', once: true });
  });

  it("finds the component's own message, though it is worded like one of jsdom's", async () => {
    const Unfinished = () => (console.error('Not implemented: export'), null);
    expect(verdict(await play(Unfinished, {}, settings))).toBe('check: console.error: Not implemented: export');
  });

  it("passes invalid samples, jsdom's gaps and late updates, and ranks a crash first", async () => {
    function Scroller() {
      const [, setDone] = useState(false);
      useEffect(() => void (window.scrollTo(0, 0), Promise.resolve(true).then(setDone)), []);
      return null;
    }
    expect(verdict(await play(List, { props: { ids: [1, 1] }, valid: false }, settings))).toBe('passed');
    expect(verdict(await play(Scroller, {}, settings))).toBe('passed');
    expect(verdict(await play(() => (console.error('first'), boom()), {}, settings))).toBe('mount: boom');
  });
});

describe.each(['dom', 'server'] as const)("failOn 'garbage-text', in the %s renderer,", (renderer) => {
  const garbage = async (component: any, props: Record<string, unknown>) =>
    (await play(component, { props }, { renderer, failOn: ['garbage-text'] })).failure?.identity?.split(': ')[1];

  it.each([
    ['NaN', ({ n }: any) => <p>Mean: {n / n}</p>, { n: 0 }, { n: NaN }],
    [
      'undefined',
      ({ user }: any) => <img alt={`Photo of ${user.name}`} />,
      { user: {} },
      { user: { name: 'undefined' } },
    ],
    ['[object Object]', ({ get }: any) => <p>{`${get[0]}`}</p>, { get: [{}] }, { get: ['[object Object]'] }],
    ['Invalid Date', ({ at }: any) => String(new Date(at)), { at: 'soon' }, { at: new Date(NaN) }],
  ])('finds %s, unless a prop held it', async (text, component, bad, held) => {
    expect([await garbage(component, bad), await garbage(component, held)]).toEqual([text, undefined]);
  });

  it('looks only at what people see', async () => {
    const Styled = () => <p className="a undefined">baNaNa{<style>{'p{top:NaN}'}</style>}</p>;
    expect(await garbage(Styled, {})).toBeUndefined();
    if (renderer === 'dom') expect(await garbage(() => createPortal(NaN, document.body), {})).toBe('NaN');
  });
});

describe("failOn 'mutated-props'", () => {
  const mutate = async (change: (data: any) => unknown) => {
    const data = { rows: [2, 1], at: new Date(0), ids: new Set(), ref: { current: null } };
    const Table = (props: any) => (change(props.data), null);
    return verdict(await play(Table, { props: { data } }, { failOn: ['mutated-props'] }));
  };

  it.each([
    ['data.rows', (data: any) => data.rows.sort()],
    ['data.at', (data: any) => data.at.setHours(5)],
    ['data.ids', (data: any) => data.ids.add(1)],
    ['data', (data: any) => delete data.at],
  ])('names %s', async (path, change) => {
    expect(await mutate(change)).toBe(`check: The component changed its prop ${path}, which belongs to its parent.`);
  });

  it('passes a copy, and a write to a ref', async () => {
    expect(await mutate((data) => (data.ref.current = [...data.rows].sort()))).toBe('passed');
  });
});

describe("failOn 'undeclared-prop'", () => {
  const body = ({ title, ...rest }: any, props: any) => <p {...rest}>{title ?? props.label}</p>;
  class Classy extends Component {
    render = () => body(this.props, this.props);
  }

  it.each([
    ['a function', (props: any) => body(props, props)],
    ['a class', Classy],
    ['memo and forwardRef', memo(forwardRef((props, _ref) => body(props, props)))],
  ])('watches %s', async (_, component) => {
    const settings = {
      failOn: ['undeclared-prop', 'console-error'],
      declares: (it: string) => it === 'title',
    } as const;
    const { all, failure } = await play(component, [{ props: { title: 'a' }, update: { title: 'b' } }, {}], settings);
    expect(all.map(verdict)).toEqual([
      'passed',
      'check: The component reads the prop "label", which it does not declare.',
    ]);
    expect((failure!.error as Error).stack!.split('\n')[1]).toContain('faults.react.spec.tsx');
  });
});
