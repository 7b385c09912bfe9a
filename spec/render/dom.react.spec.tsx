/** @jest-environment jsdom */
import { render } from '@testing-library/react';
import React, {
  Component,
  createContext,
  lazy,
  StrictMode,
  Suspense,
  useContext,
  useEffect,
  useLayoutEffect,
  useState,
} from 'react';
import { createPortal } from 'react-dom';
import { setTimeout as realTimeout } from 'node:timers';
import { boom, play, playSync, verdict } from './trials';

const isReact19 = 'use' in React;

class Boundary extends Component<{ children: React.ReactNode }> {
  state = { failed: false };
  static getDerivedStateFromError = () => ({ failed: true });
  render() {
    return this.state.failed ? 'Sorry' : this.props.children;
  }
}
const Broken = () => boom();
const withEffect = (effect: () => unknown) => () => (useEffect(() => void effect(), []), null);

describe.each([
  ['asynchronous', play, {}],
  ['synchronous', playSync, {}],
  ["Testing Library's", play, { renderer: render }],
  ['strict', play, { wrapper: StrictMode }],
] as const)('the %s stage', (name, run, settings) => {
  class Unmounting extends Component {
    componentDidMount() {}
    componentWillUnmount = () => boom();
    render = () => null;
  }
  // StrictMode runs each clean-up once during the mount.
  const cleanUp = name === 'strict' ? 'mount' : 'unmount';

  it.each([
    ['a render', Broken, 'mount'],
    ['an effect', withEffect(boom), 'mount'],
    ['a layout effect', () => (useLayoutEffect(() => boom()), null), 'mount'],
    ['a ref callback', () => <p ref={(node) => void (node && boom())} />, 'mount'],
    ['a portal', () => createPortal(<Broken />, document.body), 'mount'],
    ['a boundary for suspense', () => <Suspense fallback="…">{<Broken />}</Suspense>, 'mount'],
    ['a timer', withEffect(() => setTimeout(boom, 3000, 'boom')), 'mount'],
    ['an animation frame', withEffect(() => requestAnimationFrame(() => boom())), 'mount'],
    [
      'a listener',
      withEffect(() => Object.assign(document.createElement('b'), { onclick: () => boom() }).click()),
      'mount',
    ],
    ["an effect's clean-up", () => (useEffect(() => () => boom(), []), null), cleanUp],
    ['componentWillUnmount', Unmounting, cleanUp],
  ])('catches an error in %s', async (_, component, phase) => {
    expect(verdict(await run(component, {}, settings))).toBe(`${phase}: boom`);
    expect(document.body.innerHTML).toBe('');
  });

  it.each([undefined, null, 'text'])('catches a thrown %s', async (thrown) => {
    const Thrower = () => {
      throw thrown;
    };
    expect((await run(Thrower, {}, settings)).failure).toEqual({ phase: 'mount', error: thrown });
  });

  it('keeps the state over an update', async () => {
    const Stale = ({ items }: { items: string[] }) => items[useState(items.length - 1)[0]].trim();
    const outcome = await run(Stale, { props: { items: ['a', 'b'] }, update: { items: ['a'] } }, settings);
    expect(outcome).toMatchObject({ rendered: true, failure: { phase: 'update' } });
    expect((outcome.failure!.error as Error).stack!.split('\n')[1]).toContain('dom.react.spec.tsx');
    expect(Object.keys(outcome.failure!.error as Error)).toEqual([]);
  });

  it("accepts an error that the component's own boundary catches", async () => {
    expect(verdict(await run(() => <Boundary>{<Broken />}</Boundary>, {}, settings))).toBe('passed');
  });

  it('stops after the first trial that fails', async () => {
    const Picky = ({ n }: { n: number }) => (n === 2 ? boom() : n);
    const trials = [1, 2, 3].map((n) => ({ props: { n } }));
    const { all } = await run(Picky, trials, settings);
    expect(all.map((it) => [verdict(it), it.rendered])).toEqual([
      ['passed', true],
      ['mount: boom', false],
    ]);
  });
});

it('says when the wrapper keeps the component from rendering', async () => {
  expect((await play(Broken, {}, { wrapper: () => 'Loading…' })).notes).toMatchObject([{ code: 'hidden-by-wrapper' }]);
  expect(
    (
      await play(
        React.memo(() => null),
        {},
        { wrapper: Boundary },
      )
    ).notes,
  ).toEqual([]);
});

it.each(['dom', 'server'] as const)(
  'counts the kinds of element that %s shows, however many of each',
  async (renderer) => {
    const List = ({ items }: { items: string[] }) => (
      <ul>
        {items.map((it, index) => (
          <li key={index} className={it} />
        ))}
      </ul>
    );
    const trials = [[], ['a'], ['a', 'a'], ['a', 'b']].map((items) => ({ props: { items } }));
    const varieties = (await play(List, trials, { renderer })).all.map(({ variety }) => variety!);
    expect(varieties.map((it) => it - varieties[0])).toEqual([0, 2, 2, 3]);
  },
);

describe('check', () => {
  const Theme = createContext('none');
  const Label = ({ text }: { text: string }) => <b className={useContext(Theme)}>{text}</b>;

  it('sees each valid render, inside the wrapper', async () => {
    const seen: unknown[] = [];
    await play(Label, [{ props: { text: 'a' }, update: { text: 'b' } }, { valid: false }], {
      wrapper: ({ children }) => <Theme.Provider value="dark">{children}</Theme.Provider>,
      check: ({ props, html, container }) => seen.push([props.text, html, container?.isConnected]),
    });
    expect(seen).toEqual([
      ['a', '<b class="dark">a</b>', true],
      ['b', '<b class="dark">b</b>', true],
    ]);
  });

  it.each([
    [() => false, 'check: check returned false.'],
    [() => boom(), 'check: boom'],
    [async () => boom(), 'check: boom'],
    [() => new Promise((resolve) => setTimeout(resolve, 5, false)), 'check: check returned false.'],
    [async () => undefined, 'passed'],
  ])('judges by %s', async (check, expected) => {
    expect(verdict(await play(Label, {}, { check }))).toBe(expected);
  });

  it('is refused a promise by a synchronous stage, which still clears up', () => {
    expect(() => playSync(Label, {}, { check: async () => boom() })).toThrow(
      /check returned a promise.*checkComponent/,
    );
    expect(document.body.innerHTML).toBe('');
  });

  it('is given up on if its promise never settles', async () => {
    const settings = { check: () => new Promise(() => {}), renderTimeout: 20 };
    await expect(play(Label, {}, settings)).rejects.toThrow('did not settle in 200 ms');
  });
});

describe('asynchronous work', () => {
  function Loader({ load }: { load: () => Promise<string[]> }) {
    const [items, setItems] = useState(['…']);
    useEffect(() => void load().then(setItems), [load]);
    return items[0].trim();
  }
  const later = <Value,>(value: Value) => new Promise<Value>((resolve) => realTimeout(resolve, 20, value));

  it.each([
    ['an unhandled rejection', withEffect(async () => boom())],
    ['a microtask', withEffect(() => queueMicrotask(boom))],
    ['process.nextTick', withEffect(() => process.nextTick(boom))],
    [
      'a promise after a timer',
      withEffect(() => new Promise((resolve) => setTimeout(resolve, 500)).then(() => boom())),
    ],
    ['a timer that we cannot replace', withEffect(() => realTimeout(boom, 5))],
    ['a promise after such a timer', withEffect(() => later('boom').then(boom))],
    ['a lazy component', lazy(async () => ({ default: Broken }))],
    ['a lazy component that takes real time', lazy(() => later({ default: Broken }))],
  ])('is blamed on its own sample: %s', async (_, Late) => {
    const Sometimes = ({ bad }: { bad: boolean }) => bad && <Late />;
    const trials = [false, true, false].map((bad) => ({ props: { bad } }));
    expect((await play(Sometimes, trials)).all.map(verdict)).toEqual(['passed', 'mount: boom']);
  });

  it('covers state that is set when a promise settles', async () => {
    expect(verdict(await play(Loader, { props: { load: async () => [] } }))).toMatch(/^mount: Cannot read.*trim/);
    expect(await play(Loader, { props: { load: async () => ['a'] } })).toMatchObject({ rendered: true, notes: [] });
  });

  if (isReact19) {
    it('covers use and async components', async () => {
      const Used = ({ promise }: { promise: Promise<string> }) => boom(React.use(promise));
      expect(verdict(await play(Used, { props: { promise: Promise.resolve('used') } }))).toBe('mount: used');
      expect(verdict(await play(async () => boom(await Promise.resolve('awaited'))))).toBe('mount: awaited');
      expect(await play(async () => await Promise.resolve('a'))).toMatchObject({ rendered: true, notes: [] });
    });
  }

  it('gets a note if it never ends', async () => {
    const Never = lazy(() => new Promise<never>(() => {}));
    const { all, notes } = await play(Never, [{}, {}], { renderTimeout: 100 });
    expect(all.map(verdict)).toEqual(['passed', 'passed']);
    expect(notes.map(({ code }) => code)).toEqual(['still-suspended']);
  });

  it('gets a note from a synchronous stage, and does not fail the test later', async () => {
    const needsAsync = [{ code: 'needs-async', message: expect.stringMatching(/fuzzProp.*checkComponent/) }];
    expect(playSync(withEffect(async () => boom())).notes).toEqual(needsAsync);
    expect(playSync(lazy(async () => ({ default: Broken }))).notes).toEqual(needsAsync);
    await later(0);
    expect(playSync(() => <p />).notes).toEqual([]);
  });
});
