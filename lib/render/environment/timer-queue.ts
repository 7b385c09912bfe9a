interface Timer {
  callback: () => unknown;
  due: number;
  period: number | undefined;
  /** How many timers, or ticks of an interval, led to this one. */
  depth: number;
}

/** Longer timers are mostly time-outs, which would fire only because requests get no answer here. */
const HORIZON_MS = 5000;
/** Clocks and animations never end, so a chain of timers is followed only this far at a time. */
const MAX_DEPTH = 4;

/** One sample's timers. They fire in order, with no real wait. */
export class TimerQueue {
  /** The milliseconds skipped so far. */
  elapsed = 0;
  private readonly timers = new Map<number, Timer>();
  private depth = 0;
  private horizon = HORIZON_MS;

  add(id: number, callback: () => unknown, delay: number, repeats: boolean): void {
    const period = repeats ? Math.max(delay, 1) : undefined;
    this.timers.set(id, { callback, due: this.elapsed + delay, period, depth: this.depth });
  }

  remove(id: number): boolean {
    return this.timers.delete(id);
  }

  /** Lets another stretch of time pass, in which every chain may go on. */
  extend(): void {
    this.horizon = this.elapsed + HORIZON_MS;
    this.depth = 0;
    for (const timer of this.timers.values()) timer.depth = 0;
  }

  /** Skips to the next timer of this stretch, if there is one, and returns its callback. */
  takeNext(): (() => unknown) | undefined {
    let next: [number, Timer] | undefined;
    for (const entry of this.timers) {
      const { due, depth } = entry[1];
      if (depth < MAX_DEPTH && due <= this.horizon && (!next || due < next[1].due)) next = entry;
    }
    if (!next) return undefined;
    const [id, timer] = next;
    this.elapsed = Math.max(this.elapsed, timer.due);
    this.depth = ++timer.depth;
    if (timer.period === undefined) this.timers.delete(id);
    else timer.due = this.elapsed + timer.period;
    return timer.callback;
  }

  clear(): void {
    this.timers.clear();
  }
}
