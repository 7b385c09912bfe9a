import { currentSample } from '../render/environment/ownership';
import type { ReadKind } from '../read/typescript/project/facts';
import { resumable } from './dormant-requests';
import type { Call, DataAccess, Reply } from './source';

export const FAILURE = 'The request failed';

export function pending(): Promise<never> {
  const sample = currentSample();
  if (sample) sample.requested = sample.unanswered = true;
  return new Promise(() => {});
}

/** A call that asks for something, which becomes a source if it has a type and no mock answers it. */
export function request(feed: DataAccess, kind: ReadKind): Call | undefined {
  return feed.call(kind, ({ label, model, hooks, query }, { isMocked, examples }) => {
    if (model && !isMocked) feed.declare({ label, kind: 'reply', model, hooks, query, examples });
  });
}

export function isGenerated(feed: DataAccess, call: Call | undefined): boolean {
  return call?.site !== undefined && feed.has(call.site.label);
}

/** The reply that is there before it is asked for, if any is. */
export function cached(feed: DataAccess, call: Call | undefined): Reply {
  return call?.site && feed.preloaded.has(call.site.label) && isGenerated(feed, call)
    ? (feed.valueOf(call.site.label) as Reply)
    : undefined;
}

/** This sample's reply to a call. Until it is known that nobody else answers, that is what `ask` gives. */
export function replyTo<Result>(
  feed: DataAccess,
  call: Call | undefined,
  ask: () => Result,
  failure: () => unknown = () => Promise.reject(new Error(FAILURE)),
  success: (value: unknown) => unknown = (value) => value,
): Result | Promise<unknown> {
  if (!call?.site || !isGenerated(feed, call)) {
    const real = ask();
    if (call && !call.isResolved) feed.examples?.listen(call, real);
    if (call && !call.isResolved)
      Promise.resolve(real).then(
        (answer) => (call.isMocked ||= answer != null),
        () => {},
      );
    return real;
  }
  const reply = feed.valueOf(call.site.label) as Reply;
  return reply === undefined ? pending() : Promise.resolve(reply === null ? failure() : success(reply.value));
}

/** One client's way to make a request, and to tell how it ended. */
interface Client {
  send(): unknown;
  /** For a later test that waits on it, if `send` will not do. */
  sendAgain?(): unknown;
  error(): Error;
  /** `isData`: the project's type is that of the response's `data`. */
  response(value: unknown, isData: boolean): unknown;
}

/** This sample's reply to the request that is being made with these arguments. */
export function replyToRequest(feed: DataAccess, args: unknown[], client: Client): unknown {
  const call = request(feed, 'reply');
  const ask = (): unknown => {
    const real = client.send();
    // A mock that refuses has answered too.
    if (call && !call.isResolved) Promise.resolve(real).catch(() => (call.isMocked = true));
    return real;
  };
  const success = (value: unknown): unknown => client.response(value, call?.site?.within === 'data');
  const reply = replyTo(feed, call, ask, () => Promise.reject(client.error()), success);
  return resumable(reply, args, client.sendAgain ?? client.send);
}

/** Replaces a method of one of the application's objects until the sample ends. */
export function intercept<Method extends Function>(
  feed: DataAccess,
  target: object,
  name: string,
  make: (real: Method) => Method,
): void {
  const own = Object.getOwnPropertyDescriptor(target, name);
  const real = Reflect.get(target, name) as Method;
  if (typeof real !== 'function' || intercepted.has(real)) return;
  const replacement = make(real.bind(target) as Method);
  intercepted.add(replacement);
  Reflect.set(target, name, replacement);
  feed.afterSample(() => (own ? Object.defineProperty(target, name, own) : Reflect.deleteProperty(target, name)));
}

const intercepted = new WeakSet<Function>();
