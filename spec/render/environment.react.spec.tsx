/** @jest-environment jsdom */
import { createServer, get, type Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import { setTimeout as realTimeout } from 'node:timers';
import { lazy, useEffect, useRef, useState } from 'react';
import { boom, play, playSync, verdict } from './trials';

const sleep = (milliseconds: number) => new Promise((resolve) => realTimeout(resolve, milliseconds));
const withEffect = (effect: () => unknown) => () => (useEffect(() => void effect(), []), null);

afterEach(() => {
  jest.useRealTimers();
  jest.restoreAllMocks();
});

function everything() {
  const owners = [window, console, Date, document, navigator, URL, Element.prototype, XMLHttpRequest.prototype];
  const values = owners.flatMap((owner) =>
    Object.entries(Object.getOwnPropertyDescriptors(owner))
      .filter(([name, { enumerable }]) => !name.startsWith('_') && (enumerable || owner !== window))
      .map(([name, { value }]) => [name, typeof value === 'function' ? value : typeof value]),
  );
  return [values, WebSocket, document.documentElement.outerHTML, location.href, document.cookie, { ...localStorage }];
}

describe.each([play, playSync])('after %p', (run) => {
  it('the page, the globals and the console are as before, and each sample started clean', async () => {
    document.body.innerHTML = '<div id="portals" class="kept"></div>';
    localStorage.setItem('kept', 'yes');
    document.cookie = 'kept=yes';
    const log = jest.spyOn(console, 'log').mockImplementation(() => boom('logged'));
    const seen = new Set<string>();
    const onResize = jest.fn();
    const Messy = withEffect(() => {
      seen.add([document.body.childElementCount, document.body.className, document.title, localStorage.length].join());
      document.body.append(document.createElement('aside'));
      document.getElementById('portals')!.append('left');
      document.getElementById('portals')!.className = '';
      document.body.className = 'locked';
      document.title = 'Changed';
      localStorage.setItem('draft', 'a');
      for (const cookie of ['kept=no', 'added=1; path=/; domain=localhost']) document.cookie = cookie;
      history.pushState(null, '', '/elsewhere');
      window.addEventListener('resize', () => onResize());
      console.log('noise');
    });
    document.title = 'Tests';
    const before = everything();
    expect((await run(Messy, [{}, {}, {}])).all.map(verdict)).toEqual(['passed', 'passed', 'passed']);
    expect(everything()).toEqual(before);
    window.dispatchEvent(new Event('resize'));
    expect([seen.size, log.mock.calls, onResize.mock.calls]).toEqual([1, [], []]);
    document.body.innerHTML = '';
  });

  it('no timer of a sample fires', async () => {
    const late = jest.fn();
    await run(withEffect(() => [realTimeout(late, 60), setTimeout(late, 60_000), setInterval(() => late(), 30_000)]));
    await sleep(80);
    expect(late).not.toHaveBeenCalled();
  });

  it('fake timers have not moved, though timers were run', async () => {
    jest.useFakeTimers({ now: 0 });
    const own = jest.fn();
    setTimeout(own, 1);
    expect(verdict(await run(withEffect(() => setTimeout(() => boom(`at ${Date.now()}`), 300))))).toBe('mount: at 300');
    expect([Date.now(), jest.getTimerCount(), own.mock.calls]).toEqual([0, 1, []]);
  });
});

it('runs an interval as long as a frame', async () => {
  expect(verdict(await play(withEffect(() => setInterval(() => boom(), 1000 / 60))))).toBe('mount: boom');
});

it('moves new Date() along with Date.now(), and a date is still a Date', async () => {
  const start = Date.now();
  let seen: unknown[] = [];
  const look = () =>
    (seen = [
      +new Date() >= start + 4000,
      new Date(0).getTime(),
      new Date().constructor === Date,
      new Date() instanceof Date,
    ]);
  await play(withEffect(() => setTimeout(look, 4000)));
  expect(seen).toEqual([true, 0, true, true]);
});

it('takes process.exit for a crash, even if it is caught', async () => {
  const Quitter = withEffect(() => new Promise(() => process.exit(0)).catch(() => {}));
  expect(verdict(await play(Quitter))).toBe('mount: process.exit(0) was called.');
});

describe('stand-ins', () => {
  it('let a component use what browsers have', async () => {
    function Modern() {
      const ref = useRef<HTMLCanvasElement>(null);
      const [dark] = useState(() => matchMedia('(prefers-color-scheme: dark)').matches);
      useEffect(() => {
        const canvas = ref.current!;
        new ResizeObserver(() => boom()).observe(canvas);
        new IntersectionObserver(() => boom()).observe(canvas);
        canvas.scrollIntoView();
        canvas.animate([]).cancel();
        canvas.getContext('2d')!.createLinearGradient(0, 0, 1, 1).addColorStop(0, 'red');
        document.querySelector(`#${CSS.escape('1:[')}`);
        document.createElement('video').play().catch(boom);
        document.createElement('dialog').showModal();
        void navigator.clipboard.writeText(canvas.innerText.trim());
        void fetch('/items').then(() => boom());
        structuredClone(new TextEncoder().encode('a'));
      }, []);
      return <canvas ref={ref} hidden={dark} />;
    }
    expect(verdict(await play(Modern, {}, { failOn: ['console-error'] }))).toBe('passed');
    expect(['ResizeObserver', 'fetch', 'CSS', 'TextEncoder'].filter((name) => name in window)).toEqual([]);
  });

  it('give an SVG element the lengths that it takes, and add the events of dragging and pasting', async () => {
    const seen: unknown[] = [];
    const Drawing = withEffect(() => {
      const circle = document.createElementNS('http://www.w3.org/2000/svg', 'circle');
      circle.setAttribute('r', '4.5');
      seen.push(circle.r.baseVal.value, circle.cx.baseVal.value, (circle as any).width);
      seen.push(new DragEvent('drop') instanceof MouseEvent, new ClipboardEvent('paste').type);
    });
    expect(verdict(await play(Drawing, {}))).toBe('passed');
    expect(seen.slice(0, 5)).toEqual([4.5, 0, undefined, true, 'paste']);
    expect('DragEvent' in window).toBe(false);
  });

  it('are whole enough for code that detects them', async () => {
    const Detecting = withEffect(() => {
      if (typeof performance.mark === 'function') performance.measure('a', performance.mark('b').name);
      if (!('isIntersecting' in IntersectionObserverEntry.prototype) || !window.isSecureContext) boom();
      document.fonts?.forEach(() => boom());
      if (typeof DOMMatrix !== 'undefined') new DOMMatrix().translate(1, 1).scale(2).transformPoint({ x: 1 });
    });
    expect(verdict(await play(Detecting, [{}, {}]))).toBe('passed');
    expect('DOMMatrix' in window).toBe(false);
  });

  it('give an older DOM the static methods that browsers have', async () => {
    const statics = [
      [URL, 'parse'],
      [URL, 'canParse'],
      [AbortSignal, 'timeout'],
      [AbortSignal, 'any'],
    ] as const;
    const kept = statics.map(([holder, name]) => Object.getOwnPropertyDescriptor(holder, name));
    for (const [holder, name] of statics) Reflect.deleteProperty(holder, name);
    const Recent = withEffect(() => {
      if (URL.canParse('a') || URL.parse('b', 'https://example.com')?.pathname !== '/b') boom();
      const controller = new AbortController();
      const either = AbortSignal.any([controller.signal, AbortSignal.timeout(9000)]);
      if (either.aborted || (controller.abort(), !either.aborted)) boom();
    });
    const outcome = await play(Recent);
    statics.forEach(([holder, name], at) => kept[at] && Object.defineProperty(holder, name, kept[at]));
    expect(verdict(outcome)).toBe('passed');
  });

  it('stay only for code that has remembered that they exist', async () => {
    let supported: boolean | undefined;
    const observe = () =>
      (supported ??= typeof IntersectionObserver !== 'undefined') && new IntersectionObserver(boom as any);
    await play(withEffect(observe), [{}, {}]);
    expect(observe).not.toThrow();
    Reflect.deleteProperty(window, 'IntersectionObserver');
  });

  it.each([
    ['yes to confirm', () => confirm() && boom(), 'mount: boom'],
    ['no to confirm', () => confirm() || boom(), 'mount: boom'],
    ['text to prompt', () => prompt('Name', 'Ann') === 'Ann' && boom(), 'mount: boom'],
    ['null to prompt', () => prompt() === null && boom(), 'mount: boom'],
    ['a blocked window to open', () => window.open('/') ?? boom(), 'mount: boom'],
    [
      'nothing that a browser would not',
      () => [alert(), prompt()?.trim(), window.open()?.document.write('a')],
      'passed',
    ],
  ])('answer %s', async (_, ask, expected) => {
    expect((await play(withEffect(ask), [{}, {}])).all.map(verdict).at(-1)).toBe(expected);
  });

  it("give way to the test's own", async () => {
    Object.assign(window, { fetch: async () => boom('mocked'), matchMedia: () => boom('own') });
    expect(verdict(await play(withEffect(() => fetch('/items'))))).toBe('mount: mocked');
    expect(verdict(await play(withEffect(() => matchMedia(''))))).toBe('mount: own');
    jest.spyOn(window, 'confirm').mockReturnValue(true);
    expect(verdict(await play(withEffect(() => confirm() || boom())))).toBe('passed');
    for (const name of ['fetch', 'matchMedia']) Reflect.deleteProperty(window, name);
  });
});

describe('requests', () => {
  let server: Server;
  let port: number;
  let connections = 0;
  beforeAll(async () => {
    server = createServer((_, response) => response.end()).on('connection', () => connections++);
    await new Promise<void>((resolve) => server.listen(0, '127.0.0.1', resolve));
    ({ port } = server.address() as AddressInfo);
  });
  afterAll(() => new Promise((resolve) => server.close(resolve)));

  /** To Node this is a remote host, though it is our own server. */
  const remote = () => {
    const lookup = (_: string, { all }: any, done: any) =>
      done(null, all ? [{ address: '127.0.0.1', family: 4 }] : '127.0.0.1', 4);
    return get({ host: 'api.test', port, lookup, agent: false });
  };

  it('do not leave the process', async () => {
    const Chatty = withEffect(() => {
      const request = new XMLHttpRequest();
      request.open('GET', `http://127.0.0.1:${port}/`);
      request.send();
      new WebSocket(`ws://127.0.0.1:${port}/`).close();
      remote();
    });
    expect(await play(Chatty, [{}, {}])).toMatchObject({ all: [{ rendered: true }, { rendered: true }], notes: [] });
    await sleep(50);
    expect(connections).toBe(0);
    await new Promise((resolve) => remote().on('response', (response) => response.resume().on('end', resolve)));
    expect(connections).toBe(1);
  });
});

it('a test that runs at the same time keeps its console, timers, network and nodes', async () => {
  const before = [console.error, setTimeout, WebSocket];
  let release = (): void => {};
  const started = new Promise<void>((resolve) => (release = resolve));
  let finish = (): void => {};
  const Slow = lazy(() => new Promise((resolve) => ((finish = () => resolve({ default: () => boom() })), release())));
  const playing = play(Slow);
  await started;
  await sleep(5);
  const during = [console.error, setTimeout, WebSocket];
  const theirs = document.body.appendChild(document.createElement('main'));
  finish();
  expect(verdict(await playing)).toBe('mount: boom');
  expect(during).toEqual(before);
  expect([...document.body.children]).toEqual([theirs]);
  theirs.remove();
});

it('components from before and after jest.resetModules() both work', async () => {
  jest.resetModules();
  const fresh = require('react');
  expect(fresh.useEffect).not.toBe(useEffect);
  expect(verdict(await play(withEffect(boom)))).toBe('mount: boom');
  expect(verdict(await play(() => (fresh.useEffect(() => boom()), null)))).toBe('mount: boom');
});
