// A thread that notices a long or greedy step, and then has this thread look at itself, through the inspector. It
// decides nothing and sends no signal, so it works alike on every platform and in worker threads.
import type { Runtime, Session } from 'node:inspector';
import { createContext, runInContext, runInThisContext } from 'node:vm';
import { threadId, Worker } from 'node:worker_threads';
import { hostProcess } from '../environment/host';

/** The slots of the memory that both threads share. The last two say from when on a step is worth a look. */
export const SLOT = { armed: 0, beat: 1, milliseconds: 2, megabytes: 3 } as const;

export const GUARD_FILE = 'node:fuzz-prop-guard';
const NAME = 'fuzz-prop.watchdog.2';

// Text, so that coverage tools and bundlers leave it alone.
const THREAD = `
const { shared, threadId, contextId } = require('node:worker_threads').workerData;
const { Session } = require('node:inspector');
const look = { method: 'Runtime.evaluate', params: { expression: 'look?.()', contextId, silent: true } };
// Connected only for the moment, since Node prints a line if it exits while a session is open.
const interrupt = () => {
  const session = new Session();
  session.connectToMainThread();
  if (threadId === 0) {
    session.post(look.method, look.params);
    return session.disconnect();
  }
  isConnected = true;
  const close = () => (clearTimeout(timer), session.disconnect(), (isConnected = false));
  const timer = setTimeout(close, 1000);
  session.on('NodeWorker.attachedToWorker', ({ params: { sessionId, workerInfo } }) => {
    const isOurs = Number(/\\d+/.exec(workerInfo.title)) === threadId;
    if (isOurs) session.post('NodeWorker.sendMessageToWorker', { sessionId, message: JSON.stringify({ id: 1, ...look }) });
    session.post('NodeWorker.detach', { sessionId });
    if (isOurs) setImmediate(close);
  });
  session.post('NodeWorker.enable', { waitForDebuggerOnStart: false });
};
let beat, start, isConnected;
setInterval(() => {
  if (isConnected) return;
  Atomics.wait(shared, ${SLOT.armed}, 0);
  const latest = Atomics.load(shared, ${SLOT.beat});
  if (latest !== beat) return void ([beat, start] = [latest, undefined]);
  const now = { clock: performance.now(), memory: process.memoryUsage.rss() / 2 ** 20 };
  start ??= now;
  start.memory = Math.min(start.memory, now.memory);
  start.isSuspect ||=
    now.clock - start.clock > shared[${SLOT.milliseconds}] || now.memory - start.memory > shared[${SLOT.megabytes}];
  if (start.isSuspect) interrupt();
}, 15);`;

/** Runs outside the test's sandbox, so that the thread, which serves every test file, keeps none of them in memory. */
const START = `(Worker, source, scope, contextId, threadId) => {
  const shared = new Int32Array(new SharedArrayBuffer(${Object.keys(SLOT).length} * Int32Array.BYTES_PER_ELEMENT));
  const options = { eval: true, workerData: { shared, threadId, contextId }, execArgv: [], env: {} };
  new Worker(source, options).on('error', () => {}).unref();
  return { shared, scope, contextId };
}`;

const SCOPE = `
var work, look;
function guarded() { work(); }
Error.stackTraceLimit = Infinity;
Error.prepareStackTrace = (_, sites) => sites.map((site) => (site.isAsync() ? 'async ' : '') + site.getFileName()).join('\\n');
function stack() { return new Error().stack; }`;

export interface Watchdog {
  shared: Int32Array;
  /**
   * The globals of a context with a microtask queue of its own. The inspector holds back the queue of the context that
   * it evaluates in, and guarded work must be able to run the real one.
   */
  scope: {
    work: (() => void) | undefined;
    /** Called in the middle of whatever this thread is doing. */
    look: (() => void) | undefined;
    /** The file of each frame, one to a line. */
    stack(): string;
  };
  contextId: number;
}

function start(session: Session): Watchdog {
  const globals = runInThisContext('({})') as object;
  const scope = createContext(globals, { name: NAME, microtaskMode: 'afterEvaluate' });
  runInContext(SCOPE, scope, { filename: GUARD_FILE });
  let contextId: number | undefined;
  const onContext = ({ params: { context } }: { params: Runtime.ExecutionContextCreatedEventDataType }): void => {
    if (context.name === NAME) contextId = context.id;
  };
  session.on('Runtime.executionContextCreated', onContext);
  session.post('Runtime.enable');
  session.post('Runtime.disable');
  return (runInThisContext(START) as (...args: unknown[]) => Watchdog)(Worker, THREAD, scope, contextId, threadId);
}

/** One for each thread, whichever test file asks first. */
export function watchdog(session: Session): Watchdog {
  const key = Symbol.for(NAME);
  if (!Object.hasOwn(hostProcess, key)) Object.defineProperty(hostProcess, key, { value: start(session) });
  return Reflect.get(hostProcess, key) as Watchdog;
}
