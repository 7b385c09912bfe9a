import { getHeapStatistics } from 'node:v8';
import { Script } from 'node:vm';
import { now } from '../clock';
import { hostProcess } from '../environment/host';
import { BLOCKED_FACTOR, pulse, SLOT, STATE, watchdog } from './watchdog';

/** Why work was given up. `'updates'`: React never ran out of work. `'unsure'`: the clock ran out, which proves nothing. */
export type Stop = 'time' | 'memory' | 'updates' | 'unsure';

type Inspector = { url(): string | undefined };

const KEY = 'fuzz-prop.guarded';
const callGuarded = new Script(`process[Symbol.for('${KEY}')]()`, { filename: 'node:fuzz-prop-guard' });

/** With no watchdog, the first time-out must come before the fastest loop can fill the heap. */
const FIRST_TIMEOUT_MS = 500;

/** Reading the processor time is a system call, so it is done no more often than this. */
const PRECISION_MS = 20;

function cpuTime(): number {
  const { user, system } = hostProcess.cpuUsage();
  return (user + system) / 1000;
}

function heapMegabytes(): number {
  return getHeapStatistics().used_heap_size / 2 ** 20;
}

/** Stops synchronous work that takes too long or too much memory. No `finally` block of that work runs. */
export class Guard {
  /** Someone who steps through a render takes their time. */
  private readonly isOff =
    hostProcess.features.inspector && (require('node:inspector') as Inspector).url() !== undefined;
  private shared = watchdog();
  private readonly megabytes = Math.min(256, getHeapStatistics().heap_size_limit / 2 ** 20 / 4);
  private limit = Infinity;
  private started = 0;
  private reading = { clock: -Infinity, cpu: 0 };
  private entered = 0;
  /** Set once the first time-out has proved too short. */
  private longerTimeout: number | undefined;

  /** Starts a step of the work, which may take this many milliseconds. */
  beat(limit: number): void {
    this.limit = limit;
    this.started = now();
    if (this.started - this.reading.clock > PRECISION_MS) this.reading = { clock: this.started, cpu: cpuTime() };
    if (!this.shared) return;
    Atomics.add(this.shared, SLOT.beat, 1);
    Atomics.store(this.shared, SLOT.milliseconds, Math.min(limit, 2 ** 31 - 1));
  }

  /** The time that this step has had the processor. Other threads add to the process's time, so the clock bounds it. */
  spent(): number {
    const clock = now() - this.started;
    return clock < PRECISION_MS ? clock : Math.min(clock, cpuTime() - this.reading.cpu);
  }

  /** A time-out covers a whole call of `run`, so the work should leave and come back before it has used much of it. */
  get wantsBreak(): boolean {
    return !this.shared && now() - this.entered > FIRST_TIMEOUT_MS / 10;
  }

  run(work: () => void, limit: number): Stop | undefined {
    // A stage may open inside another's `check`, whose guard is then on duty.
    if (this.isOff || Reflect.has(hostProcess, Symbol.for(KEY))) {
      this.beat(limit);
      return void work();
    }
    let thrown: { error: unknown } | undefined;
    const attempt = (): void => {
      try {
        work();
      } catch (error) {
        thrown = { error };
      }
    };
    // The thread may have failed to start since.
    this.shared &&= watchdog();
    this.beat(limit);
    this.entered = now();
    try {
      const stop = this.shared ? this.underWatchdog(this.shared, attempt) : this.underTimeout(attempt);
      if (thrown && !stop) throw thrown.error;
      return stop;
    } finally {
      Reflect.deleteProperty(hostProcess, Symbol.for(KEY));
    }
  }

  private underWatchdog(shared: Int32Array, work: () => void): Stop | undefined {
    Atomics.store(shared, SLOT.megabytes, this.megabytes);
    Reflect.set(hostProcess, Symbol.for(KEY), () => {
      Atomics.store(shared, SLOT.state, STATE.armed);
      Atomics.notify(shared, SLOT.state);
      work();
      // If the watchdog has just decided, its signal must find us here: anywhere else it would end the process.
      while (Atomics.compareExchange(shared, SLOT.state, STATE.armed, STATE.idle) > STATE.armed) pulse();
    });
    try {
      callGuarded.runInThisContext({ breakOnSigint: true });
      return undefined;
    } catch (error) {
      const state = Atomics.exchange(shared, SLOT.state, STATE.idle);
      if ((error as NodeJS.ErrnoException).code !== 'ERR_SCRIPT_EXECUTION_INTERRUPTED') throw error;
      if (state > STATE.armed) return state === STATE.outOfMemory ? 'memory' : 'time';
      hostProcess.kill(hostProcess.pid, 'SIGINT'); // It was the user's Ctrl-C.
      return 'unsure';
    }
  }

  private underTimeout(work: () => void): Stop | undefined {
    Reflect.set(hostProcess, Symbol.for(KEY), work);
    const heap = heapMegabytes();
    const timeout = this.longerTimeout ?? Math.ceil(Math.min(FIRST_TIMEOUT_MS, this.limit * 2));
    try {
      callGuarded.runInThisContext({ timeout });
      return undefined;
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== 'ERR_SCRIPT_EXECUTION_TIMEOUT') throw error;
      this.longerTimeout = undefined;
      // How many times as long the work could go on, at this rate, before it had taken too much memory.
      const room = this.megabytes / Math.max(1, heapMegabytes() - heap);
      if (room < 2) return 'memory';
      if (this.spent() > this.limit || timeout > Math.max(this.limit, FIRST_TIMEOUT_MS) * BLOCKED_FACTOR) return 'time';
      this.longerTimeout = Math.ceil(Math.min(timeout * room, Math.max(timeout * 2, this.limit * 1.25)));
      return 'unsure';
    }
  }
}
