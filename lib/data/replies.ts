import { currentSample } from '../render/environment/ownership';
import type { ReadKind } from '../read/typescript/project/facts';
import { standIn } from '../values/stand-in';
import { resumable } from './dormant-requests';
import type { Call, CallFacts, DataAccess, Failed, Reply } from './source';
import type { Received, Sent } from './wire';

export const FAILURE = 'The request failed';

export function pending(): Promise<never> {
  const sample = currentSample();
  if (sample) sample.requested = sample.unanswered = true;
  return new Promise(() => {});
}

/** A call that asks for something, which becomes a source if it has a type and no mock answers it. */
export function request(feed: DataAccess, kind: ReadKind): Call | undefined {
  return feed.call(kind, ({ label, model, hooks, query }, { isMocked, examples, hasStatus, isExtra }) => {
    if (model && !isMocked) feed.declare({ label, kind: 'reply', model, hooks, query, examples, hasStatus, isExtra });
  });
}

export function isGenerated(feed: DataAccess, call: Call | undefined): boolean {
  return call?.site !== undefined && feed.has(call.site.label);
}

/** The reply that is there before it is asked for, if any is. */
export function cached(feed: DataAccess, call: Call | undefined): Reply {
  const isCached = call?.site && feed.preloaded.has(call.site.label) && isGenerated(feed, call);
  const reply = isCached ? (feed.valueOf(call.site?.label ?? '') as Reply) : undefined;
  return reply?.status === undefined ? reply : null;
}

/** This sample's reply to a call. Until it is known that nobody else answers, that is what `ask` gives. */
export function replyTo<Result>(
  feed: DataAccess,
  call: Call | undefined,
  ask: () => Result,
  failure: (how: Failed | null) => unknown = () => Promise.reject(new Error(FAILURE)),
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
  if (reply === undefined) return pending();
  return Promise.resolve(reply === null || reply.status !== undefined ? failure(reply) : success(reply.value));
}

/** No type describes the body of an error, so it has the fields that most servers give it. */
export function errorBody(feed: DataAccess, failed: Failed | null): unknown {
  if (failed && 'body' in failed) return failed.body;
  return feed.errorProbe === 'any-body' ? standIn() : failed ? { error: FAILURE, message: FAILURE } : {};
}

/** One request, and its client's way to make it and to tell how it ended. */
interface Exchange {
  args: unknown[];
  sent: Sent;
  send(): unknown;
  /** For a later test that waits on it, if `send` will not do. */
  sendAgain?(): unknown;
  /** The status of a failure that names none. */
  failure: number;
  isExtra?: boolean;
  /** A status of 0 is no response. `within` is where the project's type applies, and `json` if to the body itself. */
  answer(received: Received, within: CallFacts['within']): unknown;
}

let sending = false;

/** Whether a client is passing on a request that has been met above it. */
export const isSending = (): boolean => sending;

function sentOn(exchange: Exchange): unknown {
  const outer = sending;
  sending = true;
  try {
    return exchange.send();
  } finally {
    sending = outer;
  }
}

/** This sample's reply to the request that is being made. */
export function replyToRequest(feed: DataAccess, exchange: Exchange): unknown {
  const call = request(feed, 'reply');
  if (call) Object.assign(call, { sent: exchange.sent, hasStatus: true, isExtra: exchange.isExtra });
  const ask = (): unknown => {
    const body = call && !call.isResolved ? feed.examples?.bodyFor(call) : undefined;
    const real =
      body === undefined ? sentOn(exchange) : Promise.resolve(exchange.answer({ status: 200, body }, 'json'));
    // A mock that refuses has answered too.
    if (call && !call.isResolved) Promise.resolve(real).catch(() => (call.isMocked = true));
    return real;
  };
  const failure = (failed: Failed | null): unknown => {
    const status = failed?.status ?? exchange.failure;
    const probed = status && feed.errorProbe === 'status-200' ? 200 : status;
    return exchange.answer({ status: probed, body: errorBody(feed, failed) }, 'json');
  };
  const success = (body: unknown): unknown => exchange.answer({ status: 200, body }, call?.site?.within);
  return resumable(replyTo(feed, call, ask, failure, success), exchange.args, exchange.sendAgain ?? exchange.send);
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
