import type * as Inspector from 'node:inspector';
import { getHeapStatistics } from 'node:v8';
import { now } from '../../platform/clock';
import { hostProcess } from '../environment/host';
import { GUARD_FILE, SLOT, watchdog, type Watchdog } from './watchdog';
import { inFlatLayout } from '../../platform/package-name';

/** Why work was given up. `'updates'`: React never ran out of work. */
export type Stop = 'time' | 'memory' | 'updates';

// Looked up once, since reading a global is slow in Jest's sandbox.
const { add, store, notify } = Atomics;
const { min, max } = Math;

/** Reading the processor time is a system call, so it is done no more often than this. */
const PRECISION_MS = 20;
/** Code that sleeps uses no processor time, so it is given this many times the limit on the clock. */
const BLOCKED_FACTOR = 20;

/** The module loaders of Node, Jest and Vitest. */
const LOADER =
  /node:internal\/modules\/|[\\/](jest-runtime|vite-node)[\\/]|[\\/]vite(st)?[\\/].*module-?(evaluator|runner)/i;
/** A module that is cut off stays half loaded for all later tests, so only one that will plainly never load is. */
const LOADING = { milliseconds: 120_000, shareOfHeap: 0.6 };

function cpuTime(): number {
  const { user, system } = hostProcess.cpuUsage();
  return (user + system) / 1000;
}

export const isLoader = (file: string): boolean => LOADER.test(inFlatLayout(file));

function isLoadingModule(stack: string): boolean {
  const [inside = '', outside = ''] = stack.split(new RegExp(`${GUARD_FILE}(?![^]*${GUARD_FILE})`));
  // A loader that awaits a module shows among the asynchronous frames, which come last.
  const awaiting = inside.includes('task_queues') ? (outside.match(/^async .*/gm) ?? []) : [];
  return [inside, ...awaiting].some(isLoader);
}

/** Nothing where there is no inspector or no thread, or for someone who steps through a render and takes their time. */
function connect(): (Watchdog & { session: Inspector.Session }) | undefined {
  try {
    const inspector = require('node:inspector') as typeof Inspector;
    if (inspector.url() !== undefined) return undefined;
    const session = new inspector.Session();
    session.connect();
    return { ...watchdog(session), session };
  } catch {
    return undefined;
  }
}

/** Stops synchronous work that takes too long or too much memory. No `finally` block of that work runs. */
export class Guard {
  private readonly link = connect();
  private readonly heapLimit = getHeapStatistics().heap_size_limit / 2 ** 20;
  private readonly megabytes = min(256, this.heapLimit / 4);
  private limit = Infinity;
  private started = 0;
  private reading = { clock: -Infinity, cpu: 0 };
  /** Both since the step began. */
  private leastMemory = Infinity;
  private loadingSince = Infinity;
  private armed = false;
  private verdict: Stop | undefined;
  private isTerminating = false;

  /** Starts a step of the work, which may take this many milliseconds. */
  beat(limit: number): void {
    this.obey();
    this.limit = limit;
    this.restartClock();
    this.leastMemory = this.loadingSince = Infinity;
    if (!this.link) return;
    add(this.link.shared, SLOT.beat, 1);
    store(this.link.shared, SLOT.milliseconds, min(limit / 2, 2 ** 31 - 1));
  }

  /** The time that this step has had the processor. Other threads add to the process's time, so the clock bounds it. */
  spent(): number {
    const clock = now() - this.started;
    return clock < PRECISION_MS ? clock : min(clock, cpuTime() - this.reading.cpu);
  }

  /** V8 may end a termination early, as at the end of the microtasks. Work that has got away waits here for the next. */
  obey(): void {
    if (this.verdict) for (;;);
  }

  run(work: () => void, limit: number): Stop | undefined {
    this.beat(limit);
    // A stage may open inside another's `check`, whose guard is then on duty.
    if (!this.link || this.link.scope.work) return void work();
    const { session, shared, scope, contextId } = this.link;
    let ended: { error?: unknown } | undefined;
    scope.look = this.look;
    scope.work = () => {
      this.armed = true;
      try {
        work();
        ended = {};
      } catch (error) {
        ended = { error };
      }
      this.armed = false;
      // A termination that is on its way must find us here, and not in the test's code.
      this.obey();
    };
    store(shared, SLOT.megabytes, this.megabytes / 4);
    store(shared, SLOT.armed, 1);
    notify(shared, SLOT.armed);
    // A termination unwinds the stack as far as the nearest evaluation of the inspector's.
    session.post('Runtime.evaluate', { expression: 'guarded()', contextId });
    store(shared, SLOT.armed, 0);
    const { verdict } = this;
    scope.work = scope.look = this.verdict = undefined;
    this.armed = false;
    if (verdict) return verdict;
    if (!ended) throw new Error('A render was ended through the inspector, and not by fuzz-prop.');
    if ('error' in ended) throw ended.error;
    return undefined;
  }

  close(): void {
    this.link?.session.disconnect();
  }

  private restartClock(): void {
    this.started = now();
    if (this.started - this.reading.clock > PRECISION_MS) this.reading = { clock: this.started, cpu: cpuTime() };
  }

  /** Runs on top of the work's own stack, so nothing can change between the look and the termination. */
  private readonly look = (): void => {
    if (!this.link) return;
    const stack = this.link.scope.stack();
    // One such frame is that of `stack` itself.
    if (stack.indexOf(GUARD_FILE) === stack.lastIndexOf(GUARD_FILE)) return;
    if (this.armed) this.verdict ??= this.judge(isLoadingModule(stack));
    if (!this.verdict) return;
    const { session, contextId } = this.link;
    // V8 loses a termination that strikes inside a promise hook, and refuses another until an evaluation has met one.
    if (this.isTerminating) session.post('Runtime.evaluate', { expression: 'for (;;);', timeout: 1, contextId });
    this.isTerminating = true;
    session.post('Runtime.terminateExecution', () => void (this.isTerminating = false));
  };

  private judge(isLoading: boolean): Stop | undefined {
    const { used_heap_size, external_memory } = getHeapStatistics();
    const memory = (used_heap_size + external_memory) / 2 ** 20;
    if (isLoading) {
      this.loadingSince = min(this.loadingSince, this.started);
      this.restartClock();
      this.leastMemory = memory;
      if (memory > this.heapLimit * LOADING.shareOfHeap) return 'memory';
      return this.started - this.loadingSince > max(this.limit, LOADING.milliseconds) ? 'time' : undefined;
    }
    this.leastMemory = min(this.leastMemory, memory);
    if (memory - this.leastMemory > this.megabytes * 0.75) return 'memory';
    const isLate = this.spent() > this.limit || now() - this.started > max(this.limit, 500) * BLOCKED_FACTOR;
    return isLate ? 'time' : undefined;
  }
}
