// Preloaded into the runner and its workers, so that nobody holds an unguarded function. Only a worker closes it.
import { readFileSync } from 'node:fs';
import { syncBuiltinESMExports } from 'node:module';
import { getEnvironmentData, setEnvironmentData } from 'node:worker_threads';
import { currentSeal, isRefusal, keepable, refusal, SEAL, type Seal, type Send } from '../../render/environment/seal';
import { guardFiles } from './files';
import { intercept } from './intercept';
import { guardProcesses } from './processes';
import { sliceWithoutServerFunctions } from './server-functions';
import { type Gate, guardSockets } from './sockets';

/** What a closed thread hands down to those that it starts, whatever variables they get. */
const INHERITED = 'fuzz-prop.seal';

function install(): Seal {
  const inherited = getEnvironmentData(INHERITED) as { allowsLocalhost: boolean } | undefined;
  const allowsLocalhost = inherited?.allowsLocalhost ?? process.env.FUZZ_PROP_ALLOW_LOCALHOST === '1';
  let hasRefused = false;
  const gate: Gate = {
    isClosed: false,
    allowsLocalhost,
    refuse(action) {
      hasRefused = true;
      seal.onRefusal?.();
      return refusal(action);
    },
  };
  const route = guardSockets(gate);
  const seal: Seal = {
    close() {
      gate.isClosed = true;
      setEnvironmentData(INHERITED, { allowsLocalhost });
    },
    slice: (code, file) => sliceWithoutServerFunctions(code, file ? readFileSync(file, 'utf8') : ''),
    permits: (destination) => route(destination) !== undefined,
  };
  if (inherited || process.env.FUZZ_PROP_SEALED) seal.close();
  guardProcesses(gate);
  guardFiles(allowsLocalhost);
  syncBuiltinESMExports();
  if (typeof fetch === 'function') Reflect.set(globalThis, 'fetch', keepable(seal, fetch as Send));
  // A request at import seldom expects to fail, and a client may reject with an error that does not name ours.
  intercept(process, 'emit', (emit, args) => {
    const [event, error] = args;
    const isError = event === 'unhandledRejection' || event === 'uncaughtException';
    return (isError && (isRefusal(error) || (hasRefused && event === 'unhandledRejection'))) || emit(...args);
  });
  Object.defineProperty(globalThis, SEAL, { value: seal });
  return seal;
}

export const { close } = currentSeal() ?? install();
