import { channel } from 'node:diagnostics_channel';
import { Socket } from 'node:net';
import { destinationOf, destinationOfRequest, isLoopback, nameOf } from './destination';
import { noHappyDomRequests } from './happy-dom';
import { globalObjects, hasDom, realSetImmediate, type Globals } from './host';
import { currentSample } from './ownership';
import { define, replace, type Patch } from './patch';
import { currentSeal, keepable, refusal, type Seal, SERVER_FUNCTION } from './seal';

type Method = (this: unknown, ...args: unknown[]) => unknown;

const FETCHES = channel('undici:request:create');

/** Whether a scan lets a request reach this address. */
function mayPass(input: unknown): boolean {
  const destination = destinationOfRequest(input);
  return destination !== undefined && currentSeal()?.permits(destination) === true;
}

function noteRequest(): void {
  const sample = currentSample();
  if (sample) sample.requested = sample.unanswered = true;
}

/** Any answer that we made up could crash a component that the real server would not. */
function unanswered(): Promise<never> {
  noteRequest();
  return new Promise(() => {});
}

/** For a DOM with no `fetch`. */
export const unansweredFetch = (): Promise<never> => unanswered();

class IdleConnection {
  static readonly CONNECTING = 0;
  static readonly OPEN = 1;
  static readonly CLOSING = 2;
  static readonly CLOSED = 3;
  readonly readyState = 0;
  constructor(readonly url: unknown) {
    noteRequest();
  }
  addEventListener(): void {}
  removeEventListener(): void {}
  send(): void {}
  close(): void {}
}

/** Node's or happy-dom's, as opposed to a mock. */
function isRealFetch(fetch: unknown): boolean {
  if (fetch === unansweredFetch) return true;
  if (typeof fetch !== 'function' || 'mock' in fetch || Object.getOwnPropertySymbols(fetch).length > 0) return false;
  // MSW's mentions undici in a comment. It passes on what it does not answer, which only a seal makes safe.
  const source = currentSeal() ? /internal\/deps\/undici|new Fetch\(/ : /undici|new Fetch\(/i;
  return source.test(String(fetch)) || /^(bound )+fetch$/.test(fetch.name);
}

/** The platform's classes descend from an `EventTarget` and have no state on the class. Mocks seldom do both. */
export function isRealClass(value: unknown): boolean {
  if (typeof value !== 'function' || 'mock' in value || Object.getOwnPropertySymbols(value).length > 0) return false;
  if (!/^(WebSocket|EventSource|XMLHttpRequest)$/.test(value.name)) return false;
  for (let parent = Object.getPrototypeOf(value); parent; parent = Object.getPrototypeOf(parent)) {
    if (parent.name === 'EventTarget') return true;
  }
  return false;
}

function browserRequests(target: Globals): Patch[] {
  const patches: Patch[] = [];
  const shadow = (name: string, isReal: (value: unknown) => boolean, standIn: object): void => {
    if (target[name] === undefined ? !hasDom() : !isReal(target[name])) return;
    // A client that is made during a render may keep the stand-in for good.
    const forwarding = (real: Method | undefined): object =>
      new Proxy(standIn as Method, {
        apply: (own, self, args) =>
          Reflect.apply(currentSample() && !mayPass(args[0]) ? own : (real ?? own), self, args),
        construct: (own, args) => Reflect.construct(currentSample() ? own : (real ?? own), args) as object,
      });
    patches.push(replace(target, name, forwarding));
  };
  shadow('fetch', isRealFetch, unanswered);
  shadow('WebSocket', isRealClass, IdleConnection);
  shadow('EventSource', isRealClass, IdleConnection);
  if (isRealClass(target.XMLHttpRequest)) {
    patches.push(replace((target.XMLHttpRequest as typeof XMLHttpRequest).prototype, 'send', () => noteRequest));
  }
  return patches;
}

/** For whatever gets past the stand-ins in a test: `node:http`, a mock that passes requests on, a frame that the DOM loads. */
function localSocketsOnly(onSent: (request: string) => void): Patch[] {
  const isRunning = (): boolean => currentSample()?.checking === false;
  const guarded = (connect: Method) =>
    function (this: Socket, ...args: unknown[]) {
      const sample = currentSample();
      if (!sample || sample.checking) return connect.apply(this, args);
      const destination = destinationOf(args);
      if (isLoopback(destination.host)) {
        onSent(nameOf(destination));
        return connect.apply(this, args);
      }
      sample.requested = sample.hasRealWork = true;
      // Writes wait while it connects.
      Reflect.set(this, 'connecting', true);
      realSetImmediate(() => {
        sample.refused = true;
        this.destroy(new Error(`fuzz-prop does not let a component connect to ${destination.host}.`));
      });
      return this;
    };
  // Node's `fetch` says more than its socket does, and may use one that is open already.
  const onFetch = (message: unknown): void => {
    const { method, origin, path } = (message as { request: Record<string, string> }).request;
    if (isRunning() && isLoopback(destinationOfRequest(origin)?.host ?? ''))
      onSent(`${method} ${origin}${path?.split('?')[0]}`);
  };
  const watchFetch: Patch = () => (FETCHES.subscribe(onFetch), () => FETCHES.unsubscribe(onFetch));
  return [replace(Socket.prototype, 'connect', guarded), watchFetch];
}

/** In a scan the seal refuses, and the sample hears of it. */
function underSeal(seal: Seal): Patch[] {
  const onRefusal = (): void => {
    const sample = currentSample();
    if (!sample) return;
    sample.requested = sample.hasRealWork = true;
    // The error reaches it later, and a crash before then is its own.
    realSetImmediate(() => (sample.refused = true));
  };
  return [
    replace(seal, 'fetch', () => unanswered),
    replace(seal, 'serve', () => unanswered),
    replace(seal, 'onRefusal', () => onRefusal),
  ];
}

/** Before a scan imports the project's files: what they may keep or call leads to the running sample. */
export function joinSeal(): void {
  const seal = currentSeal();
  if (!seal) return;
  const serve = (): unknown => seal.serve?.() ?? Promise.reject(refusal('run a server function'));
  define(globalThis, SERVER_FUNCTION, { value: serve, writable: true })();
  // The DOM's own, or our stand-in. Node's has been seen to already.
  for (const target of globalObjects()) {
    const real = target.fetch as Method;
    if (!isRealFetch(real)) continue;
    target.fetch = Object.defineProperty(keepable(seal, real), 'name', { value: 'fetch' });
  }
}

/** Requests stay pending for ever, unless the test has mocked them. `onSent` hears of those that a test lets through. */
export function noNetwork(onSent: (request: string) => void): Patch[] {
  const seal = currentSeal();
  return [
    ...globalObjects().flatMap(browserRequests),
    ...noHappyDomRequests(unanswered, mayPass),
    ...(seal ? underSeal(seal) : localSocketsOnly(onSent)),
  ];
}
