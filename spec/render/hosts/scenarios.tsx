// What depends most on the host, run the same way in each. Bundled by hosts.spec.ts.
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { Component, lazy, Profiler, useEffect, useState, type ReactNode } from 'react';
import { boom, play, playSync, verdict } from '../trials';

const withEffect = (effect: () => unknown) => () => (useEffect(() => void effect(), []), null);
const Broken = () => boom();

class Boundary extends Component<{ children: ReactNode }> {
  state = { failed: false };
  static getDerivedStateFromError = () => ({ failed: true });
  render = () => !this.state.failed && this.props.children;
}

function Search() {
  const [open, setOpen] = useState(false);
  return (
    <form onSubmit={() => {}}>
      <a href="/help" onClick={() => setOpen(true)} />
      {open && <input onChange={({ target }) => target.value === '(' && boom()} />}
    </form>
  );
}

/** MUI's Select copies the event, and a download link is clicked with a new one. */
function resend({ nativeEvent }: { nativeEvent: MouseEvent }) {
  void new (nativeEvent.constructor as typeof MouseEvent)(nativeEvent.type, nativeEvent);
  boom(String(new MouseEvent('click', { view: window, clientX: 7 }).clientX));
}

function Ticks({ step }: { step: number }) {
  const ticks = [];
  for (let tick = 0; tick < 10; tick += step) ticks.push(tick);
  return ticks.length;
}

/** Where the host has `performance.measure`, React's profiler reads the props that an update changes. */
const trap = () => Object.defineProperty({}, 'secret', { get: boom, enumerable: true });
const unreadable = { props: { data: trap() }, update: { data: trap() } };
const profiled = ({ children }: { children: ReactNode }) => (
  <Profiler id="all" onRender={() => {}} children={children} />
);

async function connectionsMade(): Promise<number> {
  let connections = 0;
  const server = createServer((_, response) => response.end()).on('connection', () => connections++);
  await new Promise<void>((resolve) => server.listen(0, '127.0.0.1', resolve));
  const address = `127.0.0.1:${(server.address() as AddressInfo).port}`;
  const Chatty = withEffect(async () => {
    const request = new XMLHttpRequest();
    request.open('GET', `http://${address}/`);
    request.send();
    void new WebSocket(`ws://${address}/`);
    navigator.sendBeacon(`http://${address}/`, 'a');
    window.open(`http://${address}/`)?.focus();
    for (const tag of ['iframe', 'link', 'script']) {
      const url = `http://${address}/`;
      document.head.append(Object.assign(document.createElement(tag), { rel: 'stylesheet', href: url, src: url }));
    }
    await Promise.resolve();
    await fetch(`http://${address}/`);
  });
  const outcomes = [await play(Chatty), playSync(Chatty)];
  if (outcomes.some(({ failure }) => failure)) throw outcomes[0].failure!.error;
  // Longer than a request to this server takes.
  await import('node:timers/promises').then(({ scheduler }) => scheduler.wait(200));
  server.close();
  return connections;
}

export async function runScenarios() {
  const explored = Array.from({ length: 50 }, (_, explore) => ({ explore }));
  const observe = () => (new ResizeObserver(boom).observe(document.body), window.matchMedia('print').matches);
  return {
    effect: verdict(playSync(withEffect(boom))),
    boundary: verdict(await play(() => <Boundary>{<Broken />}</Boundary>)),
    timer: verdict(await play(withEffect(() => window.setTimeout(boom, 2000)))),
    rejection: verdict(await play(withEffect(async () => boom()))),
    lazy: verdict(await play(lazy(async () => ({ default: Broken })))),
    event: verdict(await play(Search, explored)),
    view: verdict(await play('a', { props: { onClick: resend }, steps: [{ event: 'click', target: 'a' }] })),
    standIn: verdict(await play(withEffect(observe))),
    declined: verdict(await play(withEffect(() => window.confirm() || window.prompt() !== null || boom()))),
    clock: verdict(await play(withEffect(() => setTimeout(() => Date.now() - +new Date() > 1000 && boom(), 3000)))),
    cookie: (await play(withEffect(() => (document.cookie = 'a=1; path=/'))), document.cookie),
    unreadProps: verdict(await play(() => null, unreadable)),
    afterProfiler: (await play(() => null, unreadable, { wrapper: profiled }), verdict(await play(() => null))),
    connections: await connectionsMade(),
    hang: (await play(Ticks, { props: { step: 0 } }, { renderTimeout: 50 })).failure?.phase,
    afterHang: verdict(await play(withEffect(boom))),
    body: document.body.innerHTML,
  };
}
