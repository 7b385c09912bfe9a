// A thread that watches this one's processor time and memory. A plain time-out would also cut off harmless work on a
// busy machine, and could not see an array growing until Node dies.
import { runInThisContext } from 'node:vm';
import { isMainThread, Worker } from 'node:worker_threads';
import { hostProcess } from '../environment/host';

/** The slots of the memory that both threads share. */
export const SLOT = { state: 0, beat: 1, milliseconds: 2, megabytes: 3, pulse: 4 } as const;
export const STATE = { idle: 0, armed: 1, outOfTime: 2, outOfMemory: 3, unavailable: 4 } as const;

/** Code that sleeps uses no processor time, so it is given this many times the limit on the clock. */
export const BLOCKED_FACTOR = 20;

/**
 * V8 loses an interruption that strikes inside a promise hook, so it may have to be repeated. But a signal that comes
 * after the work has stopped ends the process, and a long garbage collection looks just like work. So a repeat needs
 * proof: pulses from the work, after the signal has had time to arrive. Without them it is a last resort.
 */
const REPEAT = { arrivedMs: 300, pulses: 10, lastResortMs: 30_000 };

// Text, so that coverage tools and bundlers leave it alone.
const SOURCE = `
const shared = require('node:worker_threads').workerData;
const measure = () => {
  const { user, system } = process.cpuUsage();
  return { clock: performance.now(), cpu: (user + system) / 1000, memory: process.memoryUsage.rss() / 2 ** 20 };
};
let beat, start, signalled;
const signal = (now) => {
  signalled = { cpu: now.cpu };
  process.kill(process.pid, 'SIGINT');
};
const wasLost = (now, pulse) => {
  const since = now.cpu - signalled.cpu;
  if (since < ${REPEAT.arrivedMs}) return false;
  signalled.pulse ??= pulse;
  return (pulse - signalled.pulse) >>> 0 > ${REPEAT.pulses} || since > ${REPEAT.lastResortMs};
};
for (;;) {
  Atomics.wait(shared, ${SLOT.state}, ${STATE.idle});
  Atomics.wait(shared, ${SLOT.state}, Atomics.load(shared, ${SLOT.state}), 15);
  const latest = Atomics.load(shared, ${SLOT.beat});
  if (latest !== beat) {
    [beat, start] = [latest, undefined];
    continue;
  }
  const now = measure();
  // Read before the state, so that it counts nothing from after the work.
  const pulse = Atomics.load(shared, ${SLOT.pulse});
  if (Atomics.load(shared, ${SLOT.state}) > ${STATE.armed}) {
    if (wasLost(now, pulse)) signal(now);
    continue;
  }
  start ??= now;
  start.memory = Math.min(start.memory, now.memory);
  const clock = now.clock - start.clock;
  const limit = shared[${SLOT.milliseconds}];
  const late = Math.min(clock, now.cpu - start.cpu) > limit || clock > Math.max(limit, 500) * ${BLOCKED_FACTOR};
  const full = now.memory - start.memory > shared[${SLOT.megabytes}];
  if ((!late && !full) || Atomics.load(shared, ${SLOT.beat}) !== beat) continue;
  const verdict = full ? ${STATE.outOfMemory} : ${STATE.outOfTime};
  if (Atomics.compareExchange(shared, ${SLOT.state}, ${STATE.armed}, verdict) === ${STATE.armed}) signal(now);
}`;

/** Runs outside the test's sandbox, so that the thread, which serves every test file, keeps none of them in memory. */
const START = `(Worker, source) => {
  const shared = new Int32Array(new SharedArrayBuffer(${Object.keys(SLOT).length} * Int32Array.BYTES_PER_ELEMENT));
  const giveUp = () => Atomics.store(shared, ${SLOT.state}, ${STATE.unavailable});
  try {
    new Worker(source, { eval: true, workerData: shared, execArgv: [], env: {} }).on('error', giveUp).unref();
  } catch {
    giveUp();
  }
  return shared;
}`;

const KEY = Symbol.for('fuzz-prop.watchdog.1');
let memory: Int32Array | undefined;

/** The shared memory. The thread interrupts with a signal, which Windows lacks, and which cannot pick out a thread. */
export function watchdog(): Int32Array | undefined {
  if (!isMainThread || hostProcess.platform === 'win32') return undefined;
  if (!Object.hasOwn(hostProcess, KEY)) {
    const start = runInThisContext(START) as (worker: typeof Worker, source: string) => Int32Array;
    Object.defineProperty(hostProcess, KEY, { value: start(Worker, SOURCE) });
  }
  memory = Reflect.get(hostProcess, KEY) as Int32Array;
  return Atomics.load(memory, SLOT.state) === STATE.unavailable ? undefined : memory;
}

/** Tells the watchdog that JavaScript is still running. */
export function pulse(): void {
  if (memory) Atomics.add(memory, SLOT.pulse, 1);
}
