import { Socket } from 'node:net';
import { noHappyDomRequests } from './happy-dom';
import { globalObjects, hasDom, realSetImmediate, type Globals } from './host';
import { currentSample } from './ownership';
import { replace, type Patch } from './patch';

type Method = (this: unknown, ...args: unknown[]) => unknown;

function noteRequest(): void {
  const sample = currentSample();
  if (sample) sample.requested = true;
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
  return /undici|new Fetch\(/i.test(String(fetch)) || /^(bound )+fetch$/.test(fetch.name);
}

/** The platform's classes descend from an `EventTarget` and have no state on the class. Mocks seldom do both. */
function isRealClass(value: unknown): boolean {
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
        apply: (own, self, args) => Reflect.apply(currentSample() ? own : (real ?? own), self, args),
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

/** `connect` takes options, or a port and a host, or a path. Node's own callers pass these in one array. */
function hostOf(args: unknown[]): string {
  const [first, second] = args.flat();
  const host = typeof first === 'object' ? (first as { host?: unknown } | null)?.host : second;
  return typeof host === 'string' && host !== '' ? host : 'localhost';
}

/** For whatever gets past the stand-ins: `node:http`, a mock that passes requests on, a frame that the DOM loads. */
const localSocketsOnly = replace<Method>(
  Socket.prototype,
  'connect',
  (connect) =>
    function (this: Socket, ...args: unknown[]) {
      const sample = currentSample();
      const host = hostOf(args);
      if (!sample || sample.checking || /^(localhost|127(\.\d+){3}|::1)$/.test(host)) return connect.apply(this, args);
      sample.requested = sample.hasRealWork = true;
      // Writes wait while it connects.
      Reflect.set(this, 'connecting', true);
      realSetImmediate(() => {
        sample.refused = true;
        this.destroy(new Error(`fuzz-prop does not let a component connect to ${host}.`));
      });
      return this;
    },
);

/** Requests stay pending for ever, unless the test has mocked them. */
export function noNetwork(): Patch[] {
  return [...globalObjects().flatMap(browserRequests), ...noHappyDomRequests(unanswered), localSocketsOnly];
}
