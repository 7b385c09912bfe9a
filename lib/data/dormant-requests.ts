// An application may keep the promise of a request: `config ??= fetch(…)`. If a sample left it pending, a later test
// would wait on it for ever. So the request is made anew when code outside any sample waits for it, and only then.
import { inspect, types } from 'node:util';
import { currentSample } from '../render/environment/ownership';
import type { Scope } from '../render/environment/sample';

/** Beyond this, a sample is in a loop. */
const MAX_PROMISES = 5000;

interface Made {
  promise: Promise<unknown>;
  /** Its place in the order of their making. */
  index: number;
  /** The promise that it follows, or in whose callback it was made. */
  parent: Made | undefined;
  request?: { isRead: boolean; resume(): void };
}

function Dormant(): void {}

const logs = new WeakMap<Scope, PromiseLog>();

const isPending = ({ promise }: Made): boolean => /^[^{]*\{\s*<pending>/.test(inspect(promise, { depth: 0 }));

/** The first of the promises that this one waits for in a chain of `then`. */
function rootOf(made: Made): Made {
  let root = made;
  while (!root.request && root.parent && isPending(root.parent)) root = root.parent;
  return root;
}

/** The promises of one sample. */
class PromiseLog {
  readonly made: Made[] = [];
  readonly byId = new Map<number, Made>();
  /** Those of the later samples that have waited for one of these. */
  private readonly waiting = new Set<PromiseLog>([this]);

  /** An `async` function or `Promise.all` waits for what was asked between its making and its first use. */
  private requestsBehind(made: Made): Made[] {
    const root = rootOf(made);
    if (root.request) return [root];
    const later = this.made.slice(root.index + 1);
    const firstUse = later.findIndex(({ parent }) => parent === root);
    const isOpen = (it: Made): boolean => it.request !== undefined && isPending(it);
    const within = [...new Set(later.slice(0, Math.max(firstUse, 0)).map(rootOf))].filter(isOpen);
    // It made its request after some other wait. That is a guess, so it may only read.
    return within.length > 0 ? within : later.filter((it) => isOpen(it) && it.request?.isRead);
  }

  private wake(made: Made): void {
    const requests = isPending(made) ? this.requestsBehind(made) : [];
    if (requests.length === 0) return;
    // If the request fails, the samples that waited for it are not there to hear of it.
    for (const log of this.waiting) for (const it of log.made) unwatch(it.promise).catch(() => {});
    for (const { request } of requests) request?.resume();
    for (const it of this.made) if (isPending(it)) this.watch(it);
  }

  watch(made: Made): void {
    const then = (...handlers: []): unknown => {
      const sample = currentSample();
      const log = sample && logs.get(sample);
      if (log) this.waiting.add(log);
      if (!sample) this.wake(made);
      return Reflect.apply(Object.getPrototypeOf(made.promise).then, made.promise, handlers);
    };
    // `await` calls `then` only on what does not name `Promise` as its constructor.
    // oxlint-disable-next-line unicorn/no-thenable -- It goes on a promise.
    for (const [key, value] of Object.entries({ then, constructor: Dormant }))
      Reflect.defineProperty(made.promise, key, { value, configurable: true, writable: true });
  }
}

function unwatch(promise: Promise<unknown>): Promise<unknown> {
  for (const key of ['then', 'constructor']) Reflect.deleteProperty(promise, key);
  return promise;
}

/** Call as a sample begins, and the result once it has ended. */
export function followRequests(): () => void {
  const sample = currentSample();
  if (!sample) return () => {};
  const log = new PromiseLog();
  logs.set(sample, log);
  sample.onPromise = (promise, id, parentId) => {
    if (log.made.length >= MAX_PROMISES) return;
    const made = { promise, index: log.made.length, parent: log.byId.get(parentId) };
    log.made.push(made);
    log.byId.set(id, made);
  };
  return () => {
    sample.onPromise = undefined;
    if (!sample.requested || !log.made.some(({ request }) => request)) return;
    for (const made of log.made) if (!Object.hasOwn(made.promise, 'then')) log.watch(made);
  };
}

/** The same reply, which `again` gives instead if it is still pending when a later test needs it. `args` are the request's. */
export function resumable(reply: unknown, args: unknown[], again: () => unknown): unknown {
  const sample = currentSample();
  const log = sample && logs.get(sample);
  if (!log || !types.isPromise(reply)) return reply;
  const { resolve, reject, promise } = withResolvers();
  const made = log.made.at(-1);
  if (made?.promise !== promise) return reply;
  const isRead = args.every((it) => /^(?:get|head)$/i.test(Object(it).method ?? 'get'));
  let isResumed = false;
  const resume = (): void => {
    if (!isResumed) void new Promise((follow) => follow(again())).then(resolve, reject);
    isResumed = true;
  };
  made.request = { isRead, resume };
  reply.then(resolve, reject);
  return promise;
}

function withResolvers(): { promise: Promise<unknown>; resolve(value: unknown): void; reject(error: unknown): void } {
  let settle!: Omit<ReturnType<typeof withResolvers>, 'promise'>;
  const promise = new Promise((resolve, reject) => (settle = { resolve, reject }));
  return { promise, ...settle };
}
