// What the scan's seal on a worker, in cli/seal/, shares with the samples that run inside it. A test has no seal.
import { types } from 'node:util';
import { runInThisContext } from 'node:vm';
import { type Destination, destinationOfRequest } from './destination';

export type Send = (this: unknown, ...args: unknown[]) => unknown;

export interface Seal {
  /** From here on, nothing leaves this thread. */
  close(): void;
  permits(destination: Destination): boolean;
  /** Code that set-up has cut out, with no server function left to run. `file` is given if it has that file's exports. */
  slice(code: string, file?: string): string;
  /** The rest are set while a sample's code runs. This answers for a `fetch` that was kept. */
  fetch?: Send;
  /** Answers for a `'use server'` function. */
  serve?: Send;
  onRefusal?: () => void;
}

export const SEAL = Symbol.for('fuzz-prop.seal');
/** The global that a server function calls in place of its body. */
export const SERVER_FUNCTION = '__fuzzPropServerFunction';

const REFUSAL = 'The scan of fuzz-prop refused to ';

/** It is kept outside the runner's sandbox. */
export function currentSeal(): Seal | undefined {
  return Reflect.get(runInThisContext('globalThis') as object, SEAL) as Seal | undefined;
}

export function refusal(action: string): Error {
  return Object.assign(new Error(`${REFUSAL}${action}. Mock what does that.`), { code: 'ECONNREFUSED' });
}

/** Clients wrap the error of their socket. */
export function isRefusal(error: unknown, depth = 3): boolean {
  if (!types.isNativeError(error)) return false;
  const own = (key: string): unknown => Object.getOwnPropertyDescriptor(error, key)?.value;
  const message = own('message');
  return (
    (typeof message === 'string' && message.includes(REFUSAL)) || (depth > 0 && isRefusal(own('cause'), depth - 1))
  );
}

/** A `fetch` that a module may keep, and that the running sample still answers. */
export function keepable(seal: Seal, fetch: Send): Send {
  return new Proxy(fetch, {
    apply(real, self, args) {
      const destination = destinationOfRequest(args[0]);
      return Reflect.apply(destination && seal.permits(destination) ? real : (seal.fetch ?? real), self, args);
    },
  });
}
